"""Reads a folded term as a class expression, a data range or a property, and refuses one that is none."""

from collections.abc import Callable, Iterable, Iterator

from schemaxlate.common.namespaces import SX, XSD
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, is_iri, local_name
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.expressions import (
    ANYTHING,
    CLASS,
    EVERYTHING,
    PROPERTY,
    VALUE,
    alternatives,
    is_flat,
    kind,
    walk,
)

_CLASS, _PROPERTY, _INVERTED = SX + "class", SX + "property", SX + "inverted"
_SORT_OF = {_CLASS: CLASS, _PROPERTY: PROPERTY}


def names_in(term: Term, position: str) -> Iterable[tuple[str, str]]:
    """The IRIs in a term, each with whether it stands there as a class, a property or one inverted."""
    if type(term) is str:
        return [(term, position)] if is_iri(term) and term != ANYTHING else []
    if is_flat(term):
        return [*names_in(term[-2], _PROPERTY), *names_in(term[-1], _CLASS)]
    found = []
    for member in term if type(term) is Items else [term]:
        for part, sort in walk(member, _SORT_OF[position]):
            if sort != VALUE and is_iri(part):
                found.append((part, _CLASS if sort == CLASS else _PROPERTY))
            elif kind(part) in ("inverse", "restricted") and is_iri(part[1]):
                found.append((part[1], _INVERTED if part[0] == "inverse" else _CLASS))
    return [each for each in found if each[0] != ANYTHING]


def pieces(limit: Term) -> Iterator[Term]:
    """A datatype with patterns and other facets as two ranges, which must both hold. Anything else whole."""
    if kind(limit) == "restricted" and type(limit[2]) is Items:
        patterns = Items(facet for facet in limit[2] if kind(facet) and facet[1] == XSD + "pattern")
        others = Items(facet for facet in limit[2] if facet not in patterns)
        if patterns and others:
            yield from (("restricted", limit[1], patterns), ("restricted", limit[1], others))
            return
    yield limit


class _Malformed(Exception):
    pass


class Reader:
    """Puts in place of each name what it stands for."""

    def __init__(self, classes: Iterable[Row], values: Iterable[Row], properties: Iterable[Row]) -> None:
        self._classes: dict[Term, Term] = dict(classes)
        self._values: dict[Term, Term] = dict(values)
        self._properties = {name for (name,) in properties}
        self._expanding: list[str] = []
        self._known: dict[Term, list[Term]] = {}

    def expression(self, term: Term) -> list[Term]:
        """Of a list, the list of expressions."""
        if type(term) is str:
            return [self._classes.get(term, term)] if is_iri(term) else []
        if (known := self._known.get(term)) is None:
            known = self._known[term] = _attempt(self._expression, term)
        return known

    def filler(self, term: Term) -> list[Term]:
        return _attempt(self._filler, term)

    def are_properties(self, terms: Term) -> bool:
        return type(terms) is Items and bool(terms) and all(_attempt(self._property, term) for term in terms)

    def _expression(self, term: Term) -> Term:
        if type(term) is Items:
            return Items(map(self._expression, term))
        return self._class(term)

    def _class(self, term: Term) -> Term:
        return self._read(term, self._class)

    def _filler(self, term: Term) -> Term:
        is_datatype = type(term) is str and term in self._values
        return self._expanded(term) if is_datatype else self._read(term, self._filler)

    @recursive
    def _expanded(self, name: str) -> Term:
        if name in self._expanding:
            raise _Malformed
        self._expanding.append(name)
        try:
            return self._filler(self._values[name])
        finally:
            self._expanding.pop()

    def _read(self, term: Term, member: Callable[[Term], Term]) -> Term:
        return self._classes.get(term, term) if is_iri(term) else self._compound(term, member)

    @recursive
    def _compound(self, term: Term, member: Callable[[Term], Term]) -> Term:
        holds_values = member == self._filler
        match kind(term):
            case "and" | "or":
                return _combined(term[0], [(raw, member(raw)) for raw in _listed(term[1])])
            case "not":
                return ("not", member(term[1]))
            case "one-of":
                return ("one-of", Items(_named_or_literal(each, holds_values) for each in _listed(term[1])))
            case "some" | "all" | "min" | "max" | "exactly":
                return (*term[:-2], self._property(term[-2]), self._filler(term[-1]))
            case "value":
                return ("value", self._property(term[1]), _named_or_literal(term[2], True))
            case "self":
                return ("self", self._property(term[1]))
            case "datatype" if holds_values:
                return term
            case "data-not" if holds_values:
                return ("data-not", self._filler(term[1]))
            case "restricted" if holds_values:
                return _restricted(self._filler(term[1]), _listed(term[2]))
        raise _Malformed

    def _property(self, term: Term) -> Term:
        if (term[1] if kind(term) == "inverse" else term) not in self._properties:
            raise _Malformed
        return term


def _attempt(read: Callable[[Term], Term], term: Term) -> list[Term]:
    try:
        return [read(term)]
    except _Malformed:
        return []


def _listed(term: Term) -> Items:
    if type(term) is not Items:
        raise _Malformed
    return term


def _named_or_literal(term: Term, may_be_literal: bool) -> Term:
    """A query has no way to name a blank node."""
    if is_iri(term) or (may_be_literal and type(term) is Literal):
        return term
    raise _Malformed


def _combined(operator: str, members: list[tuple[Term, Term]]) -> Term:
    """Where a name in a union stands for a union, its alternatives join the others."""
    parts = dict.fromkeys(
        part
        for raw, read in members
        for part in (alternatives(read) if operator == "or" and is_iri(raw) else [read])
    )
    if not parts and operator == "and":
        return EVERYTHING
    return next(iter(parts)) if len(parts) == 1 else (operator, Items(parts))


def _restricted(base: Term, facets: Items) -> Term:
    from schemaxlate.common.datatypes import facet_test

    if kind(base) not in ("datatype", "restricted") or any(kind(facet) != "facet" for facet in facets):
        raise _Malformed
    try:
        for _, name, limit in facets:
            facet_test(local_name(name), limit)
    except ValueError:
        raise _Malformed from None
    inherited = base[2] if kind(base) == "restricted" else ()
    return ("restricted", base[1], Items([*inherited, *facets])) if facets else base
