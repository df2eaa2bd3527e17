"""Keeps track of the quints that have been understood, so that none is passed over."""

from typing import NoReturn

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.iris import is_absolute
from schemaxlate.common.terms import ANY_URI, Literal
from schemaxlate.quints.model import Atom, Model, Quint
from schemaxlate.quints.vocabulary import Q


class Cursor:
    def __init__(self, model: Model, read_as: str) -> None:
        self._model, self._read_as = model, read_as
        self._taken: set[str] = set()

    def take(self, quint: Quint) -> Quint:
        self._taken.add(quint.identity)
        return quint

    def notes(self, subject: str, property: str, value: Atom | None = None) -> list[Quint]:
        """Takes what the context Q says of a subject."""
        return [
            self.take(quint)
            for quint in self._model.about(subject)
            if quint.property == property and quint.context == Q and value in (None, quint.value)
        ]

    def iri(self, quint: Quint) -> str:
        value = quint.value
        if not (isinstance(value, Literal) and value.datatype == ANY_URI and is_absolute(value.text)):
            self.refuse(quint, f"{quint.property} takes an IRI in angle brackets")
        return value.text

    def require_all_taken(self) -> None:
        for quint in self._model.quints:
            if quint.identity not in self._taken:
                self.refuse(quint, f"it has no place for this {quint.property} of {quint.subject}")

    def refuse(self, quint: Quint, cause: str) -> NoReturn:
        raise SchemaxlateError(
            "q-misfit",
            f"This model is read as {self._read_as}, but {cause}.",
            "Correct the quint or remove it. A file holds one topic map or one RDF graph.",
            self._model.places.get(quint.identity),
        )
