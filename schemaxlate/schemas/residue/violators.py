"""An axiom as the class of whatever breaks it, which is what both query languages ask for.

That takes three forms beyond OWL's: `("minus", class, class)`, `("shares", class, properties)` for an
instance with the key of another, and `("common", property, property)` for having one value for both.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations

from schemaxlate.engine.terms import Items, Term


def violators(axiom: Term) -> Term:
    match axiom:
        case ("subclass", scope, condition):
            return ("minus", scope, condition)
        case ("empty", scope):
            return scope
        case ("disjoint-classes", members):
            return union(list(_clashes(members)))
        case ("disjoint-properties", members):
            return union([("common", one, other) for one, other in combinations(members, 2)])
    return ("shares", *axiom[1:])


def union(members: Sequence[Term]) -> Term:
    return members[0] if len(members) == 1 else ("or", Items(members))


def _clashes(members: Sequence[Term]) -> Iterator[Term]:
    """One half against the other, and so on within each. Pair by pair, the query would be quadratic."""
    if len(members) > 1:
        left, right = members[: len(members) // 2], members[len(members) // 2 :]
        yield ("and", Items([union(left), union(right)]))
        yield from _clashes(left)
        yield from _clashes(right)
