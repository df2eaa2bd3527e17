"""Reads TM/XML, in which an element is named after the type of the topic or statement that it holds."""

from schemaxlate.common.sources import Loader, Source
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Reifiable, Role, Topic
from schemaxlate.topicmaps.syntaxes.xml_document import Element, XmlDocument, split_tag

_TM = "{http://psi.ontopia.net/xml/tm-xml/}"

_STATEMENT_ATTRIBUTES = frozenset({"scope", "reifier"})
_VALUE_ATTRIBUTES = _STATEMENT_ATTRIBUTES | {"datatype"}
_UNARY_ATTRIBUTES = _STATEMENT_ATTRIBUTES | {"role"}
_BINARY_ATTRIBUTES = _UNARY_ATTRIBUTES | {"topicref", "otherrole"}


def read(source: Source, builder: Builder, loader: Loader) -> None:
    _Reader(XmlDocument(source, loader), builder).read()


class _Reader:
    def __init__(self, document: XmlDocument, builder: Builder) -> None:
        self._document = document
        self._builder = builder

    def read(self) -> None:
        root = self._document.root
        self._document.check_attributes(root, frozenset({"reifier"}))
        for prefix, namespace in root.nsmap.items():
            if prefix:
                self._builder.prefixes.setdefault(prefix, namespace)
        if "reifier" in root.attrib:
            self._builder.reify_map(self._attribute_topic(root, "reifier"))
        for element in self._document.children(root):
            self._topic(element)

    def _topic(self, element: Element) -> None:
        self._document.check_attributes(element, frozenset({"id"}))
        topic = self._identified_topic(element)
        self._builder.describe(topic, self._document.place(element))
        if element.tag != _TM + "topic":
            self._builder.add_type(topic, self._type(element))
        for child in self._document.children(element):
            if child.tag not in (_TM + "identifier", _TM + "locator"):
                self._reify(self._statement(topic, child), child)

    def _identified_topic(self, element: Element) -> Topic:
        builder, document = self._builder, self._document
        topics = []
        if (id := element.get("id")) is not None:
            topics.append(builder.by_item_identifier(document.iri(element, "#" + id)))
        for tag, find in (
            ("identifier", builder.by_subject_identifier),
            ("locator", builder.by_subject_locator),
        ):
            for child in element.iterchildren(_TM + tag):
                topics.append(find(document.iri(child, document.text(child).strip())))
        if not topics:
            remedy = "Give it an id, a tm:identifier or a tm:locator."
            raise document.refusal(element, "is a topic with no identity", remedy)
        return builder.merge_all(topics)

    def _statement(self, topic: Topic, element: Element) -> Reifiable:
        if "role" in element.attrib or "topicref" in element.attrib:
            return self._association(topic, element)
        if len(element):
            return self._name(topic, element)
        self._document.check_attributes(element, _VALUE_ATTRIBUTES)
        value, datatype = self._document.typed_text(element)
        type, place = self._type(element), self._document.place(element)
        return self._builder.add_occurrence(topic, type, value, datatype, self._scope(element), place)

    def _name(self, topic: Topic, element: Element) -> Reifiable:
        document = self._document
        document.check_attributes(element, _STATEMENT_ATTRIBUTES)
        values = [child for child in document.children(element) if child.tag != _TM + "variant"]
        if [child.tag for child in values] != [_TM + "value"]:
            remedy = "A name holds one tm:value and any tm:variant. An association has a role attribute."
            raise document.refusal(element, "is neither a name, an occurrence nor an association", remedy)
        type, value = self._type(element), document.text(values[0])
        name = self._builder.add_name(topic, type, value, self._scope(element), document.place(element))
        for child in element.iterchildren(_TM + "variant"):
            document.check_attributes(child, _VALUE_ATTRIBUTES)
            scope, place = self._scope(child), document.place(child)
            self._reify(self._builder.add_variant(name, *document.typed_text(child), scope, place), child)
        return name

    def _association(self, topic: Topic, element: Element) -> Reifiable:
        document, place = self._document, self._document.place(element)
        is_binary = "topicref" in element.attrib or "otherrole" in element.attrib
        document.check_attributes(element, _BINARY_ATTRIBUTES if is_binary else _UNARY_ATTRIBUTES)
        roles = [Role(self._attribute_topic(element, "role"), topic, place=place)]
        if is_binary:
            type = self._attribute_topic(element, "otherrole")
            roles.append(Role(type, self._attribute_topic(element, "topicref"), place=place))
        roles += map(self._role, document.children(element))
        return self._builder.add_association(self._type(element), roles, self._scope(element), place)

    def _role(self, element: Element) -> Role:
        document = self._document
        document.check_attributes(element, frozenset({"topicref", "reifier"}))
        if document.children(element):
            raise document.refusal(element, "is a role, and cannot hold elements", "Remove them.")
        role = Role(
            self._type(element), self._attribute_topic(element, "topicref"), place=document.place(element)
        )
        self._reify(role, element)
        return role

    def _reify(self, item: Reifiable, element: Element) -> None:
        if "reifier" in element.attrib:
            self._builder.reify(item, self._attribute_topic(element, "reifier"))

    def _scope(self, element: Element) -> list[Topic]:
        return [self._referenced(element, theme) for theme in element.get("scope", "").split()]

    def _type(self, element: Element) -> Topic:
        return self._named(element, *split_tag(element))

    def _attribute_topic(self, element: Element, attribute: str) -> Topic:
        return self._referenced(element, self._document.required(element, attribute).strip())

    def _referenced(self, element: Element, reference: str) -> Topic:
        prefix, colon, name = reference.partition(":")
        if not colon:
            return self._named(element, "", reference)
        if prefix not in element.nsmap:
            problem = f"uses the undeclared prefix {prefix!r} in {reference!r}"
            raise self._document.refusal(element, problem, f"Declare it with xmlns:{prefix}.")
        return self._named(element, element.nsmap[prefix], name)

    def _named(self, element: Element, namespace: str, name: str) -> Topic:
        """A name in a namespace is a subject identifier, and any other is an id."""
        document, place = self._document, self._document.place(element)
        if namespace:
            return self._builder.by_subject_identifier(document.iri(element, namespace + name), place)
        return self._builder.by_item_identifier(document.iri(element, "#" + name), place)
