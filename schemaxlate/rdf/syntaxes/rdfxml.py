"""Reads RDF/XML 1.1 and 1.2, by the grammar in their specifications.

It walks lxml's tree itself, because pyoxigraph reads neither all DOCTYPE entities nor the unqualified
attributes of early RDF, and would lose every line number if given a cleaned copy.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import count
from typing import NamedTuple

from lxml import etree

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import resolve
from schemaxlate.common.limits import MAX_NESTING
from schemaxlate.common.namespaces import RDF
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, Node, Triple
from schemaxlate.common.xml import parse_xml
from schemaxlate.common.xml_text import XML, escape_text
from schemaxlate.rdf.documents import Document
from schemaxlate.rdf.markup import SYNTAX_NAMES
from schemaxlate.rdf.syntaxes.nesting import too_deep
from schemaxlate.rdf.syntaxes.rdf12 import TAGGED_DATATYPES, TripleTerms, warn_of_direction

_RDF = "{" + RDF + "}"
_ITS = "{http://www.w3.org/2005/11/its}"
_XSI = "{http://www.w3.org/2001/XMLSchema-instance}"
_XML_LITERAL = RDF + "XMLLiteral"
_NODE_ATTRIBUTES = {"about", "ID", "nodeID"}
_REIFYING_ATTRIBUTES = {"ID", "annotation", "annotationNodeID"}
_PROPERTY_ATTRIBUTES = _REIFYING_ATTRIBUTES | {"nodeID", "resource", "datatype", "parseType"}
_SYNTAX_ATTRIBUTES = {prefix + name: name for name in SYNTAX_NAMES for prefix in (_RDF, "")} | {
    _RDF + name: name for name in ("annotation", "annotationNodeID")
}
_VERSION_ATTRIBUTES = {_RDF + "version", _ITS + "version"}
_RESERVED = {_RDF + name for name in SYNTAX_NAMES}
_REMEDIES = {
    "ignored-attribute": "Remove the attribute, or whatever it conflicts with.",
    "ignored-language-tag": "Keep only one of the two.",
    "unknown-parse-type": 'Write "Literal", "Resource", "Collection" or "Triple".',
}


class _Scope(NamedTuple):
    base: str
    language: str = ""
    direction: str = ""


class _Attributes(NamedTuple):
    scope: _Scope
    syntax: dict[str, str]
    properties: list[tuple[str, str]]


def read_rdfxml(document: Document) -> None:
    root = parse_xml(document.source)
    reader = _Reader(document)
    reader.read(root)
    reader.finish()
    lines = reader.lines
    document.line_of = lambda index: lines[index] if index < len(lines) else None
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
        self.triple_terms = TripleTerms(document)
        self.triple_term_depth = 0
        self.first_triple_term: Place | None = None
        self.first_direction: Place | None = None
        self.warnings: dict[tuple[str, str], list[Place]] = {}

    def read(self, root: etree._Element) -> None:
        scope = _Scope(self.document.source.iri)
        if root.tag == _RDF + "RDF":
            scope, _, properties = self._attributes(root, scope, set())
            for name, _ in properties:
                if not name.startswith(_XSI):
                    self._ignore(root, f"The attribute {etree.QName(name).localname}", "rdf:RDF")
            self._nodes(self._children(root), scope)
        elif etree.QName(root).localname == "RDF":
            raise self._error(root, "the root element is not in the RDF namespace", f"Bind it to {RDF}.")
        else:
            self._nodes([root], scope)

    def finish(self) -> None:
        """Describes the triple terms, and gives each warning once."""
        if self.first_triple_term:
            self.triple_terms.describe(self.first_triple_term)
        if self.first_direction:
            warn_of_direction(self.document, self.first_direction)
        for (code, message), (first, *others) in self.warnings.items():
            more = f" The same was done to {len(others)} more." if others else ""
            self.document.loader.warn(code, message + more, _REMEDIES[code], first)

    def _nodes(self, elements: Iterable[etree._Element], scope: _Scope) -> None:
        for element in elements:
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
            if not _REIFYING_ATTRIBUTES.isdisjoint(attributes.syntax):
                self._reify(element, attributes, (subject, predicate, value))

    def _reify(self, element: etree._Element, attributes: _Attributes, triple: Triple) -> None:
        scope, syntax, _ = attributes
        if "ID" in syntax:
            self.document.describe_statement(self._iri("#" + syntax["ID"], scope), *triple)
            self.lines += [element.sourceline] * (len(self.document.triples) - len(self.lines))
        reifiers = [self._iri(syntax["annotation"], scope)] if "annotation" in syntax else []
        if "annotationNodeID" in syntax:
            reifiers.append(self.document.blank(syntax["annotationNodeID"]))
        for reifier in reifiers:
            self._add(element, reifier, self._term("reifies"), self._triple_term(element, triple))

    def _value(self, element: etree._Element, attributes: _Attributes) -> Node:
        scope, syntax, properties = attributes
        if "resource" in syntax or "nodeID" in syntax or properties:
            return self._referred_value(element, attributes)
        if "parseType" in syntax:
            value = self._parsed_value(element, syntax["parseType"], scope)
            if "datatype" in syntax and not (
                isinstance(value, Literal) and self._iri(syntax["datatype"], scope) == _XML_LITERAL
            ):
                self._ignore(element, "rdf:datatype", "a property that has rdf:parseType")
            return value
        if len(element):
            first, *others = self._children(element)
            if others:
                remedy = 'Repeat the property for each, or add rdf:parseType="Collection".'
                raise self._error(others[0], "a property holds more than one node", remedy)
            if "datatype" in syntax:
                self._ignore(element, "rdf:datatype", "a property whose value is a node")
            return self._node(first, scope)
        if "datatype" in syntax:
            datatype = self._iri(syntax["datatype"], scope)
            if datatype not in TAGGED_DATATYPES or not scope.language:
                return self._typed_literal(element, element.text or "", datatype)
        return self._string(element, element.text or "", scope)

    def _referred_value(self, element: etree._Element, attributes: _Attributes) -> str:
        scope, syntax, properties = attributes
        if len(element) or (element.text or "").strip() or len(syntax.keys() - _REIFYING_ATTRIBUTES) > 1:
            raise self._error(element, "a property has more than one value", "Keep only one of them.")
        if "datatype" in syntax:
            self._ignore(element, "rdf:datatype", "a property whose value is a node")
        elif syntax.get("parseType", "Resource") != "Resource":
            self._ignore(element, "rdf:parseType", "a property whose attributes describe a node")
        resource = self._resource(syntax, "resource", scope)
        self._property_attributes(element, resource, properties, scope)
        return resource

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
        if parse_type == "Triple":
            return self._triple_term(element, self._quoted_triple(element, scope))
        if parse_type != "Literal":
            message = f'rdf:parseType="{parse_type}" is unknown, so the content was read as an XML literal.'
            self._warn(element, "unknown-parse-type", message)
        return self._typed_literal(element, _markup(element), _XML_LITERAL)

    @recursive
    def _quoted_triple(self, element: etree._Element, scope: _Scope) -> Triple:
        """Reads the content as usual, and takes its triple out again, since that is not asserted."""
        if self.triple_term_depth == MAX_NESTING:
            raise too_deep(self._place(element))
        start, waiting, self.waiting = len(self.lines), self.waiting, deque()
        self.triple_term_depth += 1
        self._nodes(self._children(element), scope)
        self.triple_term_depth -= 1
        self.waiting = waiting
        triples = set(self.document.triples[start:])
        del self.document.triples[start:], self.lines[start:]
        if len(triples) != 1:
            cause = f'rdf:parseType="Triple" holds {len(triples)} triples'
            raise self._error(element, cause, "Give it one rdf:Description with one property.")
        return triples.pop()

    def _triple_term(self, element: etree._Element, triple: Triple) -> str:
        self.first_triple_term = self.first_triple_term or self._place(element)
        return self.triple_terms.node(*triple)

    def _string(self, element: etree._Element, text: str, scope: _Scope) -> Literal:
        if scope.direction and scope.language:
            self.first_direction = self.first_direction or self._place(element)
        return self.document.literal(text, None, scope.language)

    def _typed_literal(self, element: etree._Element, text: str, datatype: str) -> Literal:
        """A language that is only inherited was meant for other values, so it needs no warning."""
        if language := element.get(XML + "lang"):
            message = f'A literal has both a datatype and the language "{language}", which was dropped.'
            self._warn(element, "ignored-language-tag", message)
        return self.document.literal(text, datatype, None)

    def _property_attributes(
        self, element: etree._Element, subject: str, properties: list[tuple[str, str]], scope: _Scope
    ) -> None:
        for name, text in properties:
            if name in ("type", _RDF + "type"):
                self._add(element, subject, self._term("type"), self._iri(text, scope))
            else:
                self._add(element, subject, self._name(element, name), self._string(element, text, scope))

    def _attributes(self, element: etree._Element, scope: _Scope, allowed: set[str]) -> _Attributes:
        syntax: dict[str, str] = {}
        properties = []
        for name, value in element.items():
            if keyword := _SYNTAX_ATTRIBUTES.get(name):
                if keyword not in allowed:
                    raise self._error(element, f"rdf:{keyword} is not allowed on this element")
                if syntax.setdefault(keyword, value) != value:
                    cause = f"{keyword} and rdf:{keyword} have different values"
                    raise self._error(element, cause, "Keep only one of them.")
            elif name == XML + "lang":
                scope = _Scope(scope.base, value, scope.direction)
            elif name == XML + "base":
                scope = scope._replace(base=resolve(scope.base, value.strip()))
            elif name == _ITS + "dir":
                scope = scope._replace(direction=value)
            elif not name.startswith((XML, "xml")) and name not in _VERSION_ATTRIBUTES:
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
        return self.document.iri(resolve(scope.base, reference.strip(" \t\n")))

    def _add(self, element: etree._Element, subject: str, predicate: str, value: Node) -> None:
        self.document.triples.append((subject, predicate, value))
        self.lines.append(element.sourceline)

    def _place(self, element: etree._Element) -> Place:
        return Place(self.document.source.name, element.sourceline)

    def _warn(self, element: etree._Element, code: str, message: str) -> None:
        self.warnings.setdefault((code, message), []).append(self._place(element))

    def _ignore(self, element: etree._Element, attribute: str, owner: str) -> None:
        self._warn(element, "ignored-attribute", f"{attribute} is not allowed on {owner}, and was dropped.")

    def _error(
        self, element: etree._Element, cause: str, remedy: str = "Correct the element."
    ) -> SchemaxlateError:
        place = self._place(element)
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
