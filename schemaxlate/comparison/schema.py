"""One side of a comparison: its terms, its hierarchies, and what it requires of data."""

from collections.abc import Iterator
from functools import cache, cached_property
from typing import NamedTuple

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import RDFS, SX
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import is_iri
from schemaxlate.comparison.programs import REQUIREMENTS
from schemaxlate.engine.provenance import trace
from schemaxlate.engine.terms import Items, Term, order, parts
from schemaxlate.hub.expressions import ANY_LITERAL, ANYTHING, EVERYTHING, conjuncts, just, kind
from schemaxlate.hub.maps.origin import RDF_ORIGIN
from schemaxlate.hub.names import Names
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.text import relations_of
from schemaxlate.reporting.ledger import OUTCOMES, Fact

SHAPE, DOMAIN, RANGE, AXIOM = SX + "shape", RDFS + "domain", RDFS + "range", RDFS + "subClassOf"
_RESTRICTIONS = ("all", "min", "max")
_COMPARED_OTHERWISE = {"origin", "open-to", "isa", "same-as", "subproperty", "suggested", "advisory"}


class Requirement(NamedTuple):
    """Whatever is in the scope meets the condition."""

    scope: Term
    condition: Term
    form: str = AXIOM


class Schema:
    def __init__(self, hub: Hub, run: Run) -> None:
        """The hub has axioms in place of its shapes."""
        self.hub, self.facts = hub, run.evaluate(REQUIREMENTS, hub.facts)
        self.is_open = bool(hub.facts["open-to"])
        self.is_from_rdf = (RDF_ORIGIN,) in hub.facts["origin"]
        self.names = Names(hub.facts["statement"])
        self.classes = {each for (each,) in self.facts["rdf-class"] if not each.startswith(SX)} - {EVERYTHING}
        self.properties = {p for p, _ in self.facts["rdf-step"] if type(p) is str}
        self.below = cache(lambda term: frozenset(reachable([term], self._children)))
        """A class with its subclasses and `one-of` each of its individuals, or an end with those it covers."""
        self.above = cache(lambda term: frozenset(reachable([term], self._parents)))

    @cached_property
    def requirements(self) -> dict[Requirement, Fact]:
        """Each in its plain form, with the fact that it is from."""
        found: dict[Requirement, Fact] = {}
        for row in sorted(self.facts["requires"], key=lambda row: order(Items(row))):
            for part in conjuncts(plain(row[1])):
                if kind(part) != "all" or part[2] != ANYTHING:
                    found.setdefault(Requirement(plain(row[0]), part, row[2]), ("requires", row))
        return found

    @cached_property
    def disjoint(self) -> dict[Items, Fact]:
        """Groups of classes or expressions."""
        groups = [(group, ("disjoint", (group,))) for (group,) in self.hub.facts["disjoint"]]
        rows = (row for row in self.hub.facts["residue"] if row[0][0] == "disjoint-classes")
        groups += [(row[0][1], ("residue", row)) for row in rows]
        return {Items(sorted(map(plain, group), key=order)): fact for group, fact in groups}

    @cached_property
    def links(self) -> set[tuple[Term, Term]]:
        """Each class, individual or end of a property, with one that it is directly under."""
        facts = self.hub.facts
        subclasses = {row for row in facts["ako"] if self.classes.issuperset(row)}
        aliases = {term for term, how in facts["spelled"] if how == SX + "equivalent-to-supertype"}
        instances = {(just(x), c) for x, c in facts["isa"] if is_iri(x) and c in self.classes}
        ends = {(lower, upper) for upper, lower in facts["covers"] if lower != upper}
        return subclasses | {row[::-1] for row in subclasses if row[0] in aliases} | instances | ends

    @cached_property
    def individuals(self) -> set[str]:
        return {x for x, c in self.hub.facts["isa"] if is_iri(x) and c in self.classes}

    @cached_property
    def seen_through(self) -> set[Term]:
        """The properties through whose values a requirement looks at other statements, as a key does."""
        ends: set[Term] = set()
        for each in self.requirements:
            for part in parts(Items(each[:2])):
                if kind(part) == "shares":
                    ends.update(part[2])
                elif kind(part) in _RESTRICTIONS and any(
                    kind(one) in _RESTRICTIONS for one in parts(part[-1])
                ):
                    ends.add(part[-2])
                elif kind(part) in _RESTRICTIONS and kind(part[-2]) not in (None, "inverse"):
                    ends.update(filter(is_iri, parts(part[-2])))
        return {name for end in ends for lower in self.below(end) for name in parts(lower)}

    @cached_property
    def others(self) -> set[Fact]:
        """The constraints that no requirement says in full, such as those on scope."""
        fates = trace(self.facts, ["requires"], OUTCOMES, {})
        relations = {*relations_of("constraints")} - _COMPARED_OTHERWISE
        found = {(name, row) for name in relations for row in fates.get(name, ())}
        if self.is_from_rdf:
            return {each for each in found if each[0] != "has-scope" or not each[1][1].startswith(SX)}
        return found | {("has-scope", row) for row in self.hub.facts["has-scope"]}

    @cached_property
    def _children(self) -> dict[Term, list[Term]]:
        return edges((upper, lower) for lower, upper in self.links)

    @cached_property
    def _parents(self) -> dict[Term, list[Term]]:
        return edges(self.links)


@recursive
def plain(term: Term) -> Term:
    """One spelling: no `some`, `value` or `exactly`, and members flat and in order."""
    match kind(term):
        case "some":
            return "min", 1, term[1], plain(term[2])
        case "value":
            return "min", 1, term[1], just(term[2])
        case "exactly":
            return plain(("and", Items([("min", *term[1:]), ("max", *term[1:])])))
        case "min" if term[1] == 0:
            return "and", Items()
        case "all" | "min" | "max" | "not" | "data-not":
            return *term[:-1], plain(term[-1])
        case "one-of":
            return "one-of", Items(sorted(set(term[1]), key=order))
        case "and" | "or":
            members = sorted(set(_flat(term[0], term[1])), key=order)
            if term[0] == "or" and {EVERYTHING, ANY_LITERAL}.issubset(members):
                return ANYTHING
            return members[0] if len(members) == 1 else (term[0], Items(members))
    return term


def _flat(operator: str, members: Items) -> Iterator[Term]:
    for member in map(plain, members):
        yield from member[1] if kind(member) == operator else [member]
