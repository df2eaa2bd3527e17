"""Files that break their standard in a way that has one meaning are read, with a warning for each kind."""

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.sources import Loader, Source
from schemaxlate.topicmaps.syntaxes import read_maps
from tests.maps import BASE, assert_same_map, read_text, write_and_read
from tests.topicmaps.test_xtm import XTM_1, XTM_2


def read_with_warnings(text):
    loader = Loader()
    return read_text(text, loader=loader), loader.warnings


def test_version_1_names_keep_their_types_and_share_one_warning():
    type = '<instanceOf><topicRef x:href="#nick"/></instanceOf>'
    name = f"\n<baseName>{type}<baseNameString>{{}}</baseNameString></baseName>"
    content = f'<topic id="a">{"".join(map(name.format, "ABC"))}</topic>'
    topic_map, [warning] = read_with_warnings(XTM_1.format(content))
    names = [(each.type.identifier, each.value) for each in topic_map.topics[0].names]
    assert names == [(BASE + "#nick", value) for value in "ABC"]
    assert (warning.code, warning.place.line) == ("nonstandard-element", 2)
    assert warning.message.endswith("The name keeps its type. This is the first of 3 places.")


A, B = '<topicRef x:href="#a"/>', '<topicRef x:href="#b"/>'
NAME = "<baseName><baseNameString>N</baseNameString></baseName>"
INDICATOR = '<subjectIndicatorRef x:href="http://e/{}"/>'
ONE, TWO = INDICATOR.format(1), INDICATOR.format(2)


def topic_1(content):
    return XTM_1.format(f'<topic id="t">{content}</topic>')


def topic_2(content):
    return XTM_2.format(f'<topic id="t">{content}</topic>')


@pytest.mark.parametrize(
    ("written", "meant", "message"),
    [
        (
            topic_1(f"{NAME}<instanceOf>{A}</instanceOf>"),
            't isa a; - "N".',
            "<topic> has its children in an order",
        ),
        (topic_1(f"<instanceOf>{A}{B}</instanceOf>"), "t isa a; isa b.", "<instanceOf> has more than one"),
        (
            topic_1(f"<subjectIdentity>{ONE}</subjectIdentity><subjectIdentity>{TWO}</subjectIdentity>"),
            "t <http://e/1>; <http://e/2>.",
            "<topic> has more than one <subjectIdentity>",
        ),
        (
            '<!-- A <topicMap> --><topicMap><topic id="t">'
            '<instanceOf><topicRef xlink:href="#a"/></instanceOf></topic></topicMap>',
            "t isa a.",
            "<topicMap> does not declare the prefix xlink",
        ),
        (topic_1("<instanceOf/>"), "t.", "<instanceOf> has no"),
        (topic_2("<name><scope/><value>N</value></name>"), 't - "N".', "<scope> has no"),
        (
            XTM_1.format(f"<topic><subjectIdentity>{ONE}</subjectIdentity>{NAME}</topic>"),
            '<http://e/1> - "N".',
            "<topic> has no id",
        ),
        (
            topic_2("<name><value>H<sub>2</sub>O</value></name>"),
            't - "H<sub>2</sub>O".',
            "<value> holds markup",
        ),
        (
            XTM_1.format(
                f"<association><instanceOf>{A}</instanceOf><member><roleSpec/>{B}</member></association>"
            ),
            "a(<https://w3id.org/schemaxlate/untyped-role>: b)",
            "<roleSpec> has no",
        ),
        ("a(b: c).\nd.", "a(b: c)\nd.", "An association or a template call needs no '.'"),
        ("def f($t) $t isa a. end\nf(b).\nf(c).", "b isa a. c isa a.", "An association or a template call"),
        ('t; isa a;; - "N".', 't isa a; - "N".', "This ';' follows no"),
    ],
)
def test_a_breach_gives_the_map_that_was_meant_and_one_warning(written, meant, message):
    topic_map, [warning] = read_with_warnings(written)
    assert_same_map(topic_map, read_text(meant), "same")
    assert warning.message.startswith(message)


@pytest.mark.parametrize(
    ("data", "value", "datatype"),
    [
        (">a &amp; <b>c<br/></b> d", "a &amp; <b>c<br></br></b> d", "anyType"),
        ('><p xmlns="http://h/">x</p>', '<p xmlns="http://h/">x</p>', "anyType"),
        (f' datatype="{XSD}string"><i>x</i>', "<i>x</i>", "string"),
    ],
)
@pytest.mark.parametrize(
    "document",
    [
        topic_1("<occurrence><resourceData{}</resourceData></occurrence>"),
        topic_2('<occurrence><type><topicRef href="#a"/></type><resourceData{}</resourceData></occurrence>'),
    ],
    ids=["1.0", "2.0"],
)
def test_markup_in_a_value_is_kept_and_can_be_written(document, data, value, datatype):
    topic_map, [warning] = read_with_warnings(document.format(data))
    [occurrence] = topic_map.topics[0].occurrences
    assert (occurrence.value, occurrence.datatype) == (value, XSD + datatype)
    assert warning.code == "nonstandard-element"
    returned, losses = write_and_read(topic_map, "xtm")
    assert not losses
    assert_same_map(returned, topic_map, "kept")


def test_topics_with_no_identity_stay_apart_in_documents_that_share_a_base():
    source = Source("test", XTM_1.format(f"<topic>{NAME}</topic>" * 2), BASE)
    topic_map = read_maps([source, source], Loader())
    assert sum(1 for topic in topic_map.topics if topic.names) == 4


def test_a_language_attribute_is_not_dropped_in_silence():
    _, [warning] = read_with_warnings(topic_1(NAME.replace("String>N", 'String xml:lang="en">N')))
    assert warning.message == "The xml:lang of <baseNameString> is not read."


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            XTM_1.format(f"<association><instanceOf>{A}{B}</instanceOf><member>{A}</member></association>"),
            "several types",
        ),
        (topic_1(NAME.replace("<baseName>", f"<baseName><scope>{A}</scope><scope>{B}</scope>")), "Keep one"),
        ("t isa a\nf(b)", "Expected ';' or '.'"),
    ],
)
def test_a_breach_with_two_meanings_is_refused(text, message):
    with pytest.raises(SchemaxlateError, match=message):
        read_text(text)


@pytest.mark.parametrize("text", ['t a: "\\d"; b: "\\d".', "[t] a(t, t)"], ids=["ctm", "ltm"])
def test_the_text_syntaxes_count_their_warnings_too(text):
    _, [warning] = read_with_warnings(text)
    assert warning.message.endswith("This is the first of 2 places.")


@pytest.mark.parametrize("name", ["map.ctm", "map.ltm"])
def test_an_empty_file_is_an_empty_map_with_a_warning(name):
    loader = Loader()
    assert not read_maps([Source(name, "\n")], loader).topics
    assert [warning.code for warning in loader.warnings] == ["empty-document"]
