"""Reads XTM 2.0 and 2.1 (ISO/IEC 13250-3)."""

from collections.abc import Callable, Iterable
from functools import cache
from itertools import repeat

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import ANY_URI
from schemaxlate.common.xml_text import is_xml_name
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Reifiable, Role, Topic
from schemaxlate.topicmaps.syntaxes import read_into
from schemaxlate.topicmaps.syntaxes.locating import Located
from schemaxlate.topicmaps.syntaxes.xml_document import Element, XmlDocument, split_tag
from schemaxlate.topicmaps.syntaxes.xtm.grammar import Grammar, Parts
from schemaxlate.topicmaps.syntaxes.xtm.markup import data_value, name_value
from schemaxlate.topicmaps.syntaxes.xtm.vocabulary import ANY_TYPE


class Version2Reader:
    def __init__(self, document: XmlDocument, grammar: Grammar, builder: Builder, version: str) -> None:
        self._document = document
        self._top_level, self._parts = grammar.top_level, grammar.parts
        self._builder = builder
        self._version = version
        self._by_href: dict[str | None, Topic] = {}
        """The topics that were met, unless an xml:base may change what an href means."""
        self._shared = cache(str)
        """Values repeat, and each is held once."""
        self._plain_datatypes: dict[object, str] = {}
        """By the attributes of a resourceData, where its text is the value as it stands."""
        self._add_identity = {
            "itemIdentity": builder.add_item_identifier,
            "subjectIdentifier": builder.add_subject_identifier,
            "subjectLocator": builder.add_subject_locator,
        }
        self._find = {
            "itemIdentity": builder.by_item_identifier,
            "subjectIdentifier": builder.by_subject_identifier,
            "subjectIdentifierRef": builder.by_subject_identifier,
            "subjectLocator": builder.by_subject_locator,
            "subjectLocatorRef": builder.by_subject_locator,
        }

    def read(self, root: Element) -> None:
        builder = self._builder
        if reifier := self._reifier(root, {}):
            builder.reify_map(reifier)
        readers = {
            "topic": self._topic,
            "plain topic": self._plain_topic,
            "association": self._association,
            "plain association": self._plain_association,
            "mergeMap": self._merge_map,
        }
        for name, child in self._top_level(root):
            if name in readers:
                readers[name](child)
            elif name == "itemIdentity":
                builder.add_item_identifier(builder.topic_map, self._href(child))
            elif reifier := self._reifier(root, {"reifier": [child]}):
                builder.reify_map(reifier)

    def _merge_map(self, element: Element) -> None:
        document = self._document
        source = self._located(element).open(document.loader, document.place(element))
        read_into(source, self._builder, document.loader)

    def _topic(self, element: Element) -> None:
        parts = self._parts(element)
        topic = self._identified_topic(element, parts.get("itemIdentity", ()), self._document.place(element))
        for type in self._topics_in(parts, "instanceOf"):
            self._builder.add_type(topic, type)
        for name in parts.get("name", ()):
            self._name(topic, name)
        for occurrence in parts.get("occurrence", ()):
            self._occurrence(topic, occurrence)

    def _plain_topic(self, element: Element) -> None:
        """Its leaves tell all. A topicRef types an occurrence if data follows, or else the topic."""
        builder, document = self._builder, self._document
        place = document.place(element)
        topic = self._identified_topic(element, element.iterchildren("{*}subjectIdentifier"), place)
        types = []
        for leaf in element.iter("{*}topicRef", "{*}value", "{*}resourceData"):
            if (name := split_tag(leaf)[1]) == "topicRef":
                types.append(self._topic_ref(leaf))
                continue
            at = place if document.stream else document.place(next(leaf.iterancestors()))
            if name == "value":
                builder.add_name(topic, None, leaf.text or "", place=at)
            else:
                builder.add_occurrence(topic, types.pop(), *self._data(leaf), place=at)
        for type in types:
            builder.add_type(topic, type)

    def _identified_topic(self, element: Element, identities: Iterable[Element], place: Place) -> Topic:
        builder, document = self._builder, self._document
        topic, id = None, element.get("id")
        if id is None and self._version == "2.0":
            remedy = 'Add one, or give the map version="2.1", in which a topic needs none.'
            raise document.refusal(element, "has no id attribute", remedy)
        if id is not None:
            if not is_xml_name(id.strip()):
                remedy = "Start it with a letter, and go on with letters, digits, hyphens or full stops."
                raise document.refusal(element, f"has the id {id!r}, which is not an XML name", remedy)
            topic = builder.by_item_identifier(document.iri(element, "#" + id))
            if not document.has_bases:
                self._by_href["#" + id] = topic
        for identity in identities:
            if topic is None:
                topic = self._referenced(identity)
            else:
                self._add_identity[split_tag(identity)[1]](topic, self._href(identity))
        if topic is None:
            remedy = "Give it an id, a subjectIdentifier, a subjectLocator or an itemIdentity."
            raise document.refusal(element, "has no identity", remedy)
        builder.describe(topic, place)
        return topic

    def _name(self, topic: Topic, element: Element) -> None:
        parts, place = self._parts(element), self._document.place
        type = self._type(parts) if "type" in parts else None
        value = name_value(self._document, parts["value"][0])
        name = self._builder.add_name(topic, type, value, self._topics_in(parts, "scope"), place(element))
        self._reify_and_identify(name, element, parts)
        for child in parts.get("variant", ()):
            inner = self._parts(child)
            scope = self._topics_in(inner, "scope")
            variant = self._builder.add_variant(name, *self._value(inner), scope, place(child))
            self._reify_and_identify(variant, child, inner)

    def _occurrence(self, topic: Topic, element: Element) -> None:
        parts, place = self._parts(element), self._document.place(element)
        type, scope = self._type(parts), self._topics_in(parts, "scope")
        occurrence = self._builder.add_occurrence(topic, type, *self._value(parts), scope, place)
        self._reify_and_identify(occurrence, element, parts)

    def _association(self, element: Element) -> None:
        parts, place = self._parts(element), self._document.place(element)
        type, scope = self._type(parts), self._topics_in(parts, "scope")
        place_of = self._inner_places(place)
        roles = [self._role(each, place_of(each)) for each in parts["role"]]
        association = self._builder.add_association(type, roles, scope, place)
        self._reify_and_identify(association, element, parts)

    def _plain_association(self, element: Element) -> None:
        place = self._document.place(element)
        topics = map(self._topic_ref, element.iter("{*}topicRef"))
        type = next(topics)
        places = repeat(place) if self._document.stream else map(self._document.place, element[1:])
        roles = [
            Role(kind, player, place=at) for kind, player, at in zip(topics, topics, places, strict=False)
        ]
        self._builder.add_association(type, roles, place=place)

    def _role(self, element: Element, place: Place) -> Role:
        parts = self._parts(element)
        role = Role(self._type(parts), self._referenced(parts["topicRef"][0]), place=place)
        self._reify_and_identify(role, element, parts)
        return role

    def _inner_places(self, outer: Place) -> Callable[[Element], Place]:
        """Gives the place of each part of an element. In a large map that is `outer`, to save memory."""
        return (lambda _: outer) if self._document.stream else self._document.place

    def _value(self, parts: Parts) -> tuple[str, str]:
        element = parts["resourceRef"][0]
        return (self._href(element), ANY_URI) if str(element.tag).endswith("Ref") else self._data(element)

    def _data(self, element: Element) -> tuple[str, str]:
        attributes = tuple(element.items())
        if attributes in self._plain_datatypes and not len(element):
            return self._shared(element.text or ""), self._plain_datatypes[attributes]
        value, datatype = data_value(self._document, element)
        if attributes in ((), (("datatype", datatype),)) and datatype not in (ANY_URI, ANY_TYPE):
            self._plain_datatypes[attributes] = datatype
        return self._shared(value), self._shared(datatype)

    def _reify_and_identify(self, item: Reifiable, element: Element, parts: Parts) -> None:
        if (element.keys() or "reifier" in parts) and (reifier := self._reifier(element, parts)):
            self._builder.reify(item, reifier)
        for identity in parts.get("itemIdentity", ()):
            self._builder.add_item_identifier(item, self._href(identity))

    def _reifier(self, element: Element, parts: Parts) -> Topic | None:
        document, reference = self._document, element.get("reifier")
        if reference is None:
            return self._topics_in(parts, "reifier")[0] if "reifier" in parts else None
        if "reifier" in parts:
            raise document.refusal(element, "has a reifier attribute and a <reifier> too", "Keep one.")
        iri = document.locate(element, reference).iri
        return self._builder.by_item_identifier(iri, document.place(element))

    def _type(self, parts: Parts) -> Topic:
        return self._referenced(parts["type"][0][0])

    def _topics_in(self, parts: Parts, name: str) -> list[Topic]:
        return [self._referenced(each) for holder in parts[name] for each in holder] if name in parts else []

    def _referenced(self, element: Element) -> Topic:
        name = split_tag(element)[1]
        if name == "topicRef":
            return self._topic_ref(element)
        return self._find[name](self._href(element), self._document.place(element))

    def _topic_ref(self, element: Element) -> Topic:
        href = element.get("href")
        if topic := self._by_href.get(href):
            return topic
        iri = self._located(element).iri
        if self._version == "2.0" and "#" not in iri:
            remedy = "Refer to a topic's id as #id, or use XTM 2.1."
            raise self._document.refusal(element, f"has no fragment in {href!r}", remedy)
        topic = self._builder.by_item_identifier(iri, self._document.place(element))
        if not self._document.has_bases:
            self._by_href[href] = topic
        return topic

    def _located(self, element: Element) -> Located:
        return self._document.locate(element, self._document.required(element, "href"))

    def _href(self, element: Element) -> str:
        return self._document.iri(element, self._document.required(element, "href"))
