"""The closure of a hierarchy, at a size that grows in step with the hierarchy however deep it is.

Spelled out, the supertypes of each type in a chain are quadratic. So at every 32nd level, what has gathered
since the last is put into a *stretch*, which the types further on share; at every 1,024th level the stretches
are joined, and so on. Very many types make a stretch at any level. A hierarchy of ordinary size has none.
"""

from collections.abc import Collection, Container, Iterable, Iterator, Mapping
from itertools import repeat
from typing import NamedTuple

from schemaxlate.common.graphs import components, edges
from schemaxlate.engine.terms import Row, Term

STRIDE = 32
MANY_TYPES = 1000


class Stretch(NamedTuple):
    start: str
    """The type beyond which it lies. No other stretch has the same."""
    order: int
    """1 if it was gathered from types alone, 2 if from such stretches too, and so on."""
    types: frozenset[str]

    @property
    def term(self) -> Term:
        return "stretch", self.start


class Line(NamedTuple):
    """A type and all that it leads to."""

    types: frozenset[str]
    stretches: frozenset[Stretch] = frozenset()
    length: int = 0
    """The steps of the longest way on. A loop is one step."""

    def among(self, types: frozenset[str]) -> frozenset[str]:
        """Those of the types that are on this line."""
        return (self.types & types).union(*(stretch.types & types for stretch in self.stretches))

    def meets(self, types: frozenset[str]) -> bool:
        parts = (self.types, *(stretch.types for stretch in self.stretches))
        return not all(map(types.isdisjoint, parts))


class Lineage:
    """The line of each type along some `steps`. With `kept`, the lines hold only those types."""

    def __init__(self, steps: Iterable[Row], kept: Container[str] | None = None) -> None:
        self._kept = kept
        self._next: Mapping[str, list[str]] = edges(steps)
        self._lines: dict[str, Line] = {}
        self._beyond: dict[str, list[Line]] = {}
        for loop in components(self._next):
            beyond = [self._lines[end] for end in self._ends(loop) if end in self._lines]
            self._beyond |= dict.fromkeys(loop, beyond)
            self._lines |= dict.fromkeys(loop, self._line(loop, beyond))

    def __getitem__(self, start: str) -> Line:
        return self._lines.get(start) or self._line([start], [])

    def pairs(self, starts: Iterable[str]) -> Iterator[Row]:
        """Each start with the types and stretches of its line, and each stretch with its types, as terms."""
        stretches: set[Stretch] = set()
        for start in starts:
            line = self[start]
            stretches |= line.stretches
            yield from zip(repeat(start), line.types)
            yield from ((start, stretch.term) for stretch in line.stretches)
        for stretch in stretches:
            yield from zip(repeat(stretch.term), stretch.types)

    def last(self, types: Collection[str]) -> list[str]:
        """Those that lead to none of the others, unless it leads back."""
        every = frozenset(types)
        return [each for each in types if not any(line.meets(every) for line in self._beyond.get(each, ()))]

    def _ends(self, loop: list[str]) -> Iterator[str]:
        return (end for start in loop for end in self._next.get(start, ()))

    def _line(self, loop: list[str], beyond: list[Line]) -> Line:
        own = frozenset(each for each in loop if self._kept is None or each in self._kept)
        types = frozenset[str]().union(*(line.types for line in beyond))
        stretches = frozenset[Stretch]().union(*(line.stretches for line in beyond))
        length = max((line.length + 1 for line in beyond), default=0)
        order = _times_divisible(length) or int(len(types) > MANY_TYPES)
        joined = {stretch for stretch in stretches if stretch.order < order}
        if not order or len(types) + len(joined) < 2:
            return Line(own | types, stretches, length)
        gathered = Stretch(min(loop), order, types.union(*(stretch.types for stretch in joined)))
        return Line(own, stretches - joined | {gathered}, length)


def _times_divisible(length: int) -> int:
    return 1 + _times_divisible(length // STRIDE) if length and not length % STRIDE else 0
