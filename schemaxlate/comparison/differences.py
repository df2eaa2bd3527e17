"""What differs between two schemas, apart from spelling."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations

from schemaxlate.common.graphs import edges
from schemaxlate.common.terms import is_iri
from schemaxlate.comparison.formulas import ALWAYS, Formula, Members, Reading, both, within
from schemaxlate.comparison.proving import is_impossible
from schemaxlate.comparison.schema import DOMAIN, RANGE, Requirement, Schema
from schemaxlate.comparison.theory import Theory
from schemaxlate.engine.terms import Items, Term, order, parts
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, just, kind
from schemaxlate.reporting.profiles import PROFILES

Link = tuple[Term, Term]


class Step:
    """What the `later` schema demands of data that meets the `earlier` one, in a profile.

    Where unknown terms are errors, such data has only the earlier schema's terms.
    """

    def __init__(self, earlier: Schema, later: Schema, profile: str = "strict") -> None:
        self.earlier, self.later, self._errors = earlier, later, PROFILES[profile]
        self.is_closed = "unknown" in self._errors and not earlier.is_open
        self.refuses_unknown = "unknown" in self._errors and not later.is_open
        self.added, self.removed = _terms(later) - _terms(earlier), _terms(earlier) - _terms(later)
        self._typed = frozenset([*earlier.classes, *map(just, earlier.individuals)])
        if not self.is_closed:
            self._typed |= later.classes
        tolerated = PROFILES["strict"] - self._errors
        self.theory = Theory(
            earlier,
            Reading(earlier.below, self._typed, tolerated),
            (each for each in earlier.requirements if self._counts(each, earlier)),
        )
        # A wrong class may be a contradiction, which the earlier schema cannot be relied on to have found.
        self._tolerated = tolerated - {"mismatch"}
        self.reading = Reading(self._later_members, self._typed, self._tolerated)

    def _counts(self, requirement: Requirement, schema: Schema) -> bool:
        if "hint" in self._errors or requirement.form not in (DOMAIN, RANGE):
            return True
        return (subject_of(requirement), requirement.form) not in schema.hub.facts["suggested"]

    def _later_members(self, term: Term) -> Members:
        """A term that was removed is a change of its own, so here it stays where it was."""
        members = self.later.below(term)
        if self.added:
            members = frozenset(each for each in members if not self.is_new(each))
        return members | (self.earlier.below(term) & self.removed) if self.refuses_unknown else members

    def is_new(self, term: Term) -> bool:
        """Whether data that meets the earlier schema cannot be taken to have it."""
        return term in self.added and (self.is_closed or kind(term) == "one-of")

    def unmet(self, requirement: Requirement, reading: Reading | None = None) -> Formula | None:
        """What would break it, unless the earlier schema is proved to rule that out."""
        if not self._counts(requirement, self.later):
            return None
        breach = (reading or self.reading).breach(requirement)
        return None if is_impossible(breach, self.theory) else breach

    def new_requirements(self) -> Iterator[Requirement]:
        yield from (each for each in self.later.requirements if each not in self.earlier.requirements)
        for group in self.later.disjoint:
            if group not in self.earlier.disjoint:
                members = [
                    each for each in group if self.reading.scope(Requirement(each, ANYTHING)) != ("or", ())
                ]
                yield from (_apart(*pair) for pair in combinations(members, 2) if not self._were_apart(*pair))

    def _were_apart(self, one: Term, other: Term) -> bool:
        """A quick answer for named classes, since a large group has very many pairs."""
        return any(
            group in self._groups_of(other) and self._groups_of(other)[group] != member
            for group, member in self._groups_of(one).items()
        )

    def _groups_of(self, term: Term) -> dict[int, Term]:
        if term not in self._known_groups:
            found = {n: upper for upper in self.earlier.above(term) for n in self._groups.get(upper, ())}
            self._known_groups[term] = found if self._later_members(term) <= self.earlier.below(term) else {}
        return self._known_groups[term]

    @cached_property
    def _known_groups(self) -> dict[Term, dict[int, Term]]:
        return {}

    @cached_property
    def _groups(self) -> dict[Term, list[int]]:
        return edges((member, n) for n, group in enumerate(self.earlier.disjoint) for member in group)

    def unmet_by_link(self, link: Link, is_added: bool) -> Iterator[tuple[Requirement, Formula]]:
        """Of the requirements that both schemas have, those that the link's coming or going could break."""
        lower, upper = link
        having, lacking = (self.later, self.earlier) if is_added else (self.earlier, self.later)
        moved = having.above(upper) - lacking.above(lower)
        moving = self.earlier.below(lower)

        def members(term: Term) -> Members:
            before = self.earlier.below(term)
            if term not in moved and _mirrored(term) not in moved:
                return before
            these = moving if term in moved else frozenset(map(_mirrored, moving))
            return (
                before | (these & self._later_members(term))
                if is_added
                else before - (these - self._later_members(term))
            )

        reading = Reading(members, self._typed, self._tolerated)
        names = sorted({each if type(each) is str else each[1] for each in moved}, key=order)
        for requirement in dict.fromkeys(each for name in names for each in self._shaken.get(name, ())):
            if breach := self.unmet(requirement, reading):
                yield requirement, breach

    @cached_property
    def _shaken(self) -> dict[Term, list[Requirement]]:
        """The requirements that stay, but that all the changes to the hierarchies together could break."""
        earlier, later = self.earlier, self.later
        kept = [each for each in later.requirements if each in earlier.requirements]
        kept += [
            _apart(member, ("or", Items(each for each in group if each != member)))
            for group in later.disjoint
            for member in group
            if self._has_moved(member)
        ]
        found: dict[Term, list[Requirement]] = defaultdict(list)
        for each in kept:
            moved = {name for name in parts(Items(each[:2])) if is_iri(name) and self._has_moved(name)}
            if moved and self.unmet(each):
                for name in moved:
                    found[name].append(each)
        return found

    def _has_moved(self, term: Term) -> bool:
        return (
            type(term) is str
            and term in self._above_changes
            and self._later_members(term) != self.earlier.below(term)
        )

    @cached_property
    def _above_changes(self) -> set[Term]:
        uppers = {upper for _, upper in self.earlier.links ^ self.later.links}
        return {
            each for schema in (self.earlier, self.later) for upper in uppers for each in schema.above(upper)
        }

    def new_links(self) -> list[Link]:
        """Each is direct, and is between terms of which data could have the lower one. Ends come one way round."""
        earlier, later = self.earlier, self.later
        found = {
            (lower, upper)
            for lower, upper in later.links - earlier.links
            if upper not in earlier.above(lower) and lower not in self.removed and kind(lower) != "inverse"
        }
        return sorted(
            (each for each in found if not self.is_new(each[0])), key=lambda link: order(Items(link))
        )

    def use_of(self, term: Term) -> Formula | None:
        """What uses a term that was removed, if that is an error now."""
        if kind(term) == "one-of" or not self.refuses_unknown:
            return None
        is_class = term in self.earlier.classes
        use = within(frozenset([term])) if is_class else ("min", 1, frozenset([term]), ALWAYS)
        return None if is_impossible(both(use), self.theory) else use


