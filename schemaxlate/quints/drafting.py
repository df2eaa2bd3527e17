"""Collects the quints of a new model, and makes up its identifiers."""

import re
from collections import Counter
from collections.abc import Iterable

from schemaxlate.common.terms import ANY_URI, Literal, local_name
from schemaxlate.quints.model import Atom, Quint
from schemaxlate.quints.vocabulary import RESERVED, SCOPE_MEMBER, Q, U

_UNSPELLABLE = re.compile(r"^[^A-Za-z]+|[^A-Za-z0-9_-]+")
_LONGEST_HINT = 40


class Draft:
    def __init__(self) -> None:
        self.quints: list[Quint] = []
        self._uses = Counter(RESERVED)
        self._contexts: dict[tuple[str, ...], str] = {(): U}

    def identifier(self, hint: str) -> str:
        """A new one. It means nothing, but recalls the end of `hint` to a person who reads the model."""
        stem = _UNSPELLABLE.sub("", local_name(hint))[:_LONGEST_HINT] or "node"
        self._uses[stem] += 1
        return stem if self._uses[stem] == 1 else f"{stem}.{self._uses[stem]}"

    def add(self, subject: str, property: str, context: str, value: Atom) -> str:
        """Returns the identity of the new quint."""
        identity = f"q:{len(self.quints) + 1}"
        self.quints.append(Quint(subject, property, identity, context, value))
        return identity

    def note(self, subject: str, property: str, value: Atom) -> None:
        """Adds what belongs to the model and not to the data."""
        self.add(subject, property, Q, value)

    def note_iris(self, subject: str, property: str, iris: Iterable[str]) -> None:
        for iri in sorted(iris):
            self.note(subject, property, Literal(iri, ANY_URI))

    def context(self, themes: Iterable[str]) -> str:
        members = tuple(sorted(themes))
        if members not in self._contexts:
            context = self._contexts[members] = self.identifier("scope")
            for member in members:
                self.note(context, SCOPE_MEMBER, member)
        return self._contexts[members]
