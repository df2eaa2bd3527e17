"""Blank nodes that make no proper list or expression are kept and reported, and never called exact."""

import pytest
import rdflib

import schemaxlate
from tests.ontologies import ctm, translate

TERMS = ":A a owl:Class . :B a owl:Class . :C a owl:Class . :p a owl:ObjectProperty .\n"
UNION = ":A rdfs:subClassOf [ a owl:Class ; owl:unionOf _:list ] . "
SOME_B = "a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B"

MALFORMED = {
    "list without end": UNION + "_:list rdf:first :B .",
    "list without member": UNION + "_:list rdf:rest rdf:nil .",
    "list with two members in a cell": UNION + "_:list rdf:first :B , :C ; rdf:rest rdf:nil .",
    "forked list": UNION + "_:list rdf:first :B ; rdf:rest rdf:nil , ( :C ) .",
    "cyclic list": UNION + "_:list rdf:first :B ; rdf:rest [ rdf:first :C ; rdf:rest _:list ] .",
    "list in itself": UNION + "_:list rdf:first _:list ; rdf:rest rdf:nil .",
    "list ending in text": UNION + '_:list rdf:first :B ; rdf:rest "nil" .',
    "class for a list": ":A rdfs:subClassOf [ owl:unionOf :B ] .",
    "text for a class": ':A rdfs:subClassOf [ owl:unionOf ( :B "C" ) ] .',
    "no property": ":A rdfs:subClassOf [ a owl:Restriction ; owl:someValuesFrom :B ] .",
    "no filler": ":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ] .",
    "no number": ':A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:minCardinality "x" ] .',
    "negative number": ":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:cardinality -1 ] .",
    "cyclic restriction": ":A rdfs:subClassOf _:r . _:r owl:onProperty :p ; owl:someValuesFrom _:r .",
    "own complement": ":A rdfs:subClassOf _:r . _:r owl:complementOf _:r .",
}


def accounted(folder, ontology):
    """The summary, after checking that it has every triple and loses none."""
    result = translate(folder, TERMS + ontology, trace=True)
    result.write(folder / "schema.ctm")
    report = result.report
    triples = len(rdflib.Graph().parse(folder / "ontology.ttl"))
    assert report.summary["statements"] == sum(element.statements for element in report.elements) == triples
    assert report.summary["lost"] == 0
    return report.summary


def is_valid(folder, data):
    return schemaxlate.validate(ctm(folder / "data.ctm", data), schema=folder / "schema.ctm").valid


@pytest.mark.parametrize("ontology", MALFORMED.values(), ids=MALFORMED)
def test_a_malformed_axiom_is_approximated_and_rejects_nothing(ontology, tmp_path):
    summary = accounted(tmp_path, ontology)
    assert summary["approximated"] > 0 == summary["residue"]
    assert is_valid(tmp_path, "ex:x isa ex:A .") is True


@pytest.mark.parametrize("ontology", [f"[] {SOME_B} .", "[] rdf:first :B ; rdf:rest ( :C ) ."])
def test_what_nothing_uses_constrains_nothing(ontology, tmp_path):
    assert accounted(tmp_path, ontology)["residue"] == 0
    assert is_valid(tmp_path, "ex:x isa ex:A .") is True


def test_a_shared_restriction_holds_for_each_class_and_counts_once(tmp_path):
    summary = accounted(tmp_path, f":A rdfs:subClassOf _:r . :C rdfs:subClassOf _:r . _:r {SOME_B} .")
    assert summary["residue"] == 2 + 3
    assert [is_valid(tmp_path, f"ex:x isa ex:{name} .") for name in "ABC"] == [False, True, False]


def test_lists_may_share_a_tail(tmp_path):
    accounted(
        tmp_path,
        UNION + "_:list rdf:first :B ; rdf:rest _:tail . _:tail rdf:first :C ; rdf:rest rdf:nil ."
        ":D rdfs:subClassOf [ owl:unionOf [ rdf:first :E ; rdf:rest _:tail ] ] .",
    )
    pairs = ["AB", "AC", "AE", "DB", "DC", "DE"]
    valid = [pair for pair in pairs if is_valid(tmp_path, f"ex:x isa ex:{pair[0]}; isa ex:{pair[1]} .")]
    assert valid == ["AB", "AC", "DC", "DE"]


def test_a_long_list_is_read_to_its_end(tmp_path):
    members = " ".join(f":m{number}" for number in range(3000))
    accounted(tmp_path, f":A rdfs:subClassOf [ owl:oneOf ( {members} ) ] .")
    assert is_valid(tmp_path, "ex:m2999 isa ex:A .") is True
    assert is_valid(tmp_path, "ex:m3000 isa ex:A .") is False


@pytest.mark.parametrize(
    ("levels", "shape"),
    [(1000, "owl:complementOf {0}"), (40, "owl:unionOf ( {0} [ owl:complementOf {0} ] )")],
)
def test_an_expression_that_is_too_deep_or_doubles_at_each_level_is_refused(levels, shape, tmp_path):
    nodes = "".join(f"_:n{level} {shape.format(f'_:n{level + 1}')} .\n" for level in range(levels))
    with pytest.raises(schemaxlate.SchemaxlateError, match="expression-too-large"):
        translate(tmp_path, f":A rdfs:subClassOf _:n0 . {nodes} _:n{levels} {SOME_B} .")
