"""What each constraint requires, in the words that `validate` has for it."""

from collections.abc import Mapping

from schemaxlate.common.namespaces import SH, SX, XSD
from schemaxlate.common.terms import LANG_STRING, PLAIN_LITERAL, STRING, Literal
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.expressions import (
    ANY_LITERAL,
    ANYTHING,
    EVERYTHING,
    TYPED,
    alternatives,
    conjuncts,
    kind,
)
from schemaxlate.hub.residue.wording import Wording
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.words import SchemaWords

_TAGGED = ("of-datatype", LANG_STRING)
_CLAUSES: Mapping[Term, str] = {
    _TAGGED: "is text with a language tag",
    ("not", _TAGGED): "has no language tag",
    ("or", Items([("of-datatype", STRING), _TAGGED])): "is text",
    ("derived", PLAIN_LITERAL): "is text",
    ("derived", ANY_LITERAL[1]): "is a literal",
    ("of-kind", SH + "IRI"): "is an IRI",
    ("of-kind", SH + "IRIOrLiteral"): "is an IRI or a literal",
    ("one-of", Items([SX + "true"])): "is true",
    ("not", TYPED): "has no class",
}
_BOUNDS = {"min": "at least", "max": "at most", "exactly": "exactly"}


class Messages(SchemaWords):
    def __init__(self, hub: Hub) -> None:
        super().__init__(hub, {})
        self.wording = _ShapeWording(self.term, dict(hub.facts["facet-words"]))

    def spelled_out(self, pieces: Items) -> str:
        """A rule's own sentence."""
        return "".join(each.text if type(each) is Literal else self.wording.term(each) for each in pieces)

    def sentence(self, about: Term, requirement: Term) -> str:
        """`about` is a class, or a scope of rules/shacl/writing/targets.rules."""
        scope = _as_class(about)
        held = scope[2] if kind(scope) == "min" and scope[1::2] == (1, ANYTHING) else None
        if kind(about) == "holders" and kind(about[1]) == "only" and kind(end := about[1][1]) == "inverse":
            return self._of_values(end[1], requirement)
        match requirement if kind(requirement) else None:
            case "all", end, filler if scope == EVERYTHING or _plain(end) == held:
                return self._of_values(_plain(end), filler)
            case "max", 1, ("inverse", prop), owner if kind(about) == "holders":
                owners = "resources" if owner in (ANYTHING, EVERYTHING) else self._instances(owner)
                return f"No two {owners} share a value for {self.term(prop)}."
            case (("min" | "max" | "exactly") as bound, number, end, filler) if filler == ANYTHING and (
                type(scope) is str or _plain(end) == held
            ):
                count = f"{_BOUNDS[bound]} {number}" if number else "no"
                who = "A resource" if held or scope == EVERYTHING else f"An instance of {self.term(scope)}"
                return f"{who} has {count} {self.values(_plain(end), number)}."
            case "saying", [[predicate, ("shapes", members)]] if predicate == SH + "xone":
                return self.wording.axiom(("disjoint-classes", members))
            case "not", other if _is_of_classes(scope) and _is_of_classes(other):
                others = f"one of {self.extent(other)}" if kind(other) else self.term(other)
                return f"Nothing is an instance of both {self.extent(scope)} and {others}."
        if requirement == ("or", Items()):
            return self.wording.axiom(("empty", scope))
        if type(held) is str and _is_of_classes(requirement):
            return f"Each subject is in the domain of {self.term(held)} ({self.extent(requirement)})."
        return self.wording.axiom(("subclass", scope, requirement))

    def _of_values(self, end: Term, filler: Term) -> str:
        if type(end) is not str:
            return self.wording.axiom(("subclass", EVERYTHING, ("all", end, filler)))
        if all(each == EVERYTHING for each in conjuncts(filler)):
            return f"A value for {self.term(end)} is a resource, not a literal."
        if _is_of_classes(filler):
            return f"Each value is in the range of {self.term(end)} ({self.extent(filler)})."
        return f"A value for {self.term(end)} {self.wording.clause(filler)}."

    def _instances(self, of: Term) -> str:
        return (
            f"things that {self.wording.inner(of, plural=True)}"
            if kind(of)
            else f"instances of {self.term(of)}"
        )


class _ShapeWording(Wording):
    """It also knows the terms that rules/shacl/writing adds to those of the hub."""

    def _quoted(self, term: Term) -> str:
        return self.term(_plain(term))

    def inner(self, term: Term, plural: bool = False) -> str:
        is_bare = term in _CLAUSES or (kind(term) == "and" and len(_said_by(term)) == 1)
        return self.clause(term, plural) if is_bare else super().inner(term, plural)

    def clause(self, term: Term, plural: bool = False) -> str:
        if kind(term) == "and" and len(said := _said_by(term)) == 1:
            return self.clause(said[0], plural)
        if own := _CLAUSES.get(term) or self._own_clause(term):
            verb, _, rest = own.partition(" ")
            return f"{_PLURALS[verb]} {rest}" if plural else own
        return super().clause(("and", Items(_said_by(term))) if kind(term) == "and" else term, plural)

    def _own_clause(self, term: Term) -> str | None:
        match term if kind(term) else None:
            case (("derived" | "of-datatype" | "within"), datatype):
                return f"is of the datatype {self.term(datatype)}"
            case "facet", name, pattern if name == XSD + "pattern":
                return f'matches "{pattern.text}"'
            case "facet", _, _:
                return f"is {self.term(term)}"
            case "saying", _:
                return "fits a further shape"
        return None


_PLURALS = {"is": "are", "has": "have", "matches": "match", "fits": "fit"}


def _said_by(intersection: Term) -> list[Term]:
    """The bounds of an integer datatype say that a value is an integer."""
    members = list(conjuncts(intersection))
    has_bounds = any(kind(each) == "within" for each in members)
    return [each for each in members if not (has_bounds and each == ("derived", XSD + "integer"))]


def _plain(end: Term) -> Term:
    return end[1] if kind(end) in ("only", "stepped") else end


def _as_class(scope: Term) -> Term:
    match kind(scope):
        case "holders":
            return "min", 1, _plain(scope[1]), ANYTHING
        case "any-of":
            return "or", scope[1]
        case "resources":
            return EVERYTHING
    return scope


def _is_of_classes(expression: Term) -> bool:
    return all(type(each) is str and each not in (EVERYTHING, TYPED) for each in alternatives(expression))
