"""Shapes as a source: those that are refused, the account of their statements, and what comes back."""

import random
from collections import Counter

import pyoxigraph
import pytest
import rdflib
from rdflib import RDF, SH
from rdflib.compare import to_canonical_graph

import schemaxlate
from tests.axioms import axioms
from tests.ontologies import turtle
from tests.support import shared

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")

TARGETS = ("hub", "tmcl", "shacl", "owl")
SHAPES = """
:A a rdfs:Class, sh:NodeShape ; rdfs:subClassOf :B ; sh:targetClass :A ; sh:closed true ;
  sh:ignoredProperties ( rdf:type ) ; sh:property :P ,
  [ sh:path ( :p [ sh:inversePath :q ] ) ; sh:minCount 1 ; sh:name "way" ] ,
  [ sh:path [ sh:alternativePath ( :p [ sh:zeroOrMorePath :q ] ) ] ; sh:node :S ] ,
  [ sh:path :r ; sh:qualifiedValueShape [ sh:class :B ] ; sh:qualifiedMaxCount 2 ; sh:lessThan :d ] .
:P sh:path :d ; sh:pattern "^a" ; sh:flags "i" ; sh:languageIn ( "en" ) ; sh:severity sh:Warning .
:S sh:targetNode :x ; sh:or ( [ sh:in ( :x 1 ) ] [ sh:not [ sh:nodeKind sh:IRI ] ] :A ) .
"""
AXIOM = ":p a owl:ObjectProperty ; rdfs:domain :B ."


def shapes(folder, text):
    return turtle(folder / "shapes.ttl", f"@prefix sh: <{SH}> . {text}")


def graph_of(path):
    return rdflib.Graph().parse(path)


def refusal(folder, text):
    with pytest.raises(schemaxlate.SchemaxlateError) as caught:
        schemaxlate.translate(shapes(folder, text))
    return caught.value.diagnostic


@pytest.mark.parametrize(
    ("said", "words"),
    [
        ('sh:class "B"@en', 'sh:class must be an IRI, and "B"@en is not'),
        ("sh:minLength -1", 'a natural number, and "-1"^^xsd:integer is not'),
        ('sh:closed "true"', 'true or false, and "true" is not'),
        ("sh:minInclusive :five", "five is not"),
        ("sh:node 1", "must be a shape"),
        ("sh:in :a", "must be a list"),
        ("sh:in _:l . _:l rdf:first 1 ; rdf:rest _:l", "must be a list"),
        ("sh:or ( 1 )", "must be a list of shapes"),
        ("sh:languageIn ( :en )", "must be a list of strings"),
        ("sh:path ( :p )", "must be a path"),
        ("sh:path _:p . _:p sh:inversePath _:p", "must be a path"),
        ('sh:pattern "("', "This sh:pattern cannot be used"),
        ('sh:pattern "a" ; sh:flags "z"', "This sh:pattern cannot be used"),
        ("sh:nodeKind sh:Iri", "This sh:nodeKind cannot be used"),
        ("sh:datatype xsd:date, xsd:string", "only one sh:datatype"),
        ("sh:minCount 1", "has no sh:path"),
        ("sh:property [ sh:class :B ]", "must have an sh:path"),
    ],
)
def test_an_ill_formed_shape_is_refused_with_its_line(said, words, tmp_path):
    diagnostic = refusal(tmp_path, f":S sh:targetClass :A ;\n{said} .")
    assert (diagnostic.code, diagnostic.place.line) == ("ill-formed-shape", 3)
    assert words in diagnostic.message
    assert "--constraints" not in diagnostic.remedy


@pytest.mark.parametrize("to", ["tmcl", "owl"])
@pytest.mark.parametrize(
    "said",
    [
        "sh:js :script",
        "sh:expression :test",
        "sh:shape :T",
        "sh:sparql [ sh:select 'SELECT $this {}' ]",
        "<http://datashapes.org/dash#singleLine> true",
    ],
)
def test_a_constraint_that_is_not_checked_is_reported(said, to, tmp_path):
    source = shapes(tmp_path, f":A a rdfs:Class, sh:NodeShape ; {said} .")
    summary = schemaxlate.translate(source, to=to).report.summary
    assert summary["approximated"] + summary["lost"] > 0


@pytest.mark.parametrize("to", ["tmcl", "shacl", "owl"])
@pytest.mark.parametrize(
    "text",
    [
        SHAPES,
        SHAPES + AXIOM,
        ":A a owl:Class, sh:NodeShape ; sh:class :B .",
        ":K rdfs:subClassOf rdfs:Class, sh:NodeShape . :A a :K ; sh:class :B .",
        ":S sh:targetClass :A ; sh:in _:l . :T sh:targetClass :B ; sh:in _:l . :E owl:oneOf _:l ."
        " _:l rdf:first :a ; rdf:rest ( :b ) .",
    ],
    ids=["alone", "with axioms", "implicit target", "metaclass", "shared list"],
)
def test_each_statement_is_counted_once(text, to, tmp_path):
    source = shapes(tmp_path, text)
    report = schemaxlate.translate(source, to=to, trace=True).report
    assert sum(each.statements for each in report.elements) == len(graph_of(source))
    assert not [each.text for each in report.elements if each.outcome == "lost" and not each.rule]


