"""The W3C's tests of SHACL Core, DCAT-AP and Brick keep their verdicts in TMCL."""

import re
from io import StringIO

import pytest
import rdflib
from rdflib.namespace import SH

import schemaxlate
from tests.support import shared
from tests.validation.test_shapes_corpus import CATALOGUE, W3C, w3c_case
from tests.verdicts.test_translated_shapes import by_pyshacl, faulted, losses

DCAT_AP = "corpus/shacl/dcat-ap-3.0.0.ttl"
NO_CONSTRAINT = {"note-on-inner-shape", "stray-on-shape"}
"""These report documentation, and terms that SHACL does not have."""


def conforms(validation):
    return not any(each.severity in ("error", "warning") for each in validation.report.findings)


@pytest.mark.large
@pytest.mark.parametrize("path", W3C)
def test_w3c(path, tmp_path):
    data, shapes, manifest, report = w3c_case(path)
    expected = manifest.value(report, SH.conforms).toPython()

    there = schemaxlate.translate(shapes, constraints="shacl")
    tmcl = there.write(tmp_path / "schema.ctm")
    converted = schemaxlate.convert(data, schema=tmcl)
    back = schemaxlate.translate(tmcl, to="shacl").write(tmp_path / "back.ttl")

    assert (
        schemaxlate.validate(data, schema=back, constraints="shacl").report.as_dict()["conforms"] is expected
    )
    assert losses(there, converted) <= NO_CONSTRAINT
    topic_map = converted.write(tmp_path / "data.xtm")
    assert conforms(schemaxlate.validate(topic_map, schema=tmcl, open=True)) is expected


def through_tmcl(there, data, folder):
    tmcl = there.write(folder / "schema.ctm")
    topic_map = schemaxlate.convert(data, schema=tmcl).write(folder / "data.xtm")
    return faulted(schemaxlate.validate(topic_map, schema=tmcl, open=True))


def test_dcat_ap_in_tmcl_faults_what_pyshacl_does(tmp_path):
    there = schemaxlate.translate(shared(DCAT_AP))
    assert losses(there) <= NO_CONSTRAINT
    expected = by_pyshacl(CATALOGUE, shared(DCAT_AP).read_text("utf-8"))
    assert len(expected) >= 4
    assert through_tmcl(there, StringIO(CATALOGUE), tmp_path) == expected


@pytest.mark.large
def test_brick_in_tmcl_faults_what_its_shapes_do(tmp_path):
    there = schemaxlate.translate(shared("corpus/conformance/brick-1.4.ttl"), constraints="shacl")
    beyond_core = {"shape-needs-program", "shape-on-computed-target", "shape-machinery"}
    assert losses(there) <= NO_CONSTRAINT | beyond_core
    found = through_tmcl(there, shared("cases/faults/conformance/bad-building.ttl"), tmp_path)
    assert found == {"http://example.org/s", "http://example.org/room"}


@pytest.mark.parametrize("target", ["osl", "ontopoly"])
def test_dcat_ap_goes_to_languages_without_queries(target):
    elements = schemaxlate.translate(shared(DCAT_AP), to=target, trace=True).report.elements
    outcomes = {each.text: each.outcome for each in elements}
    assert outcomes["Dataset, “publisher”: at most 1"] == "exact"
    assert outcomes["Dataset, “title”: must be of the kind Literal"] == "lost"


@pytest.mark.large
def test_data_migrates_both_ways_under_dcat_ap(tmp_path):
    shapes = shared(DCAT_AP)
    topic_map = schemaxlate.convert(StringIO(CATALOGUE), schema=shapes).write(tmp_path / "catalogue.xtm")
    for name, data in {"to-map": StringIO(CATALOGUE), "to-rdf": topic_map}.items():
        assert schemaxlate.migrate(data, tmp_path / name, schema=shapes).report.unexplained == 0


SHAPES = """
@prefix : <http://example.org/> . @prefix sh: <http://www.w3.org/ns/shacl#> .
:Shape sh:targetClass :Book; sh:property :Authors .
:Authors sh:path :author; sh:maxCount 2; sh:class :Person .
"""


def edited(pattern, replacement, folder):
    text, number = re.subn(pattern, replacement, schemaxlate.translate(StringIO(SHAPES)).text())
    assert number == 1
    (folder / "edited.ctm").write_text(text, "utf-8")
    graph = rdflib.Graph().parse(data=schemaxlate.translate(folder / "edited.ctm", to="shacl").text())
    return {(p.fragment, str(o)) for _, p, o in graph if p in (SH.minCount, SH.maxCount, SH["class"])}


def test_an_edited_bound_comes_back(tmp_path):
    assert edited(r"author, 0, 2\)", "author, 1, 5)", tmp_path) == {
        ("minCount", "1"),
        ("maxCount", "5"),
        ("class", "http://example.org/Person"),
    }


def test_a_deleted_query_stays_away(tmp_path):
    query = r'(?ms)^\S+ isa tmcl:denial-constraint;(?:""".*?"""|[^"]|"[^"\n]+")*? \.$'
    assert edited(query, "", tmp_path) == {("maxCount", "2")}


def test_explain_follows_a_constraint_to_its_bound():
    text = schemaxlate.explain("http://example.org/Authors", StringIO(SHAPES)).text()
    assert "count-as-bound" in text
    assert "author, 0, 2)" in text
