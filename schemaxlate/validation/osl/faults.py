"""How a checker says what is wrong."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from schemaxlate.common.diagnostics import Place
from schemaxlate.languages.osl.model import Constraint
from schemaxlate.reporting.wording import bounds, counted
from schemaxlate.topicmaps.model import Reifiable, Statement, Topic


@dataclass(frozen=True, kw_only=True)
class Fault:
    code: str
    topic: Topic
    place: Place | None
    """In the map. Without one, that of the topic."""
    message: str
    requirement: str
    constraint: Place | None
    remedy: str
    terms: Sequence[Topic] = ()
    """The types that it is about."""
    category: str = "mismatch"
    """Unless it follows from an unknown type."""
    unfit: Sequence[Topic] = ()
    """The types that matched nothing. If the schema never names one of them, that is the cause."""
    statement: Statement | None = None
    about: Sequence[Topic] = ()
    """What tells it from other faults of the topic or the statement."""
    bounds: Constraint | None = None
    """Those that a number is out of."""


class Holder(NamedTuple):
    """The topic, name or association that something is counted on."""

    topic: Topic
    place: Place | None
    subject: str
    """This one in words: "Ann"."""
    kind: str
    """Any one like it: "a Person"."""


class Noun(NamedTuple):
    """What a constraint counts."""

    one: str
    many: str
    where: str = ""
    """What follows either: " in the scope of Italian"."""


def is_out_of_bounds(constraint: Constraint, items: Sequence[Reifiable]) -> bool:
    too_many = constraint.maximum is not None and len(items) > constraint.maximum
    return too_many or len(items) < constraint.minimum


def count_fault(
    holder: Holder, constraint: Constraint, items: Sequence[Reifiable], noun: Noun, blanks: int = 0
) -> Fault:
    """For `items` that are out of bounds, of which `blanks` have a value with no identity.

    A surplus is one fault, placed at its first item.
    """
    found = counted(len(items), noun.one, noun.many) if items else f"no {noun.one}"
    allowed = bounds(constraint.minimum, constraint.maximum)
    limit = constraint.minimum if constraint.maximum is None else constraint.maximum
    required = f"{allowed} {noun.one if limit == 1 else noun.many}" if limit else f"no {noun.one}"
    if len(items) < constraint.minimum:
        place, remedy = holder.place, "Add what is missing, or lower min in the schema."
        category = "missing"
    else:
        place, remedy = items[limit].place or holder.place, "Remove the surplus, or raise max in the schema."
        maximum = constraint.maximum
        category = "mismatch" if maximum and len(items) - blanks <= maximum else "contradiction"
    return Fault(
        code="osl-too-few" if len(items) < constraint.minimum else "osl-too-many",
        topic=holder.topic,
        place=place,
        message=f"{holder.subject} has {found}{noun.where}; {holder.kind} has {allowed}",
        requirement=f"{holder.kind} has {required}{noun.where}",
        constraint=constraint.place,
        remedy=remedy,
        category=category,
        bounds=constraint,
    )
