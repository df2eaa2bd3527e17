"""What every RDF reader fills in: one document's triples, made of shared and legal terms."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from itertools import count

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import resolve
from schemaxlate.common.namespaces import RDF
from schemaxlate.common.sources import Loader, Source
from schemaxlate.common.terms import LANG_STRING, STRING, Literal, Node, Triple
from schemaxlate.rdf.iris import escape_illegal, is_plain

_LANGUAGE_TAG = re.compile(r"[a-z]+(-[a-z0-9]+)*")


class Terms:
    """Shared by the documents of a graph, so that equal strings are one object and blank nodes differ."""

    def __init__(self) -> None:
        self.strings: dict[str, str] = {}
        self.blank_numbers = count(1)

    def shared(self, text: str) -> str:
        return self.strings.setdefault(text, text)


@dataclass
class Document:
    source: Source
    loader: Loader
    terms: Terms
    triples: list[Triple] = field(default_factory=list)
    """In the order read, with any repeats."""
    prefixes: dict[str, str] = field(default_factory=dict)
    line_of: Callable[[int], int | None] = lambda index: None
    """The line of the triple at an index. The first call may read the document again."""
    iri: Callable[[str], str] = field(init=False)
    """What was written, made absolute and legal."""
    _blanks: dict[str, str] = field(default_factory=dict)
    _languages: dict[str, str] = field(default_factory=dict)
    _mended: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.iri = cache(self._iri)

    def _iri(self, written: str) -> str:
        if is_plain(written):
            return self.terms.strings.setdefault(written, written)
        iri = self.terms.shared(self._legal(written))
        if iri != written and iri != resolve(self.source.iri, written):
            self._mended[written] = iri
        return iri

    def _legal(self, written: str) -> str:
        return escape_illegal(resolve(self.source.iri, written))

    def add_prefix(self, prefix: str, namespace: str) -> None:
        self.prefixes.setdefault(prefix, self._legal(namespace))

    def new_blank(self) -> str:
        return f"_:n{next(self.terms.blank_numbers)}"

    def blank(self, label: str) -> str:
        return self._blanks.get(label) or self._blanks.setdefault(label, self.new_blank())

    def literal(self, text: str, datatype: str | None, language: str | None) -> Literal:
        text = self.terms.shared(text)
        if language:
            return Literal(text, LANG_STRING, self._languages.get(language) or self._language(language))
        return Literal(text, self.iri(datatype) if datatype else STRING)

    def _language(self, written: str) -> str:
        tag = written.strip().lower().replace("_", "-")
        if not _LANGUAGE_TAG.fullmatch(tag):
            raise SchemaxlateError(
                "bad-language-tag",
                f'"{written}" is not a language tag.',
                "Write a tag such as en or pt-BR.",
                self.place_of_text(written),
            )
        if tag != written.lower():
            self.loader.warn(
                "mended-language-tag",
                f'The language tag "{written}" was read as "{tag}".',
                "Correct it in the source.",
                self.place_of_text(written),
            )
        return self._languages.setdefault(written, tag)

    def describe_statement(self, node: str, subject: Node, predicate: Node, value: Node) -> None:
        """RDF's own way to speak of a triple without asserting it."""
        self.triples += [
            (node, self.iri(RDF + "type"), self.iri(RDF + "Statement")),
            (node, self.iri(RDF + "subject"), subject),
            (node, self.iri(RDF + "predicate"), predicate),
            (node, self.iri(RDF + "object"), value),
        ]

    def place_of(self, triple: Triple) -> Place:
        return Place(self.source.name, self.line_of(self.triples.index(triple)))

    def place_of_text(self, *spellings: str) -> Place:
        """The line where the first of these that occurs does so."""
        text = self.source.text
        offset = next((found for found in map(text.find, spellings) if found >= 0), None)
        return Place(self.source.name, None if offset is None else text.count("\n", 0, offset) + 1)

    def warn_of_mended_iris(self) -> None:
        if not self._mended:
            return
        written, iri = next(iter(self._mended.items()))
        others = f" The same was done to {len(self._mended) - 1} more." if len(self._mended) > 1 else ""
        self.loader.warn(
            "mended-iri",
            f"The IRI {written!r} has characters that IRIs may not hold, and was read as <{iri}>.{others}",
            "Correct the source, or use that spelling wherever the term is meant.",
            self.place_of_text(written, re.split("[#/]", written)[-1]),
        )


@dataclass(frozen=True, kw_only=True)
class PreparedGraph(Source):
    """A document in a syntax of a higher layer, which brings its own reader."""

    fill: Callable[[Document], None]
