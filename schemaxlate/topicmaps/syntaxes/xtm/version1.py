"""Reads XTM 1.0 into the data model, which is younger and asks for a type on everything."""

from collections.abc import Iterator

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import document_of
from schemaxlate.common.namespaces import SX, XTM
from schemaxlate.common.terms import ANY_URI, STRING
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Name, Reifiable, Role, Topic
from schemaxlate.topicmaps.syntaxes import read_into
from schemaxlate.topicmaps.syntaxes.locating import Located
from schemaxlate.topicmaps.syntaxes.xml_document import Element, XmlDocument, split_tag
from schemaxlate.topicmaps.syntaxes.xtm.grammar import Grammar, Parts
from schemaxlate.topicmaps.syntaxes.xtm.markup import data_value, name_value
from schemaxlate.topicmaps.syntaxes.xtm.vocabulary import XLINK
from schemaxlate.topicmaps.vocabulary import INSTANCE, TYPE, TYPE_INSTANCE

_XLINK_HREF = f"{{{XLINK}}}href"
_RENAMED = {XTM + "class-instance": TYPE_INSTANCE, XTM + "class": TYPE, XTM + "instance": INSTANCE}
_UNTYPED_ROLE = SX + "untyped-role"


class Version1Reader:
    def __init__(self, document: XmlDocument, grammar: Grammar, builder: Builder) -> None:
        self._document = document
        self._top_level, self._parts = grammar.top_level, grammar.parts
        self._builder = builder
        self._referred_files: dict[Located, Place] = {}
        self._merged_files: set[Located] = set()

    def read(self, root: Element) -> None:
        builder = self._builder
        if (id := root.get("id")) is not None:
            identify = builder.add_address if builder.in_outermost_document else builder.add_item_identifier
            identify(builder.topic_map, self._document.iri(root, "#" + id))
        readers = {"topic": self._topic, "association": self._association, "mergeMap": self._merge_map}
        for name, child in self._top_level(root):
            readers[name](child)
        for file, place in self._referred_files.items():
            if file not in self._merged_files:
                self._merge_referred_file(file, place)

    def _merge_map(self, element: Element) -> None:
        builder, loader = self._builder, self._document.loader
        file = self._document.locate(element, self._reference(element))
        self._merged_files.add(file)
        outer_scope = builder.added_scope
        builder.added_scope = outer_scope.union(self._topics(element))
        read_into(file.open(loader, self._document.place(element)), builder, loader)
        builder.added_scope = outer_scope

    def _merge_referred_file(self, file: Located, place: Place) -> None:
        """In XTM 1.0, referring to a topic of another file merges that file in."""
        loader = self._document.loader
        try:
            source = file.open_locally(loader, place)
        except SchemaxlateError as error:
            message = f"{error.diagnostic.message} What it says about its topics is not in the map."
            loader.warn("topic-file-unread", message, error.diagnostic.remedy, place)
        else:
            read_into(source, self._builder, loader)

    def _topic(self, element: Element) -> None:
        builder, document, parts = self._builder, self._document, self._parts(element)
        id = element.get("id")
        identities = [] if id is None else [builder.by_item_identifier(document.iri(element, "#" + id))]
        identities += self._topics_in(parts, "subjectIdentity")
        if id is None:
            reading = "Its <subjectIdentity> identifies it." if identities else "It was given one."
            document.tolerate(element, "has no id attribute", reading)
        topic = builder.merge_all(identities or [builder.numbered_topic(document.iri(element, "#$topic-"))])
        builder.describe(topic, document.place(element))
        for type in self._topics_in(parts, "instanceOf"):
            builder.add_type(topic, type)
        for name in parts.get("baseName", ()):
            self._name(topic, name)
        for occurrence in parts.get("occurrence", ()):
            self._occurrence(topic, occurrence)

    def _name(self, topic: Topic, element: Element) -> None:
        parts = self._parts(element)
        value, scope = name_value(self._document, parts["baseNameString"][0]), self._topics_in(parts, "scope")
        type = self._single_type(parts, "instanceOf")
        if type:
            problem = "has a type, which XTM 1.0 does not allow"
            self._document.tolerate(element, problem, "The name keeps its type.")
        name = self._builder.add_name(topic, type, value, scope, self._document.place(element))
        self._address(name, element)
        self._variants(name, parts)

    def _variants(self, name: Name, name_parts: Parts) -> None:
        """A nested variant has the parameters of those around it."""
        pending: list[tuple[Element, list[Topic]]] = [(each, []) for each in name_parts.get("variant", ())]
        for element, inherited in pending:
            parts = self._parts(element)
            scope = inherited + self._topics_in(parts, "parameters")
            for variant_name in parts.get("variantName", ()):
                value, datatype = self._value(self._parts(variant_name))
                place = self._document.place(element)
                self._address(self._builder.add_variant(name, value, datatype, scope, place), element)
            pending += [(each, scope) for each in parts.get("variant", ())]

    def _occurrence(self, topic: Topic, element: Element) -> None:
        parts, place = self._parts(element), self._document.place(element)
        type, scope = self._type(parts, "instanceOf", XTM + "occurrence"), self._topics_in(parts, "scope")
        value, datatype = self._value(parts)
        is_untyped = datatype == STRING and "datatype" not in parts["resourceRef"][0].attrib
        occurrence = self._builder.add_occurrence(
            topic, type, value, datatype, scope, place, is_untyped=is_untyped
        )
        self._address(occurrence, element)

    def _association(self, element: Element) -> None:
        parts, place = self._parts(element), self._document.place(element)
        type, scope = self._type(parts, "instanceOf", XTM + "association"), self._topics_in(parts, "scope")
        roles = [role for member in parts["member"] for role in self._roles(member)]
        self._address(self._builder.add_association(type, roles, scope, place), element)

    def _roles(self, member: Element) -> Iterator[Role]:
        """A role for each player. The member's id can name only one, and goes to the first."""
        parts, place = self._parts(member), self._document.place(member)
        type = self._type(parts, "roleSpec", _UNTYPED_ROLE)
        players = [self._referenced(each) for each in parts.get("topicRef", ())]
        if not players:
            players.append(self._builder.numbered_topic(self._document.iri(member, "#$player-"), place))
        for index, player in enumerate(players):
            role = Role(type, player, place=place)
            if index == 0:
                self._address(role, member)
            yield role

    def _value(self, parts: Parts) -> tuple[str, str]:
        element = parts["resourceRef"][0]
        if split_tag(element)[1] == "resourceData":
            return data_value(self._document, element)
        return self._href(element), ANY_URI

    def _address(self, item: Reifiable, element: Element) -> None:
        if (id := element.get("id")) is not None:
            self._builder.add_address(item, self._document.iri(element, "#" + id))

    def _type(self, parts: Parts, name: str, default: str) -> Topic:
        return self._single_type(parts, name) or self._builder.by_subject_identifier(default)

    def _single_type(self, parts: Parts, name: str) -> Topic | None:
        types = self._topics_in(parts, name)
        if len(types) > 1:
            raise self._document.refusal(parts[name][0], "gives a statement several types", "Keep one.")
        return types[0] if types else None

    def _topics_in(self, parts: Parts, name: str) -> list[Topic]:
        return [topic for element in parts.get(name, ()) for topic in self._topics(element)]

    def _topics(self, element: Element) -> list[Topic]:
        return [self._referenced(each) for each in self._parts(element).get("topicRef", ())]

    def _referenced(self, element: Element) -> Topic:
        place = self._document.place(element)
        match split_tag(element)[1]:
            case "subjectIndicatorRef":
                iri = self._href(element)
                return self._builder.by_subject_identifier(_RENAMED.get(iri, iri), place)
            case "resourceRef":
                return self._builder.by_subject_locator(self._href(element), place)
        reference = self._reference(element)
        iri, location = self._document.locate(element, reference)
        if not reference.startswith("#") and location.startswith("file:"):
            file = self._document.locate(element, document_of(reference))
            if file.location != self._document.iri(element, ""):
                self._referred_files.setdefault(file, place)
        return self._builder.by_item_identifier(iri, place)

    def _href(self, element: Element) -> str:
        return self._document.iri(element, self._reference(element))

    def _reference(self, element: Element) -> str:
        reference = element.get(_XLINK_HREF, element.get("href"))
        if reference is None:
            raise self._document.refusal(element, "has no xlink:href attribute", "Add one.")
        return reference
