"""Which requirements differ between two schemas, apart from spelling, matter by matter."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from schemaxlate.common.terms import is_iri
from schemaxlate.comparison.schema import Requirement
from schemaxlate.comparison.transitions import Transition
from schemaxlate.engine.terms import Items, Term, parts
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, kind


def subject_of(requirement: Requirement) -> str:
    """The term under which it is listed."""
    scope, condition, _ = requirement
    terms = parts(Items([scope, condition]))
    return next((each for each in terms if is_iri(each) and each not in (EVERYTHING, ANYTHING)), EVERYTHING)


@dataclass
class Slot:
    """The requirements on one matter, such as how many prices a Product has."""

    added: list[Requirement] = field(default_factory=list)
    """Those that the old schema is not known to imply."""
    dropped: list[Requirement] = field(default_factory=list)
    before: list[Requirement] = field(default_factory=list)
    now: list[Requirement] = field(default_factory=list)


def slots(transitions: Sequence[Transition], backward: Transition) -> Mapping[Term, Slot]:
    """`transitions` are those from the old schema to the new, in each profile that matters."""
    found: dict[Term, Slot] = defaultdict(Slot)
    for each in dict.fromkeys(each for transition in transitions for each in transition.new_requirements()):
        if any(transition.unmet(each) for transition in transitions):
            found[matter_of(each)].added.append(each)
    for each in backward.new_requirements():
        if backward.unmet(each):
            found[matter_of(each)].dropped.append(each)
    for schema, side in ((backward.later, "before"), (backward.earlier, "now")):
        for each in schema.requirements:
            if (matter := matter_of(each)) in found and matter[0] != "disjoint":
                getattr(found[matter], side).append(each)
    return found


def matter_of(requirement: Requirement) -> Term:
    """What it is about, without what it demands: "at least one price" and "at most two" have one matter."""
    scope, condition, _ = requirement
    if kind(scope) == "min" and scope[1] == 1 and scope[3] == ANYTHING and kind(condition) in (None, "or"):
        return "domain", scope[2]
    if kind(condition) == "all":
        return "values", scope, condition[1]
    if kind(condition) in ("min", "max"):
        return "count", scope, *condition[2:]
    if kind(condition) == "not" and type(scope) is str and type(condition[1]) is str:
        return "disjoint", scope
    return "other", scope, condition[:3] if kind(condition) == "unlowered" else condition
