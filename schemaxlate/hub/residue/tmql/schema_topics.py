"""Leaves the schema's own topics out of a query that could find them."""

from collections.abc import Set

from schemaxlate.common.namespaces import LANGUAGE, SX, TMCL, TMDM, XTM
from schemaxlate.common.recursion import recursive
from schemaxlate.engine.terms import Term, parts
from schemaxlate.hub.expressions import EVERYTHING, TYPED, kind
from schemaxlate.hub.residue.tmql.selections import ALL_TOPICS, union_of_paths


def _identified(pattern: str) -> str:
    return f'{ALL_TOPICS.text} [ . >> indicators >> atomify\n  =~ "{pattern}" ]'


SCHEMA_TOPICS = union_of_paths(
    [
        _identified(f"({TMCL}|{TMDM}).*"),
        _identified(f"({XTM.removesuffix('#')}|{LANGUAGE}).*"),
        _identified(f"{TMCL}.*|{SX}(term|language|datatype-theme)") + " >> instances",
    ]
)
"""The vocabularies and the languages, and then the types, constraints and terms."""


def may_find_them(violators: Term, said_of_them: Set[Term]) -> bool:
    """`said_of_them` is the classes and properties of the schema that its own topics have."""
    scope = violators[1] if kind(violators) == "minus" else None
    if type(scope) is str and scope not in (EVERYTHING, TYPED):
        return scope in said_of_them
    terms = (part for part in parts(violators) if type(part) is str)
    return _holds_of_bare_topic(violators) or not said_of_them.isdisjoint(terms)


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
