"""What people read: the sentences, the outline of classes and the layout of the CTM."""

import pytest

from schemaxlate.common.terms import local_name
from schemaxlate.engine.terms import Items
from schemaxlate.hub.residue.wording import Wording
from tests.ontologies import EX, translate

TERMS = """
:A a owl:Class . :B a owl:Class . :v a owl:DatatypeProperty .
:p a owl:ObjectProperty ; rdfs:label "is part of" .
"""
AT_LEAST_18 = "[ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive 18 ] ) ]"


@pytest.mark.parametrize(
    ("restriction", "clause"),
    [
        (":p ; owl:someValuesFrom :A", "has a value for “is part of” that is an A"),
        (":p ; owl:allValuesFrom :B", "has only values for “is part of” that are a B"),
        (":p ; owl:allValuesFrom [ owl:complementOf :B ]", "has no value for “is part of” that is a B"),
        (f":v ; owl:someValuesFrom {AT_LEAST_18}", "has a value for “v” that is an integer (at least 18)"),
        (
            ":v ; owl:someValuesFrom [ owl:unionOf ( xsd:date xsd:anyURI rdf:PlainLiteral ) ]",
            "has a value for “v” that is a date, a URI or text",
        ),
    ],
)
def test_a_restriction_in_words(restriction, clause, tmp_path):
    result = translate(tmp_path, f"{TERMS} :A rdfs:subClassOf [ owl:onProperty {restriction} ] .")
    assert f'tmcl:description: "Every A {clause}."' in result.text()


def test_a_property_stands_out_from_the_sentence_around_it(tmp_path):
    (element,) = translate(tmp_path, TERMS + ":p a owl:TransitiveProperty .").report.elements
    assert element.text == "“is part of” is transitive"


def test_classes_of_one_name_are_told_apart(tmp_path):
    report = translate(tmp_path, TERMS + ":A rdfs:subClassOf <urn:x:A> . <urn:x:A> rdfs:label 'A' .").report
    assert {outline.label for outline in report.classes} == {"A (ex:A)", "A (urn:x:A)", "B", "Any topic"}


def test_fields_of_one_name_are_told_apart(tmp_path):
    twins = ":v rdfs:domain :A . <urn:x:v> a owl:DatatypeProperty ; rdfs:label 'v' ; rdfs:domain :A ."
    (outline,) = (each for each in translate(tmp_path, TERMS + twins).report.classes if each.label == "A")
    assert [field.label for field in outline.fields] == ["v (ex:v)", "v (urn:x:v)"]


def test_the_fields_of_a_class_come_before_what_points_to_it(tmp_path):
    report = translate(tmp_path, TERMS + ":p rdfs:domain :B ; rdfs:range :A . :v rdfs:domain :A .").report
    (outline,) = (outline for outline in report.classes if outline.label == "A")
    assert [(field.label, field.values) for field in outline.fields] == [
        ("v", ()),
        ("is part of (inverse)", ("B",)),
    ]


def test_a_block_opens_with_its_kind_of_type_and_a_query_stands_apart(tmp_path):
    text = translate(tmp_path, TERMS + ":p a owl:TransitiveProperty , owl:IrreflexiveProperty .").text()
    assert "\nex:p isa tmcl:association-type;\n  isa owl:TransitiveProperty;\n" in text
    assert " .\n\n? isa tmcl:denial-constraint;\n" in text


@pytest.mark.parametrize(
    ("axiom", "sentence"),
    [
        (("empty", EX + "Nothing"), "The class Nothing has no instances."),
        (("subclass", EX + "A", "_:b"), "Every A is in a class that has no IRI."),
        (("subclass", "_:b", EX + "A"), "Whatever is in a class that has no IRI is an A."),
        (("subclass", EX + "A", ("and", Items([]))), "Every A is anything at all."),
        (("disjoint-classes", Items([])), "An empty list of classes says nothing."),
    ],
)
def test_an_odd_axiom_in_words(axiom, sentence):
    assert Wording(local_name, {}).axiom(axiom) == sentence


def test_an_empty_list_in_words(tmp_path):
    [element] = translate(tmp_path, ":A owl:hasKey () .").report.elements
    assert element.text == "A is identified by an empty list"
