"""A set of quints, and the constraints that make it a model."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.terms import Literal
from schemaxlate.quints.vocabulary import META_TYPE, RESERVED, TOPIC, TOPIC_MAP

Atom = str | Literal
"""An opaque identifier, or a value. An IRI is a value of xsd:anyURI, and no value has a language."""


class Quint(NamedTuple):
    subject: str
    property: str
    identity: str
    context: str
    value: Atom


@dataclass
class Model:
    """It is not changed once it has been made."""

    quints: list[Quint]
    base: str
    """The IRI of the document that it came from."""
    prefixes: dict[str, str] = field(default_factory=dict)
    """How the source abbreviated its IRIs. No part of the model; writers reuse it."""
    places: dict[str, Place] = field(default_factory=dict)
    """Where each quint was read, by its identity."""

    def about(self, subject: str) -> list[Quint]:
        return self._by_subject.get(subject, [])

    @cached_property
    def _by_subject(self) -> dict[str, list[Quint]]:
        index = defaultdict(list)
        for quint in self.quints:
            index[quint.subject].append(quint)
        return index

    @cached_property
    def topic_map(self) -> str | None:
        """The identifier of the topic map, or None where the model is an RDF graph."""
        for quint in self.quints:
            if quint.property == TOPIC or (quint.property, quint.value) == (META_TYPE, TOPIC_MAP):
                return quint.subject
        return None


def check(model: Model) -> None:
    """Raises at the first quint that breaks one of the paper's five constraints."""
    identities: dict[str, Quint] = {}
    statements: dict[tuple[Atom, ...], Quint] = {}
    positions: dict[str, tuple[str, Quint]] = {}

    def earlier(quint: Quint) -> str:
        place = model.places.get(quint.identity)
        return f"on line {place.line}" if place else "in an earlier quint"

    for quint in model.quints:
        place = model.places.get(quint.identity)
        if quint.identity in identities or quint.identity in RESERVED:
            raise identity_taken(quint.identity, place)
        identities[quint.identity] = quint
        twin = statements.setdefault((quint.subject, quint.property, quint.context, quint.value), quint)
        if twin is not quint:
            raise SchemaxlateError(
                "q-stated-twice",
                f"The same is stated {earlier(twin)}, under another identity.",
                "Remove one of the two.",
                place,
            )
        uses = {"a property": quint.property, "an identity": quint.identity, "a context": quint.context}
        for position, identifier in uses.items():
            first_position, first = positions.setdefault(identifier, (position, quint))
            if first_position != position:
                raise SchemaxlateError(
                    "q-positions",
                    f"{identifier} is {position} here, but {first_position} {earlier(first)}.",
                    "Properties, identities and contexts are kept apart: rename one of the two.",
                    place,
                )


def identity_taken(identity: str, place: Place | None) -> SchemaxlateError:
    owner = "a word of the model's vocabulary" if identity in RESERVED else "the identity of an earlier quint"
    return SchemaxlateError(
        "q-identity-taken", f"{identity} is {owner}.", "Give this quint an identity of its own, or _.", place
    )
