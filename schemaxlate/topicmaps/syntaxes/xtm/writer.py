"""Writes XTM 2.0. All that 2.1 adds is the freedom to leave out ids, and fewer tools read it."""

import re
from collections.abc import Iterable, Iterator

from schemaxlate.common.terms import ANY_URI, STRING
from schemaxlate.common.xml_text import TEXT_ESCAPES
from schemaxlate.topicmaps.iris import is_absolute, relative
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Reifiable, Topic, TopicMap, Variant
from schemaxlate.topicmaps.syntaxes.loss_log import LossLog
from schemaxlate.topicmaps.syntaxes.xtm.ids import topic_ids
from schemaxlate.topicmaps.syntaxes.xtm.vocabulary import ANY_TYPE, XTM_2
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

_ATTRIBUTE_ESCAPES = TEXT_ESCAPES | str.maketrans({'"': "&quot;", "\n": "&#xA;", "\t": "&#x9;"})
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_HREF = re.compile(r"%(?![0-9A-Fa-f]{2})|#.*#|[\[\]]")


def write(topic_map: TopicMap, losses: list[Loss]) -> str:
    return "\n".join(_Writer(topic_map, losses).blocks()) + "\n"


def _element(tag: str, attributes: str, content: Iterable[str]) -> list[str]:
    lines = ["  " + line for line in content]
    return [f"<{tag}{attributes}>", *lines, f"</{tag}>"] if lines else [f"<{tag}{attributes}/>"]


def _suits_href(iri: str) -> bool:
    """The schema checks an href, so a malformed IRI goes in resourceData, unless a reader would trim it."""
    return iri[-1:].isspace() or (is_absolute(iri) and not _NOT_IN_HREF.search(iri))


def _block(lines: list[str]) -> str:
    return "\n  " + "\n  ".join(lines)


class _Writer:
    def __init__(self, topic_map: TopicMap, losses: list[Loss]) -> None:
        self._map = topic_map
        self._losses = LossLog(losses)
        self._ids = topic_ids(topic_map)
        self._default_name_type = topic_map.by_subject_identifier.get(TOPIC_NAME)
        self._owner: Topic | None = None

    def blocks(self) -> Iterator[str]:
        yield '<?xml version="1.0" encoding="UTF-8"?>'
        yield f'<topicMap xmlns="{XTM_2}" version="2.0"{self._reifier(self._map)}>'
        yield from ("  " + line for line in self._item_identities(self._map))
        for topic in self._map.topics:
            self._owner = topic
            yield _block(_element("topic", f' id="{self._ids[topic]}"', self._topic(topic)))
        for association in self._map.associations:
            yield _block(self._item("association", association, self._association(association)))
        yield "\n</topicMap>"

    def _topic(self, topic: Topic) -> Iterator[str]:
        yield from (self._link("subjectIdentifier", iri, topic) for iri in topic.subject_identifiers)
        yield from (self._link("subjectLocator", iri, topic) for iri in topic.subject_locators)
        yield from self._item_identities(topic, stated="#" + self._ids[topic])
        yield from self._references("instanceOf", topic.types)
        for name in topic.names:
            yield from self._item("name", name, self._name(name, topic))
        for occurrence in topic.occurrences:
            content = [*self._type_and_scope(occurrence), self._value(occurrence, topic)]
            yield from self._item("occurrence", occurrence, content)

    def _name(self, name: Name, topic: Topic) -> Iterator[str]:
        if name.type is not self._default_name_type:
            yield from self._references("type", [name.type])
        yield from self._scope(name.scope)
        yield f"<value>{self._text(name.value, name)}</value>"
        for variant in name.variants:
            content = [*self._scope(variant.scope - name.scope), self._value(variant, topic)]
            yield from self._item("variant", variant, content)

    def _association(self, association: Association) -> Iterator[str]:
        yield from self._type_and_scope(association)
        for role in association.roles:
            content = [*self._references("type", [role.type]), self._topic_ref(role.player)]
            yield from self._item("role", role, content)

    def _value(self, item: Occurrence | Variant, topic: Topic) -> str:
        self._losses.check_iri(item, topic)
        if item.datatype == ANY_URI and _suits_href(item.value):
            return self._link("resourceRef", item.value, item)
        if item.datatype == ANY_TYPE:
            from schemaxlate.topicmaps.syntaxes.xtm.markup import embedded  # Nothing else here needs lxml.

            if not _NOT_IN_XML.search(item.value) and (element := embedded(item.value)):
                return element
            reason = "XTM holds an xsd:anyType value as markup, and this is not canonical XML. It is escaped."
            self._approximate(item, "xsd:anyType value", reason, "Give it the datatype xsd:string.")
        datatype = "" if item.datatype == STRING else f' datatype="{self._attribute(item.datatype, item)}"'
        return f"<resourceData{datatype}>{self._text(item.value, item)}</resourceData>"

    def _item(self, tag: str, item: Reifiable, content: Iterable[str]) -> list[str]:
        return _element(tag, self._reifier(item), [*self._item_identities(item), *content])

    def _reifier(self, item: Reifiable) -> str:
        return f' reifier="#{self._ids[item.reifier]}"' if item.reifier else ""

    def _item_identities(self, item: Topic | Reifiable, stated: str = "") -> list[str]:
        references = [relative(self._map.base, iri) for iri in item.item_identifiers]
        return [self._link("itemIdentity", each, item) for each in references if each != stated]

    def _type_and_scope(self, item: Occurrence | Association) -> list[str]:
        return self._references("type", [item.type]) + self._scope(item.scope)

    def _scope(self, scope: Iterable[Topic]) -> list[str]:
        return self._references("scope", sorted(scope, key=self._ids.__getitem__))

    def _references(self, tag: str, topics: list[Topic]) -> list[str]:
        if len(topics) == 1:
            return [f"<{tag}>{self._topic_ref(topics[0])}</{tag}>"]
        return _element(tag, "", map(self._topic_ref, topics)) if topics else []

    def _topic_ref(self, topic: Topic) -> str:
        return f'<topicRef href="#{self._ids[topic]}"/>'

    def _link(self, tag: str, iri: str, item: Topic | Reifiable) -> str:
        return f'<{tag} href="{self._attribute(iri, item)}"/>'

    def _attribute(self, text: str, item: Topic | Reifiable) -> str:
        return self._legal(text, item).translate(_ATTRIBUTE_ESCAPES)

    def _text(self, text: str, item: Reifiable) -> str:
        return self._legal(text, item).translate(TEXT_ESCAPES)

    def _legal(self, text: str, item: Topic | Reifiable) -> str:
        if illegal := _NOT_IN_XML.search(text):
            reason = f"XML cannot hold the character U+{ord(illegal[0]):04X}. U+FFFD stands in its place."
            self._approximate(item, "control character", reason, "Remove the character, or write CTM or JTM.")
            return _NOT_IN_XML.sub("\ufffd", text)
        return text

    def _approximate(self, item: Topic | Reifiable, construct: str, reason: str, remedy: str) -> None:
        self._losses.approximated(item, self._owner, construct, reason, remedy)
