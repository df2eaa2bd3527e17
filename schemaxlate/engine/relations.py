"""Sets of facts with hash indexes. Rows are only ever added, so an index catches up where it left off."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from itertools import chain, islice, repeat
from operator import itemgetter

from schemaxlate.engine.terms import Items, Row, Term

Positions = tuple[int, ...]

_PASSES_AN_INDEX_COSTS = 2


class View:
    """A growing list of rows. A key is a row's value at one position, or the tuple of those at several."""

    def __init__(self, rows: list[Row]) -> None:
        self.rows = rows
        self.forget_indexes()

    def forget_indexes(self) -> None:
        """Frees their memory. Any that is asked for again is made again."""
        self._indexes: dict[Positions, dict[Term, list[Row]]] = {}
        self._keys: dict[Positions, dict[Term, None]] = {}
        self._shapes: dict[int, dict[str | None, list[Row]]] = {}
        self._selections: dict[int, View] = {}
        self._seen: dict[int, int] = {}
        self._passes: dict[int, int] = {}

    def index(self, positions: Positions) -> dict[Term, list[Row]]:
        """The rows by their keys."""
        index = self._indexes.setdefault(positions, {})
        if rows := self._new_to(index):
            for key, row in zip(map(itemgetter(*positions), rows), rows, strict=True):
                if key in index:  # Where most keys are new, a defaultdict takes twice as long.
                    index[key].append(row)
                else:
                    index[key] = [row]
        return index

    def key_set(self, positions: Positions) -> Mapping[Term, object]:
        """For asking only whether a row has a key, which takes far less than an index."""
        if positions in self._indexes:
            return self.index(positions)
        keys = self._keys.setdefault(positions, {})
        rows = self._new_to(keys)
        is_whole_row = len(positions) > 1 and rows and positions == tuple(range(len(rows[0])))
        keys.update(zip(rows if is_whole_row else map(itemgetter(*positions), rows), repeat(None)))
        return keys

    def where(self, position: int, value: Term) -> View:
        """The rows that now have `value` at `position`."""
        return self._selection(self.index((position,)).get(value))

    def shaped(self, position: int, name: str | None) -> View:
        """The rows that now have a compound of this name at `position`, or with no name, a list."""
        shapes = self._shapes.setdefault(position, {})
        for row in self._new_to(shapes):
            term = row[position]
            if type(term) is tuple or type(term) is Items:
                shapes.setdefault(term[0] if type(term) is tuple else None, []).append(row)
        return self._selection(shapes.get(name))

    def among(self, position: int, values: Collection[Term]) -> View:
        """The rows that have one of the values at `position`. Unlike the others, this view does not grow."""
        passes = self._passes[position] = self._passes.get(position, 0) + 1
        if (position,) not in self._indexes and passes <= _PASSES_AN_INDEX_COSTS:
            return View([row for row in self.rows if row[position] in values])
        index = self.index((position,))
        found = [index[value] for value in values if value in index]
        return self._selection(found[0]) if len(found) == 1 else View(list(chain.from_iterable(found)))

    def _selection(self, rows: list[Row] | None) -> View:
        """Those who select the same rows share their indexes."""
        if rows is None:
            return View([])
        if id(rows) not in self._selections:
            self._selections[id(rows)] = View(rows)
        return self._selections[id(rows)]

    def _new_to(self, index: object) -> list[Row]:
        seen, self._seen[id(index)] = self._seen.get(id(index), 0), len(self.rows)
        return self.rows[seen:] if seen else self.rows


class Relation(View):
    """The distinct facts of one name, in the order in which they were found."""

    def __init__(self, rows: Iterable[Row] = ()) -> None:
        super().__init__(list(rows if isinstance(rows, Relation) else dict.fromkeys(rows)))

    @classmethod
    def of_distinct(cls, rows: list[Row]) -> Relation:
        """Takes the list as it is, and saves looking for repeats."""
        relation = cls()
        relation.rows = rows
        return relation

    def forget_indexes(self) -> None:
        super().forget_indexes()
        # A dictionary takes a third of the memory of a set.
        self._members: dict[Row, None] = {}

    @property
    def members(self) -> Collection[Row]:
        if len(self._members) < len(self.rows):
            self._members = dict.fromkeys(self.rows)
        return self._members.keys()

    def add(self, rows: Iterable[Row]) -> None:
        """Hashes each row once, since that is most of the work."""
        before = len(self.members)
        self._members.update(zip(rows, repeat(None)))
        self.rows += [*islice(reversed(self._members), len(self._members) - before)][::-1]

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __contains__(self, row: object) -> bool:
        return row in self.members


class Projection:
    """A view made from another by a function over its rows, kept up to date as that one grows."""

    def __init__(self, function: Callable[[list[Row]], list[Row]]) -> None:
        self._function = function
        self._view = View([])
        self._seen = 0

    def of(self, source: View) -> View:
        self._view.rows += self._function(source.rows[self._seen :])
        self._seen = len(source.rows)
        return self._view
