"""Makes a finding of each fault: gives it its severity, its places and its identity."""

from collections.abc import Hashable, Iterable
from functools import cache, cached_property
from hashlib import blake2b

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.graphs import edges
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, Node, Triple, is_blank, is_iri
from schemaxlate.hub.names import Names
from schemaxlate.rdf.blanks import canonical_labels
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.topicmaps.iris import document_of
from schemaxlate.validation.ontology.data import World
from schemaxlate.validation.ontology.faults import GRAVEST_FIRST, THE_CONSTRAINT, Fault, Rule
from schemaxlate.validation.ontology.sources import Sources

_GRAVITY = {category: rank for rank, category in enumerate(GRAVEST_FIRST)}
_LONGEST_PATH = 8


def one_for_each(faults: Iterable[Fault]) -> list[Fault]:
    kept: dict[Hashable, Fault] = {}
    for fault in faults:
        first = kept.setdefault(key := (fault.node, fault.key), fault)
        if first is not fault and _rank(fault) < _rank(first):
            kept[key] = fault
    return list(kept.values())


def _rank(fault: Fault) -> tuple[bool, int]:
    return fault.rule.is_advisory, _GRAVITY[fault.category]


class Findings:
    def __init__(self, world: World, graph: Graph, base: str, sources: Sources) -> None:
        self._world, self._graph, self._sources = world, graph, sources
        self._blank_stem = document_of(base) + "#_"
        self._nowhere = Place(graph.sources[0])
        self._spelled, self._cited = cache(self._spell), cache(self._cite)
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
        return sorted(
            findings, key=lambda each: (each.file, each.line or 0, each.code, each.identity, each.message)
        )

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
            related=tuple(self._identifier(each) for each in related if isinstance(each, str))
            if related
            else (),
            category=category,
            cause=cause,
            identity=(spelled, *map(self._spelled, key)),
            value=self._value(at_fault[2]) if at_fault else None,
            constraint_place=cited,
            is_schemas_own=is_own,
            tallied_under=classes if is_error or node not in world.individuals.terms else (),
        )

    def _describe(self, node: str) -> tuple[str, str, bool, tuple[str, ...]]:
        """Its identifier, its part of an identity, whether the data mentions it, and its classes."""
        classes = self._named(*self._world.classes.get(node, ()))
        if is_blank(node):
            return self._identifier(node), self._spelled(node), self._world.is_mentioned(node), classes
        return node, node, self._world.is_mentioned(node), classes

    def _cite(self, rule: Rule, remedy: str) -> tuple[str, Place | None]:
        """The place of the constraint, and the remedy with that in it."""
        if rule.code.startswith("unknown-"):
            return remedy, None
        place = self._sources.place_of(rule.source, next(iter(rule.terms), ""), rule.code == "value-count")
        where = f" {'at' if place.line else 'in'} {place}" if place else ""
        return remedy.replace(THE_CONSTRAINT, THE_CONSTRAINT + where), place

    def _first_triples(self, nodes: set[str]) -> dict[Node, Triple]:
        """A resource is where it is first a subject, or else first a value. The data comes first."""
        if not nodes:
            return {}
        one = self._world.one
        found: dict[Node, Triple] = {}
        for triples in (self._world.individuals.triples, self._graph.triples):
            for end in (2, 0):
                found |= {node: each for each in reversed(triples) if (node := one(each[end])) in nodes}
        return found

    def _identifier(self, node: str) -> str:
        return self._blank_stem + self._labels.get(node, node)[2:] if is_blank(node) else node

    def _value(self, value: Node) -> Node:
        return self._labels.get(value, value) if is_blank(value) else value

    @cached_property
    def _labels(self) -> dict[Node, str]:
        """So that a report does not depend on how the file labels its blank nodes."""
        return dict(canonical_labels(self._graph.triples).items())

    @recursive
    def _spell(self, term: object) -> str:
        """For an identity. A blank node is known by the way to it, which outlasts changes to the node."""
        if isinstance(term, Literal):
            return repr(tuple(term))
        if isinstance(term, tuple | list):
            return f"({' '.join(map(self._spelled, term))})"
        if not is_blank(term):
            return str(term)
        path: list[str] = []
        while is_blank(term) and term in self._ways_in and len(path) < _LONGEST_PATH:
            term, prop = min(
                self._ways_in[term],
                key=lambda way: (is_blank(way[0]), way[1], way[0] * (not is_blank(way[0]))),
            )
            path.append(prop)
        return " ".join([self._digest(term) if is_blank(term) else str(term), *reversed(path)])

    def _digest(self, node: object) -> str:
        """One that nothing leads to is known by what is said of it."""
        said = sorted(repr((p, "" if is_blank(o) else o)) for p, o in self._about_blanks.get(node, ()))
        return "_:" + blake2b("".join(said).encode("utf-8", "surrogatepass"), digest_size=8).hexdigest()

    @cached_property
    def _ways_in(self) -> dict[object, list[tuple[str, str]]]:
        return edges((o, (s, p)) for s, p, o in self._graph.triples if is_blank(o))

    @cached_property
    def _about_blanks(self) -> dict[object, list[tuple[str, Node]]]:
        return edges((s, (p, o)) for s, p, o in self._graph.triples if is_blank(s))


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
