"""The class expressions and axioms of rules/common/expressions.rules: their types, and how to walk them.

The engine holds a compound as a plain tuple that begins with its constructor, so that is what these types
describe. Whether an argument is a class, a property or a value is read from the constructor's declaration.
"""

import typing
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import TypeAlias

from schemaxlate.common.namespaces import RDFS, SX
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import STRING, Literal
from schemaxlate.engine.bundle import bundled_folder
from schemaxlate.engine.terms import Items, Term
from schemaxlate.topicmaps.vocabulary import SUBJECT

Property: TypeAlias = str | tuple[typing.Literal["inverse"], str]
Path: TypeAlias = """(
    str
    | tuple[typing.Literal["inverse", "zero-or-one", "zero-or-more", "one-or-more"], Path]
    | tuple[typing.Literal["in-sequence", "any-path"], Sequence[Path]]
)"""
"""What an axiom of the form sx:shape may have in place of a property."""
Value: TypeAlias = str | Literal
Facet: TypeAlias = tuple[typing.Literal["facet"], str, Literal]
Expression: TypeAlias = """(
    str
    | tuple[typing.Literal["and", "or"], Sequence[Expression]]
    | tuple[typing.Literal["not", "data-not"], Expression]
    | tuple[typing.Literal["one-of"], Sequence[Value]]
    | tuple[typing.Literal["some", "all"], Property, Expression]
    | tuple[typing.Literal["value"], Property, Value]
    | tuple[typing.Literal["self"], Property]
    | tuple[typing.Literal["min", "max", "exactly"], int, Property, Expression]
    | tuple[typing.Literal["datatype"], str]
    | tuple[typing.Literal["restricted"], str, Sequence[Facet]]
    | tuple[typing.Literal["passes"], str, Value | Sequence[Value]]
    | tuple[typing.Literal["compares"], str, Path, Path]
    | tuple[typing.Literal["unique-languages"], Path]
    | tuple[typing.Literal["has-only"], Sequence[str]]
    | tuple[typing.Literal["minus"], Expression, Expression]
    | tuple[typing.Literal["shares"], Expression, Sequence[Property]]
    | tuple[typing.Literal["common"], Property, Property]
)"""
"""A class or a data range. A named class is its IRI."""
Axiom: TypeAlias = (
    tuple[typing.Literal["subclass"], Expression, Expression]
    | tuple[typing.Literal["empty"], Expression]
    | tuple[typing.Literal["disjoint-classes"], Sequence[Expression]]
    | tuple[typing.Literal["disjoint-properties"], Sequence[Property]]
    | tuple[typing.Literal["key"], Expression, Sequence[Property]]
)

EVERYTHING = SUBJECT
ANYTHING = SX + "anything"
TYPED = SX + "typed"
ANY_LITERAL: Expression = ("datatype", RDFS + "Literal")
ALWAYS: Term = ("and", Items())
NEVER: Term = ("or", Items())
COUNTING = ("min", "max", "exactly")
WITH_FILLER = ("some", "all", *COUNTING)

CLASS, PROPERTY, VALUE = "class", "property", "value"
_SORTS = {
    **dict.fromkeys(("class", "superclass", "classes", "members", "filler", "range"), CLASS),
    **dict.fromkeys(("property", "properties"), PROPERTY),
    **dict.fromkeys(("individual-or-literal", "individuals-or-literals"), VALUE),
}
"""By the name of a column. Any other, such as a number or a facet, holds nothing to go into."""


@cache
def _sorts() -> Mapping[str, Sequence[str | None]]:
    declared = (
        each for file in bundled_folder("common") for each in file.declarations if each.kind == "TERM"
    )
    return {each.name: [*map(_SORTS.get, each.columns)] for each in declared}


def kind(term: object) -> str | None:
    """The constructor of a compound. A literal is a tuple too, so ask this before trying patterns."""
    return term[0] if type(term) is tuple else None


def is_flat(term: Term) -> bool:
    """Whether it is a restriction whose property and filler are names. Most are, and need no walk."""
    return type(term) is tuple and term[0] in WITH_FILLER and type(term[-1]) is type(term[-2]) is str


