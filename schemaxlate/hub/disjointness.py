"""Says which types are disjoint, from the declarations of those that may overlap."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from random import Random

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.engine.terms import Items, Rows
from schemaxlate.hub.type_sets import MAX_PAIRED_TYPES, Hierarchy

_LISTS_FOR_EACH_TYPE = 5
"""If it takes more to say each pair once, lists may share pairs."""


def disjoint_groups(types: Rows, subtyping: Rows, overlapping: Rows) -> Callable[[], Iterator[Items]]:
    """Lists of types that are all disjoint. A pair that follows from its supertypes is in none."""

    def find() -> Iterator[Items]:
        names = {name for (name,) in types}
        declarations = [names.intersection(declared) for (declared,) in overlapping]
        if names not in declarations:
            hierarchy = Hierarchy(names, subtyping)
            yield from _groups(hierarchy, _disjoint(hierarchy, declarations))

    return find


def regrouped(types: Rows, subtyping: Rows, disjoint: Rows) -> list[Items]:
    """The lists that `disjoint_groups` would give for the same pairs, however those were listed."""
    parents = edges(subtyping)
    lists = {Items(sorted(group)) for (group,) in disjoint}
    names = set(reachable((name for group in lists for name in group), parents)) & {name for (name,) in types}
    if len(names) > MAX_PAIRED_TYPES:
        return list(lists)
    hierarchy = Hierarchy(names, ((lower, upper) for lower in names for upper in parents.get(lower, ())))
    # A list with two related types, or one type twice, says that a type is empty, which no pair does.
    odd = {group for group in lists if not hierarchy.are_unrelated(group)}
    apart = hierarchy.apart(lists - odd)
    return [*odd, *_groups(hierarchy, {name: apart[name] & hierarchy.unrelated_to(name) for name in names})]


def _groups(hierarchy: Hierarchy, disjoint: dict[str, int]) -> Iterable[Items]:
    topmost = _topmost(hierarchy, disjoint)
    most = _LISTS_FOR_EACH_TYPE * max(len(hierarchy.types), 100)
    cliques = list(islice(_cliques(hierarchy, dict(topmost)), most + 1))
    return cliques if len(cliques) <= most else _covering_cliques(hierarchy, disjoint, topmost)


def _disjoint(hierarchy: Hierarchy, declarations: list[set[str]]) -> dict[str, int]:
    disjoint = {name: hierarchy.unrelated_to(name) for name in hierarchy.types}
    for declared in declarations:
        others = ~sum(hierarchy.bit[name] for name in declared)
        for name in declared:
            disjoint[name] &= others
    return disjoint


def _topmost(hierarchy: Hierarchy, disjoint: dict[str, int]) -> dict[str, int]:
    """Types with the same parents inherit the same, so they are ruled in or out together."""
    by_ancestry = hierarchy.spread(disjoint, hierarchy.parents)
    family = {name: frozenset(hierarchy.parents.get(name, ())) for name in hierarchy.types}
    members: dict[frozenset[str], int] = defaultdict(int)
    inherited: dict[frozenset[str], int] = defaultdict(int)
    for name, parents in family.items():
        members[parents] |= hierarchy.bit[name]
        for parent in parents - {*hierarchy.members(hierarchy.above[name] & hierarchy.below[name])}:
            inherited[parents] |= by_ancestry[parent]
    topmost = {}
    for name, bit in hierarchy.bit.items():
        unsettled = topmost[name] = disjoint[name] & ~inherited[family[name]]
        while unsettled:
            parents = family[next(hierarchy.members(unsettled))]
            unsettled &= ~members[parents]
            if inherited[parents] & bit:
                topmost[name] &= ~members[parents]
    return topmost


def _cliques(hierarchy: Hierarchy, unsaid: dict[str, int]) -> Iterator[Items]:
    """Greedy: each pair is in exactly one list."""
    for name in hierarchy.types:
        while candidates := unsaid[name]:
            clique = [name]
            while candidates:
                clique.append(next(hierarchy.members(candidates)))
                candidates &= unsaid[clique[-1]]
            yield _said(hierarchy, clique, unsaid)


def _covering_cliques(
    hierarchy: Hierarchy, disjoint: dict[str, int], unsaid: dict[str, int]
) -> Iterator[Items]:
    """Each pair is in one list or more. A few overlaps among many types then need only a few lists.

    Members are drawn by lot, since in any fixed order each list would say little that the last did not.
    """
    lots = Random(0)
    for name in hierarchy.types:
        while wanted := unsaid[name]:
            clique, allowed = [name], disjoint[name]
            while candidates := allowed & wanted:
                start = int(lots.random() * candidates.bit_length())
                clique.append(next(hierarchy.members(candidates >> start << start)))
                allowed &= disjoint[clique[-1]]
                wanted |= unsaid[clique[-1]]
            yield _said(hierarchy, clique, unsaid)


def _said(hierarchy: Hierarchy, clique: list[str], unsaid: dict[str, int]) -> Items:
    """The list, whose pairs are no longer `unsaid`."""
    others = ~sum(hierarchy.bit[member] for member in clique)
    for member in clique:
        unsaid[member] &= others
    return Items(sorted(clique))


def all_apart(subtyping: Rows, disjoint: Rows) -> Callable[[Items], bool]:
    """Whether no two of some types can share an instance."""
    parents = edges(subtyping)
    lists = edges((name, group) for (group,) in disjoint for name in group)

    def test(types: Items) -> bool:
        # For each type, the lists that have it or a supertype, each with that member.
        places = [
            {(group, upper) for upper in reachable([name], parents) for group in lists.get(upper, ())}
            for name in types
        ]
        by_list = edges(
            (group, (number, upper)) for number, found in enumerate(places) for group, upper in found
        )
        if any(len({upper for _, upper in held}) == len(held) == len(types) for held in by_list.values()):
            return True
        return all(
            any(
                other == later and above != upper
                for group, upper in places[number]
                for other, above in by_list[group]
            )
            for number in range(len(types))
            for later in range(number + 1, len(types))
        )

    return test
