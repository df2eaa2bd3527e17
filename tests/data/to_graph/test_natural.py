import json
import os
import subprocess
import sys

import pyshacl
import pytest
import rdflib

import schemaxlate
from tests.ontologies import EXAMPLES
from tests.support import shared, shared_files

SALES = """
ex:Person isa tmcl:topic-type;
  plays-role(ex:Person, ex:sale, 0, *); plays-role(ex:goods, ex:sale, 0, *);
  has-occurrence(ex:code, 0, *) .
ex:Person isa tmcl:role-type . ex:goods isa tmcl:role-type . ex:code isa tmcl:occurrence-type .
ex:sale isa tmcl:association-type; has-role(ex:Person, 1, 3); has-role(ex:goods, 1, 1) .
"""
SALE = "ex:sale(ex:Person : ex:ann, ex:goods : ex:boat)"


def test_names_occurrences_and_types_are_plain_triples(bench):
    report = bench.check(
        """ex:ann isa ex:Person; isa tmdm:subject; - "Ann"; - "Anne" @lang:fr; - ex:nick: "7" @xsd:token;
             ex:age: 41; ex:site: <http://example.org/~ann>; ex:zed .
           ex:Person ako ex:Agent .
           lang:fr isa sx:language . xsd:token isa sx:datatype-theme .""",
        """ex:ann a ex:Person, owl:Thing; rdfs:label "Ann", "Anne"@fr; ex:nick "7"^^xsd:token;
             ex:age 41; ex:site <http://example.org/~ann>; owl:sameAs ex:zed .
           ex:Person rdfs:subClassOf ex:Agent .""",
    )
    assert not report.elements


def test_a_theme_or_a_record_keeps_a_uri_a_literal(bench):
    bench.check(
        """ex:ann ex:site: <urn:a>; ex:site: <urn:b> @xsd:anyURI; ex:code: <urn:c> .
           ex:code sx:holds: sx:literals . xsd:anyURI isa sx:datatype-theme .""",
        'ex:ann ex:site <urn:a>, "urn:b"^^xsd:anyURI; ex:code "urn:c"^^xsd:anyURI .',
    )


def test_a_topic_with_an_id_gets_an_iri_and_a_wildcard_does_not(bench):
    bench.check("ann isa ex:P . ? isa ex:Q .", "ex:ann a ex:P . [] a ex:Q .", base="http://example.org/")


def test_scope_variants_and_reifiers_stand_beside_the_triple(bench):
    report = bench.check(
        """ex:ann - "Ann" ("ann" @tmdm:sort) ("A." @ex:short);
             ex:motto: "On" @ex:youth, lang:en ~ ex:said .""",
        """ex:ann rdfs:label "Ann"; ex:motto "On"@en .
           ex:said a rdf:Statement; rdf:subject ex:ann; rdf:predicate ex:motto; rdf:object "On"@en;
             rdftm:scope ex:youth .
           [] a rdf:Statement; rdf:subject ex:ann; rdf:predicate rdfs:label; rdf:object "Ann";
             rdftm:variant "ann"; rdftm:variant-scope tmdm:sort .
           [] a rdf:Statement; rdf:subject ex:ann; rdf:predicate rdfs:label; rdf:object "Ann";
             rdftm:variant "A."; rdftm:variant-scope ex:short .""",
    )
    assert bench.harm(report) == [("approximated", "occurrence"), *[("carried", "variant")] * 2]


def test_a_guessed_direction_is_reported(bench):
    report = bench.check("ex:part-of(ex:whole : ex:car, ex:part : ex:wheel)", "ex:wheel ex:part-of ex:car .")
    assert bench.harm(report) == [("approximated", "association")]
    assert "leads from the role ex:part" in report.notes[0]


def test_a_mapping_names_its_topics_by_id(bench):
    mapping = bench.ctm("tmr:preferred-role(tmr:association-type : owns, tmr:role-type : owner)", "tmr.ctm")
    bench.check(
        "owns(asset : boat, owner : ann)",
        "ex:ann ex:owns ex:boat .",
        mapping=mapping,
        base="http://example.org/",
    )


def test_inverse_and_symmetric_properties_go_both_ways(bench):
    schema = bench.turtle(
        """ex:owns a owl:ObjectProperty; owl:inverseOf ex:ownedBy . ex:ownedBy a owl:ObjectProperty .
           ex:knows a owl:ObjectProperty, owl:SymmetricProperty .""",
        "schema.ttl",
    )
    data = bench.turtle("ex:ann ex:owns ex:boat; ex:knows ex:bo, ex:ann .")
    there = schemaxlate.convert(data, schema=schema).write(bench.folder / "there.xtm")
    back = schemaxlate.convert(there, schema=schema)
    gained = bench.turtle("ex:boat ex:ownedBy ex:ann . ex:bo ex:knows ex:ann .", "gained.ttl")
    bench.assert_same(back.graph(), rdflib.Graph().parse(data).parse(gained))
    assert sum("both ways" in note for note in back.report.notes) == 2


def test_the_schema_decides_the_form(bench):
    bench.check(
        f"{SALE} ex:ann ex:code: <urn:c> .",
        '[] a ex:sale; ex:Person-role ex:ann; ex:goods ex:boat . ex:ann ex:code "urn:c"^^xsd:anyURI .',
        schema=bench.ctm(SALES, "schema.ctm"),
    )


