"""Reads RDF/XML, by section 7 of its specification.

It walks lxml's tree itself, because pyoxigraph reads neither all DOCTYPE entities nor the unqualified
attributes of early RDF, and would lose every line number if given a cleaned copy.
"""

from collections import deque
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from lxml import etree

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import RDF
from schemaxlate.common.terms import Node
from schemaxlate.common.xml import parse_xml
from schemaxlate.common.xml_text import XML
from schemaxlate.rdf.documents import Document
from schemaxlate.rdf.iris import resolve
from schemaxlate.rdf.markup import SYNTAX_NAMES, escape_text

_RDF = "{" + RDF + "}"
_NODE_ATTRIBUTES = {"about", "ID", "nodeID"}
_PROPERTY_ATTRIBUTES = {"ID", "nodeID", "resource", "datatype", "parseType"}
_SYNTAX_ATTRIBUTES = {prefix + name: name for name in SYNTAX_NAMES for prefix in (_RDF, "")}
_RESERVED = {_RDF + name for name in SYNTAX_NAMES}


class _Scope(NamedTuple):
    base: str
    language: str


class _Attributes(NamedTuple):
    scope: _Scope
    syntax: dict[str, str]
    properties: list[tuple[str, str]]


def read_rdfxml(document: Document) -> None:
    root = parse_xml(document.source)
    reader = _Reader(document)
    reader.read(root)
    document.line_of = reader.lines.__getitem__
    for _, declaration in etree.iterwalk(root, events=("start-ns",)):
        if declaration and declaration[1]:
            document.add_prefix(declaration[0] or "", declaration[1])


