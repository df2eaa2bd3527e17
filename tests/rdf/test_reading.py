import json
import random
import subprocess
import sys

import pytest

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import RDF, XSD
from schemaxlate.common.sources import Loader, Source
from schemaxlate.common.terms import LANG_STRING, Literal
from schemaxlate.rdf.reading import read_graph
from schemaxlate.rdf.syntaxes import detect
from tests.rdf.graphs import EX, HEADER, rdflib_agrees, rdfxml, read, turtle
from tests.support import shared

LINE = f'<{EX}a> <{EX}p> "01"^^<{XSD}int>'
ONE_TRIPLE = {
    "turtle": HEADER + ':a :p "01"^^xsd:int . # {',
    "ntriples": f"# comment\n{LINE} .\n{LINE}.",
    "nquads": f"{LINE} .\n{LINE} <{EX}g> .",
    "trig": f"{HEADER} :g {{ {LINE} }}",
    "n3": f'{HEADER} "01"^^xsd:int is :p of :a . :a = :a .',
    "rdfxml": rdfxml(f'<rdf:Description about="a"><e:p rdf:datatype="{XSD}int">01</e:p></rdf:Description>'),
    "jsonld": json.dumps({"@id": "a", EX + "p": {"@value": "01", "@type": XSD + "int"}}),
    "trix": f"""<TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/"><graph><uri>{EX}g</uri><triple>
        <uri>a</uri><uri>{EX}p</uri><typedLiteral datatype="{XSD}int">01</typedLiteral>
        </triple></graph></TriX>""",
}
COUNTS = {
    "bfo-core.owl": 1014,
    "dcterms-2008.rdf": 857,
    "dcterms.ttl": 700,
    "doap.rdf": 741,
    "foaf.rdf": 630,
    "food.owl": 870,
    "odrl22.nt": 2157,
    "org.ttl": 748,
    "owl2-primer.rdf": 304,
    "pizza.owl": 2332,
    "prov-o.ttl": 1146,
    "ro.owl": 11640,
    "schemaorg-30.0.jsonld": 17949,
    "schemaorg-30.0.ttl": 17949,
    "skos.rdf": 252,
    "wine.owl": 1839,
}


@pytest.mark.parametrize("name", COUNTS)
def test_published_ontologies(name):
    loader = Loader()
    path = shared("corpus/ontologies") / name
    graph = read_graph([loader.open(path)], loader, follow_imports=False)
    assert (len(graph.triples), loader.warnings) == (COUNTS[name], [])
    if COUNTS[name] < 1200:
        assert rdflib_agrees(graph.triples, source=path)


@pytest.mark.parametrize("syntax", ONE_TRIPLE)
def test_each_syntax_is_told_by_content_and_keeps_lexical_forms(syntax):
    assert detect(Source("misnamed.owl", ONE_TRIPLE[syntax])) == syntax
    graph, warnings = read(ONE_TRIPLE[syntax])
    stated = [triple for triple in graph.triples if triple[1] == EX + "p"]
    assert (stated, warnings) == ([(EX + "a", EX + "p", Literal("01", XSD + "int"))], [])


