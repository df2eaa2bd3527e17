"""What an axiom still says of data that uses none of the dropped terms.

In such data a dropped class has no instance, and a dropped property no value.
"""

from collections.abc import Container, Iterator

from schemaxlate.common.recursion import recursive
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, WITH_FILLER, kind, union, walk


def _domain_alternatives(axiom: Term) -> list[Term]:
    """Empty unless the axiom says that a domain is a union."""
    match axiom:
        case ("subclass", ("min", 1, _, filler), ("or", members)) if filler == ANYTHING:
            return list(members)
    return []


def narrowed(axiom: Term, dropped: Container[str]) -> Term:
    """The same for that data, without the dropped members of a domain's union or of a disjointness."""
    if axiom[0] in ("disjoint-classes", "disjoint-properties"):
        return axiom[0], Items(each for each in axiom[1] if not _is_dropped(each, dropped))
    members = _domain_alternatives(axiom)
    left = [each for each in members if not _is_empty(each, dropped)]
    return (*axiom[:2], union(left)) if 0 < len(left) < len(members) else axiom


def can_be_broken(axiom: Term, dropped: Container[str]) -> bool:
    match axiom:
        case ("subclass", lower, upper):
            return not (_is_empty(lower, dropped) or _is_everything(upper, dropped))
        case ("empty", members):
            return not _is_empty(members, dropped)
        case ("disjoint-classes" | "disjoint-properties", _):
            return len(narrowed(axiom, dropped)[1]) > 1
        case ("key", members, properties):
            return not any(_is_dropped(each, dropped) for each in (members, *properties))
    return True


def fillers(axiom: Term) -> Iterator[str]:
    """The named classes that the axiom has the values of a property come from."""
    for part, _ in walk(axiom):
        if kind(part) in WITH_FILLER:
            members = part[-1][1] if kind(part[-1]) == "or" else [part[-1]]
            yield from (each for each in members if type(each) is str)


def _is_dropped(term: Term, dropped: Container[str]) -> bool:
    """Of a property or a class."""
    return _is_empty(term[1] if kind(term) == "inverse" else term, dropped)


@recursive
def _is_empty(term: Term, dropped: Container[str]) -> bool:
    match term if kind(term) else None:
        case ("and", members):
            return any(_is_empty(each, dropped) for each in members)
        case ("or" | "one-of", members):
            return all(_is_empty(each, dropped) for each in members)
        case ("not", other):
            return _is_everything(other, dropped)
        case ("some" | "value", p, filler):
            return _is_dropped(p, dropped) or _is_empty(filler, dropped)
        case ("min" | "exactly", number, p, filler):
            return number > 0 and _is_empty(("some", p, filler), dropped)
        case ("self" | "datatype", name):
            return _is_dropped(name, dropped)
    return type(term) is str and term in dropped


@recursive
def _is_everything(term: Term, dropped: Container[str]) -> bool:
    match term if kind(term) else None:
        case ("and", members):
            return all(_is_everything(each, dropped) for each in members)
        case ("or", members):
            return any(_is_everything(each, dropped) for each in members)
        case ("not", other):
            return _is_empty(other, dropped)
        case ("all", p, _):
            return _is_dropped(p, dropped)
        case ("max", _, p, filler) | ("exactly", 0, p, filler):
            return _is_empty(("some", p, filler), dropped)
        case ("min", 0, _, _):
            return True
    return term in (EVERYTHING, ANYTHING)
