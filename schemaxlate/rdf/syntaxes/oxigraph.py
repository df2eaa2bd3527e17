"""Reads the Turtle family and JSON-LD through pyoxigraph."""

import io
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial
from typing import Any

import pyoxigraph
from pyoxigraph import BlankNode, DefaultGraph, NamedNode, Quad, QuadParser, RdfFormat

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import is_absolute
from schemaxlate.common.sources import Source
from schemaxlate.common.terms import Literal, Triple
from schemaxlate.rdf.documents import Document
from schemaxlate.rdf.iris import escape_illegal
from schemaxlate.rdf.syntaxes.contexts import with_contexts_inline
from schemaxlate.rdf.syntaxes.long_strings import lifted_from_json, lifted_from_turtle
from schemaxlate.rdf.syntaxes.nesting import check_json_nesting, check_triple_term_nesting
from schemaxlate.rdf.syntaxes.rdf12 import TAGGED_DATATYPES, TripleTerms, warn_of_direction
from schemaxlate.rdf.syntaxes.turtle_lines import TripleLines

_FORMATS = {
    "turtle": RdfFormat.TURTLE,
    "ntriples": RdfFormat.N_TRIPLES,
    "nquads": RdfFormat.N_QUADS,
    "trig": RdfFormat.TRIG,
    "n3": RdfFormat.N3,
    "jsonld": RdfFormat.JSON_LD,
}
_POSITION = re.compile(r"Parser error (?:at|between) line [^:]*: ")
_FULL_BUFFER = "buffer maximal size"
_NO_BASE = re.compile(r'"@base"\s*:\s*null')
_MENDABLE = re.compile(r"Invalid IRI|No scheme found|Invalid character|subtag|language tag")


def read_turtle_family(document: Document, syntax: str) -> None:
    """Strictly at first, because the lenient parser runs past an unclosed quote and misplaces the fault."""
    check_triple_term_nesting(document.source)
    long_strings = _lift(document, lifted_from_turtle)
    with _explaining(document, syntax):
        try:
            _read(document, syntax, lenient=False)
        except SyntaxError as error:
            runs_on = error.end_lineno != error.lineno
            if runs_on or not _MENDABLE.search(error.msg):
                raise
            document.triples.clear()
            _read(document, syntax, lenient=True)
    _put_back(long_strings, document)


def read_json_ld(document: Document) -> None:
    """Leniently, because the strict parser drops in silence whatever has an illegal IRI."""
    check_json_nesting(document.source)
    with _explaining(document, "jsonld"):
        try:
            _read_with_contexts(document)
        except MemoryError as error:
            if _FULL_BUFFER not in str(error):
                raise
            document.triples.clear()
            long_strings = _lift(document, lifted_from_json)
            _read_with_contexts(document)
            # In JSON-LD a string may also be an IRI, a key, or a part of a JSON literal.
            if _put_back(long_strings, document) < len(long_strings):
                raise
    lines = cache(partial(_json_ld_lines, document.source, document.triples))
    document.line_of = lambda index: lines()[index] if index < len(lines()) else None


def _read_with_contexts(document: Document) -> None:
    try:
        _read(document, "jsonld", lenient=True)
    except SyntaxError as error:
        if "LoadDocumentCallback" not in error.msg:
            raise
        document.triples.clear()
        document.source = with_contexts_inline(document.source, document.loader)
        _read(document, "jsonld", lenient=True)


def _lift(document: Document, lifted: Callable[[str], tuple[str, dict[str, str]]]) -> dict[str, str]:
    text, long_strings = lifted(document.source.text)
    if long_strings:
        document.source = replace(document.source, content=text)
    return long_strings


def _put_back(long_strings: dict[str, str], document: Document) -> int:
    """Returns how many of them were the text of a literal."""
    found = set()
    for index, (subject, predicate, value) in enumerate(document.triples if long_strings else ()):
        if isinstance(value, Literal) and value.text in long_strings:
            found.add(value.text)
            document.triples[index] = subject, predicate, value._replace(text=long_strings[value.text])
    return len(found)


@contextmanager
def _explaining(document: Document, syntax: str) -> Iterator[None]:
    try:
        yield
    except SyntaxError as error:
        raise _explain(error, document, syntax) from None
    except MemoryError as error:
        if _FULL_BUFFER not in str(error):
            raise
        raise SchemaxlateError(
            "token-too-long",
            "An IRI, a name, a comment or a malformed string is longer than the limit of 16 MiB.",
            "Look for a quote or an angle bracket that is not closed.",
            Place(document.source.name),
        ) from None


def _parse(content: str | io.BytesIO, source: Source, syntax: str, lenient: bool) -> QuadParser:
    try:
        return pyoxigraph.parse(
            content, _FORMATS[syntax], base_iri=escape_illegal(source.iri), lenient=lenient
        )
    except ValueError:
        raise SchemaxlateError(
            "bad-base",
            f"The base {source.iri} is not an absolute IRI.",
            "Give one such as http://example.org/schema.",
            Place(source.name),
        ) from None


def _read(document: Document, syntax: str, lenient: bool) -> None:
    if syntax == "jsonld":
        parser = _parse(document.source.text, document.source, syntax, lenient)
        quads = _without_undefined_keys(parser, document)
        if _NO_BASE.search(document.source.text):
            quads = _without_relative_iris(quads, document)
    else:
        lines = TripleLines(document.source.text)
        parser = _parse(lines.stream, document.source, syntax, lenient)
        quads, document.line_of = lines.following(parser), lines.line_of
    if syntax == "n3":
        quads = _without_formulas(quads, document)
    converter = _Converter(document)
    converter.add_all(quads)
    if converter.triple_terms.nodes:
        converter.triple_terms.describe(document.place_of_text("<<", "{|"))
    if converter.directed or (syntax == "jsonld" and '"@direction"' in document.source.text):
        warn_of_direction(document, document.place_of_text("--rtl", "--ltr", '"@direction"'))
    for prefix, namespace in parser.prefixes.items():
        document.add_prefix(prefix, namespace)


