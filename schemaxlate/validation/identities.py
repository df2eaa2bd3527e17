"""Topics and statements as parts of a finding's identity, which must outlast edits elsewhere in the file."""

import re
from collections.abc import Iterable
from functools import cache

from schemaxlate.topicmaps.model import Association, Name, Occurrence, Statement, Topic
from schemaxlate.topicmaps.syntaxes.layout import WILDCARD

BLANK_VALUE = "urn:schemaxlate:blank:"
"""The start of the IRI that a blank node gets as the value of an occurrence."""

_BLANK_NODE = re.compile(r"#_+[^#/]*$")


def is_anonymous(topic: Topic) -> bool:
    """Whether it is a wildcard or a blank node, whose identifier was made up in reading."""
    if topic.subject_identifiers or topic.subject_locators:
        return False
    return all(WILDCARD.search(each) or _BLANK_NODE.search(each) for each in topic.item_identifiers)


class Identities:
    def __init__(self) -> None:
        self.topic = cache(_topic)
        self.statement = cache(self._statement)

    def topics(self, topics: Iterable[Topic]) -> str:
        return " ".join(sorted(map(self.topic, topics)))

    def _statement(self, statement: Statement) -> str:
        if isinstance(statement, Association):
            parts = sorted(f"{self.topic(role.type)} {self.topic(role.player)}" for role in statement.roles)
        elif isinstance(statement, Name):
            parts = [statement.value]
        else:
            parts = [_value(statement), statement.datatype]
        return " ".join([self.topic(statement.type), *parts, self.topics(statement.scope)])


def _value(occurrence: Occurrence) -> str:
    return "?" if occurrence.value.startswith(BLANK_VALUE) else occurrence.value


def _topic(topic: Topic) -> str:
    if is_anonymous(topic):
        return f"?{topic.plainest_name or ''}"
    if topic.subject_identifiers or topic.subject_locators:
        return topic.identifier
    return min((each for each in topic.item_identifiers if not WILDCARD.search(each)), key=_fragment_first)


def _fragment_first(identifier: str) -> tuple[str, str]:
    """So that the choice does not depend on the names of files."""
    return identifier.partition("#")[2], identifier
