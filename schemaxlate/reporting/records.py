"""What a report is made of. The terminal, JSON, Markdown and HTML are all drawn from these."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import Literal, Node
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.wording import counted


@dataclass(frozen=True, slots=True)
class Engines:
    """The names of those that can run a residue query, and its twin. None can run a twin that is missing."""

    tmql: tuple[str, ...]
    tolog: tuple[str, ...]


class LazyPlace:
    """A place that is found only if a report shows it, since that takes an index of the input."""

    __slots__ = ("_locate", "_statement")

    def __init__(self, locate: Callable[[Any], Place | None], statement: object) -> None:
        self._locate, self._statement = locate, statement

    def find(self) -> Place | None:
        return self._locate(self._statement)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """A copy or a pickle is the place itself, without the reader that knows it."""
        place = self.find()
        return type(place), tuple(place or ())


def resolved(origin: Place | LazyPlace | None) -> Place | None:
    return origin.find() if isinstance(origin, LazyPlace) else origin


@dataclass(frozen=True, slots=True)
class Element:
    """One axiom, declaration or constraint of the input, and what became of it."""

    subject: str
    construct: str
    """Its kind in the source language: `owl:TransitiveProperty`."""
    text: str
    """The element in words: "partOf is transitive"."""
    outcome: Outcome
    statements: int
    rule: str | None
    """The rule that decided the outcome; None where no rule took it."""
    reason: str
    remedy: str = ""
    engines: Engines | None = None
    """Only for what became a query in TMCL."""
    terms: frozenset[str] = field(default=frozenset(), compare=False, repr=False)
    """The IRIs that it mentions, if it is approximated or lost."""
    relation: str = field(default="", compare=False, repr=False)
    """The one that its reader gave it to the rules in."""
    origin: Place | LazyPlace | None = field(default=None, compare=False, repr=False)

    @property
    def place(self) -> Place | None:
        """Where the input states it, as far as its reader knows."""
        return resolved(self.origin)


@dataclass(frozen=True, slots=True)
class Field:
    """Something that the instances of a class may or must have."""

    iri: str
    label: str
    kind: str
    """`name`, `occurrence` or `association`."""
    minimum: int
    maximum: int | None
    values: tuple[str, ...] = ()
    """The labels of the datatypes or classes that it may point to."""


@dataclass(frozen=True, slots=True)
class ClassOutline:
    """A class of the output with its own fields. It inherits those of its superclasses."""

    iri: str
    label: str
    superclasses: tuple[str, ...] = ()
    fields: tuple[Field, ...] = ()
    checks: tuple[str, ...] = ()
    """Its residue constraints, in words."""


@dataclass(frozen=True)
class FormField:
    """One input of an editor's form."""

    label: str
    kind: str
    """`name`, `occurrence`, `identity` or `role`; for RDF, `name`, `value` or `link`."""
    required: bool
    repeats: bool
    values: tuple[str, ...]
    """The labels of the datatypes or classes that it may point to."""
    help: str = ""
    group: str = ""
    """The title under which it stands."""


@dataclass(frozen=True)
class Form:
    """The form of one class. It has the fields of its parents too."""

    label: str
    abstract: bool
    parents: tuple[int, ...]
    """Positions in `Forms.forms`."""
    fields: tuple[int, ...]
    """Positions in `Forms.fields`."""


@dataclass(frozen=True)
class Forms:
    """What an editor will show."""

    forms: list[Form]
    fields: list[FormField]
    """In the order that they have on every form."""

    @property
    def amount(self) -> str:
        """A field that several forms share counts once."""
        forms = sum(not form.abstract for form in self.forms)
        return f"{counted(forms, 'form')}, with {counted(len(self.fields), 'different field')}"


class Cause(NamedTuple):
    """What explains many findings at once."""

    text: str
    """A noun phrase that can come after "33 follow from": "the unknown class ex:Robot"."""
    remedy: str


class ShapeResult(NamedTuple):
    """A finding against a shape, as section 3.6.2 of the SHACL Recommendation has it."""

    focus: Node
    path: Any
    """A path of the hub, or None."""
    value: Node | None
    shape: str
    component: str
    severity: str
    """The IRI that the shape gives."""
    messages: tuple[Literal, ...]
    """Those of the shape's author."""


@dataclass(slots=True, unsafe_hash=True)
class Finding:
    """One way in which the data breaks the schema.

    There can be very many, so `validation.policy` completes them in place. Nothing changes them after that.
    """

    code: str
    severity: str
    """`error`, `warning`, or `unchecked` for a constraint that could not be run."""
    topic: str | None
    """The identifier of the topic at fault."""
    message: str
    """What was expected and found: "Ann has 2 birth dates; a Person has at most 1"."""
    constraint: str | None
    """The identifier of the constraint, or for a global rule its name."""
    file: str | None
    line: int | None
    requirement: str
    """The constraint in words. Findings with one code and requirement read as one group."""
    remedy: str = ""
    # The rest is not compared, so that a finding equals one that a program makes of the fields above.
    terms: tuple[str, ...] = field(default=(), compare=False)
    """The identifiers of the properties that it is about, or failing any, of the classes."""
    related: tuple[str, ...] = field(default=(), compare=False)
    """Those of the other topics in the statement at fault."""
    category: str = field(default="mismatch", compare=False)
    """`contradiction`, `mismatch`, `missing`, `hint`, `unknown` or `deprecated`."""
    cause: Cause | None = field(default=None, compare=False)
    """None where nothing but its requirement explains it."""
    identity: tuple[str, ...] = field(default=(), compare=False)
    """What tells this fault from others with its code, with no line, blank node label or wording in it."""
    value: Node | None = field(default=None, compare=False)
    """The value at fault, in RDF data."""
    constraint_place: Place | None = field(default=None, compare=False)
    is_schemas_own: bool = field(default=False, compare=False)
    """Whether it is about an individual or a term of the schema, of which the data says nothing."""
    tallied_under: tuple[str, ...] = field(default=(), compare=False)
    """The types in whose `TypeTally` its topic is counted."""
    fingerprint: str = field(default="", compare=False)
    """A digest of its code and identity. No other finding of the report has it."""
    is_baselined: bool = field(default=False, compare=False)
    """Whether the baseline accepts it, so that it does not fail the run."""
    result: ShapeResult | None = field(default=None, compare=False)


class BaselineEntry(NamedTuple):
    """An error that a baseline accepts, or several that are alike."""

    fingerprint: str
    code: str
    message: str
    number: int


class BaselineComparison(NamedTuple):
    file: str
    mended: tuple[BaselineEntry, ...]
    """What it held and the data no longer has."""
    is_updated: bool

    @property
    def number_mended(self) -> int:
        return sum(entry.number for entry in self.mended)


@dataclass(frozen=True, slots=True)
class TypeTally:
    """How many topics of one type were checked, and how many of them conform."""

    iri: str
    label: str
    checked: int
    conforming: int


@dataclass(frozen=True, slots=True, order=True)
class Difference:
    """One way in which the result of a migration is not its source, or several that are alike."""

    status: str
    """`unexplained`, `lost`, `approximated`, `planned` or `equivalent`."""
    cause: str
    subject: str
    text: str
    """The statement or the finding, or one of the several."""
    reason: str
    remedy: str = ""
    place: str = ""
    """That of a finding, or the heading in the plan that asks for the change."""
    statements: int = 1
