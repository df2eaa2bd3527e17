"""One awkward text, wherever a schema holds text, comes unchanged through each output and back."""

import json

import pytest
from lxml import html
from markdown_it import MarkdownIt

from schemaxlate import convert, query, translate, validate
from schemaxlate.common.namespaces import OWL, RDF, RDFS, SH, SX, XSD
from schemaxlate.common.terms import Literal
from schemaxlate.reporting import terminal
from tests.lossless import read_rdf
from tests.maps import read_text

TEXT = (
    ' "a" \'b\' """ \\ \\n \\u0041 <b>&amp;</b> ]]> ]] /* #( `c` $X %p% {x} ) ] MINUS select ?\n\r\n\t𝄞 é \\'
)
PATTERN = "".join("\\" + letter if letter in "\\[]{}()*?" else letter for letter in TEXT)
EX = "http://example.org/o#"


def quoted(text):
    return json.dumps(text, ensure_ascii=False)


ONTOLOGY = f"""@prefix : <{EX}> . @prefix owl: <{OWL}> . @prefix rdfs: <{RDFS}> . @prefix xsd: <{XSD}> .
:A a owl:Class ; rdfs:label {quoted(TEXT)} ; rdfs:comment {quoted(TEXT)} ;
  rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :fixed ; owl:hasValue {quoted(TEXT)} ] .
:fixed a owl:DatatypeProperty ; rdfs:domain :A .
:chosen a owl:DatatypeProperty ; rdfs:domain :A ;
  rdfs:range [ a rdfs:Datatype ; owl:oneOf ( {quoted(TEXT)} "plain" ) ] .
:shaped a owl:DatatypeProperty ; rdfs:domain :A ; rdfs:range [ a rdfs:Datatype ; owl:onDatatype xsd:string ;
  owl:withRestrictions ( [ xsd:pattern {quoted(PATTERN)} ] ) ] .
"""
DOCUMENTATION = {(RDFS + "label", Literal(TEXT)), (RDFS + "comment", Literal(TEXT))}
CONSTRAINTS = {
    (OWL + "hasValue", Literal(TEXT)),
    (RDF + "first", Literal(TEXT)),
    (XSD + "pattern", Literal(PATTERN)),
}


@pytest.fixture
def ontology(tmp_path):
    (tmp_path / "input.ttl").write_text(ONTOLOGY, "utf-8")
    return tmp_path / "input.ttl"


def said(result):
    return {(p, o) for _, p, o in read_rdf(result.text()).triples}


def data(folder, text):
    values = " ; ".join(f"<{EX}{name}> {quoted(text)}" for name in ("fixed", "chosen", "shaped"))
    (folder / "data.ttl").write_text(f"<{EX}a> a <{EX}A> ; {values} .", "utf-8")
    return folder / "data.ttl"


@pytest.mark.parametrize("extension", ["ctm", "ltm", "xtm", "jtm", "ttl", "rdf", "jsonld"])
def test_it_comes_back_to_owl(extension, ontology, tmp_path):
    target = "owl" if extension in ("ttl", "rdf", "jsonld") else "tmcl"
    files = translate(ontology, to=target).write(tmp_path / f"output.{extension}")
    assert said(translate(files, to="owl")) >= DOCUMENTATION | CONSTRAINTS


def test_osl_keeps_it_in_the_map_beside_the_schema(ontology, tmp_path):
    files = translate(ontology, to="osl").write(tmp_path / "output.osl")
    assert said(translate(files, to="owl")) >= DOCUMENTATION


@pytest.mark.parametrize(("text", "faults"), [(TEXT, 0), (TEXT.replace("\r", ""), 3)], ids=["same", "other"])
def test_the_queries_ask_for_exactly_that_text(text, faults, ontology, tmp_path):
    translate(ontology).write(tmp_path / "schema.ctm")
    report = validate(data(tmp_path, text), schema=tmp_path / "schema.ctm").report
    assert [finding.severity for finding in report.findings] == ["error"] * faults


@pytest.mark.parametrize(("text", "faults"), [(TEXT, 0), (TEXT.replace("\r", ""), 3)], ids=["same", "other"])
def test_the_shapes_ask_for_exactly_that_text(text, faults, ontology, tmp_path):
    import pyshacl
    import rdflib

    shapes = translate(ontology, to="shacl").graph()
    _, results, _ = pyshacl.validate(rdflib.Graph().parse(data(tmp_path, text)), shacl_graph=shapes)
    assert len(set(results.objects(None, rdflib.URIRef(SH + "resultPath")))) == faults


@pytest.mark.parametrize(("text", "found"), [(TEXT, []), (TEXT[1:], [[EX + "a"]])], ids=["same", "other"])
def test_the_tolog_twins_ask_for_exactly_that_text(text, found, ontology, tmp_path):
    schema = read_text(translate(ontology).text(), "ctm")
    occurrences = (each for topic in schema.topics for each in topic.occurrences)
    twins = [each.value for each in occurrences if SX + "tolog" in each.type.subject_identifiers]
    converted = tmp_path / "data.ctm"
    convert(data(tmp_path, text), schema=ontology).write(converted)
    translate(ontology).write(tmp_path / "schema.ctm")
    assert [query([converted, tmp_path / "schema.ctm"], tolog=twin).rows for twin in twins] == [found] * 2


def test_each_report_shows_it(ontology, capsys):
    report = translate(ontology, to="osl").report
    terminal.show(report)
    pages = [report.text("html"), MarkdownIt().render(report.text("md"))]
    bodies = [html.fromstring(page).xpath("//*[not(self::script)]/text()") for page in pages]
    for shown in [*map("".join, bodies), capsys.readouterr().err]:
        # A report puts a name on one line.
        assert " ".join(TEXT.split()) in " ".join(shown.split())
