"""The tree that both syntaxes spell, and the builder that checks it against the grammar as it grows."""

from collections.abc import Sequence
from difflib import get_close_matches
from typing import NamedTuple

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.limits import MAX_NESTING
from schemaxlate.common.namespaces import OWL, RDF, RDFS, XSD
from schemaxlate.common.terms import Literal, Node
from schemaxlate.rdf.documents import Document
from schemaxlate.rdf.syntaxes.owl.grammar import SLOTS

_PREDECLARED = {"rdf": RDF, "rdfs": RDFS, "xsd": XSD, "owl": OWL}
_LEAVES = {
    "IRI": "an IRI",
    "Literal": "a literal",
    "Number": "a number",
    "AnonymousIndividual": "an anonymous individual",
}

Position = tuple[int | None, int | None]
"""A line and a column."""


class Form(NamedTuple):
    """A construct with its parts, or a leaf with its term."""

    name: str
    position: Position
    parts: Sequence["Form"] = ()
    term: Node | None = None


def number(digits: str, position: Position) -> Form:
    return Form("Number", position, term=Literal(digits, XSD + "nonNegativeInteger"))


class Builder:
    def __init__(self, document: Document, syntax: str) -> None:
        self.document = document
        self.unclosed: list[tuple[str, Position, list[Form]]] = []
        self._syntax = syntax
        self._prefixes: dict[str, str] = {}

    def open(self, name: str, position: Position) -> None:
        if name not in SLOTS:
            guesses = get_close_matches(name[:50], SLOTS, n=1)
            remedy = f"Did you mean {guesses[0]}?" if guesses else "Correct or remove it."
            raise self.error(position, f"OWL 2 has no construct called {name[:50]}", remedy)
        if len(self.unclosed) >= MAX_NESTING:
            raise SchemaxlateError(
                "nested-too-deeply",
                f"The document nests deeper than the limit of {MAX_NESTING}.",
                "Give some of the inner expressions names of their own.",
                self.place(position),
            )
        self.unclosed.append((name, position, []))

    def add(self, part: Form) -> None:
        self.unclosed[-1][2].append(part)

    def close(self) -> Form:
        """The innermost open form, which is now a part of the one around it."""
        form = Form(*self.unclosed.pop())
        self._check(form)
        if self.unclosed:
            self.add(form)
        return form

    def _check(self, form: Form) -> None:
        parts, slots = form.parts, SLOTS[form.name]
        index, still_required = 0, sum(slot.required for slot in slots)
        for slot in slots:
            start = index
            if slot.required:
                if index == len(parts):
                    raise self.error(form.position, f"{form.name} lacks {slot.wanted}")
                if parts[index].name not in slot.names:
                    raise self._misplaced(parts[index], form, slot.wanted)
                index += 1
                still_required -= 1
            if slot.repeats or not slot.required:
                # A bare IRI fits many slots, so this one must leave enough for those that follow.
                stop = len(parts) - still_required if slot.required else len(parts)
                stop = stop if slot.repeats else min(stop, index + 1)
                while index < stop and parts[index].name in slot.names:
                    index += 1
        if index < len(parts):
            has_room = slot.repeats or index == start
            raise self._misplaced(parts[index], form, slot.wanted if has_room else "nothing more")

    def _misplaced(self, part: Form, form: Form, wanted: str) -> SchemaxlateError:
        found = _LEAVES.get(part.name, part.name)
        return self.error(part.position, f"{form.name} takes {wanted} here, not {found}")

    def declare(self, prefix: str, namespace: str, position: Position) -> None:
        if self._prefixes.setdefault(prefix, namespace) != namespace:
            raise self.error(position, f"the prefix {prefix}: has two meanings", "Keep only one of them.")
        self.document.add_prefix(prefix, namespace)

    def expand(self, name: str, position: Position) -> str:
        prefix, _, local = name.partition(":")
        namespace = self._prefixes.get(prefix, _PREDECLARED.get(prefix))
        if namespace is None:
            remedy = "Declare it with a Prefix at the top of the file."
            raise self.error(position, f"the prefix {prefix[:50]}: has not been declared", remedy)
        return self.document.iri(namespace + local)

    def literal(self, text: str, datatype: str | None, language: str | None, position: Position) -> Form:
        try:
            return Form("Literal", position, term=self.document.literal(text, datatype, language))
        except SchemaxlateError as error:
            fault = error.diagnostic
            raise SchemaxlateError(fault.code, fault.message, fault.remedy, self.place(position)) from None

    def place(self, position: Position) -> Place:
        return Place(self.document.source.name, *position)

    def error(self, position: Position, cause: str, remedy: str = "Correct it.") -> SchemaxlateError:
        message = f"This is not valid {self._syntax}: {cause}."
        return SchemaxlateError("rdf-syntax", message, remedy, self.place(position))
