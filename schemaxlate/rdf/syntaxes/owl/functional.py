"""Parses OWL 2 functional syntax."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.terms import PLAIN_LITERAL
from schemaxlate.rdf.documents import Document
from schemaxlate.rdf.syntaxes.owl.axioms import map_ontology
from schemaxlate.rdf.syntaxes.owl.tree import Builder, Form, Position, number

_NAME_CHARACTER = r'[^\s()<>"=^@#\\]'
_TOKEN = re.compile(
    rf"""(?:\s++|\#[^\n]*+)*+
    (?: (?P<iri><[^<>\n]*+>)
      | (?P<string>"(?:[^"\\]++|\\.)*+")
      | (?P<language>@{_NAME_CHARACTER}++)
      | (?P<blank>_:{_NAME_CHARACTER}++)
      | (?P<name>[\w.-]*+:{_NAME_CHARACTER}*+)
      | (?P<number>[0-9]++(?!{_NAME_CHARACTER}))
      | (?P<word>{_NAME_CHARACTER}++)
      | (?P<mark>\^\^|.)
      | (?P<end>\Z) )""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(r'\\(["\\])')
_PLAIN_LITERAL = re.compile(r"(.*)@([A-Za-z]+(?:-[A-Za-z0-9]+)*)?", re.DOTALL)
_UNFINISHED = {'"': "a string that is never closed", "<": "an IRI that is never closed"}


class _Token(NamedTuple):
    kind: str
    text: str
    position: Position


def read_functional(document: Document) -> None:
    map_ontology(_Parser(document).parse(), document)


def _tokens(text: str) -> Iterator[_Token]:
    line, line_start, counted = 1, 0, 0
    for found in _TOKEN.finditer(text):
        kind = str(found.lastgroup)
        start = found.start(kind)
        if breaks := text.count("\n", counted, start):
            line += breaks
            line_start = text.rfind("\n", counted, start) + 1
        counted = start
        yield _Token(kind, found[kind], (line, start - line_start + 1))


class _Parser:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.builder = Builder(document, "OWL functional syntax")
        self.tokens = _tokens(document.source.text)
        self.next = next(self.tokens)

    def parse(self) -> Form:
        while self._skip("Prefix"):
            self._prefix()
        self.builder.open("Ontology", self._expect("Ontology").position)
        self._expect("(")
        while True:
            if not self._skip(")"):
                self._part()
                continue
            form = self.builder.close()
            if not self.builder.unclosed:
                break
        if self.next.kind != "end":
            raise self._unexpected("the end of the file, as the Ontology is closed")
        return form

    def _prefix(self) -> None:
        self._expect("(")
        if self.next.kind != "name" or self.next.text.partition(":")[2]:
            raise self._unexpected("a prefix that ends in a colon")
        prefix = self._take()
        self._expect("=")
        if self.next.kind != "iri":
            raise self._unexpected("an IRI in angle brackets")
        self.builder.declare(prefix.text[:-1], self._take().text[1:-1], prefix.position)
        self._expect(")")

    def _part(self) -> None:
        """A leaf, or the opening of a form."""
        builder = self.builder
        within, opened, parts = builder.unclosed[-1]
        if self.next.kind == "end":
            raise builder.error(opened, f"{within} is never closed", "Add the missing bracket.")
        if within == "HasKey" and parts and self._skip("("):
            self._keys()
        elif within == "DatatypeRestriction" and parts:
            builder.open("FacetRestriction", self.next.position)
            builder.add(self._leaf())
            builder.add(self._leaf())
            builder.close()
        elif self.next.kind == "word":
            word = self._take()
            if not self._skip("("):
                remedy = "Follow a construct with a bracket, or give a name its prefix."
                raise builder.error(word.position, f"the word {word.text[:50]!r} stands alone", remedy)
            builder.open(word.text, word.position)
        else:
            builder.add(self._leaf())

    def _keys(self) -> None:
        """One bracketed group of a key. RDF has a single list for its object and data properties."""
        while not self._skip(")"):
            position = self.next.position
            if self._skip("ObjectInverseOf"):
                self.builder.open("ObjectInverseOf", position)
                self._expect("(")
                self.builder.add(self._leaf())
                self._expect(")")
                self.builder.close()
            else:
                self.builder.add(self._leaf())

    def _leaf(self) -> Form:
        position = self.next.position
        match self.next.kind:
            case "string":
                return self._literal()
            case "number":
                return number(self._take().text, position)
            case "blank":
                return Form("AnonymousIndividual", position, term=self.document.blank(self._take().text))
        return Form("IRI", position, term=self._iri("a name, a value or a closing bracket"))

    def _iri(self, wanted: str) -> str:
        if self.next.kind == "iri":
            return self.document.iri(self._take().text[1:-1])
        if self.next.kind == "name":
            name = self._take()
            return self.builder.expand(name.text, name.position)
        raise self._unexpected(wanted)

    def _literal(self) -> Form:
        string = self._take()
        text, datatype, language = _ESCAPE.sub(r"\1", string.text[1:-1]), None, None
        if self.next.kind == "language":
            language = self._take().text[1:]
        elif self._skip("^^"):
            datatype = self._iri("a datatype")
        if datatype == PLAIN_LITERAL and (plain := _PLAIN_LITERAL.fullmatch(text)):
            text, datatype, language = plain[1], None, plain[2]
        return self.builder.literal(text, datatype, language, string.position)

    def _take(self) -> _Token:
        token, self.next = self.next, next(self.tokens)
        return token

    def _skip(self, text: str) -> bool:
        found = self.next.text == text
        if found:
            self._take()
        return found

    def _expect(self, text: str) -> _Token:
        if self.next.text != text:
            raise self._unexpected(repr(text))
        return self._take()

    def _unexpected(self, wanted: str) -> SchemaxlateError:
        kind, text, position = self.next
        found = "the end of the file" if kind == "end" else _UNFINISHED.get(text, repr(text[:50]))
        return self.builder.error(position, f"expected {wanted}, but found {found}")
