"""Writes XTM 2.0. All that 2.1 adds is the freedom to leave out ids, and fewer tools read it."""

import re
from collections.abc import Collection, Iterator

from schemaxlate.common.iris import is_absolute, relative
from schemaxlate.common.terms import ANY_URI, STRING
from schemaxlate.common.xml_text import NOT_IN_XML, TEXT_ESCAPES, escape_text
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import (
    Association,
    Name,
    Occurrence,
    Reifiable,
    Statement,
    Topic,
    TopicMap,
    Variant,
)
from schemaxlate.topicmaps.syntaxes.loss_log import LossLog
from schemaxlate.topicmaps.syntaxes.xtm.ids import topic_ids
from schemaxlate.topicmaps.syntaxes.xtm.vocabulary import ANY_TYPE, XTM_2
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

_ATTRIBUTE_ESCAPES = TEXT_ESCAPES | str.maketrans({'"': "&quot;", "\n": "&#xA;", "\t": "&#x9;"})
_NEEDS_CARE = re.compile('[&<>"\x00-\x1f\ud800-\udfff\ufffe\uffff]')
_NOT_IN_HREF = re.compile(r"%(?![0-9A-Fa-f]{2})|#.*#|[\[\]]")
_TOP, _INNER, _PART, _INNERMOST = ("\n" + "  " * depth for depth in range(1, 5))
"""Each begins a line, at its depth. An element is written with the one that comes before it."""


def write(topic_map: TopicMap, losses: list[Loss]) -> Iterator[str]:
    return _Writer(topic_map, losses).blocks()


def _suits_href(iri: str) -> bool:
    """The schema checks an href, so a malformed IRI goes in resourceData, unless a reader would trim it."""
    return iri[-1:].isspace() or (is_absolute(iri) and not _NOT_IN_HREF.search(iri))


