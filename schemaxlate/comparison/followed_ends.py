"""The ends that requirements follow, so that one triple can decide whether another is at fault."""

from collections.abc import Iterable, Iterator

from schemaxlate.comparison.schema import Requirement, Schema
from schemaxlate.engine.terms import Items, Term, parts
from schemaxlate.hub.expressions import inverted, kind


def needed_ends(schema: Schema) -> set[Term]:
    """Those where taking a value away could cause an error, as under a minimum."""
    return {end for each in schema.requirements for end in _ends(each, but="max")}


def limited_ends(schema: Schema) -> set[Term]:
    """Those where adding a value could cause an error, as under a maximum or a key."""
    return {end for each in schema.requirements for end in _ends(each, but="min")}


def looked_back(schemas: Iterable[Schema]) -> frozenset[Term]:
    """The properties that are followed from a value to what has it, as a key does."""
    ends = (
        lower
        for each in schemas
        for end in needed_ends(each) | limited_ends(each)
        for lower in each.below(end)
    )
    return frozenset(end[1] for end in ends if kind(end) == "inverse")


def _ends(requirement: Requirement, but: str) -> Iterator[Term]:
    """`but` is the kind of condition whose own end is left out."""
    scope, condition, _ = requirement
    is_any_use = kind(scope) == "min" and scope[1] == 1
    inner = [
        scope[3] if is_any_use else scope,
        condition[-1] if kind(condition) in ("all", but) else condition,
    ]
    for part in parts(Items(inner)):
        match kind(part):
            case "all" | "min" | "max":
                yield part[-2]
            case "shares":
                yield from (*part[2], *map(inverted, part[2]))
            case "in-sequence" | "any-path":
                yield from part[1]
