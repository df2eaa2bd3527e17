"""The `sh:ValidationReport`, as pySHACL judges it, and beside the one that pySHACL writes itself."""

from dataclasses import replace
from pathlib import Path

import pyoxigraph
import pyshacl
import pytest
import rdflib
from rdflib import RDF, SH, XSD, BNode, Graph, Namespace

import schemaxlate
from schemaxlate.common.terms import LANG_STRING, Literal
from schemaxlate.reporting import shacl
from tests import ontologies
from tests.ontologies import EXAMPLES, turtle
from tests.reporting.samples import AWKWARD, CONTROLS, finding, saying, validation
from tests.test_diagnostics import documented

EX, SX = Namespace(ontologies.EX), Namespace(ontologies.SX)
SHAPES = Path(__file__).with_name("validation-report.shapes.ttl")


def is_well_formed(graph):
    return pyshacl.validate(graph, shacl_graph=Graph().parse(SHAPES))[0]


def read(report):
    text = report.text("ttl")
    graph = Graph().parse(data=text)
    assert len(list(pyoxigraph.parse(text, pyoxigraph.RdfFormat.TURTLE))) == len(graph)  # It checks IRIs too.
    assert is_well_formed(graph)
    return graph


def said(graph, *properties):
    """Of each result. An inverse path is a tuple."""

    def value(result, property):
        node = graph.value(result, property)
        return (
            (graph.value(node, SH.inversePath),)
            if property == SH.resultPath and type(node) is BNode
            else node
        )

    return [tuple(value(result, each) for each in properties) for result in graph.objects(None, SH.result)]


@pytest.mark.parametrize(
    "property",
    [RDF.type, SH.conforms, SH.result, SH.focusNode, SH.resultSeverity, SH.sourceConstraintComponent],
)
def test_the_shapes_notice_what_a_report_lacks(property):
    assert not is_well_formed(read(validation([finding(1)])).remove((None, property, None)))


@pytest.mark.parametrize(
    ("data", "faults"), [("monday.ttl", 0), ("friday.ttl", 4), ("monday.ctm", 0), ("friday.ctm", 4)]
)
def test_the_bakery(data, faults):
    graph = read(schemaxlate.validate(EXAMPLES / data, schema=EXAMPLES / "bakery.ttl").report)
    assert said(graph, SH.resultSeverity) == [(SH.Violation,)] * faults


@pytest.mark.parametrize(
    ("axioms", "shape", "data"),
    [
        (":p rdfs:range :B ; owl:inverseOf :a .", "sh:path :p ; sh:class :B", ":x :p :y . :y a :A ."),
        (
            ":p a owl:DatatypeProperty , owl:FunctionalProperty .",
            "sh:path :p ; sh:maxCount 1",
            ":x :p 1 , 2 .",
        ),
        (
            ":A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 1 ] . :p a owl:DatatypeProperty .",
            "sh:path :p ; sh:minCount 1",
            "",
        ),
        (
            ":p a owl:ObjectProperty , owl:InverseFunctionalProperty .",
            "sh:path [ sh:inversePath :p ] ; sh:maxCount 1",
            ":y a :B ; :p :x . :z a :B ; :p :x .",
        ),
        (":p rdfs:range xsd:integer .", "sh:path :p ; sh:datatype xsd:integer", ':x :p "one" .'),
        (":p a owl:ObjectProperty .", "sh:path :p ; sh:nodeKind sh:BlankNodeOrIRI", ':x :p "one" .'),
    ],
    ids=["range", "maximum", "minimum", "incoming", "datatype", "kind"],
)
def test_a_result_is_what_pyshacl_makes_of_an_equivalent_shape(tmp_path, axioms, shape, data):
    schema = turtle(tmp_path / "schema.ttl", f":A a owl:Class . :B a owl:Class . {axioms}")
    data = turtle(tmp_path / "data.ttl", f":x a :A . {data}")
    shapes = f"@prefix sh: <{SH}> . :Shape sh:targetClass :A ; sh:property [ {shape} ] ."
    theirs = pyshacl.validate(str(data), shacl_graph=str(turtle(tmp_path / "shapes.ttl", shapes)))[1]
    ours = read(schemaxlate.validate(data, schema=schema).report)
    compared = SH.focusNode, SH.resultPath, SH.value, SH.resultSeverity, SH.sourceConstraintComponent
    assert is_well_formed(theirs)
    assert said(ours, *compared) == said(theirs, *compared) != []


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (Literal("01", str(XSD.token)), rdflib.Literal("01", datatype=XSD.token)),
        (Literal('a "b"\n', LANG_STRING, "en"), rdflib.Literal('a "b"\n', lang="en")),
        (f"{EX}a b", EX["a%20b"]),
    ],
)
def test_a_value_is_the_node_of_the_data(value, expected):
    assert said(read(validation([replace(finding(1), value=value)])), SH.value) == [(expected,)]


