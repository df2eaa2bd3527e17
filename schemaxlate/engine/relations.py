"""Sets of facts with hash indexes. Rows are only ever added, so an index catches up where it left off."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from operator import itemgetter

from schemaxlate.engine.terms import Row, Term


class View:
    """A growing list of rows."""

    def __init__(self, rows: list[Row]) -> None:
        self.rows = rows
        self._indexes: dict[tuple[int, ...], tuple[dict[Term, list[Row]], int]] = {}
        self._selections: dict[tuple[int, Term], View] = {}

    def index(self, positions: tuple[int, ...]) -> dict[Term, list[Row]]:
        """The rows by their value at one position, or by the tuple of their values at several."""
        index, seen = self._indexes.get(positions) or (defaultdict(list), 0)
        if seen < len(self.rows):
            key = itemgetter(*positions)
            for row in self.rows[seen:]:
                index[key(row)].append(row)
            self._indexes[positions] = index, len(self.rows)
        return index

    def where(self, position: int, value: Term) -> View:
        """The rows that now have `value` at `position`. Those who ask for the same share its indexes."""
        rows = self.index((position,)).get(value)
        if rows is None:
            return View([])
        return self._selections.setdefault((position, value), View(rows))


class Relation(View):
    """The distinct facts of one name, in the order in which they were found."""

    def __init__(self, rows: Iterable[Row] = ()) -> None:
        super().__init__([])
        self.members: set[Row] = set()
        self.add(rows)

    def add(self, rows: Iterable[Row]) -> None:
        members = self.members
        new = dict.fromkeys(rows)
        self.rows += [row for row in new if row not in members] if members else new
        members.update(new)

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __contains__(self, row: Row) -> bool:
        return row in self.members


class Projection:
    """A view made from another by a function over its rows, kept up to date as that one grows."""

    def __init__(self, function: Callable[[list[Row]], list[Row]]) -> None:
        self.function = function
        self._view = View([])
        self._seen = 0

    def of(self, source: View) -> View:
        self._view.rows += self.function(source.rows[self._seen :])
        self._seen = len(source.rows)
        return self._view
