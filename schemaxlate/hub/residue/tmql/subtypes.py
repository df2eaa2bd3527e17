"""How far a query must step down from a class for tmql4j to find all its instances.

Where a hierarchy branches, tmql4j's `>> instances` and `>> subtypes` are sure to go only two levels down.
So `>> instances` after n steps of `>> subtypes` covers the levels from n to 2n + 2.
"""

from collections.abc import Iterable

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.engine.terms import Row

MAX_HEIGHT = 20
"""Further down, the queries would grow as the square of the hierarchy."""


def heights(subtypings: Iterable[Row]) -> dict[str, int]:
    """The number of levels below each class that tmql4j may lose instances of, up to one past the most."""
    supertypes = edges(subtypings)
    subtypes = edges((upper, lower) for lower, uppers in supertypes.items() for upper in uppers)
    found: dict[str, int] = {}
    level = set(subtypes)
    for height in range(1, MAX_HEIGHT + 2):
        found.update(dict.fromkeys(level, height))
        level = {upper for lower in level for upper in supertypes.get(lower, ())}
    branching = [each for each, height in found.items() if height > 2 and len(subtypes[each]) > 1]
    return {each: found[each] for each in reachable(branching, supertypes)}


def descents(height: int) -> list[int]:
    """The number of steps down in each path of a union that covers so many levels."""
    steps = [0]
    while (covered := 2 * steps[-1] + 2) < height:
        steps.append(min(covered + 1, (height - 1) // 2))
    return steps
