"""Parsed CTM: what the parser hands to the evaluator, and what a template keeps until it is called.

Inside a template every `place` is None: what it makes belongs to the outermost call.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import Literal
from schemaxlate.topicmaps.model import Topic


class Identity(Enum):
    SUBJECT_IDENTIFIER = ""
    SUBJECT_LOCATOR = "="
    ITEM_IDENTIFIER = "^"


@dataclass(slots=True)
class Reference:
    """A topic by its IRI. A bare IRI is also a value, so it makes no topic until it is used as one."""

    identity: Identity
    iri: str
    aliases: Sequence[str] = ()
    """The further item identifiers that an identifier has in the files that include its own."""
    topic: Topic | None = None


@dataclass(slots=True)
class Variable:
    name: str


@dataclass(slots=True)
class VariableReference:
    """`= $iri` or `^ $iri`."""

    identity: Identity
    variable: Variable


@dataclass(slots=True)
class Wildcard:
    name: str
    """Empty for a bare `?`."""


@dataclass(slots=True)
class EmbeddedTopic:
    properties: list[Property]


Value = Reference | Literal
Term = Value | Variable | VariableReference | Wildcard | EmbeddedTopic


@dataclass(slots=True)
class Isa:
    type: Term


@dataclass(slots=True)
class Ako:
    supertype: Term


@dataclass(slots=True)
class Identifier:
    reference: Reference | Variable | VariableReference


@dataclass(slots=True)
class Variant:
    value: Term
    scope: Sequence[Term]
    reifier: Term | None


@dataclass(slots=True)
class Name:
    type: Term
    value: Term
    scope: Sequence[Term]
    reifier: Term | None
    variants: list[Variant]
    place: Place | None


@dataclass(slots=True)
class Occurrence:
    type: Term
    value: Term
    scope: Sequence[Term]
    reifier: Term | None
    place: Place | None


@dataclass(slots=True)
class Call:
    name: str
    arguments: list[Term]
    place: Place | None


@dataclass(slots=True)
class Block:
    subject: Term
    properties: list[Property]
    place: Place | None


@dataclass(slots=True)
class Role:
    type: Term
    player: Term
    reifier: Term | None


@dataclass(slots=True)
class Association:
    type: Term
    roles: list[Role]
    scope: Sequence[Term]
    reifier: Term | None
    place: Place | None


Property = Isa | Ako | Identifier | Name | Occurrence | Call
Statement = Block | Association | Call


@dataclass(slots=True, eq=False)
class Template:
    name: str
    parameters: list[str]
    body: list[Statement]
    size: int
    """In characters."""
