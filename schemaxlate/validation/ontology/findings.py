"""Makes a finding of each fault: gives it its severity, its places and its identity."""

from collections.abc import Hashable, Iterable
from functools import cache

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import Node, Triple, is_blank, is_iri
from schemaxlate.hub.names import Names
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.validation.ontology.data import World
from schemaxlate.validation.ontology.faults import GRAVEST_FIRST, THE_CONSTRAINT, Fault, Rule
from schemaxlate.validation.ontology.nodes import NodeNames
from schemaxlate.validation.ontology.places import ConstraintPlaces

_GRAVITY = {category: rank for rank, category in enumerate(GRAVEST_FIRST)}


def one_for_each(faults: Iterable[Fault]) -> list[Fault]:
    kept: dict[Hashable, Fault] = {}
    for fault in faults:
        first = kept.setdefault(key := (fault.node, fault.key), fault)
        if first is not fault and _rank(fault) < _rank(first):
            kept[key] = fault
    return list(kept.values())


def _rank(fault: Fault) -> tuple[bool, int]:
    return fault.rule.is_advisory, _GRAVITY[fault.category]


def citing(remedy: str, place: Place | None) -> str:
    """The remedy, with the place of the constraint in it."""
    where = f" {'at' if place.line else 'in'} {place}" if place else ""
    return remedy.replace(THE_CONSTRAINT, THE_CONSTRAINT + where)


def in_file_order(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(
        findings, key=lambda each: (each.file, each.line or 0, each.code, each.identity, each.message)
    )


class Findings:
    def __init__(self, world: World, graph: Graph, base: str, places: ConstraintPlaces) -> None:
        self._world, self._graph, self._places = world, graph, places
        self._names = NodeNames(graph, base)
        self._nowhere = Place(graph.sources[0])
        self._cited = cache(self._cite)
        self._resource = cache(self._describe)
        self._named = cache(lambda *classes: tuple(filter(is_iri, classes)))

    def of(self, faults: list[Fault]) -> list[Finding]:
        """In the order of the files."""
        anchors = self._first_triples({fault.node for fault in faults if not (fault.triple or fault.surplus)})
        triples = [fault.triple or fault.surplus or anchors.get(fault.node) for fault in faults]
        written = [each and self._world.written.get(each, each) for each in triples]
        places = self._graph.places_of(filter(None, written))
        findings = [
            self._finding(fault, triple, triple and places.get(triple))
            for fault, triple in zip(faults, written, strict=True)
        ]
        return in_file_order(findings)

    def _finding(self, fault: Fault, triple: Triple | None, place: Place | None) -> Finding:
        rule, category, node, message, remedy, key, at_fault, cause, related, _ = fault
        world = self._world
        identifier, spelled, is_mentioned, classes = self._resource(node)
        is_own = not (is_mentioned or (at_fault and world.is_stated(at_fault)))
        is_error = not (is_own or rule.is_advisory)
        place = place or (triple and world.constraints.hub.place_of(triple)) or self._nowhere
        remedy, cited = self._cited(rule, remedy)
        return Finding(
            code=rule.code,
            severity="error" if is_error else "warning",
            topic=identifier,
            message=message,
            constraint=at_fault[1] if at_fault and rule.code != "denied" else None,
            file=place.file,
            line=place.line,
            requirement=rule.requirement,
            remedy=remedy,
            terms=rule.terms,
            related=tuple(self._names.identifier(each) for each in related if isinstance(each, str))
            if related
            else (),
            category=category,
            cause=cause,
            identity=(spelled, *map(self._names.spelled, key)),
            value=self._names.value(at_fault[2]) if at_fault else None,
            constraint_place=cited,
            is_schemas_own=is_own,
            tallied_under=classes if is_error or node not in world.individuals.terms else (),
        )

    def _describe(self, node: str) -> tuple[str, str, bool, tuple[str, ...]]:
        """Its identifier, its part of an identity, whether the data mentions it, and its classes."""
        classes = self._named(*self._world.classes.get(node, ()))
        spelled = self._names.spelled(node) if is_blank(node) else node
        return self._names.identifier(node), spelled, self._world.is_mentioned(node), classes

    def _cite(self, rule: Rule, remedy: str) -> tuple[str, Place | None]:
        """The place of the constraint, and the remedy with that in it."""
        if rule.code.startswith("unknown-"):
            return remedy, None
        place = self._places.place_of(rule.source, next(iter(rule.terms), ""), rule.code == "value-count")
        return citing(remedy, place), place

    def _first_triples(self, nodes: set[str]) -> dict[Node, Triple]:
        """A resource is where it is first a subject, or else first a value. The data comes first."""
        if not nodes:
            return {}
        one = self._world.merged
        found: dict[Node, Triple] = {}
        for triples in (self._world.individuals.triples, self._graph.triples):
            for end in (2, 0):
                found |= {node: each for each in reversed(triples) if (node := one(each[end])) in nodes}
        return found


def tallies(world: World, at_fault: set[Node], names: Names) -> list[TypeTally]:
    """By the classes that are stated. A term of the schema is tallied only if it is at fault."""
    found = []
    for kind, nodes in world.by_class.items():
        checked = (
            set(nodes) - (world.individuals.terms - at_fault)
            if world.individuals.terms.intersection(nodes)
            else nodes
        )
        if isinstance(kind, str) and not is_blank(kind) and checked:
            found.append(
                TypeTally(kind, names(kind), len(checked), len(checked) - len(at_fault.intersection(checked)))
            )
    return sorted(found, key=lambda each: (each.label, each.iri))
