"""Writes a topic map as LTM, which holds less than the data model does. What it cannot hold is reported."""

import re
from collections.abc import Iterator
from itertools import count
from string import ascii_letters, digits

from schemaxlate.common.iris import is_absolute
from schemaxlate.common.terms import ANY_URI, STRING
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Reifiable, Topic, TopicMap
from schemaxlate.topicmaps.syntaxes.layout import Layout
from schemaxlate.topicmaps.syntaxes.loss_log import LossLog
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")
_UNSAFE = r"\\(?=u)|[\x00-\x08\x0b-\x1f\x7f-\x9f\ufeff\ufffe\uffff\ud800-\udfff]"
_UNSAFE_IN_STRING = re.compile(_UNSAFE)
_UNSAFE_IN_DATA = re.compile(_UNSAFE + r"|\](?=\]|\Z)")
_REMEDY = "Write XTM or JTM to keep it as it is."


def write(topic_map: TopicMap, losses: list[Loss]) -> str:
    return _Writer(topic_map, losses).text()


def _escape(match: re.Match[str]) -> str:
    """Always six digits, or a digit that follows would be read as part of the escape."""
    return f"\\u{ord(match[0]):06X}"


def _string(text: str) -> str:
    return '"' + _UNSAFE_IN_STRING.sub(_escape, text).replace('"', '""') + '"'


def _local_part(iri: str) -> str:
    """The longest end of the IRI that can follow a prefix."""
    return iri[len(iri.rstrip(ascii_letters + digits + "_.-")) :].lstrip(digits + ".-")


