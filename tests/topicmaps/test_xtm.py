import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.sources import Loader
from schemaxlate.common.terms import ANY_URI, STRING
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.syntaxes import write_map
from tests.maps import BASE, assert_same_map, read_file, read_text, write_and_read
from tests.support import shared
from tests.topicmaps.xtm_schema import assert_valid_xtm

XTM_2 = '<topicMap xmlns="http://www.topicmaps.org/xtm/" version="2.0">\n{}</topicMap>'
XTM_1 = (
    '<topicMap xmlns="http://www.topicmaps.org/xtm/1.0/" xmlns:x="http://www.w3.org/1999/xlink">{}</topicMap>'
)


def map_with_value(value, datatype):
    builder = Builder(BASE)
    topic = builder.by_subject_identifier("http://e/note")
    builder.add_occurrence(topic, topic, value, datatype)
    return builder.finish()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("<topik/>", "<topik> cannot be inside <topicMap> in XTM 2.0."),
        ('<topic id="a"><name/></topic>', "<name> has no <value>."),
        ('<topic id="a"><name><value/><value/></name></topic>', "<name> has more than one <value>."),
        ('<topic id="a">Ann</topic>', "<topic> holds the text 'Ann' where only elements belong."),
        ('<topic id="a"><subjectLocator/></topic>', "<subjectLocator> has no href attribute."),
    ],
)
def test_what_would_be_lost_is_refused_with_its_line(content, message):
    with pytest.raises(SchemaxlateError) as refusal:
        read_text(XTM_2.format(content))
    assert (refusal.value.diagnostic.message, refusal.value.diagnostic.place.line) == (message, 2)


def test_a_misspelled_attribute_is_a_warning():
    loader = Loader()
    read_text(XTM_2.format('<topic id="a"><name reifer="#b"><value/></name></topic>'), loader=loader)
    assert [warning.code for warning in loader.warnings] == ["unknown-attribute"]


def test_version_1_members_may_lack_a_type_or_a_player():
    [association] = read_text(XTM_1.format("<association><member/></association>")).associations
    [role] = association.roles
    assert role.type.identifier == "https://w3id.org/schemaxlate/untyped-role"
    assert role.player.identifier == BASE + "#$player-1"


def test_a_version_1_reifier_that_is_only_referred_to_keeps_an_identifier():
    content = '<association id="a"><member><subjectIndicatorRef x:href="#a"/></member></association>'
    [association] = read_text(XTM_1.format(content)).associations
    assert association.reifier is association.roles[0].player
    assert association.reifier.item_identifiers == [BASE + "#a"]


def test_version_1_follows_a_topic_ref_to_a_local_file_only(tmp_path):
    references = ["b.xtm#b", "gone.xtm#c", "http://example.invalid/d.xtm#d"]
    types = "".join(f'<instanceOf><topicRef x:href="{each}"/></instanceOf>' for each in references)
    (tmp_path / "a.xtm").write_text(XTM_1.format(f'<topic id="a">{types}</topic>'))
    name = "<baseName><baseNameString>B</baseNameString></baseName>"
    (tmp_path / "b.xtm").write_text(XTM_1.format(f'<topic id="b">{name}</topic>'))
    loader = Loader()
    source = loader.open(tmp_path / "a.xtm")
    topic = read_text(source.text, base=source.iri, loader=loader).topics[0]
    assert [len(type.names) for type in topic.types] == [1, 0, 0]
    [warning] = loader.warnings
    assert (warning.code, "gone.xtm" in warning.message) == ("topic-file-unread", True)


def test_ids_are_readable_and_merge_nothing():
    original = read_text("Person. <http://a/Person>. <http://b#Person>. <http://c/Café>. <urn:1> isa Person.")
    returned, _ = write_and_read(original, "xtm")
    ids = [topic.item_identifiers[0].removeprefix(BASE + "#") for topic in returned.topics]
    assert ids == ["Person", "Person-2", "Person-3", "Cafe", "Person-1"]


@pytest.mark.parametrize("value", ['a &amp; <b c="d">e</b>', '<h:p xmlns:h="http://h/">x</h:p>', "plain"])
def test_markup_is_embedded_and_comes_back(value):
    original = map_with_value(value, XSD + "anyType")
    returned, losses = write_and_read(original, "xtm")
    assert not losses
    assert_same_map(returned, original, "ignored")
    assert value in write_map(original, "xtm", [])


@pytest.mark.parametrize(
    ("value", "datatype", "construct", "returned_value"),
    [
        ("bell\x07", STRING, "control character", "bell\ufffd"),
        ("photo.jpg", ANY_URI, "relative IRI", "file:///maps/photo.jpg"),
        ("<open>", XSD + "anyType", "xsd:anyType value", "&lt;open&gt;"),
    ],
)
def test_a_value_that_changes_is_reported(value, datatype, construct, returned_value):
    returned, [loss] = write_and_read(map_with_value(value, datatype), "xtm")
    assert (loss.construct, loss.lost) == (construct, False)
    assert loss.text == f"the note occurrence {value!r} of note"
    assert returned.topics[0].occurrences[0].value == returned_value


@pytest.mark.parametrize("value", ["http://e/100%", "http://e/a#b#c", "http://e/a b", "http://e/[x]"])
def test_a_malformed_iri_as_a_value_is_kept_in_valid_xtm(value):
    original = map_with_value(value, ANY_URI)
    assert_same_map(write_and_read(original, "xtm")[0], original, "ignored")
    assert_valid_xtm(write_map(original, "xtm", []))


@pytest.mark.parametrize("name", ["jill.xtm", "dc.xtmm", "pokemon.ltm"])
def test_real_maps_come_back(name):
    original = read_file(shared("corpus/topicmaps/" + name))
    returned, losses = write_and_read(original, "xtm")
    assert not losses
    assert_same_map(returned, original, "kept")
    assert_valid_xtm(write_map(original, "xtm", []))


def test_version_2_types_may_each_have_an_element_as_tmapix_writes_them():
    types = "".join(f'<instanceOf><topicRef href="#{each}"/></instanceOf>' for each in "bc")
    topic = read_text(XTM_2.format(f'<topic id="a">{types}</topic>')).topics[0]
    assert [each.identifier for each in topic.types] == [BASE + "#b", BASE + "#c"]
