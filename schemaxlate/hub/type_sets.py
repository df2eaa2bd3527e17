"""Sets of types as bit masks, so that asking about all pairs of types stays affordable."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping

from schemaxlate.common.graphs import components, edges
from schemaxlate.engine.terms import Items, Rows

MAX_PAIRED_TYPES = 5000
"""The masks grow with the square of this."""


class Hierarchy:
    """Types numbered in the order of their IRIs."""

    def __init__(self, types: Iterable[str], subtyping: Rows) -> None:
        self.types = sorted(set(types))
        self.bit = {name: 1 << number for number, name in enumerate(self.types)}
        known = [(lower, upper) for lower, upper in subtyping if lower in self.bit and upper in self.bit]
        self.parents = edges(known)
        self.above = self.spread(self.bit, self.parents)
        self.below = self.spread(self.bit, edges((upper, lower) for lower, upper in known))

    def spread(self, masks: Mapping[str, int], along: Mapping[str, list[str]]) -> dict[str, int]:
        """For each type, the union of its own mask and those of all that it leads to."""
        spread: dict[str, int] = {}
        for members in components({name: along.get(name, []) for name in self.types}):
            mask = 0
            for member in members:
                mask |= masks.get(member, 0)
                for neighbour in along.get(member, ()):
                    mask |= spread.get(neighbour, 0)
            spread |= dict.fromkeys(members, mask)
        return spread

    def unrelated_to(self, name: str) -> int:
        return (1 << len(self.types)) - 1 & ~self.above[name] & ~self.below[name]

    def are_unrelated(self, names: Collection[str]) -> bool:
        """Whether they are different types of ours, of which none is under another."""
        if len(self.bit.keys() & names) < len(names):
            return False
        every = sum(self.bit[name] for name in names)
        return all(self.above[name] & every == self.bit[name] for name in names)

    def members(self, mask: int) -> Iterator[str]:
        while mask:
            lowest = mask & -mask
            yield self.types[lowest.bit_length() - 1]
            mask ^= lowest

    def apart(self, disjoint: Iterable[Items]) -> dict[str, int]:
        """For each type, those that it can share no instance with, by inheritance too."""
        stated: dict[str, int] = defaultdict(int)
        for group in disjoint:
            for members in (group, group[::-1]):
                before = 0
                for member in filter(self.bit.__contains__, members):
                    stated[member] |= before
                    before |= self.below[member]
        return self.spread(stated, self.parents)