class _Writer:
    def __init__(self, topic_map: TopicMap, losses: list[Loss]) -> None:
        self._map = topic_map
        self._losses = LossLog(losses)
        self._ids = topic_ids(topic_map)
        self._default_name_type = topic_map.by_subject_identifier.get(TOPIC_NAME)
        self._owner: Topic | None = None

    def blocks(self) -> Iterator[str]:
        yield '<?xml version="1.0" encoding="UTF-8"?>\n'
        yield f'<topicMap xmlns="{XTM_2}" version="2.0"{self._reifier(self._map)}>'
        yield self._item_identities(_TOP, self._map)
        for topic in self._map.topics:
            self._owner = topic
            start, content = f'\n{_TOP}<topic id="{self._ids[topic]}"', self._topic(topic)
            yield f"{start}>{content}{_TOP}</topic>" if content else f"{start}/>"
        for association in self._map.associations:
            yield "\n" + self._item(_TOP, "association", association, self._association(association))
        yield "\n\n</topicMap>\n"

    def _topic(self, topic: Topic) -> str:
        parts = [_INNER + self._link("subjectIdentifier", iri, topic) for iri in topic.subject_identifiers]
        for iri in topic.subject_locators:
            parts.append(_INNER + self._link("subjectLocator", iri, topic))
        if topic.item_identifiers:
            parts.append(self._item_identities(_INNER, topic, stated="#" + self._ids[topic]))
        parts.append(self._references(_INNER, "instanceOf", topic.types))
        for name in topic.names:
            parts.append(self._item(_INNER, "name", name, self._name(name, topic)))
        for each in topic.occurrences:
            content = f"{self._type_and_scope(_PART, each)}{_PART}{self._value(each, topic)}"
            parts.append(self._item(_INNER, "occurrence", each, content))
        return "".join(parts)

    def _name(self, name: Name, topic: Topic) -> str:
        is_typed = name.type is not self._default_name_type
        content = self._type_and_scope(_PART, name) if is_typed else self._scope(_PART, name.scope)
        content += f"{_PART}<value>{self._text(name.value, name)}</value>"
        for each in name.variants:
            inner = self._scope(_INNERMOST, each.scope - name.scope) + _INNERMOST + self._value(each, topic)
            content += self._item(_PART, "variant", each, inner)
        return content

    def _association(self, association: Association) -> str:
        content, ids = self._type_and_scope(_INNER, association), self._ids
        for role in association.roles:
            inner = (
                f'{_PART}<type><topicRef href="#{ids[role.type]}"/></type>'
                f'{_PART}<topicRef href="#{ids[role.player]}"/>'
            )
            content += self._item(_INNER, "role", role, inner)
        return content

    def _value(self, item: Occurrence | Variant, topic: Topic) -> str:
        self._losses.check_iri(item, topic)
        if item.datatype == ANY_URI and _suits_href(item.value):
            return self._link("resourceRef", item.value, item)
        if item.datatype == ANY_TYPE:
            from schemaxlate.topicmaps.syntaxes.xtm.markup import embedded  # Nothing else here needs lxml.

            if not NOT_IN_XML.search(item.value) and (element := embedded(item.value)):
                return element
            reason = "XTM holds an xsd:anyType value as markup, and this is not canonical XML. It is escaped."
            self._approximate(item, "xsd:anyType value", reason, "Give it the datatype xsd:string.")
        datatype = "" if item.datatype == STRING else f' datatype="{self._attribute(item.datatype, item)}"'
        return f"<resourceData{datatype}>{self._text(item.value, item)}</resourceData>"

    def _item(self, line: str, tag: str, item: Reifiable, content: str) -> str:
        if item.item_identifiers:
            content = self._item_identities(line + "  ", item) + content
        return f"{line}<{tag}{self._reifier(item)}>{content}{line}</{tag}>"

    def _reifier(self, item: Reifiable) -> str:
        return f' reifier="#{self._ids[item.reifier]}"' if item.reifier else ""

    def _item_identities(self, line: str, item: Topic | Reifiable, stated: str = "") -> str:
        references = [relative(self._map.base, iri) for iri in item.item_identifiers]
        return "".join(line + self._link("itemIdentity", each, item) for each in references if each != stated)

    def _type_and_scope(self, line: str, item: Statement) -> str:
        type = f'{line}<type><topicRef href="#{self._ids[item.type]}"/></type>'
        return type + self._scope(line, item.scope) if item.scope else type

    def _scope(self, line: str, scope: Collection[Topic]) -> str:
        return self._references(line, "scope", sorted(scope, key=self._ids.__getitem__))

    def _references(self, line: str, tag: str, topics: list[Topic]) -> str:
        if len(topics) == 1:
            return f'{line}<{tag}><topicRef href="#{self._ids[topics[0]]}"/></{tag}>'
        content = "".join(f'{line}  <topicRef href="#{self._ids[each]}"/>' for each in topics)
        return content and f"{line}<{tag}>{content}{line}</{tag}>"

    def _link(self, tag: str, iri: str, item: Topic | Reifiable) -> str:
        return f'<{tag} href="{self._attribute(iri, item)}"/>'

    def _attribute(self, text: str, item: Topic | Reifiable) -> str:
        return self._legal(text, item).translate(_ATTRIBUTE_ESCAPES) if _NEEDS_CARE.search(text) else text

    def _text(self, text: str, item: Reifiable) -> str:
        return escape_text(self._legal(text, item)) if _NEEDS_CARE.search(text) else text

    def _legal(self, text: str, item: Topic | Reifiable) -> str:
        if illegal := NOT_IN_XML.search(text):
            reason = f"XML cannot hold the character U+{ord(illegal[0]):04X}. U+FFFD stands in its place."
            self._approximate(item, "control character", reason, "Remove the character, or write CTM or JTM.")
            return NOT_IN_XML.sub("\ufffd", text)
        return text

    def _approximate(self, item: Topic | Reifiable, construct: str, reason: str, remedy: str) -> None:
        self._losses.approximated(item, self._owner, construct, reason, remedy)
