"""Built-ins that put the hub's expressions in OWL's names."""

from collections.abc import Iterable, Iterator

from schemaxlate.common.namespaces import OWL, RDF, RDFS
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.expressions import CLASS, EVERYTHING, TYPED, VALUE, alternatives, kind, rebuilt, union

_THING = OWL + "Thing"


class Speller:
    """A data range that has a name, and an inverse that has one, go by it."""

    def __init__(self, datatypes: Iterable[Row], inverses: Iterable[Row]) -> None:
        self._names: dict[Term, str] = dict(sorted(datatypes, key=lambda row: row[1], reverse=True))
        self._names |= {("inverse", prop): name for prop, name in inverses}
        self._names |= {EVERYTHING: _THING, TYPED: _THING}

    def in_owl(self, term: Term) -> list[Term]:
        return [self._spell(term)]

    def definition(self, datatype: str, term: Term) -> list[Term]:
        """A datatype's own definition must not go by its name."""
        return [self._inside(term) if self._names.get(term) == datatype else self._spell(term)]

    def _spell(self, term: Term, sort: str = CLASS) -> Term:
        return term if sort == VALUE else self._names.get(term) or self._inside(term)

    def _inside(self, term: Term) -> Term:
        if type(term) is Items:
            return Items(map(self._spell, term))
        if kind(term) == "datatype":
            return term[1]
        return rebuilt(term, self._spell) if kind(term) else term


def renamed(limit: Term, names: Items, impossible: Items) -> list[Term]:
    """The limit with each name in place of the alternatives that it stands for.

    Each of those must be in the limit, or be `impossible`: a value that the property could not have anyway.
    """
    present = list(alternatives(limit))
    standing_for: dict[Term, list[Term]] = {}
    for name, expansion in names:
        parts = set(alternatives(expansion))
        if parts <= {*present, *impossible}:
            for part in parts:
                standing_for.setdefault(part, []).append(name)
    return [union(list(dict.fromkeys(name for part in present for name in standing_for.get(part, [part]))))]


def bounds_in(restriction: Term) -> Iterator[tuple[Term, Literal, int]]:
    """Its property, with the minimum and the maximum that it sets."""
    match kind(restriction):
        case "some":
            yield restriction[1], Literal("min"), 1
        case "min" | "max" | "exactly" as how:
            for bound in ("min", "max") if how == "exactly" else (how,):
                yield restriction[2], Literal(bound), restriction[1]


def individuals(classes: Items) -> list[Items]:
    if all(kind(each) == "one-of" and len(each[1]) == 1 for each in classes):
        return [Items(each[1][0] for each in classes)]
    return []


def general_form(axiom: Term) -> list[tuple[Term, str, Term]]:
    """The plainest statement that says an axiom."""
    match axiom:
        case ("subclass", scope, condition):
            return [(scope, RDFS + "subClassOf", condition)]
        case ("empty", scope):
            return [(scope, RDFS + "subClassOf", OWL + "Nothing")]
        case ("key", scope, properties):
            return [(scope, OWL + "hasKey", properties)]
        case ("disjoint-classes", [one, other]):
            return [(one, OWL + "disjointWith", other)]
    listing = "AllDisjointClasses" if axiom[0] == "disjoint-classes" else "AllDisjointProperties"
    return [(("members", axiom[1]), RDF + "type", OWL + listing)]
