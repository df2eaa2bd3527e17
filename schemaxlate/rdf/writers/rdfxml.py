"""Writes RDF/XML, with typed nodes, nesting and collections."""

import re
from collections.abc import Mapping, Sequence
from itertools import count

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import RDF
from schemaxlate.common.terms import STRING, Literal, Node, Triple, is_blank, is_iri
from schemaxlate.common.xml_text import LETTERS, NAME, NAME_CHARACTERS, NOT_IN_XML, escape_text
from schemaxlate.rdf.markup import SYNTAX_NAMES
from schemaxlate.rdf.outline import TYPE, Outline
from schemaxlate.rdf.prefixes import Abbreviator, usable_prefixes

_INDENT = "  "
_REVERSED_LOCAL_NAME = f"[{NAME_CHARACTERS}]*[{LETTERS}_]"
_RESERVED = {RDF + name for name in SYNTAX_NAMES | {"Description", "li"}}


def write_rdfxml(triples: Sequence[Triple], prefixes: Mapping[str, str]) -> str:
    offered = {
        prefix: namespace
        for prefix, namespace in prefixes.items()
        if prefix not in ("", "rdf") and not prefix.lower().startswith("xml") and namespace != RDF
    }
    writer = _Writer(Outline(triples, any_members=False), usable_prefixes(offered))
    for subject in writer.outline.subjects:
        writer.lines.append("")
        writer.node(subject, _INDENT)
    invented = {prefix: namespace for namespace, prefix in writer.invented.items()}
    namespaces = sorted({"rdf": RDF, **writer.names.used, **invented}.items())
    declarations = "".join(f'\n    xmlns:{prefix}="{escape_text(iri)}"' for prefix, iri in namespaces)
    opening = ['<?xml version="1.0" encoding="utf-8"?>', f"<rdf:RDF{declarations}>"]
    return "\n".join([*opening, *writer.lines, "", "</rdf:RDF>", ""])


class _Writer:
    def __init__(self, outline: Outline, prefixes: dict[str, str]) -> None:
        self.outline = outline
        self.names = Abbreviator(prefixes, NAME)
        self.lines: list[str] = []
        self.invented: dict[str, str] = {}
        self.free_prefixes = (f"ns{number}" for number in count(1) if f"ns{number}" not in prefixes)
        self.tags: dict[str, str | None] = {}

    def node(self, subject: str, indent: str) -> None:
        pairs = [
            (predicate, value) for predicate, values in self.outline.properties(subject) for value in values
        ]
        tag = "rdf:Description"
        if pairs and pairs[0][0] == TYPE and is_iri(pairs[0][1]) and (kind := self._tag(str(pairs[0][1]))):
            tag, pairs = kind, pairs[1:]
        anonymous = is_blank(subject) and (
            subject in self.outline.nested or subject not in self.outline.references
        )
        identity = "" if anonymous else _reference("about", subject)
        self.lines.append(f"{indent}<{tag}{identity}{'' if pairs else '/'}>")
        for predicate, value in pairs:
            self._property(subject, predicate, value, indent + _INDENT)
        if pairs:
            self.lines.append(f"{indent}</{tag}>")

    def _property(self, subject: str, predicate: str, value: Node, indent: str) -> None:
        tag = self._tag(predicate)
        if tag is None:
            raise _cannot_hold(f"the property <{predicate}>, which cannot be spelled as an XML name")
        if isinstance(value, Literal):
            if illegal := NOT_IN_XML.search(value.text):
                raise _cannot_hold(
                    f"the character U+{ord(illegal[0]):04X}, in the <{predicate}> of <{subject}>"
                )
            self.lines.append(f"{indent}<{tag}{_kind_of(value)}>{escape_text(value.text)}</{tag}>")
        elif value in self.outline.nested:
            self.lines.append(f"{indent}<{tag}>")
            self.node(value, indent + _INDENT)
            self.lines.append(f"{indent}</{tag}>")
        elif value in self.outline.lists:
            self._collection(tag, value, indent)
        else:
            self.lines.append(f"{indent}<{tag}{_reference('resource', value)}/>")

    def _collection(self, tag: str, head: str, indent: str) -> None:
        self.lines.append(f'{indent}<{tag} rdf:parseType="Collection">')
        for member in map(str, self.outline.lists[head]):
            if member in self.outline.nested:
                self.node(member, indent + _INDENT)
            else:
                self.lines.append(f"{indent}{_INDENT}<rdf:Description{_reference('about', member)}/>")
        self.lines.append(f"{indent}</{tag}>")

    def _tag(self, iri: str) -> str | None:
        if iri not in self.tags:
            self.tags[iri] = None if iri in _RESERVED else self.names.shorten(iri) or self._invent(iri)
        return self.tags[iri]

    def _invent(self, iri: str) -> str | None:
        local = re.match(_REVERSED_LOCAL_NAME, iri[::-1])
        if local is None:
            return None
        namespace = iri[: -local.end()]
        if namespace not in self.invented:
            self.invented[namespace] = next(self.free_prefixes)
        return f"{self.invented[namespace]}:{iri[len(namespace) :]}"


def _reference(attribute: str, node: str) -> str:
    return f' rdf:nodeID="{node[2:]}"' if is_blank(node) else f' rdf:{attribute}="{escape_text(node)}"'


def _kind_of(literal: Literal) -> str:
    if literal.language:
        return f' xml:lang="{literal.language}"'
    return "" if literal.datatype == STRING else f' rdf:datatype="{escape_text(literal.datatype)}"'


def _cannot_hold(what: str) -> SchemaxlateError:
    return SchemaxlateError(
        "not-writable-as-rdfxml", f"RDF/XML cannot hold {what}.", "Write Turtle (.ttl) instead."
    )
