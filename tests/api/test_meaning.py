"""The round trip changes no meaning in silence: on the W3C's tests of OWL 2, and on random ontologies."""

import random
from functools import cache

import pytest
import rdflib

import schemaxlate
from schemaxlate.common.sources import Loader
from schemaxlate.rdf.reading import read_graph
from schemaxlate.rdf.writing import to_rdflib
from tests.axioms import axioms
from tests.equivalence import mean_the_same, there_and_back
from tests.ontologies import turtle
from tests.owl_text import TERMS, RandomOntology, under
from tests.support import shared

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")

BATCHES = 8


@pytest.fixture(autouse=True)
def literals_as_written(monkeypatch):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)


@cache
def w3c_ontologies():
    """The text of each premise, conclusion and imported ontology, with the extension of its syntax."""
    tests = rdflib.Graph().parse(shared("corpus/owl2-tests/all.rdf"))
    endings = {"rdfXml": "rdf", "fs": "ofn"}
    return sorted(
        {
            (str(text), ending)
            for _, predicate, text in tests
            for start, ending in endings.items()
            if predicate.fragment.startswith(start) and predicate.endswith("Ontology")
        }
    )


@pytest.mark.large
@pytest.mark.parametrize("batch", range(BATCHES))
def test_the_ontologies_of_the_w3c_keep_their_meaning(batch, tmp_path):
    changed, translated = [], 0
    for text, ending in w3c_ontologies()[batch::BATCHES]:
        path = tmp_path / f"source.{ending}"
        path.write_text(text, "utf-8")
        try:
            returned, is_reported = there_and_back(path, tmp_path)
        except schemaxlate.SchemaxlateError as error:
            assert error.diagnostic.code in ("data-as-schema", "empty-schema", "missing-import", "rdf-syntax")
            assert "schema.ctm" not in str(error)
            continue
        translated += 1
        loader = Loader()
        source = to_rdflib(read_graph([loader.open(path)], loader).triples, {})
        if not is_reported and not mean_the_same(source, returned, tmp_path):
            changed.append(text)
    assert translated > 60
    assert changed == []


def test_hermit_tells_a_change_of_meaning_from_one_of_spelling(tmp_path):
    def graph(text):
        return rdflib.Graph().parse(turtle(tmp_path / "source.ttl", TERMS + text))

    some = graph(under(":p", "owl:someValuesFrom owl:Thing"))
    assert mean_the_same(some, graph(under(":p", "owl:minCardinality 1")), tmp_path)
    assert not mean_the_same(some, graph(under(":p", "owl:minCardinality 2")), tmp_path)


def remarks(graph):
    """The annotated axioms, of which a reasoner sees nothing."""
    return {axiom for axiom in axioms(graph) if "remark" in repr(axiom)}


@pytest.mark.parametrize("seed", range(150))
def test_a_random_ontology_keeps_its_meaning_and_its_annotations(seed, tmp_path):
    path = turtle(tmp_path / "source.ttl", RandomOntology(random.Random(seed)).text())
    source = rdflib.Graph().parse(path)
    returned, is_reported = there_and_back(path, tmp_path)
    assert mean_the_same(source, returned, tmp_path)
    assert remarks(returned) == remarks(source) or is_reported
