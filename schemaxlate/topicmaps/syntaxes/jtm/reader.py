"""Reads JTM 1.0 and 1.1: a whole map, or one topic, name, occurrence or association."""

from schemaxlate.common.iris import resolve
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.sources import Loader, Source
from schemaxlate.common.terms import ANY_URI, STRING
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Reifiable, Role, Topic
from schemaxlate.topicmaps.syntaxes.jtm.objects import JsonObject, parse


def read(source: Source, builder: Builder, loader: Loader) -> None:
    _Reader(source.iri, builder, parse(source)).read()


class _Reader:
    def __init__(self, base: str, builder: Builder, document: JsonObject) -> None:
        self._base = base
        self._builder = builder
        self._document = document
        self._version = document.required("version")
        self._prefixes = {"xsd": XSD}
        self._find = {
            "si:": builder.by_subject_identifier,
            "sl:": builder.by_subject_locator,
            "ii:": builder.by_item_identifier,
        }

    def read(self) -> None:
        document = self._document
        if self._version not in ("1.0", "1.1"):
            raise document.refusal(f"There is no JTM {self._version!r}.", 'Use version "1.0" or "1.1".')
        if self._version == "1.1":
            self._declare_prefixes(document.members.pop("prefixes", None))
        item_type = document.required("item_type").lower()
        if item_type == "topicmap":
            self._topic_map(document)
        elif item_type in ("name", "occurrence"):
            parent = self._merged(document, self._topics(document, "parent"), '"parent"')
            (self._name if item_type == "name" else self._occurrence)(parent, document)
        elif item_type in ("topic", "association"):
            for reference in document.strings("parent"):
                iri = self._iri(document, reference.removeprefix("ii:"))
                self._builder.add_item_identifier(self._builder.topic_map, iri)
            (self._topic if item_type == "topic" else self._association)(document)
        else:
            remedy = "Use topicmap, topic, name, occurrence or association."
            raise document.refusal(f"The item_type {item_type!r} does not make a topic map.", remedy)

    def _declare_prefixes(self, prefixes: object) -> None:
        if prefixes is None:
            return
        if not isinstance(prefixes, JsonObject):
            raise self._document.refusal('"prefixes" is not an object.', "Make it one.")
        for prefix in list(prefixes.members):
            namespace = resolve(self._base, prefixes.required(prefix))
            if self._prefixes.setdefault(prefix, namespace) != namespace:
                raise prefixes.refusal(f"The prefix xsd always stands for {XSD}.", "Use another prefix.")
            if prefix.isprintable():
                self._builder.prefixes.setdefault(prefix, namespace)

    def _topic_map(self, item: JsonObject) -> None:
        if (reifier := item.optional("reifier")) is not None:
            self._builder.reify_map(self._referenced(item, reifier))
        for topic in item.objects("topics"):
            self._topic(topic)
        for association in item.objects("associations"):
            self._association(association)
        self._finish(self._builder.topic_map, item, "a map")

    def _topic(self, item: JsonObject) -> None:
        keys = {"si:": "subject_identifiers", "sl:": "subject_locators", "ii:": "item_identifiers"}
        identities = [self._referenced(item, kind + iri) for kind in keys for iri in item.strings(keys[kind])]
        topic = self._merged(item, identities, "identifier or subject locator")
        self._builder.describe(topic, item.place)
        if self._version == "1.1":
            for type in self._topics(item, "instance_of"):
                self._builder.add_type(topic, type)
        for name in item.objects("names"):
            self._name(topic, name)
        for occurrence in item.objects("occurrences"):
            self._occurrence(topic, occurrence)
        item.finish(f"a topic in JTM {self._version}")

    def _merged(self, item: JsonObject, topics: list[Topic], needed: str) -> Topic:
        if not topics:
            raise item.refusal(f"This object has no {needed}.", "Add one.")
        return self._builder.merge_all(topics)

    def _name(self, topic: Topic, item: JsonObject) -> None:
        reference = item.optional("type")
        type = None if reference is None else self._referenced(item, reference)
        name = self._builder.add_name(topic, type, item.required("value"), self._scope(item), item.place)
        for each in item.objects("variants"):
            variant = self._builder.add_variant(name, *self._value(each), self._scope(each), each.place)
            self._finish(variant, each, "a variant")
        self._finish(name, item, "a name")

    def _occurrence(self, topic: Topic, item: JsonObject) -> None:
        type, scope = self._required_topic(item, "type"), self._scope(item)
        occurrence = self._builder.add_occurrence(topic, type, *self._value(item), scope, item.place)
        self._finish(occurrence, item, "an occurrence")

    def _association(self, item: JsonObject) -> None:
        type, roles = self._required_topic(item, "type"), [self._role(each) for each in item.objects("roles")]
        if not roles:
            raise item.refusal("This association has no roles.", 'Add one to "roles".')
        association = self._builder.add_association(type, roles, self._scope(item), item.place)
        self._finish(association, item, "an association")

    def _role(self, item: JsonObject) -> Role:
        role = Role(
            self._required_topic(item, "type"), self._required_topic(item, "player"), place=item.place
        )
        self._finish(role, item, "a role")
        return role

    def _finish(self, made: Reifiable, item: JsonObject, kind: str) -> None:
        if not item.members:
            return
        if (reifier := item.optional("reifier")) is not None:
            self._builder.reify(made, self._referenced(item, reifier))
        for reference in item.strings("item_identifiers"):
            self._builder.add_item_identifier(made, self._iri(item, reference))
        item.finish(f"{kind} in JTM {self._version}")

    def _value(self, item: JsonObject) -> tuple[str, str]:
        value, datatype = item.required("value"), self._iri(item, item.optional("datatype") or STRING)
        return (self._iri(item, value) if datatype == ANY_URI else value), datatype

    def _scope(self, item: JsonObject) -> list[Topic]:
        return self._topics(item, "scope")

    def _topics(self, item: JsonObject, key: str) -> list[Topic]:
        return [self._referenced(item, reference) for reference in item.strings(key)]

    def _required_topic(self, item: JsonObject, key: str) -> Topic:
        return self._referenced(item, item.required(key))

    def _referenced(self, item: JsonObject, reference: str) -> Topic:
        find = self._find.get(reference[:3])
        if find is None:
            raise item.refusal(f"{reference!r} does not refer to a topic.", "Start it with si:, sl: or ii:.")
        return find(self._iri(item, reference[3:]), item.place)

    def _iri(self, item: JsonObject, reference: str) -> str:
        if not reference.startswith("["):
            return resolve(self._base, reference)
        prefix, colon, name = reference[1:-1].partition(":")
        if self._version == "1.0" or not colon or not reference.endswith("]"):
            remedy = "Write an IRI, or in JTM 1.1 [prefix:name]."
            raise item.refusal(f"{reference!r} is not an IRI.", remedy)
        if prefix not in self._prefixes:
            raise item.refusal(f"The prefix {prefix!r} is not declared.", 'Add it to "prefixes".')
        return self._prefixes[prefix] + name
