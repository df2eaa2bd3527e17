"""A TMQL query as a tree, with its groups, filters and operators as they were written.

`==`, `hash` and `repr` recurse, so keep them off a tree that may be hundreds of levels deep.
"""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal

from schemaxlate.common.namespaces import TMDM
from schemaxlate.common.terms import Literal


@dataclass(frozen=True, slots=True)
class TopicRef:
    """A QName, an `<IRI>` or `sx:topic ( "IRI" )`: the topic with this subject identifier."""

    iri: str


SUBJECT = TopicRef(TMDM + "subject")
"""`tm:subject`"""


@dataclass(frozen=True, slots=True)
class Text:
    text: str


@dataclass(frozen=True, slots=True)
class Current:
    """`.`: the item that the nearest enclosing filter is testing."""


CURRENT = Current()


@dataclass(frozen=True, slots=True)
class AnyTerm:
    """`sx:any-term ( )`: every RDF term. Unlike any other call, it may have filters."""


@dataclass(frozen=True, slots=True)
class Step:
    direction: str
    """`>>` or `<<`. The step `/ type` is `>>` along the axis `values`."""
    axis: str
    type: TopicRef | None = None


INSTANCES = Step(">>", "instances")
SUBTYPES = Step(">>", "subtypes")


@dataclass(frozen=True, slots=True)
class CountFilter:
    """`[ fn:count ( group ) >= 1 ]`"""

    group: Group
    operator: str
    number: int


@dataclass(frozen=True, slots=True)
class NumberFilter:
    """`[ . >= 18 ]`"""

    operator: str
    number: Decimal


@dataclass(frozen=True, slots=True)
class ValueFilter:
    """`[ . >= 18 ]` or `[ . >= "18"^^xsd:int ]` after the step `/ type`, which gives typed values."""

    operator: str
    limit: Literal


@dataclass(frozen=True, slots=True)
class PatternFilter:
    """`[ . =~ "pattern" ]`, after the step `/ type`."""

    pattern: str


@dataclass(frozen=True, slots=True)
class StatementFilter:
    """`[ . >> atomify >= 18 ]` or `[ . >> atomify == "a" ]`: a name or an occurrence, by its typed value."""

    test: ValueFilter | PatternFilter | Text
    """A `Text` passes the string with that text, in any language or none."""


@dataclass(frozen=True, slots=True)
class IdentifierFilter:
    """`[ . >> indicators >> atomify =~ "pattern" ]`"""

    pattern: str


@dataclass(frozen=True, slots=True)
class TypeFilter:
    """`[ ^ type ]`"""

    type: TopicRef


Filter = (
    CountFilter | NumberFilter | ValueFilter | PatternFilter | StatementFilter | IdentifierFilter | TypeFilter
)


@dataclass(frozen=True, slots=True)
class Path:
    """A topic, string or `.` that stands alone is a path with no steps."""

    start: TopicRef | Text | Current | AnyTerm
    steps: tuple[Step | Filter, ...] = ()


@dataclass(frozen=True, slots=True)
class Group:
    """`fn:uniq ( body )`"""

    body: Expression


@dataclass(frozen=True, slots=True)
class Values:
    """`sx:values ( statements )`"""

    statements: Expression


@dataclass(frozen=True, slots=True)
class TypedLiteral:
    """`sx:literal ( "40" , "DATATYPE-IRI" )`"""

    text: str
    datatype: str


@dataclass(frozen=True, slots=True)
class Tagged:
    """`sx:tagged ( "hei" , "no" )`"""

    text: str
    language: str


@dataclass(frozen=True, slots=True)
class Datatype:
    """`sx:datatype ( "IRI" )`"""

    iri: str


@dataclass(frozen=True, slots=True)
class Facet:
    """`sx:facet ( "minInclusive" , "18" , "DATATYPE-IRI" )`"""

    name: str
    text: str
    datatype: str


@dataclass(frozen=True, slots=True)
class Holders:
    """`sx:holders ( values , type )`"""

    values: Expression
    type: TopicRef


@dataclass(frozen=True, slots=True)
class ShapeCall:
    """One of our functions for shapes. Its strings come before its sets."""

    name: str
    strings: tuple[str, ...]
    operands: tuple[Expression, ...]


Call = Values | TypedLiteral | Tagged | Datatype | Facet | Holders | ShapeCall
Term = Group | Path | Call


@dataclass(frozen=True, slots=True)
class Minus:
    left: Term
    right: Term


@dataclass(frozen=True, slots=True)
class Intersect:
    operands: tuple[Term, ...]


@dataclass(frozen=True, slots=True)
class Union:
    operands: tuple[Term, ...]


Expression = Term | Minus | Intersect | Union


@dataclass(frozen=True, slots=True)
class Query:
    body: Expression
    transitive: bool
    """Whether `>> instances` follows subtypes: `%pragma taxonometry tm:transitive`."""

    def topics(self) -> list[str]:
        """The IRIs of the topics that it names, each once and in order, but for `tm:subject`."""
        iris: list[str] = []
        pending: list[object] = [self.body]
        while pending:
            match pending.pop():
                case TopicRef(iri) if iri != SUBJECT.iri:
                    iris.append(iri)
                case Path(Text(iri), (Step("<<", "indicators"), *steps)):
                    pending += [*reversed(steps), TopicRef(iri)]
                case Path(start, parts):
                    pending += [*reversed(parts), start]
                case Step(type=part) | TypeFilter(part) | CountFilter(part) | Group(part) | Values(part):
                    pending.append(part)
                case Minus(first, second) | Holders(first, second):
                    pending += [second, first]
                case Intersect(operands) | Union(operands) | ShapeCall(operands=operands):
                    pending += reversed(operands)
        return list(dict.fromkeys(iris))
