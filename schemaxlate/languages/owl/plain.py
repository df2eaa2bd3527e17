"""The plain form of a statement. All the spellings that the hub cannot tell apart have the same one."""

from collections.abc import Iterable, Iterator, Sequence

from schemaxlate.common.graphs import components, edges
from schemaxlate.common.namespaces import OWL, RDFS, SX, XSD
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import is_iri
from schemaxlate.engine.terms import Items, Row, Term, order, parts
from schemaxlate.hub.expressions import alternatives, conjuncts, is_flat, kind
from schemaxlate.languages.owl.expressions import pieces
from schemaxlate.languages.owl.folding import DEFINED_AS

_THING, _RESOURCE, _LITERAL = OWL + "Thing", RDFS + "Resource", RDFS + "Literal"
_SUBCLASS_OF, _EQUIVALENT = RDFS + "subClassOf", OWL + "equivalentClass"
_CLASS = SX + "class"
_HOLDS_INDIVIDUALS = ("one-of", "value", "assertion")


def name_groups(pairs: Iterable[Row]) -> dict[Term, Sequence[str]]:
    """For each name in a pair, all the names of the same thing, sorted."""
    links = edges(link for one, other in pairs for link in ((one, other), (other, one)))
    return {name: group for group in map(sorted, components(links)) for name in group}


def is_untidy(term: Term) -> bool:
    """Whether the hub would simplify some part of an expression."""
    if type(term) is str or is_flat(term):
        return False
    return any(type(part) is tuple and _simplified(part) != part for part in parts(term))


class Plain:
    """`classes` and `individuals` are pairs of names for one thing. The rest are tables in the rules."""

    def __init__(
        self,
        classes: Iterable[Row],
        individuals: Iterable[Row],
        signature: Iterable[Row],
        limit_predicate: Iterable[Row],
    ) -> None:
        self._classes, self._individuals = name_groups(classes), name_groups(individuals)
        self._sides = {p: (left == _CLASS, right == _CLASS) for p, left, right in signature}
        self._limits: dict[str, str] = dict(limit_predicate)

    def names(self, term: Term) -> Sequence[Term]:
        return self._classes.get(term) or self._individuals.get(term) or [term]

    def pieces(self, s: Term, p: str, o: Term) -> list[Row]:
        """Plain statements that together say the same. They share their subject and predicate.

        An equivalence of named classes has none, since it is what makes their names one.
        """
        if p == DEFINED_AS and is_iri(s) and kind(o):
            p = _EQUIVALENT
        are_classes = self._sides.get(p, (False, False))
        s, o = map(self._term, (s, o), are_classes)
        if p == _SUBCLASS_OF:
            return [(s, p, part) for part in _conditions(o) if part not in (s, _THING)]
        if p in (_EQUIVALENT, OWL + "disjointWith"):
            s, o = sorted((s, o), key=order)
        if p in self._limits:
            return [
                (s, p, piece) for piece in pieces(_limit(o, is_domain=self._limits[p] == RDFS + "domain"))
            ]
        return [] if p == _EQUIVALENT and s == o else [(s, p, o)]

    def _term(self, term: Term, is_class: bool) -> Term:
        if type(term) in (Items, tuple):
            return self._nested(term, is_class)
        return ((is_class and self._classes.get(term)) or self._individuals.get(term) or [term])[0]

    @recursive
    def _nested(self, term: Term, is_class: bool) -> Term:
        if type(term) is Items:
            return Items([self._term(member, is_class) for member in term])
        name, *arguments = term
        term = _simplified((name, *[self._term(each, name not in _HOLDS_INDIVIDUALS) for each in arguments]))
        match term:
            case ("and" | "or" | "one-of", Items() as members) if type(term) is tuple:
                return (term[0], Items(sorted(members, key=order)))
        return term


def _simplified(compound: tuple[Term, ...]) -> Term:
    match compound:
        case ("and" | "or" | "one-of" as name, Items() as listed):
            members = Items(dict.fromkeys(listed))
            if not members:
                return _THING if name == "and" else ("not", _THING)
            return members[0] if len(members) == 1 and name != "one-of" else (name, members)
        case ("some", prop, ("one-of", Items([member]))):
            return ("value", prop, member)
    return compound


def _conditions(superclass: Term) -> Iterator[Term]:
    for part in conjuncts(superclass):
        if kind(part) == "exactly":
            yield from (("min", *part[1:]), ("max", *part[1:]))
        else:
            yield part


def _limit(limit: Term, is_domain: bool) -> Term:
    """A domain or range is a set of alternatives."""
    members: set[Term] = {_THING if is_domain and each == _RESOURCE else each for each in alternatives(limit)}
    if _LITERAL in members:
        members = {each for each in members if not (is_iri(each) and each.startswith(XSD))}
    return _simplified(("or", Items(sorted(members, key=order))))
