"""The canonical text of the hub."""

import pytest

import schemaxlate
from tests.ontologies import EXAMPLES, translate
from tests.support import shared


def constraints(result):
    return result.text().partition("# --- constraints\n")[2].partition("# --- mapping")[0].splitlines()


def assert_same_as_its_tmcl(ontology, folder):
    [tmcl] = schemaxlate.translate(ontology).write(folder / "schema.ctm")
    printed = constraints(schemaxlate.translate(ontology, to="hub"))
    assert "origin(sx:rdf)" in printed
    assert constraints(schemaxlate.translate(tmcl, to="hub")) == printed


@pytest.mark.parametrize("name", ["foaf.rdf", "skos.rdf", "org.ttl", "prov-o.ttl", "pizza.owl"])
def test_an_ontology_and_its_tmcl_print_the_same_constraints(name, tmp_path):
    assert_same_as_its_tmcl(shared(f"corpus/ontologies/{name}"), tmp_path)


def test_so_does_the_bakery(tmp_path):
    assert_same_as_its_tmcl(EXAMPLES / "bakery.ttl", tmp_path)


def test_two_spellings_of_one_schema_differ_in_their_spelling_alone(tmp_path):
    shared_part = ":A a owl:Class . :B a owl:Class . :C a owl:Class . :p rdfs:domain :A; rdfs:range xsd:int ."
    one = ":A owl:disjointWith :B, :C . :C owl:disjointWith :B . :p a owl:FunctionalProperty ."
    other = """[] a owl:AllDisjointClasses; owl:members (:C :A :B) .
        :A rdfs:subClassOf [owl:onProperty :p; owl:maxCardinality 1] .
        :A rdfs:subClassOf [owl:onProperty :p; owl:minCardinality 0] ."""
    texts = [translate(tmp_path, shared_part + each, to="hub").text() for each in (one, other)]
    first, second = (text.partition("# --- constraints")[2].partition("# --- spelling") for text in texts)
    assert first[0] == second[0] and first[2] != second[2]
    assert "disjoint([example:A, example:B, example:C])" in first[0]
    assert "has-occurrence(example:A, example:p, 0, 1)" in first[0]


def test_a_domain_that_only_suggests_is_a_constraint_of_its_own(tmp_path):
    text = ":p a rdf:Property; <https://schema.org/domainIncludes> :A, :B; rdfs:range :A ."
    assert [line for line in constraints(translate(tmp_path, text, to="hub")) if "suggested" in line] == [
        "suggested(example:p, rdfs:domain)"
    ]


def test_an_inferred_schema_can_be_printed():
    result = schemaxlate.infer(EXAMPLES / "monday.ttl", to="hub")
    assert "topic-type(bakery:Baker)" in constraints(result) and not result.report.elements
