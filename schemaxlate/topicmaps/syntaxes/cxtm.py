"""Writes Canonical XTM (ISO/IEC 13250-4): equal maps give equal bytes."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from unicodedata import normalize
from urllib.parse import unquote

from schemaxlate.common.iris import split
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import ANY_URI
from schemaxlate.common.xml_text import escape_text
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import (
    Association,
    Name,
    Occurrence,
    Reifiable,
    Role,
    Scope,
    Topic,
    TopicMap,
    Variant,
)
from schemaxlate.topicmaps.typings import with_typings

_NUMBER = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*+)(?:\.([0-9]*+))?")


def write(topic_map: TopicMap, losses: list[Loss]) -> str:
    """The canonical form holds every map, so `losses` stays as it is."""
    return "\n".join(_Canonical(topic_map).lines()) + "\n"


def _ancestors(base: str) -> list[str]:
    """The base, then each folder above it, without a final slash."""
    scheme, authority, path, _, _ = split(base)
    segments = path.rstrip("/").split("/")
    return [scheme + authority + "/".join(segments[:count]) for count in range(len(segments), 0, -1)]


def _canonical_number(text: str, datatype: str) -> str:
    number = _NUMBER.fullmatch(text.strip())
    if not number or (datatype == XSD + "integer" and "." in text):
        return text
    sign, whole, fraction = number.groups("")
    digits = whole.lstrip("0") or "0"
    if datatype == XSD + "decimal":
        digits += "." + (fraction.rstrip("0") or "0")
    return "-" + digits if sign == "-" and digits.strip("0.") else digits


def _text(tag: str, text: str) -> str:
    return f"<{tag}>{escape_text(text)}</{tag}>"


class _Canonical:
    def __init__(self, topic_map: TopicMap) -> None:
        self._map = topic_map
        self._ancestors = _ancestors(topic_map.base)
        self._topics, self._associations = with_typings(topic_map)
        self._topics.sort(key=self._topic_key)
        self._numbers = {topic: number for number, topic in enumerate(self._topics, 1)}
        self._associations.sort(key=self._association_key)
        self._roles_played: defaultdict[Topic, list[tuple[int, int, int]]] = defaultdict(list)
        for number, association in enumerate(self._associations, 1):
            for role_number, role in enumerate(sorted(association.roles, key=self._role_key), 1):
                self._roles_played[role.player].append((self._numbers[role.type], number, role_number))

    def _locator(self, iri: str) -> str:
        for ancestor in self._ancestors:
            if iri.startswith(ancestor):
                iri = iri[len(ancestor) :].removeprefix("/")
                break
        return normalize("NFC", unquote(iri))

    def _value(self, item: Occurrence | Variant) -> str:
        if item.datatype == ANY_URI:
            return self._locator(item.value)
        if item.datatype in (XSD + "integer", XSD + "decimal"):
            return _canonical_number(item.value, item.datatype)
        return normalize("NFC", item.value)

    # Sets compare by size first, and then member by member.

    def _topic_key(self, topic: Topic) -> list[tuple[int, list[str]]]:
        identifiers = (topic.subject_identifiers, topic.subject_locators, topic.item_identifiers)
        return [(len(iris), sorted(map(self._locator, iris))) for iris in identifiers]

    def _scope_key(self, scope: Scope) -> tuple[int, list[int]]:
        return len(scope), sorted(self._numbers[theme] for theme in scope)

    def _name_key(self, name: Name) -> tuple[object, ...]:
        return normalize("NFC", name.value), self._numbers[name.type], self._scope_key(name.scope)

    def _value_key(self, item: Occurrence | Variant) -> tuple[object, ...]:
        type = self._numbers[item.type] if isinstance(item, Occurrence) else 0
        return self._value(item), self._locator(item.datatype), type, self._scope_key(item.scope), item.value

    def _role_key(self, role: Role) -> tuple[int, int]:
        return self._numbers[role.player], self._numbers[role.type]

    def _association_key(self, association: Association) -> tuple[object, ...]:
        roles = sorted(map(self._role_key, association.roles))
        return self._numbers[association.type], len(roles), roles, self._scope_key(association.scope)

    def lines(self) -> Iterator[str]:
        yield f"<topicMap{self._reifier(self._map)}>"
        yield from self._locators("itemIdentifiers", self._map.item_identifiers)
        for topic in self._topics:
            yield from self._topic(topic)
        for number, association in enumerate(self._associations, 1):
            yield from self._item("association", number, association, self._association(association))
        yield "</topicMap>"

    def _topic(self, topic: Topic) -> Iterator[str]:
        yield f'<topic number="{self._numbers[topic]}">'
        yield from self._locators("subjectIdentifiers", topic.subject_identifiers)
        yield from self._locators("subjectLocators", topic.subject_locators)
        yield from self._locators("itemIdentifiers", topic.item_identifiers)
        for number, name in enumerate(sorted(topic.names, key=self._name_key), 1):
            yield from self._item("name", number, name, self._name(name))
        for number, occurrence in enumerate(sorted(topic.occurrences, key=self._value_key), 1):
            yield from self._item("occurrence", number, occurrence, self._valued(occurrence))
        for _, association, role in sorted(self._roles_played[topic]):
            yield f'<rolePlayed ref="association.{association}.role.{role}"></rolePlayed>'
        yield "</topic>"

    def _name(self, name: Name) -> Iterator[str]:
        yield _text("value", normalize("NFC", name.value))
        yield self._reference("type", name.type)
        yield from self._scope(name.scope)
        for number, variant in enumerate(sorted(name.variants, key=self._value_key), 1):
            yield from self._item("variant", number, variant, self._valued(variant))

    def _valued(self, item: Occurrence | Variant) -> Iterator[str]:
        yield _text("value", self._value(item))
        yield _text("datatype", self._locator(item.datatype))
        if isinstance(item, Occurrence):
            yield self._reference("type", item.type)
        yield from self._scope(item.scope)

    def _association(self, association: Association) -> Iterator[str]:
        yield self._reference("type", association.type)
        for number, role in enumerate(sorted(association.roles, key=self._role_key), 1):
            content = [self._reference("player", role.player), self._reference("type", role.type)]
            yield from self._item("role", number, role, content)
        yield from self._scope(association.scope)

    def _item(self, tag: str, number: int, item: Reifiable, content: Iterable[str]) -> Iterator[str]:
        yield f'<{tag} number="{number}"{self._reifier(item)}>'
        yield from content
        yield from self._locators("itemIdentifiers", item.item_identifiers)
        yield f"</{tag}>"

    def _reifier(self, item: Reifiable) -> str:
        return f' reifier="{self._numbers[item.reifier]}"' if item.reifier else ""

    def _reference(self, tag: str, topic: Topic) -> str:
        return f'<{tag} topicref="{self._numbers[topic]}"></{tag}>'

    def _scope(self, scope: Scope) -> list[str]:
        themes = sorted(scope, key=self._numbers.__getitem__)
        return _wrapped("scope", [self._reference("scopingTopic", theme) for theme in themes])

    def _locators(self, tag: str, iris: Iterable[str]) -> list[str]:
        return _wrapped(tag, [_text("locator", locator) for locator in sorted(map(self._locator, iris))])


def _wrapped(tag: str, lines: list[str]) -> list[str]:
    return [f"<{tag}>", *lines, f"</{tag}>"] if lines else []
