"""Finds all that must be kept, from what needs what."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable

from schemaxlate.engine.terms import Term
from schemaxlate.hub.selection.axioms import can_be_broken, fillers, narrowed
from schemaxlate.hub.selection.terms import mentioned


def members_of(named_class: str) -> Hashable:
    """The goal of keeping the schema's own instances of a class."""
    return "members", named_class


def checks_of(shape: str) -> Hashable:
    """The goal of keeping a shape's constraints. A class that is a shape may be kept without them."""
    return "checks", shape


class Closure:
    """A *goal* is a term, or one of the above. An IRI that is no term of the schema is always there."""

    def __init__(self, terms: Collection[str]) -> None:
        self.dropped = set(terms)
        self._reached: set[Hashable] = set()
        self._pending: list[Hashable] = []
        self._needs: dict[Hashable, list[tuple[list[Hashable], list[Hashable]]]] = defaultdict(list)
        self._choices: dict[Hashable, list[Collection[str]]] = defaultdict(list)
        self._axioms: dict[Hashable, list[Term]] = defaultdict(list)
        self._open_choices: list[Collection[str]] = []
        self._open_axioms: set[Term] = set()

    def has(self, goal: Hashable) -> bool:
        return goal not in self.dropped if type(goal) is str else goal in self._reached

    def need(self, conditions: Iterable[Hashable], goals: Iterable[Hashable]) -> None:
        """Once all the conditions are kept, so are the goals."""
        unmet = [each for each in conditions if not self.has(each)]
        if unmet:
            self._needs[unmet.pop()].append((unmet, list(goals)))
        else:
            self._pending += goals

    def need_one(self, term: str, alternatives: Collection[str]) -> None:
        """With the term, all the alternatives are kept, unless one of them is kept for another reason."""
        (self._open_choices if self.has(term) else self._choices[term]).append(alternatives)

    def need_if_breakable(self, axiom: Term) -> None:
        """All that the axiom mentions is kept, once data in the kept terms could break it."""
        self._open_axioms.add(axiom)
        for term in set(mentioned(axiom)):
            self._axioms[term].append(axiom)

    def settle(self) -> None:
        """Each round decides from what earlier ones kept, so the order of the facts does not matter."""
        while self._pending or self._open_axioms or self._open_choices:
            if self._pending:
                self._keep(self._pending.pop())
            elif self._open_axioms:
                axioms, self._open_axioms = self._open_axioms, set()
                for axiom in axioms:
                    if can_be_broken(axiom, self.dropped):
                        left = narrowed(axiom, self.dropped)
                        self._pending += [*mentioned(left), *map(members_of, fillers(left))]
            else:
                choices, self._open_choices = self._open_choices, []
                self._pending += [term for each in choices if self.dropped.issuperset(each) for term in each]

    def _keep(self, goal: Hashable) -> None:
        if self.has(goal):
            return
        self._reached.add(goal)
        if type(goal) is str:
            self.dropped.remove(goal)
        for conditions, goals in self._needs.pop(goal, ()):
            self.need(conditions, goals)
        self._open_choices += self._choices.pop(goal, ())
        self._open_axioms.update(self._axioms.pop(goal, ()))
