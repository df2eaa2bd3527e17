"""One side of a comparison: its terms, its hierarchies, and what it requires of data."""

from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from typing import NamedTuple

from schemaxlate.common.graphs import components, edges, reachable
from schemaxlate.common.namespaces import RDFS, SX, TMCL
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, is_iri
from schemaxlate.comparison.programs import REQUIREMENTS
from schemaxlate.comparison.unlowered import Unlowered, unlowered
from schemaxlate.engine.provenance import trace
from schemaxlate.engine.terms import Items, Term, order, parts
from schemaxlate.hub.expressions import ANY_LITERAL, ANYTHING, EVERYTHING, conjuncts, inverted, just, kind
from schemaxlate.hub.maps.origin import RDF_ORIGIN
from schemaxlate.hub.names import Names
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.text import relations_of
from schemaxlate.reporting.ledger import OUTCOMES, Fact

SHAPE, DOMAIN, RANGE, AXIOM = SX + "shape", RDFS + "domain", RDFS + "range", RDFS + "subClassOf"
_STEP_BY_STEP = {("all",): ("all",), ("min", 1): ("min", 1), ("max", 0): ("min", 1)}
"""The restrictions on a sequence that can be said of its first step, each with what it asks of the rest."""
_COMPARED_OTHERWISE = {"origin", "open-to", "isa", "same-as", "subproperty", "suggested", "advisory"}


