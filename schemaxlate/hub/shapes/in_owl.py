"""What of a shape's axiom is within OWL's grammar."""

import re

from schemaxlate.common.datatypes import compile_regexp
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.expressions import data_leaves, is_data_range, kind

_ANY = r"[\s\S]*"
_ANCHORED = re.compile(r"(\^?)((?:\\.|\[(?:\\.|[^\]\\])*\]|[^$^\\])*)(\$?)", re.S)
_NESTED = re.compile(r"\\.|\[(?:\\.|[^\]\\])*\]|\([^()]*\)", re.S)


def as_in_owl(axiom: Term) -> list[Term]:
    """Nothing if it has a path or another constructor of shapes, or mixes literals with resources."""
    classes = [_class(each) for each in axiom[1:]]
    return [(axiom[0], *classes)] if all(classes) else []


@recursive
def _class(term: Term) -> Term:
    match kind(term):
        case None:
            return term
        case "one-of":
            return None if any(data_leaves(term)) else term
        case "and" | "or":
            members = [*map(_class, term[1])]
            return (term[0], Items(members)) if all(members) else None
        case "not":
            return (inner := _class(term[1])) and ("not", inner)
        case "self":
            return term
        case "all" | "min" | "max" if type(term[-2]) is str or term[-2] == ("inverse", str(term[-2][1])):
            filler = _data_range(term[-1]) if any(data_leaves(term[-1])) else _class(term[-1])
            return filler and (*term[:-1], filler)
    return None


@recursive
def _data_range(term: Term) -> Term:
    if kind(term) in ("and", "or"):
        members = [*map(_data_range, term[1])]
        return (term[0], Items(members)) if all(members) else None
    if kind(term) == "not":
        return (inner := _data_range(term[1])) and ("data-not", inner)
    return term if is_data_range(term) else None


def whole_pattern(pattern: Literal) -> list[Literal]:
    """XPath finds a pattern anywhere in a text, and XML Schema matches the whole of it."""
    if not (found := _ANCHORED.fullmatch(pattern.text)):
        return []
    start, body, end = found.groups()
    outermost = body
    while (shorter := _NESTED.sub("", outermost)) != outermost:
        outermost = shorter
    if "|" in outermost and (start or end):  # Each anchor would belong to one branch.
        return []
    whole = f"{_ANY * (not start)}{f'({body})' if '|' in outermost else body}{_ANY * (not end)}"
    try:
        compile_regexp(whole)
    except ValueError:
        return []
    return [Literal(whole)]
