"""Checks that what is taken out of a map as its schema, or as an editor's, holds none of its data.

The *machinery* of a map is those topics and statements: its TMCL, and the settings of Ontopoly.
"""

from collections.abc import Iterator

from schemaxlate.common.namespaces import SX, TMCL, TMDM, XTM
from schemaxlate.languages.ontopoly.vocabulary import ON, SYSTEM_TOPICS, system_term
from schemaxlate.migration.proof.rewriting import Statement, about, difference, statements_of
from schemaxlate.reporting.records import Difference
from schemaxlate.topicmaps.losses import in_words, label
from schemaxlate.topicmaps.model import Topic, TopicMap, Variant

_VOCABULARIES = (TMCL, TMDM, XTM, ON, SX)
_CAUSE = "It went with the machinery"
_WHY = (
    "It is about a topic that serves the schema or an editor, and such topics are left out of the data.",
    "Say it of a topic that does not.",
)


class Inventory:
    """What a map holds, noted before its machinery is removed, since that changes its topics."""

    def __init__(self, topic_map: TopicMap) -> None:
        self._statements = dict(statements_of(topic_map))
        self._types = {topic: [*topic.types] for topic in topic_map.topics}

    def removed_topics(self, rest: TopicMap) -> set[Topic]:
        return self._types.keys() - {*rest.topics}

    def differences(self, rest: TopicMap) -> Iterator[Difference]:
        kept, removed = dict(statements_of(rest)), self.removed_topics(rest)
        for topic, types in self._types.items():
            for kind in filter(self._is_users, types):
                if topic in removed or kind not in topic.types:
                    yield difference("lost", _CAUSE, topic, f"the type {label(kind)} of {label(topic)}", _WHY)
        for item, owner in self._statements.items():
            if item not in kept and self._is_data(item, owner):
                yield difference("lost", _CAUSE, about(item, owner), in_words(item, owner), _WHY)

    def _is_data(self, item: Statement, owner: Topic | None) -> bool:
        """Data has a type of the user's, or is said of an instance of one and is no setting."""
        is_of_instance = owner is not None and any(map(self._is_users, self._types[owner]))
        if isinstance(item, Variant):
            return is_of_instance
        return self._is_users(item.type) or (is_of_instance and not system_term(item.type))

    def _is_users(self, kind: Topic) -> bool:
        is_standard = any(iri.startswith(_VOCABULARIES) for iri in kind.subject_identifiers)
        return not is_standard and SYSTEM_TOPICS.isdisjoint(map(system_term, self._types[kind]))