class _Reader:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.lines: list[int | None] = []
        self.names: dict[str, str] = {}
        # Descriptions wait here rather than on the call stack, so they may nest to any depth.
        self.waiting: deque[tuple[etree._Element, str, _Scope]] = deque()

    def read(self, root: etree._Element) -> None:
        scope = _Scope(self.document.source.iri, "")
        wrapped = root.tag == _RDF + "RDF"
        if wrapped:
            scope = self._attributes(root, scope, set()).scope
        elif etree.QName(root).localname == "RDF":
            raise self._error(root, "the root element is not in the RDF namespace", f"Bind it to {RDF}.")
        for element in self._children(root) if wrapped else [root]:
            self._node(element, scope)
            while self.waiting:
                self._properties(*self.waiting.popleft())

    def _node(self, element: etree._Element, outer: _Scope) -> str:
        scope, syntax, properties = self._attributes(element, outer, _NODE_ATTRIBUTES)
        if len(syntax) > 1:
            raise self._error(element, "a node has more than one of rdf:about, rdf:ID and rdf:nodeID")
        subject = self._resource(syntax, "about", scope)
        if element.tag != _RDF + "Description":
            self._add(element, subject, self._term("type"), self._name(element, element.tag))
        self._property_attributes(element, subject, properties, scope)
        self.waiting.append((element, subject, scope))
        return subject

    def _resource(self, syntax: dict[str, str], key: str, scope: _Scope) -> str:
        if key in syntax:
            return self._iri(syntax[key], scope)
        if "nodeID" in syntax:
            return self.document.blank(syntax["nodeID"])
        if key == "about" and "ID" in syntax:
            return self._iri("#" + syntax["ID"], scope)
        return self.document.new_blank()

    def _properties(self, parent: etree._Element, subject: str, outer: _Scope) -> None:
        members = count(1)
        for element in self._children(parent):
            tag = element.tag
            predicate = self._name(element, f"{_RDF}_{next(members)}" if tag == _RDF + "li" else tag)
            attributes = self._attributes(element, outer, _PROPERTY_ATTRIBUTES)
            value = self._value(element, attributes)
            self._add(element, subject, predicate, value)
            if "ID" in attributes.syntax:
                statement = self._iri("#" + attributes.syntax["ID"], attributes.scope)
                self.document.describe_statement(statement, subject, predicate, value)
                self.lines += [element.sourceline] * (len(self.document.triples) - len(self.lines))

    def _value(self, element: etree._Element, attributes: _Attributes) -> Node:
        scope, syntax, properties = attributes
        refers = "resource" in syntax or "nodeID" in syntax or bool(properties)
        if "parseType" in syntax and not refers:
            return self._parsed_value(element, syntax["parseType"], scope)
        if refers:
            if len(element) or (element.text or "").strip() or len(syntax.keys() - {"ID"}) > 1:
                raise self._error(element, "a property has more than one value", "Keep only one of them.")
            resource = self._resource(syntax, "resource", scope)
            self._property_attributes(element, resource, properties, scope)
            return resource
        if len(element):
            first, *others = self._children(element)
            if others:
                remedy = 'Repeat the property for each, or add rdf:parseType="Collection".'
                raise self._error(others[0], "a property holds more than one node", remedy)
            return self._node(first, scope)
        if "datatype" in syntax:
            return self.document.literal(element.text or "", self._iri(syntax["datatype"], scope), None)
        return self.document.literal(element.text or "", None, scope.language)

    def _parsed_value(self, element: etree._Element, parse_type: str, scope: _Scope) -> Node:
        if parse_type == "Resource":
            node = self.document.new_blank()
            self.waiting.append((element, node, scope))
            return node
        if parse_type == "Collection":
            rest = self._term("nil")
            for child, member in reversed([(c, self._node(c, scope)) for c in self._children(element)]):
                cell = self.document.new_blank()
                self._add(child, cell, self._term("first"), member)
                self._add(child, cell, self._term("rest"), rest)
                rest = cell
            return rest
        return self.document.literal(_markup(element), RDF + "XMLLiteral", None)

    def _property_attributes(
        self, element: etree._Element, subject: str, properties: list[tuple[str, str]], scope: _Scope
    ) -> None:
        for name, text in properties:
            if name in ("type", _RDF + "type"):
                self._add(element, subject, self._term("type"), self._iri(text, scope))
            else:
                value = self.document.literal(text, None, scope.language)
                self._add(element, subject, self._name(element, name), value)

    def _attributes(self, element: etree._Element, scope: _Scope, allowed: set[str]) -> _Attributes:
        syntax, properties = {}, []
        for name, value in element.items():
            if keyword := _SYNTAX_ATTRIBUTES.get(name):
                if keyword not in allowed:
                    raise self._error(element, f"rdf:{keyword} is not allowed on this element")
                syntax[keyword] = value
            elif name == XML + "lang":
                scope = _Scope(scope.base, value)
            elif name == XML + "base":
                scope = _Scope(resolve(value.strip(), scope.base), scope.language)
            elif not name.startswith(XML):
                properties.append((name, value))
        return _Attributes(scope, syntax, properties)

    def _children(self, parent: etree._Element) -> Iterator[etree._Element]:
        self._refuse_text(parent, parent.text)
        for child in parent:
            self._refuse_text(child, child.tail)
            yield child

    def _refuse_text(self, near: etree._Element, text: str | None) -> None:
        if text and not text.isspace():
            raise self._error(
                near,
                f"the text {text.strip()[:40]!r} stands where only elements may",
                'Put it in a property. For text with markup, give the property rdf:parseType="Literal".',
            )

    def _name(self, element: etree._Element, name: object) -> str:
        """The IRI that the name of an element or attribute spells."""
        iri = self.names.get(name := str(name))
        if iri is None:
            if not name.startswith("{"):
                raise self._error(element, f"the name {name} has no namespace", "Give it a prefix.")
            if name in _RESERVED:
                raise self._error(element, f"rdf:{name.removeprefix(_RDF)} is not a class or a property")
            iri = self.names[name] = self.document.iri(name[1:].replace("}", "", 1))
        return iri

    def _term(self, name: str) -> str:
        return self.document.iri(RDF + name)

    def _iri(self, reference: str, scope: _Scope) -> str:
        return self.document.iri(resolve(reference.strip(" \t\n"), scope.base))

    def _add(self, element: etree._Element, subject: str, predicate: str, value: Node) -> None:
        self.document.triples.append((subject, predicate, value))
        self.lines.append(element.sourceline)

    def _error(
        self, element: etree._Element, cause: str, remedy: str = "Correct the element."
    ) -> SchemaxlateError:
        place = Place(self.document.source.name, element.sourceline)
        return SchemaxlateError("rdf-syntax", f"This is not valid RDF/XML: {cause}.", remedy, place)


def _markup(element: etree._Element) -> str:
    """The content of an element as exclusive canonical XML."""
    children = (_canonical(child) + escape_text(child.tail or "") for child in element)
    return escape_text(element.text or "") + "".join(children)


def _canonical(element: etree._Element) -> str:
    try:
        return etree.tostring(element, method="c14n", exclusive=True).decode()
    except etree.C14NError:
        # There is no canonical form under a namespace that is relative, or not a URI.
        return etree.tostring(element, encoding="unicode", with_tail=False)