def _terms(schema: Schema) -> frozenset[Term]:
    ends = [*schema.properties, *map(_mirrored, schema.properties)]
    return frozenset([*schema.classes, *ends, *map(just, schema.individuals)])


def _mirrored(end: Term) -> Term:
    return ("inverse", end) if type(end) is str else end[1] if end[0] == "inverse" else end


def _apart(one: Term, other: Term) -> Requirement:
    return Requirement(one, ("not", other))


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


def slots(steps: Iterable[Step], backward: Step) -> Mapping[Term, Slot]:
    """`steps` are those from the old schema to the new, in each profile that matters."""
    steps = list(steps)
    found: dict[Term, Slot] = defaultdict(Slot)
    for each in dict.fromkeys(each for step in steps for each in step.new_requirements()):
        if any(step.unmet(each) for step in steps):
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
    scope, condition, _ = requirement
    if kind(scope) == "min" and scope[1] == 1 and scope[3] == ANYTHING and kind(condition) in (None, "or"):
        return "domain", scope[2]
    if kind(condition) == "all":
        return "values", scope, condition[1]
    if kind(condition) in ("min", "max"):
        return "count", scope, *condition[2:]
    if kind(condition) == "not" and type(scope) is str and type(condition[1]) is str:
        return "disjoint", scope
    return "other", scope, condition