@pytest.mark.parametrize(
    "text",
    [
        "%prefix a <http://a/>",
        "<http://a/b> isa thing .",
        '<http://a/b> <http://a/c>: "x" .',
        '@"utf-8" [a = "A"]',
        "#PREFIX a @'x'\n[a : b]",
        f'<topicMap xmlns="http://www.topicmaps.org/xtm/" xmlns:rdf="{RDF}"/>',
        '{"version": "1.1", "item_type": "topicmap"}',
    ],
)
def test_a_topic_map_is_not_rdf(text):
    assert detect(Source("input", text)) is None


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("Prefix: : <http://a/>\nOntology: <http://a/>", "Manchester"),
        ("format-version: 1.2\n", "OBO"),
        ("\n<!DOCTYPE html><html lang=en>", "HTML page"),
    ],
)
def test_other_formats_are_named(text, named):
    with pytest.raises(SchemaxlateError, match=named):
        read(text, "ontology.owl")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (HEADER + "\n:a x:p :b .", r"^input:2:4: .*prefix x: has not been declared.*@prefix"),
        (HEADER + '\n:a :p "open .\n:a :p "b" .', r"^input:2:14: .*rdf-syntax"),
        (HEADER + "\n:a :p <open .\n:a :p <b> .", r"^input:2:7: .*rdf-syntax"),
        ('{"@id": "a",\n "b" 1}', r"^input:2:6: .*JSON-LD"),
        ('{"@id": "a",\n"@context": ["context.json"]}', r"^input:2: .*context\.json.*remote-context"),
        (HEADER + "\n{ ?x a :A } => { ?x a :B } .", r"^input:2: .*n3-logic"),
        (HEADER + "\n{ :x a :A } => { :x a :B } .", r"^input:2: .*n3-logic"),
        (rdfxml("\n<e:A><e:p><e:B/><e:C/></e:p></e:A>"), r"^input:2: .*more than one node"),
        (rdfxml("\n<e:A><e:p>some <e:B/></e:p></e:A>"), r"^input:2: .*'some'"),
        (rdfxml('\n<e:A><e:p rdf:resource="a">text</e:p></e:A>'), r"^input:2: .*more than one value"),
        (rdfxml('\n<e:A rdf:resource="a"/>'), r"^input:2: .*rdf:resource is not allowed"),
        (rdfxml("\n<A/>"), r"^input:2: .*no namespace"),
        (rdfxml('\n<e:A e:p="x" xml:lang="?!"/>'), r"^input:2: .*bad-language-tag"),
        ("some notes", "unknown-syntax"),
    ],
)
def test_faults_are_placed(text, expected):
    with pytest.raises(SchemaxlateError, match=expected):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        f"<a b> <{EX}p> <{EX}50%|x#y#z> .",
        HEADER + "<a b> :p <50%|x#y#z> .",
        json.dumps({"@id": "a b", EX + "p": {"@id": "50%|x#y#z"}}),
        rdfxml('<rdf:Description rdf:about="a b"><e:p rdf:resource="50%|x#y#z"/></rdf:Description>'),
    ],
)
def test_illegal_iris_are_encoded(text):
    graph, warnings = read(text)
    assert (graph.triples, warnings) == ([(EX + "a%20b", EX + "p", EX + "50%25%7Cx#y%23z")], ["mended-iri"])


def test_the_whole_of_rdfxml():
    text = rdfxml(
        """<e:A rdf:ID="a" e:note="two\n lines&#10;" xml:lang="EN-gb">
          <e:p rdf:parseType="Resource"><rdf:li> </rdf:li><rdf:li xml:lang="">b</rdf:li></e:p>
          <e:p rdf:parseType="Collection"><e:B rdf:about="../b"/><rdf:Description rdf:nodeID="n"/></e:p>
          <e:p rdf:parseType="Collection"/>
          <e:p rdf:nodeID="n" e:q="v"/>
          <e:p rdf:ID="said" rdf:resource="" xml:base="other#"/>
          <e:p/>
          <e:p><rdf:Description rdf:type="http://example.org/C"/></e:p>
          <e:p rdf:parseType="Literal">a &amp; <e:b c="d">e</e:b></e:p>
        </e:A>""",
        f'xml:base="{EX}x/y#"',
    )
    graph, _ = read(text)
    assert (EX + "x/y#a", EX + "note", Literal("two  lines\n", LANG_STRING, "en-gb")) in graph.triples
    assert rdflib_agrees(graph.triples, data=text, format="xml")
    assert graph.prefixes == {"e": EX, "rdf": RDF}


def test_an_empty_file_is_remarked_on():
    graph, warnings = read(" \n")
    assert (graph.triples, warnings) == ([], ["empty-document"])


def test_markup_under_a_relative_namespace():
    body = '<rdf:Description><e:p rdf:parseType="Literal"><b xmlns="here">x</b>y</e:p></rdf:Description>'
    [(_, _, value)] = read(rdfxml(body))[0].triples
    assert value.text.startswith('<b xmlns="here"')
    assert value.text.endswith(">x</b>y")


