"""Walks over the expressions of rules/common/expressions.rules."""

from collections.abc import Iterator

from schemaxlate.common.namespaces import RDFS, SX, XSD
from schemaxlate.common.terms import STRING, Literal
from schemaxlate.engine.terms import Items, Term
from schemaxlate.topicmaps.vocabulary import SUBJECT

EVERYTHING = SUBJECT
ANYTHING = SX + "anything"
TYPED = SX + "typed"
ANY_LITERAL = ("datatype", RDFS + "Literal")
PATTERN = XSD + "pattern"

COUNTING = ("min", "max", "exactly")


def kind(term: Term) -> str | None:
    """The name of a compound. A literal is a tuple too, so patterns must not be tried on it unasked."""
    return term[0] if type(term) is tuple else None


def _flattened(operator: str, term: Term) -> Iterator[Term]:
    if kind(term) == operator:
        for member in term[1]:
            yield from _flattened(operator, member)
    else:
        yield term


def alternatives(term: Term) -> Iterator[Term]:
    return _flattened("or", term)


def conjuncts(term: Term) -> Iterator[Term]:
    return _flattened("and", term)


def is_data_range(term: Term) -> bool:
    match kind(term):
        case "datatype" | "restricted" | "data-not":
            return True
        case "one-of":
            return bool(term[1]) and all(type(member) is Literal for member in term[1])
        case "and" | "or":
            return bool(term[1]) and all(map(is_data_range, term[1]))
    return False


def data_leaves(filler: Term) -> Iterator[Term]:
    """The parts of a filler that look at a literal."""
    match kind(filler):
        case "and" | "or":
            for member in filler[1]:
                yield from data_leaves(member)
        case "not":
            yield from data_leaves(filler[1])
        case "one-of" if any(type(member) is Literal for member in filler[1]):
            yield filler
        case "datatype" | "restricted" | "data-not":
            yield filler


def is_string(term: Term) -> bool:
    return type(term) is Literal and term.datatype == STRING


def base_datatype(data_range: Term) -> Iterator[str]:
    """The datatype that every value in the range has, where its form tells."""
    if kind(data_range) in ("datatype", "restricted"):
        yield data_range[1]
    elif kind(data_range) == "one-of" and data_range[1] and all(map(is_string, data_range[1])):
        yield STRING


def pieces(limit: Term) -> Iterator[Term]:
    """A datatype with patterns and other facets as two ranges, which must both hold. Anything else whole."""
    if kind(limit) == "restricted":
        patterns = Items(facet for facet in limit[2] if facet[1] == PATTERN)
        others = Items(facet for facet in limit[2] if facet[1] != PATTERN)
        if patterns and others:
            yield from (("restricted", limit[1], patterns), ("restricted", limit[1], others))
            return
    yield limit


def restrictions(term: Term) -> Iterator[tuple[Term, Term]]:
    """Each property in an axiom or expression, with what is asked of its values."""
    pending = [term]
    while pending:
        term = pending.pop()
        match kind(term):
            case "some" | "all" | "min" | "max" | "exactly":
                yield term[-2], term[-1]
                pending.append(term[-1])
            case "value":
                yield term[1], ("one-of", Items([term[2]]))
            case "self":
                yield term[1], EVERYTHING
            case "key" | "disjoint-properties":
                yield from ((prop, ANYTHING) for prop in term[-1])
                pending += term[1:-1]
            case "and" | "or" | "disjoint-classes":
                pending += term[1]
            case "not" | "subclass" | "empty":
                pending += term[1:]
