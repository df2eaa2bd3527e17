"""An axiom as the class of whatever breaks it, which is what both query languages ask for."""

from collections.abc import Iterator, Sequence, Set
from itertools import combinations

from schemaxlate.common.recursion import recursive
from schemaxlate.engine.terms import Items, Term, parts
from schemaxlate.hub.expressions import (
    ANY_LITERAL,
    CLASS,
    EVERYTHING,
    TYPED,
    Axiom,
    Expression,
    is_data_range,
    kind,
    rebuilt,
    union,
)


def violators(axiom: Axiom) -> Expression:
    match axiom:
        case ("subclass", scope, condition):
            return ("minus", scope, condition)
        case ("empty", scope):
            return scope
        case ("disjoint-classes", members):
            return union(list(_clashes(members)))
        case ("disjoint-properties", members):
            return union([("common", one, other) for one, other in combinations(members, 2)])
        case ("key", scope, properties):
            return ("shares", scope, properties)
    raise ValueError(f"{axiom[0]} is no axiom")


def axiom_for(broken: Term, is_list: bool) -> Axiom | None:
    """Undoes `violators`. `is_list` says to look for the clashes of several classes."""
    members = broken[1] if kind(broken) in ("and", "or") else [broken]
    axiom: Term = ("empty", broken)
    if kind(broken) == "minus":
        axiom = ("subclass", *broken[1:])
    elif (
        kind(members[-1]) == "shares"
        and list(members[:-1]) in ([], [members[-1][1]])
        and kind(broken) != "or"
    ):
        axiom = ("key", *members[-1][1:])
    elif all(kind(member) == "common" for member in members) and members:
        properties = Items(dict.fromkeys(prop for member in members for prop in member[1:]))
        axiom = ("disjoint-properties", properties if len(members) > 1 else Items(broken[1:]))
        return axiom if violators(axiom) == broken else None
    elif kind(broken) == "and" and len(members) == 2:
        axiom = ("disjoint-classes", members)
    elif is_list and kind(broken) == "or" and members and kind(members[0]) == "and":
        halves = zip(members[0][1], ((len(members) + 1) // 2, 2), strict=False)
        listed = Items(
            each for half, size in halves for each in (half[1] if size > 1 and kind(half) == "or" else [half])
        )
        axiom = ("disjoint-classes", listed) if union(list(_clashes(listed))) == broken else axiom
    kinds = {part[0] for part in parts(axiom) if type(part) is tuple}
    plain: Axiom = _without_minus(axiom) if "minus" in kinds else axiom
    return plain if kinds.isdisjoint(("shares", "common")) else None


def _without_minus(term: Term, sort: str = CLASS) -> Term:
    if kind(term) is None:
        return term
    term = rebuilt(term, _without_minus)
    if term[0] != "minus":
        return term
    _, whole, part = term
    complement = ("data-not" if is_data_range(whole) else "not", part)
    return complement if whole in (EVERYTHING, ANY_LITERAL) else ("and", Items([whole, complement]))


def _clashes(members: Sequence[Expression]) -> Iterator[Expression]:
    """One half against the other, and so on within each. Pair by pair, the query would be quadratic."""
    if len(members) > 1:
        left, right = members[: len(members) // 2], members[len(members) // 2 :]
        yield ("and", Items([union(left), union(right)]))
        yield from _clashes(left)
        yield from _clashes(right)


def may_be_schema_topics(broken: Term, said_of_them: Set[Term]) -> bool:
    """`said_of_them` is the classes and properties of the schema that its own topics have."""
    scope = broken[1] if kind(broken) == "minus" else None
    if type(scope) is str and scope not in (EVERYTHING, TYPED):
        return scope in said_of_them
    terms = (part for part in parts(broken) if type(part) is str)
    return _holds_of_bare_topic(broken) or not said_of_them.isdisjoint(terms)


@recursive
def _holds_of_bare_topic(term: Term) -> bool:
    """Of one that has a type, but none of the schema's classes and properties."""
    if type(term) is str:
        return term in (EVERYTHING, TYPED)
    match term[0]:
        case "minus":
            return _holds_of_bare_topic(term[1]) and not _holds_of_bare_topic(term[2])
        case "and":
            return all(map(_holds_of_bare_topic, term[1]))
        case "or":
            return any(map(_holds_of_bare_topic, term[1]))
        case "not":
            return not _holds_of_bare_topic(term[1])
        case "min" | "exactly":
            return bool(term[1] == 0)
    return term[0] in ("all", "max")