def test_deep_nesting():
    assert len(read(rdfxml("<e:A><e:p>" * 1000 + "</e:p></e:A>" * 1000))[0].triples) == 2000
    assert len(turtle(":a :p " + "[ :p " * 5000 + "1" + "]" * 5000 + ".")) == 5001


@pytest.mark.parametrize(
    "nest",
    [
        lambda depth: '{"@id": "]}", ' + '"urn:p": {' * depth + "}" * depth + "}",
        lambda depth: HEADER + ':a :p ">>", ' + "<<( :a :p " * depth + ":b" + " )>>" * depth + " .",
    ],
    ids=["jsonld", "triple-terms"],
)
def test_the_limit_on_nesting(nest):
    assert len(read(nest(499))[0].triples) >= 499
    with pytest.raises(SchemaxlateError, match="nested-too-deeply"):
        read(nest(50_000))


@pytest.mark.parametrize("syntax", ONE_TRIPLE)
def test_damaged_input_is_read_or_refused_but_never_crashes(syntax):
    chance = random.Random(syntax)
    text = ONE_TRIPLE[syntax]
    refusals = 0
    for _ in range(300):
        at = chance.randrange(len(text))
        junk = chance.choice(["", "\0", "é", "<<", "_:", *"<>\"'{}[]&%#@:\\ \n"])
        try:
            read(text[:at] + junk + text[at + chance.randrange(4) :])
        except SchemaxlateError:
            refusals += 1
    assert 0 < refusals < 300


def test_a_triple_term_becomes_a_statement():
    graph, warnings = read(HEADER + ":a :p :b ~ :r {| :q 1 |} .")
    statement = "[ a rdf:Statement; rdf:subject :a; rdf:predicate :p; rdf:object :b ]"
    assert set(graph.triples) == turtle(f":a :p :b . :r :q 1; rdf:reifies {statement} .")
    assert warnings == ["triple-term"]


@pytest.mark.parametrize(
    ("text", "value", "warning"),
    [
        (HEADER + ':a :p "x"@ar--rtl .', '"x"@ar', "text-direction"),
        (json.dumps({"@id": "a", EX + "p": {"@value": "x", "@direction": "rtl"}}), '"x"', "text-direction"),
        (json.dumps({"@id": "a", EX + "p": "x", "label": "y"}), '"x"', "undefined-key"),
        (rdfxml('<rdf:Description about="a" e:p="x" xml:lang="en_US"/>'), '"x"@en-us', "mended-language-tag"),
    ],
)
def test_nothing_is_changed_in_silence(text, value, warning):
    graph, warnings = read(text)
    assert (set(graph.triples), warnings) == (turtle(f":a :p {value} ."), [warning])


def test_several_inputs_keep_their_blank_nodes_and_places():
    first = Source("first", HEADER + "\n_:x :p 1 .\n\n:a :p 2 ;\n :p [\n :q 3 ] .\n")
    second = Source("second", f"@prefix : <urn:other:> .\n_:x <{EX}p> 1 .\n:a :p 4 .")
    third = Source("third", rdfxml("\n<e:A>\n\n<e:p>5</e:p></e:A>"))
    graph = read_graph([first, second, third], Loader())
    places = sorted((t[2].text, graph.place_of(t)) for t in graph.triples if isinstance(t[2], Literal))
    expected = [("first", 2), ("second", 2), ("first", 4), ("first", 6), ("second", 3), ("third", 4)]
    assert [place for _, place in places] == [Place(*place) for place in expected]
    assert (graph.prefixes[""], graph.sources) == (EX, ["first", "second", "third"])


def test_reading_turtle_loads_no_other_library():
    program = (
        "import sys; from schemaxlate.rdf import reading, writing; from schemaxlate.common.sources import *;"
        "reading.read_graph([Source('a', '<a> <b> <c> .')], Loader());"
        "print({'rdflib', 'owlready2', 'lxml', 'urllib.request'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"