class _Writer:
    def __init__(self, topic_map: TopicMap, losses: list[Loss]) -> None:
        self._map = topic_map
        self._losses = LossLog(losses)
        self._layout = Layout(topic_map)
        self._default_name_type = topic_map.by_subject_identifier.get(TOPIC_NAME)
        self._own_prefixes = {iri: name for name, iri in topic_map.prefixes.items() if _NAME.fullmatch(name)}
        self._new_prefixes = (
            name for number in count(1) if (name := f"ns{number}") not in topic_map.prefixes
        )
        taken = set(
            map(self._layout.fragment, [*topic_map.by_item_identifier, *topic_map.by_subject_identifier])
        )
        self._new_ids = (name for number in count(1) if (name := f"id{number}") not in taken)
        self._prefixes: dict[tuple[str, str], str] = {}
        self._addresses_in_names: set[tuple[str, str]] = set()
        self._ids = {topic: self._choose_id(topic) for topic in self._layout.topics}
        self._map_id = self._choose_map_id()

    def text(self) -> str:
        header = ['@"utf-8"', '#VERSION "1.3"']
        if self._map_id:
            header.append(f"#TOPICMAP {self._map_id}")
        if self._map.reifier:
            header.append(f"#TOPICMAP{self._reifier(self._map)}")
        header += sorted(
            f"#PREFIX {name} {mark}{_string(iri)}" for (mark, iri), name in self._prefixes.items()
        )
        blocks = ["\n".join(self._topic(topic)) for topic in self._layout.topics]
        associations = "\n".join(map(self._association, self._layout.associations()))
        self._report_item_identifiers()
        return "\n\n".join(filter(None, ["\n".join(header), *blocks, associations])) + "\n"

    def _choose_id(self, topic: Topic) -> str:
        """The topic's own identifier, or else a QName, which adds nothing to it. A reifier takes no QName."""
        if own := self._own_id(topic):
            return own
        for mark, iri in () if topic.reified else self._addresses(topic):
            if local := _local_part(iri):
                self._addresses_in_names.add((mark, iri))
                return f"{self._prefix(mark, iri.removesuffix(local))}:{local}"
        new = next(self._new_ids)
        reason = f"LTM needs an identifier for it, so it gains the item identifier #{new}."
        self._losses.approximated(topic, None, "added identifier", reason, _REMEDY)
        return new

    def _own_id(self, item: Topic | TopicMap) -> str:
        return min(filter(_NAME.fullmatch, map(self._layout.fragment, item.item_identifiers)), default="")

    def _choose_map_id(self) -> str:
        """Not one that is a topic's subject identifier, which LTM takes for reification."""
        name = self._own_id(self._map)
        iri = next((iri for iri in self._map.item_identifiers if self._layout.fragment(iri) == name), "")
        return "" if iri in self._map.by_subject_identifier else name

    def _addresses(self, topic: Topic) -> list[tuple[str, str]]:
        marked = (("@", topic.subject_identifiers), ("%", topic.subject_locators))
        return [(mark, self._layout.address(iri)) for mark, iris in marked for iri in sorted(iris)]

    def _prefix(self, mark: str, namespace: str) -> str:
        if (mark, namespace) not in self._prefixes:
            own = self._own_prefixes.pop(namespace, "")
            self._prefixes[mark, namespace] = own or next(self._new_prefixes)
        return self._prefixes[mark, namespace]

    def _topic(self, topic: Topic) -> Iterator[str]:
        addresses = [each for each in self._addresses(topic) if each not in self._addresses_in_names]
        locators = [mark + _string(iri) for mark, iri in addresses if mark == "%"]
        lines = [
            self._ids[topic] + self._list(":", self._layout.in_order(topic.types)),
            *(self._name(name, topic) for name in self._layout.names(topic)),
            *locators[:1],
            *(mark + _string(iri) for mark, iri in addresses if mark == "@"),
        ]
        yield "[" + "\n    ".join(lines) + "]"
        # A block has room for one subject locator.
        yield from (f"[{self._ids[topic]} {locator}]" for locator in locators[1:])
        yield from (self._occurrence(each, topic) for each in self._layout.occurrences(topic))

    def _name(self, name: Name, topic: Topic) -> str:
        if name.type is not self._default_name_type:
            reason = "LTM has no name types, so it becomes a plain name."
            self._losses.approximated(name, topic, "name type", reason, _REMEDY)
        text = f"= {_string(name.value)}{self._qualifiers(name)}"
        for variant in self._layout.variants(name):
            if variant.datatype != STRING:
                reason = f"LTM's variants are strings, so the datatype {variant.datatype} is dropped."
                self._losses.approximated(variant, topic, "datatype", reason, _REMEDY)
            scope = self._list("/", self._layout.in_order(variant.scope - name.scope))
            text += f" ({_string(variant.value)}{scope}{self._reifier(variant)})"
        return text

    def _occurrence(self, occurrence: Occurrence, topic: Topic) -> str:
        if occurrence.datatype == ANY_URI and is_absolute(occurrence.value):
            value = _string(occurrence.value)
        else:
            value = f"[[{_UNSAFE_IN_DATA.sub(_escape, occurrence.value)}]]"
            if occurrence.datatype != STRING:
                reason = (
                    f"LTM has strings and absolute IRIs only, so this {occurrence.datatype} becomes a string."
                )
                self._losses.approximated(occurrence, topic, "datatype", reason, _REMEDY)
        return f"{{{self._ids[topic]}, {self._ids[occurrence.type]}, {value}}}{self._qualifiers(occurrence)}"

    def _association(self, association: Association) -> str:
        roles = ", ".join(
            f"{self._ids[role.player]} : {self._ids[role.type]}{self._reifier(role)}"
            for role in self._layout.roles(association)
        )
        return f"{self._ids[association.type]}({roles}){self._qualifiers(association)}"

    def _qualifiers(self, statement: Name | Occurrence | Association) -> str:
        return self._list("/", self._layout.in_order(statement.scope)) + self._reifier(statement)

    def _list(self, mark: str, topics: list[Topic]) -> str:
        return f" {mark} " + " ".join(self._ids[topic] for topic in topics) if topics else ""

    def _reifier(self, item: Reifiable) -> str:
        return f" ~ {self._ids[item.reifier]}" if item.reifier else ""

    def _report_item_identifiers(self) -> None:
        reason = "LTM gives a topic and the map one plain identifier each, and other items none."
        for topic in self._layout.topics:
            if len(topic.item_identifiers) > (1 if self._own_id(topic) else 0):
                self._losses.item_identifier(topic, None, reason, _REMEDY)
        for item, owner in self._layout.items():
            if len(item.item_identifiers) > (1 if item is self._map and self._map_id else 0):
                self._losses.item_identifier(item, owner, reason, _REMEDY)
