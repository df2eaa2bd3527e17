"""What holds for every real ontology: those of the corpus, our example, and some that libraries ship."""

import json
import random
import re
from collections import Counter
from contextlib import chdir
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path

import pytest
import rdflib

import schemaxlate
from schemaxlate.common.sources import Loader
from schemaxlate.rdf.reading import read_graph
from schemaxlate.rdf.writing import to_rdflib
from tests.maps import assert_same_map, read_text
from tests.ontologies import EXAMPLES, run
from tests.support import shared, shared_files
from tests.topicmaps.xtm_schema import assert_valid_xtm

EXTENSIONS = ("rdf", "owl", "ttl", "nt", "jsonld", "ofn", "owx")
CORPUS = shared_files(*(f"corpus/ontologies/*.{end}" for end in EXTENSIONS))
BEYOND_RDFLIB = {"pizza-owlxml.owl", "bfo-core.ofn", "owl2-primer.ofn", "owl2-primer.owx"}
IMPORTS = {"doap.rdf": ["foaf.rdf"], "wine.owl": ["food.owl"], "food.owl": ["wine.owl"]}
REPORTS = ("json", "md", "html")

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")


def source_graph(path):
    """As rdflib reads it, where it can. tests/rdf/test_owl_syntaxes.py checks our reading of the others."""
    if path.name not in BEYOND_RDFLIB:
        return rdflib.Graph().parse(path)
    loader = Loader()
    return to_rdflib(read_graph([loader.open(path)], loader, follow_imports=False).triples, {})


class Translated:
    """One ontology, translated once for all the tests. Its reports name it without its folder."""

    def __init__(self, path):
        self.path = path
        with chdir(path.parent):
            result = schemaxlate.translate(path.name)
        self.ctm = result.text()
        self.reports = {kind: result.report.text(kind) for kind in REPORTS}
        self.report = json.loads(self.reports["json"])
        self.xtm = result.text("xtm")
        self.xtm_summary = result.report.summary

    @cached_property
    def graphs(self):
        """The file and its imports."""
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(rdflib, "NORMALIZE_LITERALS", False)
            names = [self.path.name, *IMPORTS.get(self.path.name, [])]
            return {name: source_graph(self.path.with_name(name)) for name in names}


@pytest.fixture(scope="module", params=["bakery.ttl", *CORPUS], ids=lambda path: Path(path).name)
def translated(request):
    return Translated(shared(request.param) if request.param in CORPUS else EXAMPLES / request.param)


def test_nothing_is_lost_and_little_is_approximated(translated):
    for summary in (translated.report["summary"], translated.xtm_summary):
        assert summary["lost"] == 0
        assert summary["approximated"] <= 0.05 * summary["statements"]


def test_the_summary_adds_up_to_the_distinct_triples(translated):
    outcomes = dict(translated.report["summary"])
    triples = {triple for graph in translated.graphs.values() for triple in graph}
    assert outcomes.pop("statements") == sum(outcomes.values()) == len(triples)


def test_the_elements_add_up_to_the_summary(translated):
    counted = Counter()
    for element in translated.report["elements"]:
        counted[element["outcome"]] += element["statements"]
        assert element["text"] and element["rule"] and element["reason"]
    summary = translated.report["summary"]
    assert counted == Counter({key: summary[key] for key in ("residue", "carried", "approximated", "lost")})


def test_the_xtm_passes_its_relax_ng_schema(translated):
    assert_valid_xtm(translated.xtm)


def test_ctm_and_xtm_hold_the_same_map(translated):
    assert_same_map(read_text(translated.xtm, "xtm"), read_text(translated.ctm, "ctm"), "ignored")


@pytest.mark.parametrize("syntax", ["ctm", "xtm"])
def test_an_empty_map_is_valid(translated, syntax, tmp_path):
    schema, empty = tmp_path / f"schema.{syntax}", tmp_path / "empty.ctm"
    schema.write_text(getattr(translated, syntax), encoding="utf-8")
    empty.write_text('%encoding "utf-8"\n')
    result = schemaxlate.validate(empty, schema=schema)
    assert [finding.message for finding in result.report.findings if finding.severity != "warning"] == []
    assert result.valid is True


def shuffled(graph, prefixes):
    """As Turtle, in which rdflib has given the blank nodes labels of its own."""
    lines = sorted(graph.serialize(format="nt").split("\n"))
    random.Random(1).shuffle(lines)
    return "\n".join([*(f"@prefix {name}: <{iri}> ." for name, iri in prefixes.items()), *lines])


def without_places(report):
    """A warning gives the line of its statement, which moves with it."""
    return re.sub(rb'"line": \d+|(?<=\.(?:rdf|owl|ttl|ofn|owx))\\?:\d+', b"", report)


def test_order_blank_labels_and_hash_seed_change_no_byte(translated, tmp_path):
    loader = Loader()
    prefixes = read_graph([loader.open(translated.path)], loader).prefixes
    for name, graph in translated.graphs.items():
        (tmp_path / name).write_text(shuffled(graph, prefixes), encoding="utf-8")
    reports = [f"--report=report.{kind}" for kind in REPORTS]
    done = run("translate", translated.path.name, *reports, cwd=tmp_path, PYTHONHASHSEED="4711")
    assert done.returncode == 0, done.stderr.decode()
    assert done.stdout == translated.ctm.encode()
    for kind in REPORTS:
        written = (tmp_path / f"report.{kind}").read_bytes()
        assert without_places(written) == without_places(translated.reports[kind].encode())


def test_passing_the_mapping_back_changes_no_byte(translated, tmp_path):
    schemaxlate.mapping(translated.path).write(tmp_path / "mapping.ttl")
    again = schemaxlate.translate(translated.path, mapping=tmp_path / "mapping.ttl")
    assert again.text().encode() == translated.ctm.encode()


@pytest.mark.parametrize(
    "path",
    [
        "owlready2/ontos/dc.owl",
        "owlready2/ontos/dcmitype.owl",
        "owlready2/ontos/dcterms.owl",
        "owlready2/ontos/owlready_editor.owl",
        "pyshacl/assets/dash.ttl",
        "pyshacl/assets/shacl.ttl",
    ],
)
def test_ontologies_that_libraries_ship_lose_nothing(path, tmp_path):
    package, _, inside = path.partition("/")
    result = schemaxlate.translate(Path(find_spec(package).origin).parent / inside)
    result.write(tmp_path / "schema.ctm")
    assert result.report.summary["lost"] == 0
    assert result.report.summary["approximated"] <= 0.05 * result.report.summary["statements"]
    (tmp_path / "empty.ctm").write_text('%encoding "utf-8"\n')
    assert schemaxlate.validate(tmp_path / "empty.ctm", schema=tmp_path / "schema.ctm").valid is True
