"""Turns a condition over facts into rows whose columns are plain variables, ready to join."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from schemaxlate.engine.comprehension import Comprehension, tuple_of
from schemaxlate.engine.model import Aggregate, Pattern, Structure, Variable, variables
from schemaxlate.engine.relations import Projection, View
from schemaxlate.engine.terms import Items, Row, Term, order

_AGGREGATES: dict[str, Callable[[set[Term]], Term]] = {
    "COUNT": len,
    "MIN": lambda values: min(values, key=order),
    "MAX": lambda values: max(values, key=order),
    "LIST": lambda values: Items(sorted(values, key=order)),
}


class Scan:
    """The rows of `source` that fit `patterns`."""

    def __init__(self, source: View, patterns: Sequence[Pattern]) -> None:
        self._source = source
        self._patterns = patterns
        self._constants = [(i, p) for i, p in enumerate(patterns) if not isinstance(p, Variable | Structure)]
        found = variables(patterns)
        plain = [(i, p) for i, p in enumerate(patterns) if isinstance(p, Variable)]
        self.is_flattened = len(plain) + len(self._constants) < len(patterns) or len(found) < len(plain)
        """Whether a row is the values of the variables and then the fact, rather than the fact itself."""
        self.columns = list(enumerate(found)) if self.is_flattened else plain
        self._projection: Projection | None = None

    def candidates(self) -> View:
        """The facts that have the right constants: all those that fit, and perhaps more."""
        return self._select(self._source)

    def view(self) -> View:
        return self._flattening().of(self.candidates()) if self.is_flattened else self.candidates()

    def among(self, facts: list[Row]) -> list[Row]:
        rows = self._select(View(facts)).rows
        return self._flattening().function(rows) if self.is_flattened else rows

    def _select(self, view: View) -> View:
        for position, value in self._constants:
            view = view.where(position, value)
        return view

    def _flattening(self) -> Projection:
        if self._projection is None:
            code = Comprehension()
            fact = code.each(code.parameter())
            code.match_items(self._patterns, fact)
            values = [code.bound[variable] for _, variable in self.columns]
            self._projection = Projection(code.function(tuple_of([*values, fact])))
        return self._projection


def aggregated(aggregate: Aggregate, source: View) -> Scan:
    """A group with no facts gives no row, except that a count with no groups is 0."""
    scan = Scan(source, aggregate.atom.arguments)
    column = {variable: position for position, variable in scan.columns}
    keys, over = [column[variable] for variable in aggregate.groups], column[aggregate.over]
    groups: dict[Row, set[Term]] = defaultdict(set)
    if not keys and aggregate.function == "COUNT":
        groups[()] = set()
    for row in scan.view().rows:
        groups[tuple([row[key] for key in keys])].add(row[over])
    function = _AGGREGATES[aggregate.function]
    rows: Iterable[Row] = ((*key, function(values)) for key, values in groups.items())
    return Scan(View(list(rows)), [*aggregate.groups, aggregate.result])
