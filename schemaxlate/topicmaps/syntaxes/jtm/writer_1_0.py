"""Writes JTM 1.0, the only version that Ontopia reads. It has no prefixes, and a typing is an association."""

import re
from dataclasses import replace

from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import Topic, TopicMap
from schemaxlate.topicmaps.syntaxes.jtm.writer import Writer
from schemaxlate.topicmaps.typings import with_typings

_KEYS = (
    "version|item_type|topics|associations|roles|occurrences|names|variants|scope|type|player|value|datatype"
    "|reifier|parent|item_identifiers|subject_identifiers|subject_locators"
)
_ESCAPE_OR_KEY_AS_VALUE = re.compile(rf'\\.|(?<="value": ")(?=(?:{_KEYS})").')
_LONG_ESCAPES = {r"\b": r"\u0008", r"\f": r"\u000c"}


def write(topic_map: TopicMap, losses: list[Loss]) -> str:
    topics, associations = with_typings(topic_map)
    text = _Writer(replace(topic_map, topics=topics, associations=associations), losses).text()
    return _ESCAPE_OR_KEY_AS_VALUE.sub(_for_ontopia, text)


def _for_ontopia(match: re.Match[str]) -> str:
    """Ontopia refuses two of JSON's escapes, and keeps the quotes of a value that is spelled like a key."""
    found = match[0]
    return _LONG_ESCAPES.get(found, found) if found.startswith("\\") else f"\\u{ord(found):04x}"


class _Writer(Writer):
    version = "1.0"

    def _instance_of(self, topic: Topic) -> list[str]:
        return []

    def _abbreviated(self, iri: str) -> str:
        return iri
