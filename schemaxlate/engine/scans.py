"""Finds the facts that may fit one condition, before it is joined with the others."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence, Set
from functools import cached_property
from operator import itemgetter

from schemaxlate.common.graphs import edges
from schemaxlate.engine.comprehension import Comprehension, tuple_of
from schemaxlate.engine.model import Aggregate, Pattern, Structure, Variable, ground, variables
from schemaxlate.engine.relations import Projection, View
from schemaxlate.engine.terms import Items, Row, Term, order

Columns = dict[Variable, int]

_SAMPLE = 200
_AGGREGATES: dict[str, Callable[[list[Term]], Term]] = {
    "COUNT": lambda values: len(set(values)),
    "MIN": lambda values: min(values, key=order) if len(values) > 1 else values[0],
    "MAX": lambda values: max(values, key=order) if len(values) > 1 else values[0],
    "LIST": lambda values: Items(
        sorted(set(values), key=None if len(values) == 1 or set(map(type, values)) == {str} else order)
    ),
}


class Scan:
    """The rows of `source` that fit `patterns`."""

    def __init__(self, source: View, patterns: Sequence[Pattern]) -> None:
        self._source = source
        self._patterns = patterns
        self._size: int | None = None
        self.variables = variables(patterns)
        self._constants: list[tuple[int, Term]] = []
        self.columns: Columns = {}
        """Where each variable first stands on its own."""
        self.unmatched: list[tuple[int, Pattern]] = []
        """The patterns that a candidate has still to fit: structures, and variables that stand again."""
        for position, pattern in enumerate(patterns):
            if type(pattern) is Variable and pattern not in self.columns:
                self.columns[pattern] = position
            elif type(pattern) is Variable or (type(pattern) is Structure and variables(pattern.arguments)):
                self.unmatched.append((position, pattern))
            else:
                self._constants.append((position, ground(pattern)))

    def candidates(self) -> View:
        """The facts that have the right constants and the right kinds of structure."""
        return self.select(self._source)

    @property
    def size(self) -> int:
        """How many candidates there were when the join was planned."""
        if self._size is None:
            self._size = len(self.candidates().rows)
        return self._size

    def fan_out(self, bound: Set[Variable]) -> int:
        """About how many candidates agree with one of them on the `bound` variables, by a sample."""
        rows = self.candidates().rows
        known = [variable for variable in self.variables if variable in bound]
        if not all(map(self.columns.__contains__, known)):
            return 1
        sample = rows[:: len(rows) // _SAMPLE + 1]
        counts = Counter(map(itemgetter(*map(self.columns.__getitem__, known)), sample)).values()
        alike = sum(count * (count - 1) for count in counts)
        return 1 + alike * len(rows) // len(sample) ** 2

    @property
    def distinguishing(self) -> list[Variable]:
        """The variables that tell the facts apart, if wildcards let several facts say the same."""
        named = [variable for variable in self.variables if not variable.is_wildcard]
        return named if len(named) < len(self.variables) and not self.unmatched else []

    def one_of_each(self, rows: list[Row]) -> list[Row]:
        """Of the rows that agree on the `distinguishing` variables."""
        key = itemgetter(*map(self.columns.__getitem__, self.distinguishing))
        return list(dict(zip(map(key, rows), rows, strict=True)).values())

    def select(self, view: View) -> View:
        for position, value in self._constants:
            view = view.where(position, value)
        for position, pattern in self.unmatched:
            if type(pattern) is Structure:
                view = view.shaped(position, pattern.name)
        return view

    def narrow(self, variable: Variable, values: Collection[Term]) -> None:
        """Leaves out the facts that give `variable` any other value. The scan then sees no new facts."""
        before = self.candidates()
        after = before.among(self.columns[variable], values)
        # A view that others use too has its indexes made once.
        if 2 * len(after.rows) < len(before.rows):
            self._source, self._constants, self._size = after, [], None

    @property
    def flat_columns(self) -> Columns:
        return {variable: position for position, variable in enumerate(self.variables)}

    def flattened(self) -> View:
        """For each fact that fits, the values of the `variables`, and then the fact."""
        return self._flattening.of(self.candidates())

    @cached_property
    def _flattening(self) -> Projection:
        code = Comprehension()
        fact = code.each(code.parameter())
        code.match_items(self._patterns, fact)
        return Projection(code.function(tuple_of([*map(code.value, self.variables), fact])))

    def values(self, wanted: Sequence[Variable]) -> list[list[Term]]:
        """For each of the variables, its value in each fact that fits."""
        rows = (self.flattened() if self.unmatched else self.candidates()).rows
        columns = self.flat_columns if self.unmatched else self.columns
        return [list(map(itemgetter(columns[variable]), rows)) for variable in wanted]


def aggregated(aggregate: Aggregate, source: View) -> Scan:
    """A group with no facts gives no row, except that a count with no groups is 0."""
    *keys, values = Scan(source, aggregate.atom.arguments).values([*aggregate.groups, aggregate.over])
    groups: dict[Row, list[Term]] = {}
    if keys:
        groups = edges(zip(zip(*keys, strict=True), values, strict=True))
    elif values or aggregate.function == "COUNT":
        groups[()] = values
    function = _AGGREGATES[aggregate.function]
    rows = [(*key, function(values)) for key, values in groups.items()]
    return Scan(View(rows), [*aggregate.groups, aggregate.result])
