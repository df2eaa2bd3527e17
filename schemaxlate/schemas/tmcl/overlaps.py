"""Finds the pairs of types that overlap. A set of types is a bit mask, so that all pairs stay affordable."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import combinations

from schemaxlate.common.graphs import components, edges, reachable
from schemaxlate.engine.terms import Items, Row

Rows = Iterable[Row]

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


def unrelated(subtyping: Rows) -> Callable[[Items], bool]:
    parents = edges(subtyping)

    def test(types: Items) -> bool:
        above = reachable((parent for name in types for parent in parents.get(name, ())), parents)
        return len(set(types)) == len(types) and set(types).isdisjoint(above)

    return test


def overlapping_pairs(types: Rows, subtyping: Rows, disjoint: Rows) -> Callable[[int], Iterator[Items]]:
    """All pairs that are neither related nor disjoint, unless there are more than so many for each type."""

    def find(most_each: int) -> Iterator[Items]:
        names = [name for (name,) in types]
        if len(names) > MAX_PAIRED_TYPES:
            return
        hierarchy = Hierarchy(names, subtyping)
        apart = hierarchy.apart(group for (group,) in disjoint)
        earlier = {
            name: hierarchy.unrelated_to(name) & ~apart[name] & (bit - 1)
            for name, bit in hierarchy.bit.items()
        }
        if sum(mask.bit_count() for mask in earlier.values()) <= most_each * len(names):
            yield Items(
                Items([one, other]) for other, mask in earlier.items() for one in hierarchy.members(mask)
            )

    return find


def needed_pairs(types: Rows, subtyping: Rows, disjoint: Rows, typing: Rows) -> Callable[[], list[Items]]:
    """The unrelated pairs among the supertypes of one type, or the types of one individual."""
    known = {name for (name,) in types}
    parents, groups = edges(subtyping), edges((name, group) for (group,) in disjoint for name in group)
    pairs = set()
    for direct in {
        frozenset(known.intersection(each)) for each in [*parents.values(), *edges(typing).values()]
    }:
        if len(direct) > 1:
            above = {
                name: set(reachable([name], parents)) for name in reachable(direct, parents) if name in known
            }
            for one, other in combinations(sorted(above), 2):
                is_related = one in above[other] or other in above[one]
                if not is_related and set(groups.get(one, ())).isdisjoint(groups.get(other, ())):
                    pairs.add(Items([one, other]))
    return lambda: [Items(pairs)]
