"""The way back from a map that Ontopoly saved. ontopoly_files/README.md describes the recording."""

import re
from pathlib import Path

import pytest
import rdflib
from rdflib.compare import isomorphic

import schemaxlate
from tests.ontologies import EXAMPLES, translate, turtle
from tests.support import shared

FILES = Path(__file__).with_name("ontopoly_files")
SCHEMA, SAVED = FILES / "schema.ttl", (FILES / "saved.xtm").read_text("utf-8")
DATA = (FILES / "data.ttl").read_text("utf-8")
BAKERY, SAVED_BAKERY = EXAMPLES / "bakery.ttl", "cases/ontopoly/bakery-saved.xtm"


@pytest.fixture(autouse=True)
def no_ontopia(monkeypatch):
    monkeypatch.delenv("ONTOPIA_HOME", raising=False)


@pytest.fixture
def saved(tmp_path):
    def saved(text):
        (tmp_path / "saved.xtm").write_text(text, "utf-8")
        return tmp_path / "saved.xtm"

    return saved


def edited(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def with_topics(*topics):
    return edited(SAVED, "</topicMap>", "".join(topics) + "</topicMap>")


def new_topic(id, name, kind="Dog", **values):
    """As Ontopoly saves one that was made in it."""
    typed = '<instanceOf><topicRef xlink:href="#{}"/></instanceOf>'.format
    said = (f"<occurrence>{typed(p)}<resourceData>{v}</resourceData></occurrence>" for p, v in values.items())
    named = f"<baseName><baseNameString>{name}</baseNameString></baseName>"
    return f'<topic id="{id}">{typed(kind)}{named}{"".join(said)}</topic>'


def assert_gives(path, expected, schema=SCHEMA):
    result = schemaxlate.convert(path, schema=schema, base="http://example.org/")
    got, wanted = (
        rdflib.Graph().parse(data=text, format="turtle") for text in (result.text("turtle"), expected)
    )
    assert isomorphic(got, wanted), set(got) ^ set(wanted)
    assert list(result.report.elements) == []


def errors(path, schema=SCHEMA):
    findings = schemaxlate.validate(path, schema=schema).report.findings
    return [(each.code, each.topic) for each in findings if each.severity == "error"]


def test_what_went_in_comes_back():
    assert_gives(FILES / "saved.xtm", DATA)


def test_it_comes_back_from_a_map_that_was_never_saved(saved):
    assert_gives(saved(schemaxlate.translate(SCHEMA, to="ontopoly", data=FILES / "data.ttl").text()), DATA)


def test_the_saved_map_has_the_faults_of_its_data(saved):
    as_map = saved(schemaxlate.convert(FILES / "data.ttl", schema=SCHEMA).text("xtm"))
    assert errors(FILES / "saved.xtm") == errors(as_map)


def test_an_edited_value_keeps_the_language_or_the_datatype_of_its_field(saved):
    text = edited(edited(SAVED, ">Found<", ">Lost<"), ">4.5<", ">4.75<")
    assert_gives(saved(text), edited(edited(DATA, "Found", "Lost"), "4.5", "4.75"))


def test_an_edited_name_keeps_its_language(saved):
    text, count = re.subn(
        r"<scope>\s*<[^>]*></topicRef>\s*</scope>\s*(<baseNameString>)Bella", r"\1Belle", SAVED
    )
    assert count == 1
    assert_gives(saved(text), edited(DATA, "Bella", "Belle"))


def test_a_made_up_name_is_data_once_it_is_changed(saved):
    text = edited(SAVED, "<baseNameString>rex<", "<baseNameString>Rex<")
    assert_gives(saved(text), DATA + ':rex rdfs:label "Rex" .')


@pytest.mark.parametrize("ids", [("id7", "id8", "id9"), ("id9003", "id9002", "id9001")])
def test_a_new_topic_is_called_by_its_name_whatever_its_number(saved, ids):
    topics = [
        new_topic(ids[0], "Zoë the 2nd", story="New"),
        new_topic(ids[1], "Max", kg="1.5"),
        new_topic(ids[2], "Max", kg="2.5"),
    ]
    added = """
    :zoe-the-2nd a :Dog ; rdfs:label "Zoë the 2nd" ; :story "New"@en .
    :max a :Dog ; rdfs:label "Max" ; :kg 1.5 . :max-2 a :Dog ; rdfs:label "Max" ; :kg 2.5 .
    """
    assert_gives(saved(with_topics(*sorted(topics))), DATA + added)


def test_a_new_topic_does_not_take_the_iri_of_another(saved):
    assert_gives(saved(with_topics(new_topic("id7", "Tom"))), DATA + ':tom-2 a :Dog ; rdfs:label "Tom" .')


def test_a_type_that_was_made_in_the_editor_is_told_of(saved):
    result = schemaxlate.convert(saved(with_topics(new_topic("id7", "Fish", "topic-type"))), schema=SCHEMA)
    [warning] = [each for each in result.report.warnings if each.code == "types-not-in-schema"]
    assert "“Fish”" in warning.message


def test_reminders_are_no_part_of_the_maps_own_ontology(saved, tmp_path):
    ontology = ":Pet a owl:Class . :story rdfs:domain :Pet ; rdfs:range rdf:langString ."
    data = turtle(tmp_path / "data.ttl", '<http://a.example> a :Pet ; :story "Found"@en .')
    path = saved(translate(tmp_path, ontology, to="ontopoly", data=data).text())
    assert errors(path, None) == []
    assert not re.search("field-language|exact-iri", schemaxlate.translate(path, to="tmcl").text())


def test_converting_leaves_the_map_itself_whole():
    result = schemaxlate.convert(FILES / "saved.xtm", schema=SCHEMA)
    result.text("turtle")
    assert result.text("xtm") == schemaxlate.convert(FILES / "saved.xtm").text("xtm")


def test_iris_that_ontopoly_would_merge_are_told_of(tmp_path):
    data = turtle(tmp_path / "data.ttl", "<http://a.example> a :Pet . <http://a.example/> a :Pet .")
    result = translate(tmp_path, ":Pet a owl:Class .", to="ontopoly", data=data)
    assert "iris-alike" in [each.code for each in result.report.warnings]
    result.write(tmp_path / "map.xtm")
    assert_gives(tmp_path / "map.xtm", data.read_text(), turtle(tmp_path / "pets.ttl", ":Pet a owl:Class ."))


def test_the_bakery_comes_back_with_its_edit():
    monday = edited((EXAMPLES / "monday.ttl").read_text(), "1.90", "2.10")
    assert_gives(shared(SAVED_BAKERY), monday + "shop:baguette bake:goesWith shop:croissant .", BAKERY)


@pytest.mark.parametrize("language", ["owl", "tmcl", "shacl", "osl"])
def test_the_bakery_has_just_the_fault_that_is_put_in(saved, tmp_path, language):
    names = {"tmcl": ["s.ctm"], "osl": ["s.osl", "s.types.xtm"]}.get(language, ["s.ttl"])
    schema = [tmp_path / name for name in names]
    schemaxlate.translate(BAKERY, to=language).write(schema[0])
    assert errors(shared(SAVED_BAKERY), schema) == []
    price = (
        r"<occurrence>\s*<instanceOf>\s*<[^>]*#price[^>]*></topicRef>\s*</instanceOf>\s*<resourceData>2\.10"
    )
    text, count = re.subn(price + ".*?</occurrence>", "", shared(SAVED_BAKERY).read_text(), flags=re.DOTALL)
    assert count == 1
    assert [topic for _, topic in errors(saved(text), schema)] == ["http://example.org/shop/croissant"]
