import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import RDF
from schemaxlate.common.sources import Loader
from schemaxlate.common.terms import Literal
from schemaxlate.rdf.blanks import canonical_labels, relabel
from schemaxlate.rdf.reading import read_graph
from schemaxlate.rdf.writing import WRITERS, write_graph
from tests.rdf.graphs import EX, PREFIXES, rdflib_agrees, read, turtle
from tests.support import shared

RDFLIB_FORMATS = {"turtle": "turtle", "rdfxml": "xml", "ntriples": "nt", "jsonld": "json-ld"}
each_syntax = pytest.mark.parametrize("syntax", WRITERS)


def assert_comes_back(triples, prefixes, syntax):
    text = write_graph(triples, prefixes, syntax)
    graph, warnings = read(text, follow_imports=False)
    assert (set(graph.triples), warnings) == (set(relabel(triples, canonical_labels(triples))), [])
    return text


def test_turtle_reads_as_if_written_by_hand():
    triples = turtle("""
        :rex :age 7, "07"^^xsd:integer ; a :Dog .
        :owns rdfs:range [ owl:unionOf ( :Dog :Cat ) ] ; a owl:ObjectProperty .
        :Dog rdfs:subClassOf :Pet ; rdfs:comment "Barks.\\nBites." ; rdfs:label "dog"@en ; a owl:Class .
        :zoo a owl:Ontology .""")
    assert write_graph(triples, {"ex": EX, "unused": "urn:unused:"}, "turtle") == (
        """\
@prefix ex: <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

ex:zoo a owl:Ontology .

ex:Dog a owl:Class ;
    rdfs:label "dog"@en ;
    rdfs:comment \"\"\"Barks.
Bites.\"\"\" ;
    rdfs:subClassOf ex:Pet .

ex:owns a owl:ObjectProperty ;
    rdfs:range [ owl:unionOf ( ex:Dog ex:Cat ) ] .

ex:rex a ex:Dog ;
    ex:age "07"^^xsd:integer, 7 .
"""
    )


@each_syntax
@pytest.mark.parametrize(
    "text",
    [
        r""":a :p "q\"\\ <&> ]]> \r\n\t\u0085\u2028é😀\"", "", " ", "\n\"\"\"", "_:b", "x"@en-GB .""",
        ':a :p 1, "+1"^^xsd:integer, 1.50, 0.00000001, "1e0"^^xsd:double, true, "x"^^:t, "<b"^^:u .',
        "<urn:x:y> <http://example.org/é/p> <http://example.org/a.>, <http://example.org/a/b?c&d>, :1, : .",
        "<mailto:a@example.org> a :A, :1, [], 'text' ; <urn:p:q1> rdf:nil ; rdf:_1 :b .",
        ":a :p (), ( 1 ( :b [] ) () [ :q ( :c ) ] ), ( ( :d ) ) . ( :e ) :p :f .",
        ":a :p [ rdf:first :b ], [ rdf:first :b ; rdf:rest () ; a rdf:List ] .",
        ":a :p [ rdf:first 1, 2; rdf:rest () ] .",
        ":a :p _:s, ( _:s ), [], [] . _:s :p _:t . _:u :p _:u, [ :p _:t ] .",
        "_:l rdf:first _:m ; rdf:rest _:l . _:m :p 1 .",
    ],
)
@pytest.mark.filterwarnings("ignore:ConjunctiveGraph")
def test_rdflib_and_we_read_back_the_same(syntax, text):
    triples = list(turtle(text))
    prefixes = {**PREFIXES, "mailto": EX + "é/", "xml": "urn:p:", "1 bad": "urn:x:", "ns1": EX + "a/"}
    written = assert_comes_back(triples, prefixes, syntax)
    assert rdflib_agrees(triples, data=written, format=RDFLIB_FORMATS[syntax])


BLANKS = st.sampled_from([f"_:{number}" for number in range(5)])
VALUES = BLANKS | st.sampled_from([RDF + "nil", EX + "a", Literal("a")])
TRIPLES = st.tuples(
    BLANKS | st.just(EX + "a"), st.sampled_from([RDF + "first", RDF + "rest", EX + "p"]), VALUES
)
CELLS = st.builds(lambda n, a, b: [(n, RDF + "first", a), (n, RDF + "rest", b)], BLANKS, VALUES, VALUES)


@each_syntax
@settings(derandomize=True, deadline=None)
@given(st.lists(CELLS, max_size=4), st.lists(TRIPLES, min_size=1, max_size=4))
def test_tangles_of_blank_nodes_and_broken_lists(syntax, cells, others):
    triples = list(dict.fromkeys([triple for cell in cells for triple in cell] + others))
    written = assert_comes_back(triples, {}, syntax)
    renamed = relabel(reversed(triples), {f"_:{number}": f"_:{9 - number}" for number in range(5)})
    assert write_graph(renamed, {}, syntax) == written


@each_syntax
@pytest.mark.parametrize(
    "text",
    ["[ :p " * 1500 + "1" + "]" * 1500, "(" * 1500 + ")" * 1500, "(" + " 1" * 1500 + ")"],
    ids=["deep", "deep-lists", "long-list"],
)
def test_depth_and_length(syntax, text):
    assert_comes_back(list(turtle(f":a :p {text} .")), {}, syntax)


@each_syntax
@pytest.mark.parametrize("name", ["wine.owl", "org.ttl", "owl2-primer.rdf"])
def test_published_ontologies(syntax, name):
    loader = Loader()
    graph = read_graph([loader.open(shared("corpus/ontologies") / name)], loader)
    assert_comes_back(graph.triples, graph.prefixes, syntax)


@pytest.mark.parametrize("text", [":a :1 :b .", ":a rdf:li :b .", r':a :p "bell\u0007" .'])
def test_what_xml_cannot_hold_turtle_can(text):
    with pytest.raises(SchemaxlateError, match=r"RDF/XML cannot hold.*Turtle"):
        write_graph(turtle(text), {}, "rdfxml")
    assert_comes_back(list(turtle(text)), {}, "turtle")


def test_an_illegal_iri_cannot_break_out():
    written = write_graph([("urn:a> <b", "urn:p", Literal("x", "urn:c d"))], {}, "ntriples")
    assert written == '<urn:a%3E%20%3Cb> <urn:p> "x"^^<urn:c%20d> .\n'
