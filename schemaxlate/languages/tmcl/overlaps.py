"""Finds the pairs of types that overlap."""

from collections.abc import Callable, Iterator
from itertools import combinations

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.engine.terms import Items, Rows
from schemaxlate.hub.type_sets import MAX_PAIRED_TYPES, Hierarchy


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
