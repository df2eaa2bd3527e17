"""Puts goals in the order in which to run them, whatever the order in which they were written."""

import math
from collections import Counter
from collections.abc import Iterator, Set

from schemaxlate.engine.model import Variable
from schemaxlate.engine.scans import Scan
from schemaxlate.query.tolog.goals import Goal, Invoke, Lookup, Nested
from schemaxlate.query.tolog.modes import Modes

_TEST, _FUNCTION, _JOIN, _PRODUCT = range(4)
_ROWS_OF_A_CALL = 10.0
"""A guess, for a rule that is given something to start from."""

Cost = tuple[int, float]
"""The kind of step, and the rows that it makes of each row."""


class Planner:
    def __init__(self, modes: Modes) -> None:
        self._modes = modes
        self._costs: dict[tuple[Goal, frozenset[Variable]], Cost] = {}

    def ordered(self, goals: list[Goal], given: Set[Variable]) -> Iterator[Goal]:
        modes, bound, waiting = self._modes, set(given), list(goals)
        givers = Counter(variable for goal in goals for variable in modes.gives(goal).sometimes)
        while waiting:
            able = [goal for goal in waiting if not modes.missing(goal, bound)]
            if not able and (missing := modes.missing_in(waiting, bound)):
                raise missing.error()
            if ready := [goal for goal in able if not self._awaited(goal, bound, givers)]:
                goal = min(ready, key=lambda goal: self._cost(goal, bound))
            else:
                # Clauses that each may leave the same variable unbound are taken as they were written.
                goal = min(
                    able, key=lambda g: not self._awaited(g, bound, givers) <= modes.gives(g).sometimes
                )
            yield goal
            waiting.remove(goal)
            bound |= modes.gives(goal).sometimes
            givers.subtract(modes.gives(goal).sometimes)

    def _awaited(self, goal: Goal, bound: Set[Variable], givers: Counter[Variable]) -> set[Variable]:
        """The variables on which its meaning depends, and to which another goal is yet to give values."""
        if not isinstance(goal, Nested):
            return set()
        always, sometimes = self._modes.gives(goal)
        return {
            v for v in goal.mentions if v not in bound and v not in always and givers[v] > (v in sometimes)
        }

    def _cost(self, goal: Goal, bound: Set[Variable]) -> Cost:
        key = goal, frozenset(variable for variable in goal.mentions if variable in bound)
        if key not in self._costs:
            self._costs[key] = self._estimate(*key)
        return self._costs[key]

    def _estimate(self, goal: Goal, known: frozenset[Variable]) -> Cost:
        if self._modes.gives(goal).sometimes <= known:
            return _TEST, isinstance(goal, Nested | Invoke)
        if isinstance(goal, Lookup):
            rows = _matches(goal, known)
            return _JOIN if known or (rows <= 1 and not goal.widened) else _PRODUCT, rows
        if isinstance(goal, Invoke):
            rows = _ROWS_OF_A_CALL if self._modes.passed(goal, known) else math.inf
            return _JOIN if known else _PRODUCT, rows
        if isinstance(goal, Nested):
            kinds, sizes = zip(*(self._first_step(branch, known) for branch in goal.branches), strict=True)
            return max(_JOIN if known else _PRODUCT, *kinds), sum(sizes)
        return _FUNCTION, 1

    def _first_step(self, branch: list[Goal], known: frozenset[Variable]) -> Cost:
        """The cheapest that gives a variable its value."""
        costs = (self._cost(goal, known) for goal in branch if not self._modes.missing(goal, known))
        return min((cost for cost in costs if cost[0] != _TEST), default=(_TEST, 1))


def _matches(goal: Lookup, known: Set[Variable]) -> float:
    """How many rows there are on average for one value of the known variables."""
    view = Scan(goal.relation, goal.arguments).candidates()
    keys = tuple(position for position, argument in enumerate(goal.arguments) if argument in known)
    return len(view.rows) / (len(view.index(keys)) if keys and view.rows else 1)
