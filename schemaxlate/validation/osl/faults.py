"""How a checker says what is wrong."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from schemaxlate.common.diagnostics import Place
from schemaxlate.languages.osl.model import Constraint
from schemaxlate.reporting.records import Finding
from schemaxlate.reporting.wording import bounds, counted
from schemaxlate.topicmaps.model import Reifiable, Topic


@dataclass(frozen=True, kw_only=True)
class Fault:
    code: str
    topic: Topic | None
    place: Place | None
    """In the map. Without one, that of the topic."""
    message: str
    requirement: str
    constraint: Place | None
    remedy: str
    terms: Sequence[Topic] = ()
    """The types that it is about."""

    def finding(self, severity: str, players: Sequence[Topic] = ()) -> Finding:
        place = self.place or (self.topic.place if self.topic else None)
        return Finding(
            code=self.code,
            severity=severity,
            topic=self.topic.identifier if self.topic else None,
            message=self.message + ".",
            constraint=str(self.constraint) if self.constraint else None,
            file=place.file if place else None,
            line=place.line if place else None,
            requirement=self.requirement[:1].upper() + self.requirement[1:],
            remedy=self.remedy,
            terms=tuple(sorted(each.identifier for each in self.terms)),
            related=tuple(sorted({each.identifier for each in players if each is not self.topic})),
        )


class Holder(NamedTuple):
    """The topic, name or association that something is counted on."""

    topic: Topic | None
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


def count_fault(holder: Holder, constraint: Constraint, items: Sequence[Reifiable], noun: Noun) -> Fault:
    """For `items` that are out of bounds. A surplus is one fault, placed at its first item."""
    found = counted(len(items), noun.one, noun.many) if items else f"no {noun.one}"
    allowed = bounds(constraint.minimum, constraint.maximum)
    limit = constraint.minimum if constraint.maximum is None else constraint.maximum
    required = f"{allowed} {noun.one if limit == 1 else noun.many}" if limit else f"no {noun.one}"
    if len(items) < constraint.minimum:
        place, remedy = holder.place, "Add what is missing, or lower min in the schema."
    else:
        place, remedy = items[limit].place or holder.place, "Remove the surplus, or raise max in the schema."
    return Fault(
        code="osl-too-few" if len(items) < constraint.minimum else "osl-too-many",
        topic=holder.topic,
        place=place,
        message=f"{holder.subject} has {found}{noun.where}; {holder.kind} has {allowed}",
        requirement=f"{holder.kind} has {required}{noun.where}",
        constraint=constraint.place,
        remedy=remedy,
    )
