"""Conditions on data that mean the same under both schemas, since they name only what the data states.

A class becomes the set of the types that put a resource in it, and a property the set of the ends that
give it values. So a changed hierarchy is a changed formula. Only a single test is ever negated.

    ("and", formulas)  ("or", formulas)  ("not", test)
    ("min", number, ends, formula)  ("max", number, ends, formula)
    ("in", types)      a type is a class, or `one-of` a single individual
    ("self", ends)     it is its own value
    ("common", ends, ends)     it has the same value along both
    ("shares", formula, several ends)     another resource fits the formula and has the same key
    RESOURCE, and the tests of a single term that `literals` knows
    ("opaque", ...)    what only a validator can judge
"""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, TypeAlias

from schemaxlate.common.namespaces import RDF, SH
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, local_name
from schemaxlate.comparison.schema import SHAPE, Requirement
from schemaxlate.engine.terms import Term, parts
from schemaxlate.hub.expressions import ANY_LITERAL, ANYTHING, EVERYTHING, TYPED, just, kind

Formula: TypeAlias = tuple[Any, ...]
Members: TypeAlias = frozenset[Term]

ALWAYS: Formula = ("and", ())
NEVER: Formula = ("or", ())
RESOURCE: Formula = ("resource",)
LITERAL: Formula = ("not", RESOURCE)
_SHACL_FACETS = {SH + name for name in ("minInclusive", "minExclusive", "maxInclusive", "maxExclusive")}


def joined(operator: str, members: Iterable[Formula]) -> Formula:
    flat = dict.fromkeys(
        each for member in members for each in (member[1] if member[0] == operator else [member])
    )
    deciding = NEVER if operator == "and" else ALWAYS
    if deciding in flat:
        return deciding
    return next(iter(flat)) if len(flat) == 1 else (operator, tuple(flat))


def both(*members: Formula) -> Formula:
    return joined("and", members)


def conjuncts_of(*formulas: Formula) -> list[Formula]:
    return [each for formula in formulas for each in (formula[1] if formula[0] == "and" else [formula])]


def counted(bound: str, number: int, ends: Members, filler: Formula) -> Formula:
    if bound == "min" and number == 0:
        return ALWAYS
    if not ends or filler == NEVER:
        return NEVER if bound == "min" else ALWAYS
    return bound, number, ends, filler


def within(types: Members) -> Formula:
    return ("in", types) if types else NEVER


@recursive
def negated(formula: Formula) -> Formula:
    match formula[0]:
        case "and" | "or":
            return joined("or" if formula[0] == "and" else "and", map(negated, formula[1]))
        case "not":
            inner: Formula = formula[1]
            return inner
        case "min":
            return "max", formula[1] - 1, *formula[2:]
        case "max":
            return "min", formula[1] + 1, *formula[2:]
    return "not", formula


def use_of(members: Members, are_types: bool) -> Formula:
    return within(members) if are_types else counted("min", 1, members, ALWAYS)


