"""Ontologies as they are found: the rest is translated, and the defect is reported at its line."""

import pytest

from schemaxlate import SchemaxlateError, translate
from schemaxlate.common.namespaces import OWL, RDF, RDFS, XSD
from tests.lossless import read_rdf

EX = "http://example.org/o#"
PREFIXES = f"@prefix : <{EX}> . @prefix owl: <{OWL}> . @prefix rdf: <{RDF}> . @prefix rdfs: <{RDFS}> . "
PREFIXES += f"@prefix xsd: <{XSD}> .\n"
SOUND = ":Loaf a owl:Class ; rdfs:subClassOf :Food . :d a owl:DatatypeProperty .\n"
OUTPUTS = [("tmcl", "ctm"), ("tmcl", "xtm"), ("osl", "osl"), ("owl", "rdf"), ("shacl", "ttl")]


def restricted(body):
    return f":A rdfs:subClassOf [ a owl:Restriction ; {body} ] ."


DEFECTS = [
    (':x a :A ; :d "abc"^^xsd:integer .', "ill-typed-literal", "“abc” is not a value of xsd:integer"),
    (restricted('owl:onProperty :d ; owl:maxCardinality "1"'), "cardinality-as-text", "as that number"),
    (restricted('owl:onProperty :d ; owl:maxCardinality "many"'), "bad-cardinality", "many"),
    (restricted("owl:onProperty :d"), "incomplete-restriction", "no whole condition"),
    (restricted("owl:someValuesFrom :B"), "incomplete-restriction", "names no property"),
    (":A owl:unionOf [ rdf:first :B ] .", "broken-list", "no rdf:rest"),
    (":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .", "broken-list", "circle"),
    (":A rdfs:subclassOf :B .", "unknown-term", "Did you mean rdfs:subClassOf?"),
    (":d rdfs:range xsd:datetime .", "unknown-term", "Did you mean xsd:dateTime?"),
    (":d rdfs:domain owl:thing .", "unknown-term", "Did you mean owl:Thing?"),
    (":A rdfs:subClassOf :B . :B rdfs:subClassOf :A .", "subclass-cycle", "The 2 classes"),
    (f"<{EX}my class> rdfs:subClassOf <urn:a|b> .", "mended-iri", "my%20class"),
]


@pytest.fixture
def ontology(tmp_path):
    def written(text):
        (tmp_path / "input.ttl").write_text(PREFIXES + SOUND + text, "utf-8")
        return tmp_path / "input.ttl"

    return written


def as_triples(path):
    return set(read_rdf(translate(path, to="owl").text()).triples)


@pytest.mark.parametrize(("text", "code", "told"), DEFECTS, ids=[code for _, code, _ in DEFECTS])
def test_a_defect_is_placed_and_the_rest_is_translated(text, code, told, ontology, tmp_path):
    result = translate(ontology(text))
    [warning] = result.report.warnings
    assert (warning.code, warning.place.line) == (code, 3)
    assert told in str(warning)
    result.write(tmp_path / "out.ctm")
    assert (EX + "Loaf", RDFS + "subClassOf", EX + "Food") in as_triples(tmp_path / "out.ctm")


@pytest.mark.parametrize(("target", "extension"), OUTPUTS)
def test_all_defects_at_once_give_output_that_we_read(target, extension, ontology, tmp_path):
    result = translate(ontology("\n".join(text for text, _, _ in DEFECTS)), to=target)
    files = result.write(tmp_path / f"out.{extension}")
    assert {warning.code for warning in result.report.warnings} >= {code for _, code, _ in DEFECTS}
    triples = read_rdf(result.text()).triples if target == "shacl" else as_triples(files)
    sound = "d" if target == "shacl" else "Loaf"  # A class of which nothing is required has no shape.
    assert EX + sound in {term for triple in triples for term in triple}


def test_a_broken_union_is_not_said_to_be_empty(ontology):
    report = translate(ontology(":A owl:unionOf [ rdf:first :B ] .")).report
    assert [each.text for each in report.elements if each.outcome == "approximated"] == [
        "A is exactly what is malformed"
    ]


@pytest.mark.parametrize("extension", ["ctm", "xtm", "ltm", "jtm"])
def test_awkward_iris_stay_apart(extension, ontology, tmp_path):
    iris = ["urn:x:A", "http://example.com/A", *(EX + name for name in ("A", "isa", "ako", "def", "end"))]
    text = " ".join(f"<{iri}> rdfs:subClassOf :Loaf ." for iri in [*iris, "relative"])
    translate(ontology(text), base="http://example.net/dir/").write(tmp_path / f"out.{extension}")
    below = {s for s, _, o in as_triples(tmp_path / f"out.{extension}") if o == EX + "Loaf"}
    assert below == {*iris, "http://example.net/dir/relative"}


@pytest.mark.parametrize(("target", "extension"), [("tmcl", "xtm"), ("osl", "osl")])
def test_a_control_character_in_xml_is_replaced_and_reported(target, extension, ontology, tmp_path):
    result = translate(ontology(r':Loaf rdfs:label "a\u0001b" .'), to=target)
    files = result.write(tmp_path / f"out.{extension}")
    assert any("U+0001" in warning.message for warning in result.report.warnings)
    assert result.report.summary["approximated"] == 1
    assert "a\ufffdb" in translate(files, to="owl").text()


def test_rdfxml_refuses_a_control_character_by_its_term(ontology):
    result = translate(ontology(r':Loaf rdfs:label "a\u0001b" .'), to="owl")
    with pytest.raises(SchemaxlateError, match=r"U\+0001.*#Loaf.*Turtle"):
        result.text("rdfxml")


NO_SCHEMAS = [
    ("nothing.ttl", "", "empty-schema"),
    ("header.ttl", PREFIXES + ': a owl:Ontology ; rdfs:label "Soon" .', "empty-schema"),
    ("nothing.rdf", f'<rdf:RDF xmlns:rdf="{RDF}"/>', "empty-schema"),
    ("nothing.jsonld", "{}", "empty-schema"),
    ("nothing.ctm", "", "empty-schema"),
    ("comment.ltm", "/* soon */", "empty-schema"),
    ("nothing.xtm", '<topicMap xmlns="http://www.topicmaps.org/xtm/" version="2.0"/>', "empty-schema"),
    ("nothing.jtm", '{"version": "1.1", "item_type": "topicmap"}', "empty-schema"),
    ("blank.jtm", "\n", "empty-schema"),
    ("nothing.osl", "<tm-schema/>", "empty-schema"),
    ("data.ttl", PREFIXES + ':rye a :Loaf ; rdfs:label "Rye" .', "data-as-schema"),
    ("headed.ttl", PREFIXES + ": a owl:Ontology . :rye a owl:NamedIndividual , :Loaf .", "data-as-schema"),
    ("data.ctm", 'rye isa loaf; - "Rye" .', "data-as-schema"),
]


@pytest.mark.parametrize(("name", "text", "code"), NO_SCHEMAS, ids=[name for name, _, _ in NO_SCHEMAS])
def test_what_is_no_schema_is_refused_as_that(name, text, code, tmp_path):
    (tmp_path / name).write_text(text, "utf-8")
    with pytest.raises(SchemaxlateError, match=rf"{name}.*\[{code}\]"):
        translate(tmp_path / name)
