"""The way from one schema to another: which terms come and go, and which demands are not met already."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import combinations

from schemaxlate.common.graphs import edges
from schemaxlate.comparison.formulas import NEVER, Formula, Members, Reading, use_of
from schemaxlate.comparison.proving import is_impossible
from schemaxlate.comparison.schema import Requirement, Schema
from schemaxlate.comparison.theory import Theory
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import ANYTHING, just, kind
from schemaxlate.reporting.profiles import PROFILES


class Transition:
    """What the `later` schema demands of data that meets the `earlier` one, in a profile.

    Where unknown terms are errors, such data has only the earlier schema's terms.
    """

    def __init__(self, earlier: Schema, later: Schema, profile: str = "strict") -> None:
        self.earlier, self.later, self._errors = earlier, later, PROFILES[profile]
        self.is_closed = "unknown" in self._errors and not (earlier.is_open or earlier.loose)
        self.refuses_unknown = "unknown" in self._errors and not later.is_open
        self.added, self.removed = later.terms - earlier.terms, earlier.terms - later.terms
        self._typed = frozenset([*earlier.classes, *map(just, earlier.individuals)])
        if not self.is_closed:
            self._typed |= later.classes
        tolerated = PROFILES["strict"] - self._errors
        self._assured = dict.fromkeys(each for each in earlier.requirements if self._counts(each, earlier))
        self.theory = Theory(earlier, Reading(earlier.below, self._typed, tolerated), self._assured)
        # A wrong class may be a contradiction, which the earlier schema cannot be relied on to have found.
        self._tolerated = tolerated - {"mismatch"}
        self.members, self._groups_of = cache(self._members), cache(self._find_groups)
        self._reading = self.reading(self.members)
        self._groups = edges((member, n) for n, group in enumerate(earlier.disjoint) for member in group)
        self._proved: dict[Formula, bool] = {}

    def reading(self, members: Callable[[Term], Members]) -> Reading:
        """Of the later schema's requirements, under some hierarchy."""
        return Reading(members, self._typed, self._tolerated)

    def _members(self, term: Term) -> Members:
        """In the later schema. A term that was removed is a change of its own, so it stays where it was."""
        members = self.later.below(term)
        if not members.isdisjoint(self.added):
            members = frozenset(each for each in members if not self.is_new(each))
        return members | (self.earlier.below(term) & self.removed) if self.refuses_unknown else members

    def is_new(self, term: Term) -> bool:
        """Whether data that meets the earlier schema cannot be taken to have it."""
        return term in self.added and (self.is_closed or kind(term) == "one-of")

    def _counts(self, requirement: Requirement, schema: Schema) -> bool:
        return "hint" in self._errors or not schema.only_suggests(requirement)

    def possible(self, formula: Formula) -> Formula | None:
        """The formula, unless the earlier schema is proved to rule it out."""
        if formula not in self._proved:
            self._proved[formula] = is_impossible(formula, self.theory)
        return None if self._proved[formula] else formula

    def unmet(self, requirement: Requirement, reading: Reading | None = None) -> Formula | None:
        """What would break it, if that is possible."""
        if not self._counts(requirement, self.later):
            return None
        return self.possible((reading or self._reading).breach(requirement))

    def unknown_use(self, term: Term) -> Formula | None:
        """What uses a term that was removed, if that is possible and an error now."""
        if kind(term) == "one-of" or not self.refuses_unknown:
            return None
        return self.possible(use_of(frozenset([term]), term in self.earlier.classes))

    def kept_requirements(self) -> Iterator[Requirement]:
        return (each for each in self.later.requirements if each in self._assured)

    def new_requirements(self) -> Iterator[Requirement]:
        yield from (each for each in self.later.requirements if each not in self._assured)
        for group in self.later.disjoint:
            if group not in self.earlier.disjoint:
                usable = [each for each in group if self._reading.scope(Requirement(each, ANYTHING)) != NEVER]
                pairs = (pair for pair in combinations(usable, 2) if not self._were_apart(*pair))
                yield from (Requirement(one, ("not", other)) for one, other in pairs)

    def _were_apart(self, one: Term, other: Term) -> bool:
        """A quick answer for named classes, since a large group has very many pairs."""
        others = self._groups_of(other)
        return any(others.get(group, member) != member for group, member in self._groups_of(one).items())

    def _find_groups(self, term: Term) -> dict[int, Term]:
        """The earlier disjoint groups that all of the class is in, each with the member above it."""
        if type(term) is not str or not self.members(term) <= self.earlier.below(term):
            return {}
        return {n: upper for upper in self.earlier.above(term) for n in self._groups.get(upper, ())}
