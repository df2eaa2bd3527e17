"""A query as it is written, with its prefixes spelled out."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from schemaxlate.common.diagnostics import Place
from schemaxlate.engine.model import Variable
from schemaxlate.query.tolog.values import Text

STRING_MODULE = "http://psi.ontopia.net/tolog/string/"


class Namespace(NamedTuple):
    kind: str
    """`indicator`, `address`, `locator` or `module`."""
    iri: str


class Reference(NamedTuple):
    kind: str
    """That of a namespace, or `name` for a bare name or an operator."""
    text: str
    """The IRI or the bare name."""
    written: str
    place: Place


class Argument(NamedTuple):
    value: Variable | Text | Reference
    place: Place
    role: Reference | None = None


class Call(NamedTuple):
    predicate: Reference
    arguments: list[Argument]


class Group(NamedTuple):
    kind: str
    """`or`, or with one branch, `not` or `optional`."""
    branches: list[list[Clause]]
    place: Place


Clause = Call | Group


class Definition(NamedTuple):
    name: str
    parameters: tuple[Variable, ...]
    body: list[Clause]
    place: Place


class Column(NamedTuple):
    variable: Variable
    place: Place
    is_counted: bool = False


class Ordering(NamedTuple):
    variable: Variable
    place: Place
    is_descending: bool


@dataclass
class Query:
    namespaces: dict[str, Namespace] = field(default_factory=dict)
    definitions: list[Definition] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    """Empty if there is no `select`."""
    body: list[Clause] = field(default_factory=list)
    order: list[Ordering] = field(default_factory=list)
    limit: int | None = None
    offset: int = 0