class _Converter:
    """Makes our terms of pyoxigraph's. Graph names are dropped, which merges the graphs."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.triple_terms = TripleTerms(document)
        self.directed = False

    def add_all(self, quads: Iterable[Any]) -> None:
        """Most of the time of a large run is spent here, so the commonest terms are made in line."""
        document, term, new = self.document, self.term, tuple.__new__
        literals: dict[Literal, Literal] = {}
        add, iri, shared = document.triples.append, document.iri, literals.setdefault
        for quad in quads:
            subject, value = quad.subject, quad.object
            subject = iri(subject.value) if type(subject) is NamedNode else term(subject)
            if (kind := type(value)) is NamedNode:
                value = iri(value.value)
            elif (
                kind is pyoxigraph.Literal and (datatype := iri(value.datatype.value)) not in TAGGED_DATATYPES
            ):
                value = shared(literal := new(Literal, (value.value, datatype, "")), literal)
            else:
                value = term(value)
            predicate = quad.predicate
            add((subject, iri(predicate.value) if type(predicate) is NamedNode else term(predicate), value))

    def term(self, term: Any) -> Any:
        kind = type(term)
        if kind is NamedNode:
            return self.document.iri(term.value)
        if kind is BlankNode:
            return self.document.blank(term.value)
        if kind is pyoxigraph.Triple:
            return self._statement(term)
        if language := term.language:
            self.directed = self.directed or term.direction is not None
            return self.document.literal(term.value, None, language)
        return self.document.literal(term.value, term.datatype.value, None)

    def _statement(self, triple: Any) -> str:
        """Triple terms nest only in the object, so they make a chain."""
        chain = []
        while type(triple) is pyoxigraph.Triple:
            chain.append((self.term(triple.subject), self.term(triple.predicate)))
            triple = triple.object
        node = self.term(triple)
        for subject, predicate in reversed(chain):
            node = self.triple_terms.node(subject, predicate, node)
        return str(node)


def _without_formulas(quads: Iterable[Quad], document: Document) -> Iterable[Quad]:
    for quad in quads:
        if type(quad.graph_name) is not DefaultGraph:
            raise _n3_logic(document)
        yield quad


def _n3_logic(document: Document) -> SchemaxlateError:
    return SchemaxlateError(
        "n3-logic",
        "The file uses N3 that is not RDF: a formula, a variable, or a term in a place that RDF forbids.",
        "Move the rules to another file, and keep only plain triples in this one.",
        document.place_of_text("=>", "{", " ?"),
    )


def _without_undefined_keys(quads: Iterable[Quad], document: Document) -> Iterable[Quad]:
    undefined = set()
    for quad in quads:
        if is_absolute(key := quad.predicate.value):
            yield quad
        else:
            undefined.add(key)
    if undefined:
        keys = [f'"{key}"' for key in sorted(undefined)]
        document.loader.warn(
            "undefined-key",
            f"Keys that the JSON-LD context does not define were skipped: {', '.join(keys)}.",
            "Define them in @context, or give it a @vocab.",
            document.place_of_text(*keys),
        )


def _without_relative_iris(quads: Iterable[Quad], document: Document) -> Iterable[Quad]:
    """Under `"@base": null` they stay relative, and JSON-LD then makes no triple of them."""
    skipped = set()
    for quad in quads:
        nodes = (quad.subject, getattr(quad.object, "datatype", quad.object))
        relative = {node.value for node in nodes if type(node) is NamedNode and not is_absolute(node.value)}
        skipped |= relative
        if not relative:
            yield quad
    if skipped:
        iris = [f'"{iri}"' for iri in sorted(skipped)]
        more = f" and {len(iris) - 5} more" if len(iris) > 5 else ""
        document.loader.warn(
            "relative-iri",
            f"@base is null, so statements with a relative IRI were skipped: {', '.join(iris[:5])}{more}.",
            "Write those IRIs in full, or give @base an IRI.",
            document.place_of_text(*iris[:5]),
        )


def _explain(error: SyntaxError, document: Document, syntax: str) -> SchemaxlateError:
    cause = _POSITION.sub("", error.msg).rstrip(".")
    if syntax == "n3" and "regular RDF" in cause:
        return _n3_logic(document)
    undeclared = "has not been declared" in cause
    return SchemaxlateError(
        "rdf-syntax",
        f"This is not valid {_FORMATS[syntax].name}: {cause}.",
        "Declare it with @prefix." if undeclared else "Correct the text here or just before.",
        Place(document.source.name, error.lineno, error.offset),
    )


def _json_ld_lines(source: Source, triples: list[Triple]) -> list[int | None]:
    """No lines are better than wrong ones, so there are none if the marked copy has other triples."""
    from schemaxlate.rdf.syntaxes.jsonld_lines import lines_of, marked

    try:
        found = lines_of(_parse(marked(source.text), source, "jsonld", lenient=True))
    except SyntaxError:
        return []
    found = [(escape_illegal(predicate), line) for predicate, line in found if is_absolute(predicate)]
    is_alike = [predicate for predicate, _ in found] == [predicate for _, predicate, _ in triples]
    return [line for _, line in found] if is_alike else []
