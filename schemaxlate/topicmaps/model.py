"""The Topic Maps data model (ISO/IEC 13250-2).

Items compare by identity. A map comes out of `builder.Builder.finish`, merged and free of duplicates,
and is not changed after that. Lists keep the order of the input; sets have none, so sort before writing.
"""

from __future__ import annotations

from dataclasses import dataclass, field

from schemaxlate.common.diagnostics import Place


@dataclass(eq=False, slots=True, repr=False)
class Topic:
    subject_identifiers: list[str] = field(default_factory=list)
    subject_locators: list[str] = field(default_factory=list)
    item_identifiers: list[str] = field(default_factory=list)
    types: list[Topic] = field(default_factory=list)
    """Direct types. A typing that has a scope, a reifier or an item identifier is an association instead."""
    names: list[Name] = field(default_factory=list)
    occurrences: list[Occurrence] = field(default_factory=list)
    reified: Reifiable | None = None
    place: Place | None = None
    """Where the topic is described, or failing that, first mentioned."""
    preferred: str | None = None
    """Which of its subject identifiers is to be its IRI in RDF, where a plan has chosen."""
    # Remembered, since a topic with very many identifiers or names is likely to be cited as often.
    _identifier: str | None = field(default=None, init=False)
    _plainest_name: str | None = field(default=None, init=False)

    @property
    def identifier(self) -> str:
        """The least subject identifier, else the least subject locator, else the least item identifier."""
        if self._identifier is None:
            self._identifier = min(self.subject_identifiers or self.subject_locators or self.item_identifiers)
        return self._identifier

    @property
    def plainest_name(self) -> str | None:
        """The least of the names that have as little scope as can be."""
        if self._plainest_name is None and self.names:
            self._plainest_name = min((len(name.scope), name.value) for name in self.names)[1]
        return self._plainest_name

    def values_of(self, type: str) -> list[str]:
        """The values of its occurrences whose type has this subject identifier."""
        return [each.value for each in self.occurrences if type in each.type.subject_identifiers]

    def __repr__(self) -> str:
        return f"Topic({self.subject_identifiers + self.subject_locators + self.item_identifiers})"


Scope = frozenset[Topic]
UNCONSTRAINED: Scope = frozenset()


@dataclass(eq=False, slots=True, kw_only=True)
class Reifiable:
    item_identifiers: tuple[str, ...] = ()
    reifier: Topic | None = None
    place: Place | None = None


@dataclass(eq=False, slots=True)
class Variant(Reifiable):
    value: str
    datatype: str
    scope: Scope
    """Includes the scope of its name."""


@dataclass(eq=False, slots=True)
class Name(Reifiable):
    type: Topic
    value: str
    scope: Scope = UNCONSTRAINED
    variants: tuple[Variant, ...] = ()


@dataclass(eq=False, slots=True)
class Occurrence(Reifiable):
    type: Topic
    value: str
    datatype: str
    scope: Scope = UNCONSTRAINED
    is_untyped: bool = False
    """Whether it is a string only because its syntax has no datatypes. A schema may then give it one."""


@dataclass(eq=False, slots=True)
class Role(Reifiable):
    type: Topic
    player: Topic


@dataclass(eq=False, slots=True)
class Association(Reifiable):
    type: Topic
    roles: tuple[Role, ...]
    scope: Scope = UNCONSTRAINED


Statement = Name | Occurrence | Association


@dataclass(eq=False, slots=True, repr=False)
class TopicMap(Reifiable):
    base: str
    """The IRI of the document that the map was read from. Writers spell item identifiers relative to it."""
    topics: list[Topic] = field(default_factory=list)
    associations: list[Association] = field(default_factory=list)
    by_subject_identifier: dict[str, Topic] = field(default_factory=dict)
    """A generated role that was read in Ontopia's spelling is found by that too, for queries that use it."""
    by_subject_locator: dict[str, Topic] = field(default_factory=dict)
    by_item_identifier: dict[str, Topic | Reifiable] = field(default_factory=dict)
    documents: set[str] = field(default_factory=set)
    """The IRIs of all that were read for it."""
    prefixes: dict[str, str] = field(default_factory=dict)
    """How the source abbreviated its IRIs. No part of the data model; writers reuse it."""
