import json

import pytest

import schemaxlate
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.topicmaps.syntaxes import write_map
from tests.maps import read_text
from tests.ontologies import EXAMPLES

HEAD = '{"version": "1.1", "item_type": "topicmap", "topics": [\n'


def test_places_are_not_misled_by_braces_in_strings():
    topics = (
        '{"item_identifiers": ["#a"], "names": [\n  {"value": "}{\\"{"}]},\n {"item_identifiers": ["#b"]}]}'
    )
    topic_map = read_text(HEAD + topics)
    a, _, b = topic_map.topics
    assert [item.place[1:] for item in (a, a.names[0], b)] == [(2, 1), (3, 3), (4, 2)]


@pytest.mark.parametrize(
    ("topic", "message"),
    [
        ("{}", "This object has no identifier or subject locator."),
        ('{"item_identifiers": "#a"}', '"item_identifiers" is not an array of strings.'),
        ('{"item_identifiers": ["#a"], "name": []}', '"name" is not a member of a topic in JTM 1.1.'),
        ('{"names": [], "names": []}', 'This object has "names" twice.'),
        ('{"item_identifiers": ["#a"], "instance_of": ["b"]}', "'b' does not refer to a topic."),
        ('{"item_identifiers": ["\\ud800"]}', "'\\ud800' holds half of a surrogate pair."),
        ("?", "Expecting value."),
    ],
)
def test_faults_are_refused_with_line_and_column(topic, message):
    with pytest.raises(SchemaxlateError) as refusal:
        read_text(HEAD + topic + "]}")
    assert (refusal.value.diagnostic.message, refusal.value.diagnostic.place[1:]) == (message, (2, 1))


@pytest.mark.parametrize("value", ["[" * 200_000, "9" * 5000 + "]}"], ids=["deep", "long number"])
def test_json_that_python_cannot_hold_is_refused(value):
    with pytest.raises(SchemaxlateError):
        read_text(HEAD + value)


def test_output_uses_the_prefixes_of_the_input():
    topic_map = read_text('%prefix ex <http://e/>\nex:ann isa ex:ann; - "Ann".')
    text = write_map(topic_map, "jtm", [])
    assert '"prefixes": {"ex": "http://e/"}' in text
    assert '"instance_of": ["si:[ex:ann]"]' in text


def test_version_1_0_is_written_only_on_request(tmp_path):
    result = schemaxlate.convert(EXAMPLES / "monday.ttl")
    result.write(tmp_path / "usual.jtm")
    result.write(tmp_path / "old.jtm", "jtm-1.0")
    versions = [json.loads((tmp_path / name).read_bytes())["version"] for name in ("usual.jtm", "old.jtm")]
    assert versions == ["1.1", "1.0"]


def test_version_1_0_reports_a_relative_iri():
    losses = []
    write_map(
        read_text('a b: "c.html"^^<http://www.w3.org/2001/XMLSchema#anyURI> .', "ctm"), "jtm-1.0", losses
    )
    assert [loss.construct for loss in losses] == ["relative IRI"]