Link = tuple[Term, Term]
"""A class, an individual or an end of a property, and one that it is directly under."""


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
        self.properties = {p for p, _ in self.facts["rdf-step"] if type(p) is str} - self._unused_properties
        self.below = cache(lambda term: frozenset(reachable([term], self._children)))
        """A class with its subclasses and `one-of` each individual, or an end with those it covers."""
        self.above = cache(lambda term: frozenset(reachable([term], self.parents)))

    @cached_property
    def _unused_properties(self) -> set[str]:
        """TMCL's own documentation has a property even where nothing is permitted to have it."""
        used = {row[0][1] for row in self.facts["use"]}
        return {p for p, _, own in self.hub.facts["maps-to"] if own.startswith(TMCL) and own not in used}

    @cached_property
    def terms(self) -> frozenset[Term]:
        """The classes and ends, and `one-of` each IRI that the schema has, since data may refer to any."""
        named = self.classes | self.properties
        return frozenset([*named, *map(inverted, self.properties), *map(just, named | self.individuals)])

    @cached_property
    def requirements(self) -> dict[Requirement, Fact]:
        """Each in its plain form, with the fact that it is from."""
        return self._stated("requires", True)

    @cached_property
    def warnings(self) -> dict[Requirement, Fact]:
        """Those that give no errors."""
        return self._stated("advises", False)

    def _stated(self, relation: str, is_error: bool) -> dict[Requirement, Fact]:
        found: dict[Requirement, Fact] = {}
        for row in sorted(self.facts[relation], key=lambda row: order(Items(row))):
            scope, condition, form = row
            is_unused = form in (DOMAIN, RANGE) and _property_of(scope, condition) in self._unused_properties
            for part in () if is_unused else conjuncts(plain(condition)):
                if kind(part) != "all" or part[-1] != ANYTHING:
                    found.setdefault(Requirement(plain(scope), part, form), (relation, row))
        return found | {
            Requirement(each.scope, each.condition, SHAPE): ("statement", each.statement)
            for each in self._unlowered
            if each.is_error == is_error
        }

    @cached_property
    def _unlowered(self) -> list[Unlowered]:
        return list(unlowered(self.hub))

    def only_suggests(self, requirement: Requirement) -> bool:
        form = requirement.form
        return (
            form in (DOMAIN, RANGE) and (_property_of(*requirement[:2]), form) in self.hub.facts["suggested"]
        )

    @cached_property
    def disjoint(self) -> dict[Items, Fact]:
        """Groups of classes or expressions."""
        groups = [(group, ("disjoint", (group,))) for (group,) in self.hub.facts["disjoint"]]
        rows = (row for row in self.hub.facts["residue"] if row[0][0] == "disjoint-classes")
        groups += [(row[0][1], ("residue", row)) for row in rows]
        return {Items(sorted(map(plain, group), key=order)): fact for group, fact in groups}

    @cached_property
    def links(self) -> set[Link]:
        facts = self.hub.facts
        subclasses = {row for row in facts["ako"] if self.classes.issuperset(row)}
        aliases = {term for term, how in facts["spelled"] if how == SX + "equivalent-to-supertype"}
        instances = {(just(x), c) for x, c in self._typings}
        ends = {(lower, upper) for upper, lower in facts["covers"] if lower != upper}
        return subclasses | {row[::-1] for row in subclasses if row[0] in aliases} | instances | ends

    @cached_property
    def individuals(self) -> set[str]:
        return {x for x, _ in self._typings}

    @cached_property
    def _typings(self) -> set[tuple[str, str]]:
        rows = (row for row in self.hub.facts["isa"] if row[1] in self.classes)
        return {(each, c) for x, c in rows for each in self.same.get(x, [x]) if is_iri(each)}

    @cached_property
    def same(self) -> dict[str, list[str]]:
        """All the names of each individual that has several, in order."""
        pairs = edges(pair for row in self.hub.facts["same-as"] for pair in (row, row[::-1]))
        return {each: names for names in map(sorted, components(pairs)) for each in names}

    @cached_property
    def other_constraints(self) -> set[Fact]:
        """The constraints that no requirement says in full, such as those on scope."""
        fates = trace(self.facts, ["requires"], OUTCOMES, {})
        relations = {*relations_of("constraints")} - _COMPARED_OTHERWISE
        found = {(name, row) for name in relations for row in fates.get(name, ())}
        found |= {("same-as", (names[0], each)) for each, names in self.same.items() if each != names[0]}
        found |= {("loose", (each,)) for each in self.loose}
        if self.is_from_rdf:
            return {each for each in found if each[0] != "has-scope" or not each[1][1].startswith(SX)}
        return found | {("has-scope", row) for row in self.hub.facts["has-scope"]}

    @cached_property
    def loose(self) -> set[Term]:
        """What an OSL schema lets have anything else: itself, or some classes. The hub cannot say so."""
        source, loose = self.hub.stages[0].database, Literal("loose")
        if "osl-schema" not in source.program.declarations:
            return set()
        heads = {head for _, head, match in source["osl-topic"] if match == loose}
        return heads | {SX + "source" for _, match in source["osl-schema"] if match == loose}

    @cached_property
    def in_other_constraints(self) -> set[str]:
        """The terms that those constraints name, and the properties that stand for them."""
        named = {each for _, row in self.other_constraints for each in parts(Items(row)) if is_iri(each)}
        return named | {p for p, _, own in self.hub.facts["maps-to"] if own in named}

    @property
    def has_queries(self) -> bool:
        return bool(self.hub.facts["foreign-query"])

    @cached_property
    def _children(self) -> dict[Term, list[Term]]:
        return edges((upper, lower) for lower, upper in self.links)

    @cached_property
    def parents(self) -> dict[Term, list[Term]]:
        return edges(self.links)


def disjointness(member: Term, group: Items) -> Requirement:
    """What a group of disjoint classes requires of one of them."""
    others = list(group)
    others.remove(member)
    return Requirement(member, ("not", ("or", Items(others))))


def names_in(terms: Iterable[Term]) -> set[str]:
    """The IRIs anywhere in them, but for the two that stand for everything."""
    return set(filter(is_iri, parts(Items(terms)))) - {EVERYTHING, ANYTHING}


def names_in_statement(stated: Requirement | Fact) -> set[str]:
    return names_in(stated[:2] if isinstance(stated, Requirement) else stated[1])


def name_of(term: Term) -> str:
    """The IRI of a class, an end or an individual."""
    name: str = term if type(term) is str else term[1] if term[0] == "inverse" else term[1][0]
    return name


def _property_of(scope: Term, condition: Term) -> Term:
    """The property of a domain or a range."""
    return scope[2] if kind(scope) == "min" else condition[1] if kind(condition) == "all" else None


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
        case "all" | "min" | "max" if kind(term[-2]) == "in-sequence" and term[:-2] in _STEP_BY_STEP:
            first, *rest = term[-2][1]
            inner = (*_STEP_BY_STEP[term[:-2]], ("in-sequence", Items(rest)), term[-1]) if rest else term[-1]
            return plain((*term[:-2], first, inner))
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
