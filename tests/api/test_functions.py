"""The public functions, as a program meets them."""

import owlready2
import pytest
import rdflib

import schemaxlate
from tests.maps import assert_same_map, read_text
from tests.ontologies import EXAMPLES, ctm, tie, translate, turtle

BAKERY = EXAMPLES / "bakery.ttl"


def test_every_public_name_loads():
    assert all(getattr(schemaxlate, name) for name in schemaxlate.__all__)
    assert not hasattr(schemaxlate, "no_such_name")


def test_the_bakery_shows_every_outcome_but_a_loss():
    summary = schemaxlate.translate(BAKERY).report.summary
    assert summary["exact"] > summary["residue"] > 0
    assert (summary["carried"], summary["approximated"], summary["lost"]) == (1, 1, 0)


def test_an_rdflib_graph_translates_like_its_file():
    from_graph, from_file = schemaxlate.translate(rdflib.Graph().parse(BAKERY)), schemaxlate.translate(BAKERY)
    assert from_graph.report.summary == from_file.report.summary
    assert_same_map(read_text(from_graph.text()), read_text(from_file.text()), "ignored")


def test_an_owlready2_ontology_gives_the_same_verdicts(tmp_path):
    with (tmp_path / "bakery.owl").open("w+b") as file:
        rdflib.Graph().parse(BAKERY).serialize(file, format="xml")
        file.seek(0)
        ontology = owlready2.World().get_ontology("http://example.org/bakery").load(fileobj=file)
    schema = tmp_path / "bakery.ctm"
    schemaxlate.translate(ontology).write(schema)
    assert schemaxlate.validate(EXAMPLES / "monday.ctm", schema=schema)
    assert len(schemaxlate.validate(EXAMPLES / "friday.ctm", schema=schema).report.findings) == 4


def test_several_sources_are_merged_and_a_shared_triple_counts_once(tmp_path):
    one = turtle(tmp_path / "one.ttl", ":A a owl:Class . :B a owl:Class .")
    other = rdflib.Graph().parse(turtle(tmp_path / "other.ttl", ":B a owl:Class . :C a owl:Class ."))
    assert schemaxlate.translate([one, other]).report.summary["statements"] == 3


@pytest.mark.parametrize(("domains", "valid"), [("all", False), ("any", True)])
def test_several_domains(domains, valid, tmp_path):
    schema = tmp_path / "schema.ctm"
    translate(tmp_path, ":p a owl:ObjectProperty ; rdfs:domain :A , :B .", domains=domains).write(schema)
    data = ctm(tmp_path / "data.ctm", "ex:x isa ex:A . " + tie("x", "p", "y"))
    assert schemaxlate.validate(data, schema=schema).valid is valid


@pytest.mark.parametrize("option", ["to", "overlap", "domains", "from_syntax"])
def test_a_bad_option_is_refused(option):
    with pytest.raises(schemaxlate.SchemaxlateError, match="bad-option"):
        schemaxlate.translate(BAKERY, **{option: "crumpets"})


def test_what_is_no_source_is_refused():
    with pytest.raises(schemaxlate.SchemaxlateError, match="no-input"):
        schemaxlate.translate([])
    with pytest.raises(TypeError, match="not int"):
        schemaxlate.translate([1])


@pytest.mark.parametrize(("target", "codes"), [("tmcl", ["option-ignored"]), ("shacl", []), ("osl", [])])
def test_closed_is_not_ignored_in_silence(target, codes):
    report = schemaxlate.translate(BAKERY, to=target, closed=True).report
    assert [warning.code for warning in report.warnings] == codes


def test_a_qualified_cardinality_is_reported_under_its_own_name(tmp_path):
    source = tmp_path / "hand.ofn"
    source.write_text(
        "Prefix(:=<urn:x:>) Ontology(SubClassOf(:Hand ObjectExactCardinality(1 :finger :Thumb)))"
    )
    [element] = schemaxlate.translate(source).report.elements
    assert element.construct == "owl:qualifiedCardinality"