def test_so_does_tmcl_in_the_map_itself(bench):
    result = schemaxlate.convert(bench.ctm(SALES + SALE))
    ex = rdflib.Namespace("http://example.org/")
    assert (None, ex["Person-role"], ex.ann) in result.graph()
    assert any("own TMCL" in note for note in result.report.notes)


def test_what_has_no_place_is_reported(bench):
    report = bench.check(
        """~ ex:map
           ex:nobody . ex:ann ^<http://example.org/rows/7> .
           ex:asleep(ex:who : ex:ann ~ ex:role) ex:map isa ex:Map . ex:role isa ex:Role .""",
        "ex:ann ex:asleep true . ex:map a ex:Map . ex:role a ex:Role .",
    )
    lost = [construct for outcome, construct in bench.harm(report) if outcome == "lost"]
    assert lost == ["item identifier", "reifier", "reifier", "topic"]


@pytest.mark.parametrize("path", shared_files("corpus/data/*"))
def test_real_data_comes_back_the_same(path, tmp_path):
    there = schemaxlate.convert(shared(path)).write(tmp_path / "there.xtm")
    back = schemaxlate.convert(there)
    assert back.text("ntriples") == schemaxlate.convert(shared(path)).text("ntriples")
    assert not back.report.elements


@pytest.mark.parametrize("name", ["ItalianOpera.ltm", "pokemon.ltm"])
def test_a_real_map_loses_only_the_reifier_of_the_map(name):
    report = schemaxlate.convert(shared(f"corpus/topicmaps/{name}")).report
    [lost] = [element for element in report.elements if element.outcome.value == "lost"]
    assert lost.text.endswith("reifies the topic map")


def test_converted_data_fits_the_converted_schema():
    schema = EXAMPLES / "observatory.ctm"
    graph = schemaxlate.convert(EXAMPLES / "night.ctm", schema=schema).graph()
    shapes = schemaxlate.translate(schema, to="shacl").graph()
    ontology = schemaxlate.translate(schema).graph()
    for triple in ontology.triples((None, rdflib.RDFS.subClassOf, None)):
        if isinstance(triple[2], rdflib.URIRef):
            graph.add(triple)
    conforms, _, text = pyshacl.validate(graph, shacl_graph=shapes)
    assert conforms, text
    graph.remove((None, rdflib.URIRef("http://example.org/observatory/observer"), None))
    assert not pyshacl.validate(graph, shacl_graph=shapes)[0]


def test_the_hash_seed_changes_no_byte(bench):
    source = bench.ctm(
        """a - "A" @x, y, z ("a" @p, q) ("b" @q, r) . t(r1 : a, r2 : b) t(r3 : a, r4 : b)
           u(r1 : a, r2 : b, r3 : ?c) @x, y"""
    )
    script = (
        "import schemaxlate, sys\n"
        "for style in 'natural', 'rtm', 'rdftm':\n"
        "    result = schemaxlate.convert(sys.argv[1], style=style)\n"
        "    print(result.text(), result.report.elements, result.report.notes)"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script, source], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "123"
    }
    assert len(outputs) == 1


def test_an_option_that_does_not_apply_is_noted(bench):
    schema = bench.ctm(SALES, "schema.ctm")
    report = bench.check("ex:a isa ex:B .", "ex:a a ex:B .", style="rtm", schema=schema, infer_types=True)
    assert "does not consult the schema" in report.notes[-2]
    assert "No types were inferred" in report.notes[-1]


@pytest.mark.parametrize(
    "statement", ['ex:a - "X"{} .', 'ex:a ex:note: "X"{} .', "ex:likes(ex:fan : ex:a, ex:idol : ex:b){}"]
)
@pytest.mark.parametrize("scopes", [["", " @ex:short"], [" @ex:old", " @ex:short"], [" @ex:short"]])
def test_statements_that_differ_only_in_scope_come_back(bench, statement, scopes):
    source = bench.ctm("\n".join(map(statement.format, scopes)))
    back = json.loads(schemaxlate.convert(schemaxlate.convert(source).graph()).text("jtm"))
    values = [
        each for topic in back["topics"] for key in ("names", "occurrences") for each in topic.get(key, [])
    ]
    statements = [*values, *back.get("associations", [])]
    assert sorted(len(each.get("scope", [])) for each in statements) == [int(bool(each)) for each in scopes]
    assert not any(each.get("reifier") for each in statements)


@pytest.mark.parametrize(
    ("syntax", "text", "value"),
    [
        ("ltm", "[[1885-02-09]]", '"1885-02-09"^^xsd:date'),
        ("ltm", "[[ 1885-02-09 ]]", '"1885-02-09"^^xsd:date'),
        ("ltm", "[[about 1885]]", '"about 1885"'),
        ("ctm", '"1885-02-09"', '"1885-02-09"'),
    ],
)
def test_text_from_a_syntax_with_no_datatypes_gets_that_of_the_schema(bench, syntax, text, value):
    schema = bench.ctm(
        "ex:dated isa tmcl:occurrence-type; has-datatype(xsd:date) . ex:born ako ex:dated .", "schema.ctm"
    )
    data = bench.ctm(f"ex:ann ex:born: {text} .")
    if syntax == "ltm":
        data = data.with_suffix(".ltm")
        data.write_text(f'#PREFIX ex @"http://example.org/"\n{{ex:ann, ex:born, {text}}}', "utf-8")
    expected = rdflib.Graph().parse(bench.turtle(f"ex:ann ex:born {value} ."))
    bench.assert_same(schemaxlate.convert(data, schema=schema).graph(), expected)