def arguments(term: Term) -> list[tuple[Term, str]]:
    """The classes, properties and values directly inside a compound, each with which of those it is."""
    found: list[tuple[Term, str]] = []
    for argument, sort in zip(term[1:], _sorts().get(kind(term) or "", ()), strict=False):
        if sort and type(argument) is Items:
            found += [(member, sort) for member in argument]
        elif sort:
            found.append((argument, sort))
    return found


def walk(term: Term, sort: str = CLASS) -> Iterator[tuple[Term, str]]:
    """The term and all that is inside it, outermost first."""
    pending = [(term, sort)]
    while pending:
        yield (found := pending.pop())
        if type(found[0]) is tuple:
            pending += reversed(arguments(found[0]))


@recursive
def rebuilt(term: Term, change: Callable[[Term, str], Term]) -> Term:
    """The compound, with what `change` makes of each of its `arguments`."""

    def changed(argument: Term, sort: str | None) -> Term:
        if sort and type(argument) is Items:
            return Items([change(member, sort) for member in argument])
        return change(argument, sort) if sort else argument

    return (term[0], *map(changed, term[1:], _sorts()[term[0]]))


def inverted(end: Property) -> Property:
    return ("inverse", end) if isinstance(end, str) else end[1]


def union(members: Sequence[Expression]) -> Expression:
    return members[0] if len(members) == 1 else ("or", Items(members))


def intersection(members: Sequence[Expression]) -> Expression:
    return members[0] if len(members) == 1 else ("and", Items(members))


def just(member: Value) -> Expression:
    return ("one-of", Items([member]))


def _operands(term: Expression, *operators: str) -> Iterator[Term]:
    """What is left when those operators are taken apart, however they are nested."""
    pending = [term]
    while pending:
        if kind(term := pending.pop()) in operators:
            pending += [inner for inner, _ in reversed(arguments(term))]
        else:
            yield term


def alternatives(term: Expression) -> Iterable[Expression]:
    return _operands(term, "or") if kind(term) == "or" else (term,)


def conjuncts(term: Expression) -> Iterable[Expression]:
    return _operands(term, "and") if kind(term) == "and" else (term,)


def is_data_range(term: Expression) -> bool:
    if (name := kind(term)) in ("and", "or", "one-of"):
        return _has_only_literals(term)
    return name in ("datatype", "restricted", "data-not")


@recursive
def _has_only_literals(term: Expression) -> bool:
    holds_literals = is_data_range if kind(term) != "one-of" else lambda member: type(member) is Literal
    members = [member for member, _ in arguments(term)]
    return bool(members) and all(map(holds_literals, members))


def data_leaves(filler: Expression) -> Iterator[Term]:
    """The parts of a filler that look at a literal."""
    for part in _operands(filler, "and", "or", "not"):
        has_literal = kind(part) == "one-of" and any(type(member) is Literal for member in part[1])
        if has_literal or kind(part) in ("datatype", "restricted", "data-not"):
            yield part


def is_string(term: Value) -> bool:
    return type(term) is Literal and term.datatype == STRING


def base_datatype(data_range: Term) -> Iterator[str]:
    """The datatype that every value in the range has, where its form tells."""
    if kind(data_range) in ("datatype", "restricted"):
        yield data_range[1]
    elif kind(data_range) == "one-of" and data_range[1] and all(map(is_string, data_range[1])):
        yield STRING


def restrictions(term: Term) -> Iterable[tuple[Property, Expression]]:
    """Each property in an axiom or expression, with what is asked of its values."""
    if kind(term) == "subclass" and type(term[1]) is str:
        term = term[2]
    return [term[-2:]] if is_flat(term) else _restrictions(term)


def _restrictions(term: Term) -> Iterator[tuple[Property, Expression]]:
    for part, _ in walk(term):
        match kind(part):
            case "some" | "all" | "min" | "max" | "exactly":
                yield part[-2], part[-1]
            case "value":
                yield part[1], just(part[2])
            case "self":
                yield part[1], EVERYTHING
            case "compares" | "unique-languages":
                yield from ((prop, ANYTHING) for prop, _ in arguments(part))
            case "key" | "disjoint-properties":
                yield from ((prop, ANYTHING) for prop in part[-1])
