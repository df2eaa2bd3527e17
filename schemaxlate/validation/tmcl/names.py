"""What findings call things. Data that was converted from another model can bring names of its own."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import islice

from schemaxlate.common.articles import indefinite
from schemaxlate.common.namespaces import TMCL
from schemaxlate.common.terms import local_name
from schemaxlate.reporting.wording import counted, listed
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Reifiable, Role, Topic, Variant
from schemaxlate.topicmaps.vocabulary import SUBJECT, TOPIC_NAME
from schemaxlate.validation.naming import label, plural, quoted

WILDCARD = re.compile(r"#\$__\d+(?:\.(.+))?$")
_NO_NOUN = re.compile(
    r"^(?:has|is|was)(?![a-z])|(?:ed|[^su]s|[ _-](?:of|in|at|on|to|by|also)|[a-z](?:Of|In|At|On|To|By|Also))$"
)
_LISTED = 4


class Names:
    """Speaks in the terms of Topic Maps. `wording.Wording` names nothing but through this."""

    def __init__(self) -> None:
        self.topic = cache(self._name_of)
        """Remembered, since one topic may have many names and many findings."""

    def _name_of(self, topic: Topic) -> str:
        if not topic.names:
            if topic.identifier.startswith(TMCL):
                return "tmcl:" + topic.identifier.removeprefix(TMCL)
            if wildcard := WILDCARD.search(topic.identifier):
                kind = local_name(topic.types[0].identifier) if topic.types else "topic"
                return f"?{wildcard[1]}" if wildcard[1] else f"an unnamed {kind}"
        return label(topic)

    def topics(self, topics: Sequence[Topic], conjunction: str = "and") -> str:
        return self._first_few(topics, len(topics), conjunction)

    def kind(self, kind: str) -> str:
        """What a type that is declared as the kind is called."""
        return kind_in_words(kind)

    def players(self, association: Association, but: Role | None = None) -> str:
        first = [role.player for role in association.roles[: _LISTED + 1] if role is not but]
        return self._first_few(first, len(association.roles) - (but is not None))

    def _first_few(self, topics: Iterable[Topic], total: int, conjunction: str = "and") -> str:
        rest = [counted(total - _LISTED, "other")] if total > _LISTED else []
        return listed([*map(self.topic, islice(topics, _LISTED)), *rest], conjunction)

    def instance(self, type: Topic) -> str:
        """As in: a Person."""
        return "a topic" if _is(type, SUBJECT) else indefinite(self.topic(type))

    def statements(self, type: Topic, noun: str, number: int = 2) -> str:
        """As in: birth dates, or where the type's name is no noun, "created" occurrences."""
        if _is(type, TOPIC_NAME):
            phrase = "name"
        elif _is(type, SUBJECT):
            phrase = noun
        elif noun in ("name", "occurrence") and not _NO_NOUN.search(self.topic(type)):
            phrase = self.topic(type)
        else:
            return f'"{self.topic(type)}" {noun if number == 1 else plural(noun)}'
        return phrase if number == 1 else plural(phrase)

    def roles(self, role: Topic, association: Topic, number: int = 2) -> str:
        """As in: "employee" roles in "employment". A role such as "subject of knows" needs no more said."""
        roles = self.statements(role, "role", number)
        is_plain = _is(association, SUBJECT) or self.topic(role).endswith(" " + self.topic(association))
        return roles if is_plain else f'{roles} in "{self.topic(association)}"'

    def item(self, item: Reifiable, owner: Topic | None = None) -> str:
        """One statement, role or variant, as in: the age "7" of Ann."""
        is_own_label = isinstance(item, Name) and owner is not None and item.value == self.topic(owner)
        of = f" of {self.topic(owner)}" if owner and not is_own_label else ""
        match item:
            case Name() | Occurrence():
                return f"the {self.statements(item.type, noun_for(item), 1)} {quoted(item.value)}{of}"
            case Variant():
                return f"the variant {quoted(item.value)}{of}"
            case Role():
                return f"the {self.statements(item.type, 'role', 1)} of {self.topic(item.player)}"
            case Association():
                return f"the {self.statements(item.type, 'association', 1)} of {self.players(item)}"
        return "the topic map"


def kind_in_words(kind: str) -> str:
    """As in: topic type."""
    return kind.removeprefix(TMCL).replace("-", " ")


def noun_for(statement: Name | Occurrence | Association) -> str:
    return type(statement).__name__.lower()


def _is(topic: Topic, iri: str) -> bool:
    return iri in topic.subject_identifiers
