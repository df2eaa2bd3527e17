"""Sets of types as bits, so that inheritance costs as little down a long chain as in a flat schema."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Generic, TypeVar

from schemaxlate.common.graphs import components, reachable
from schemaxlate.topicmaps.model import Topic

T = TypeVar("T")

Types = int
"""A set of types, with a bit for each."""


class Hierarchy:
    """The types in use and their supertypes. No other type has an instance, so no other has a bit."""

    def __init__(
        self, used: Iterable[Topic], supertypes: Mapping[Topic, Sequence[Topic]], top: Topic
    ) -> None:
        parents = {type: [*supertypes.get(type, ()), top] for type in reachable([top, *used], supertypes)}
        self._types: list[Topic] = []
        self._positions: dict[Topic, int] = {}
        self._lineages: dict[Topic, Types] = {}
        self.forks: dict[Topic, list[Topic]] = {}
        """Where lines of descent meet: a type with its direct supertypes, if it has several."""
        for loop in components(parents):
            above = [parent for member in loop for parent in parents[member] if parent in self._lineages]
            lineage = ((1 << len(loop)) - 1) << len(self._types) | self.lineage_of_all(above)
            for member in loop:
                self._positions[member] = len(self._types)
                self._types.append(member)
                self._lineages[member] = lineage
            if len(branches := [parent for parent in above if parent is not top]) > 1:
                self.forks[loop[0]] = branches

    def __contains__(self, type: Topic) -> bool:
        return type in self._positions

    def lineage(self, type: Topic) -> Types:
        """A type in use, and all its supertypes."""
        return self._lineages[type]

    def lineage_of_all(self, types: Iterable[Topic]) -> Types:
        union = 0
        for type in types:
            union |= self._lineages[type]
        return union

    def set_of(self, types: Iterable[Topic]) -> Types:
        union = 0
        for type in types:
            if type in self._positions:
                union |= 1 << self._positions[type]
        return union

    def holds(self, types: Types, type: Topic) -> bool:
        return type in self._positions and bool(types >> self._positions[type] & 1)

    def members(self, types: Types) -> Iterator[Topic]:
        """Subtypes come before their supertypes."""
        while types:
            position = types.bit_length() - 1
            yield self._types[position]
            types ^= 1 << position


class ByType(Generic[T]):
    """Things filed under a type, to be found again from its subtypes."""

    def __init__(self, hierarchy: Hierarchy, things: Iterable[T], type_of: Callable[[T], Topic]) -> None:
        self._hierarchy = hierarchy
        self._things: dict[Topic, list[T]] = defaultdict(list)
        for thing in things:
            self._things[type_of(thing)].append(thing)
        self._types = hierarchy.set_of(self._things)

    def __bool__(self) -> bool:
        return bool(self._things)

    def under(self, types: Types) -> list[T]:
        return [
            thing for type in self._hierarchy.members(types & self._types) for thing in self._things[type]
        ]
