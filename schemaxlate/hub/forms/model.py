"""What an editor shows: a form for each class, with its fields in order."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum

from schemaxlate.common.terms import Node
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import Property


class Kind(IntEnum):
    LISTED = 1
    """One of a fixed list of values."""
    LITERAL = 2
    LINK = 3
    """Another record, which is picked."""
    ADDRESS = 4
    """An IRI, which is typed."""
    NESTED = 5
    """A record that is entered in a form inside this one."""
    ANY = 6


@dataclass(frozen=True)
class Choice:
    """One kind of value that a field takes."""

    kind: Kind
    datatype: str = ""
    """Of a literal. Empty while any will do."""
    classes: tuple[str, ...] = ()
    """A linked record is of each of these."""
    excluded: tuple[str, ...] = ()
    """And of none of these."""
    members: tuple[Node, ...] = ()
    form: str = ""
    """The key of a nested form."""
    tests: tuple[tuple[str, Term], ...] = ()
    """SHACL's parameters for a single value, or XML Schema's pattern, each with its argument."""


@dataclass(frozen=True)
class Need:
    """So many of a field's values must be of some kind."""

    number: int
    choices: tuple[Choice, ...]
    sentence: str


@dataclass(frozen=True)
class Group:
    key: str
    title: str
    order: int


@dataclass(frozen=True, eq=False)
class Field:
    """Forms that have the same field share one object."""

    path: Property
    label: str
    help: str
    message: str
    """What to tell someone whose entry is refused. Empty where an editor's own words will do."""
    least: int
    most: float
    choices: tuple[Choice, ...]
    """The commonest first."""
    needs: tuple[Need, ...]
    is_name: bool
    is_long_text: bool
    owner: str
    """The class that gives it."""
    group: Group | None = None
    order: int = 0
    """Among the fields of all forms."""


@dataclass(frozen=True)
class Form:
    key: str
    """Its class, or for a nested form without one, the source's shape."""
    has_class: bool
    label: str
    help: str
    fields: tuple[Field, ...]


@dataclass(frozen=True)
class FormSet:
    title: str
    forms: Sequence[Form]
    nested: Sequence[Form]
    """Those that are only drawn inside others."""
    labels: Mapping[str, str]
    """Of the classes, and of what can be picked."""
    descriptions: Mapping[str, str]
    """Of those among them that have no form to hold it."""
    superclasses: Sequence[tuple[str, str]]
    individuals: Sequence[tuple[str, str]]
    """The schema's own, each with a class."""
    deprecated: Sequence[str]
    chosen: Sequence[str]
    """The classes that --only named, which an editor lists first."""