@pytest.mark.parametrize(("side", "counted"), [("owl", 3), ("shacl", 7)])
def test_only_the_side_that_is_taken_is_counted(side, counted, tmp_path):
    source = shapes(tmp_path, AXIOM + ":A a owl:Class, sh:NodeShape ; sh:in ( :a :b ) .")
    report = schemaxlate.translate(source, constraints=side, trace=True).report
    assert sum(each.statements for each in report.elements) == counted
    assert f"--constraints {side} left out {9 - counted} statements, which are not counted." in report.notes


def written(triples, path):
    path.write_text("".join(" ".join(each.n3() for each in triple) + " .\n" for triple in triples), "utf-8")
    return path


@pytest.mark.parametrize("to", TARGETS)
@pytest.mark.parametrize("text", [SHAPES, SHAPES + AXIOM], ids=["alone", "with axioms"])
def test_neither_order_nor_labels_change_the_output(text, to, tmp_path):
    def output(seed):
        triples = sorted(graph_of(shapes(tmp_path, text)))  # Each parse makes new labels.
        random.Random(seed).shuffle(triples)
        return schemaxlate.translate(written(triples, tmp_path / "shuffled.ttl"), to=to).text()

    assert output(1) == output(2)


def test_shapes_alone_come_back_as_they_were(tmp_path):
    source = shapes(tmp_path, SHAPES)
    assert axioms(schemaxlate.translate(source, to="shacl").graph()) == axioms(graph_of(source))


def test_a_list_with_an_iri_stays_for_the_shapes_that_are_not_in_force(tmp_path):
    listed = ":l rdf:first :a ; rdf:rest ( :b ) . :Idle a sh:NodeShape ; sh:in :l ."
    expected = axioms(graph_of(shapes(tmp_path, listed)))
    source = shapes(tmp_path, listed + ":S sh:targetClass :A ; sh:in :l .")
    assert expected <= axioms(schemaxlate.translate(source, to="shacl").graph())


def test_dcat_ap_comes_back_as_it_was():
    source = shared("corpus/shacl/dcat-ap-3.0.0.ttl")
    assert axioms(schemaxlate.translate(source, to="shacl").graph()) == axioms(graph_of(source))


@pytest.mark.large
@pytest.mark.parametrize("to", ["owl", "shacl"])
@pytest.mark.parametrize("name", ["brick-1.2", "brick-1.4"])
def test_an_ontology_keeps_its_own_shapes_and_rules(name, to):
    source = shared(f"corpus/conformance/{name}.ttl")
    expected = said_in_shacl(source.read_text("utf-8"))
    assert expected
    assert not expected - said_in_shacl(schemaxlate.translate(source, to=to).text())


def said_in_shacl(text):
    """How often each is said. Blank nodes are not told apart, and nor are lists, which are copied."""
    triples = set(pyoxigraph.parse(text, pyoxigraph.RdfFormat.TURTLE))
    lists = {each.subject for each in triples if each.predicate.value == str(RDF.first)}

    def named(term):
        return None if type(term) is pyoxigraph.BlankNode or term in lists else term

    said = ((named(each.subject), each.predicate.value, named(each.object)) for each in triples)
    return Counter(each for each in said if each[1].startswith(str(SH)))


def damaged(triples, chance):
    """With a few triples dropped, or said again or instead with one term from elsewhere."""
    triples = list(triples)
    for _ in range(chance.randint(1, 3)):
        index, position = chance.randrange(len(triples)), chance.randrange(3)
        changed = list(triples[index])
        changed[position] = chance.choice(triples)[
            chance.choice([position, 0]) if position == 2 else position
        ]
        triples[index : index + 1] = chance.choice([[], [changed], [changed, triples[index]]])
    return triples


@pytest.mark.parametrize("seed", range(12))
def test_damaged_shapes_are_translated_or_refused(seed, tmp_path):
    text = graph_of(shapes(tmp_path, SHAPES + AXIOM * (seed % 2)))
    triples = damaged(sorted(to_canonical_graph(text)), random.Random(seed))
    source = written(triples, tmp_path / "damaged.ttl")
    for to in TARGETS:
        try:
            assert schemaxlate.translate(source, to=to).text()
        except schemaxlate.SchemaxlateError as error:
            assert error.diagnostic.place.line, error.diagnostic


@pytest.mark.parametrize("target", ["tmcl", "owl"])
def test_shapes_nested_very_deep_are_checked_in_part(target, tmp_path):
    chain = "".join(f":s{n} sh:property :s{n + 1} . :s{n + 1} sh:path :p .\n" for n in range(1500))
    source = shapes(tmp_path, f":s0 sh:targetClass :A .\n{chain}:s1500 sh:minCount 1 .")
    summary = schemaxlate.translate(source, to=target).report.summary
    assert summary["approximated"] + summary["lost"] > 0


@pytest.mark.parametrize("seed", range(100))
def test_damaged_shapes_give_a_verdict_or_are_refused(seed, tmp_path):
    triples = damaged(sorted(to_canonical_graph(graph_of(shapes(tmp_path, SHAPES)))), random.Random(seed))
    data = turtle(tmp_path / "data.ttl", ':x a :A ; :p :y ; :d "b" ; :r :y . :z :q :y . :y a :B .')
    try:
        assert schemaxlate.validate(data, schema=written(triples, tmp_path / "damaged.ttl")).report.text("md")
    except schemaxlate.SchemaxlateError as error:
        assert error.diagnostic.place.line, error.diagnostic