class Reading:
    """Turns a schema's expressions into formulas.

    `members` gives the set for a class or a property. `typed` has every type. `tolerates` has the
    categories of fault that are no errors.
    """

    def __init__(
        self, members: Callable[[Term], Members], typed: Members, tolerates: Iterable[str] = ()
    ) -> None:
        self._members, self._typed, self._tolerates = cache(members), within(typed), set(tolerates)
        self._of = cache(self._formula)

    def scope(self, requirement: Requirement) -> Formula:
        scope = self._of(requirement.scope, requirement.form == SHAPE, False)
        return scope if requirement.form == SHAPE else both(scope, RESOURCE)

    def condition(self, requirement: Requirement) -> Formula:
        return self._of(requirement.condition, requirement.form == SHAPE, bool(self._tolerates))

    def breach(self, requirement: Requirement) -> Formula:
        return both(self.scope(requirement), negated(self.condition(requirement)))

    @recursive
    def _formula(self, term: Term, is_shape: bool, is_demanded: bool) -> Formula:
        """`is_demanded` is whether to let pass what the profile tolerates."""

        def of(inner: Term, is_demanded: bool = is_demanded) -> Formula:
            return self._of(inner, is_shape, is_demanded)

        def of_values(filler: Term, is_demanded: bool = False) -> Formula:
            return of(filler, is_demanded) if is_shape else self._of_values(filler, is_demanded)

        if type(term) is str:
            return self._class(term, is_demanded)
        if kind(term) in ("all", "min", "max", "self") and not _is_one_step(term[-2 if len(term) > 2 else 1]):
            return self._opaque(term)
        match term:
            case ("and" | "or") as operator, members:
                return joined(operator, map(of, members))
            case "not", inner:
                return negated(of(inner, False))
            case "data-not", inner:
                return both(LITERAL, negated(of(inner, False)))
            case "all", path, filler:
                return counted("max", 0, self._ends(path, is_shape), negated(of_values(filler, is_demanded)))
            case "min" | "self", *_ if is_demanded:
                return ALWAYS
            case ("min" | "max") as bound, number, path, filler:
                return counted(bound, number, self._ends(path, is_shape), of_values(filler))
            case "self", path:
                return ("self", ends) if (ends := self._ends(path, is_shape)) else NEVER
            case "common", *paths:
                pair = [*map(self._members, paths)]
                return ("common", *pair) if all(pair) else NEVER
            case "shares", scope, paths:
                keys = tuple(map(self._members, paths))
                return ("shares", of(scope, False), keys) if all(keys) else NEVER
            case "stated-as", name:
                return within(self._members(name) & {name})
            case "one-of", members:
                literals = frozenset(each for each in members if type(each) is Literal)
                resources = within(frozenset(just(each) for each in members if each not in literals))
                return joined("or", [resources, both(LITERAL, ("values", literals)) if literals else NEVER])
            case "datatype", _:
                return LITERAL if term == ANY_LITERAL else both(LITERAL, term)
            case "restricted", datatype, facets:
                tests = (("facet", local_name(name), limit) for _, name, limit in facets)
                return both(of(("datatype", datatype)), *tests)
            case "passes", parameter, argument if parameter in _SHACL_FACETS:
                return both(LITERAL, ("facet", local_name(parameter), argument))
            case "passes", parameter, argument:
                is_resource = argument in (SH + "IRI", SH + "BlankNode") and parameter == SH + "nodeKind"
                is_literal = parameter in (SH + "datatype", SH + "languageIn")
                return both(RESOURCE if is_resource else LITERAL if is_literal else ALWAYS, term)
        return self._opaque(term)

    def _of_values(self, filler: Term, is_demanded: bool) -> Formula:
        """In OWL a literal is in no class, not even in one that only forbids."""
        if kind(filler) in ("and", "or"):
            return joined(filler[0], (self._of_values(each, is_demanded) for each in filler[1]))
        formula = self._of(filler, False, is_demanded)
        return both(RESOURCE, formula) if kind(filler) in ("not", "all", "max", "min", "self") else formula

    def _class(self, name: str, is_demanded: bool) -> Formula:
        if name in (ANYTHING, EVERYTHING):
            return ALWAYS if name == ANYTHING else RESOURCE
        if is_demanded and "mismatch" in self._tolerates:
            return ALWAYS
        formula = self._typed if name == TYPED else within(self._members(name))
        return joined("or", [formula, both(RESOURCE, negated(self._typed))]) if is_demanded else formula

    def _ends(self, path: Term, is_shape: bool) -> Members:
        """A shape sees no subproperties."""
        if kind(path) == "any-path":
            return frozenset().union(*(self._ends(member, is_shape) for member in path[1]))
        return self._members(path) & {path} if is_shape else self._members(path)

    def _opaque(self, term: Term) -> Formula:
        return "opaque", term, tuple(self._members(part) for part in parts(term) if type(part) is str)


def _is_one_step(path: Term) -> bool:
    if kind(path) == "any-path":
        return all(map(_is_one_step, path[1]))
    name = path[1] if kind(path) == "inverse" else path
    return type(name) is str and name != RDF + "type"