def test_a_value_outside_a_range_is_a_result_for_the_subject():
    found = replace(finding(1, code="outside-range"), related=(f"{EX}subject",), constraint=f"{EX}p")
    assert said(read(validation([found])), SH.focusNode, SH.resultPath, SH.value) == [
        (EX.subject, EX.p, EX.p1)
    ]


@pytest.mark.parametrize("property", [":p", "[ owl:inverseOf :p ]"])
def test_a_value_that_breaks_an_axiom_is_a_result_for_the_subject(tmp_path, property):
    axiom = f":A rdfs:subClassOf [ owl:onProperty {property} ; owl:allValuesFrom :B ]"
    schema = turtle(tmp_path / "schema.ttl", f":B a owl:Class . :p a owl:ObjectProperty . {axiom} .")
    data = turtle(tmp_path / "data.ttl", ":x a :A ; :p :y . :y a :A .")
    graph = read(schemaxlate.validate(data, schema=schema).report)
    assert said(graph, SH.focusNode, SH.value) == [(EX.x, EX.y)]


def test_a_class_is_no_path_and_a_code_that_shacl_lacks_is_a_component_of_ours():
    graph = read(validation([replace(finding(1, code="unknown-class"), terms=(f"{EX}Robot",))]))
    assert said(graph, SH.resultPath, SH.sourceConstraintComponent) == [(None, SX["unknown-class"])]


def test_a_blank_node_of_the_data_is_a_blank_node(tmp_path):
    schema = turtle(tmp_path / "schema.ttl", ":A a owl:Class . :B a owl:Class . :p rdfs:range :B .")
    data = turtle(tmp_path / "data.ttl", "[] a :A ; :p [ a :A ] .")
    [(focus, value)] = said(read(schemaxlate.validate(data, schema=schema).report), SH.focusNode, SH.value)
    assert type(focus) is type(value) is BNode and focus != value


def test_one_blank_node_is_one_focus_node():
    graph = read(validation([replace(finding(1), topic=topic) for topic in ("_:a.", "_:a.", "_:b", None)]))
    nodes = {node for (node,) in said(graph, SH.focusNode)}
    assert [type(node) for node in nodes] == [BNode] * 3


@pytest.mark.parametrize(("severity", "valid"), [("warning", True), ("unchecked", None)])
def test_data_with_any_finding_does_not_conform_even_if_it_is_valid(severity, valid):
    graph = read(validation([finding(1, severity)], valid))
    assert said(graph, SH.resultSeverity) == [(SH.Warning,)]
    assert [each.toPython() for each in graph.objects(None, SH.conforms)] == [False]
    assert [each.toPython() for each in graph.objects(None, SX.valid)] == ([True] if valid else [])


@pytest.mark.parametrize("text", [*AWKWARD, 'urn:a> ; <urn:b> """', CONTROLS], ids=ascii)
def test_text_stays_text(text):
    expected = rdflib.Literal(text.replace("\ud800", r"\ud800"))
    assert said(read(saying(text)[1]), SH.resultMessage) == [(expected,)]


def test_the_tables_name_only_our_codes_and_shacls_components():
    assert {*shacl._COMPONENT_OF, *shacl._OF_A_PROPERTY, *shacl._OF_A_TRIPLE} <= set(documented())
    assert all(f"{name}ConstraintComponent" in SH for name in shacl._COMPONENTS)
