"""Judges RDF by an ontology, straight from the hub.

Converting the data and judging it by the ontology's TMCL gives the same verdict, and the tests hold that.
"""

from schemaxlate.common import progress
from schemaxlate.hub.names import Names
from schemaxlate.hub.schema import Hub
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.validation.ontology.checkers import CHECKERS
from schemaxlate.validation.ontology.constraints import Constraints, is_about_triples
from schemaxlate.validation.ontology.data import World
from schemaxlate.validation.ontology.findings import Findings, one_for_each, tallies
from schemaxlate.validation.ontology.individuals import Individuals
from schemaxlate.validation.ontology.inference import inferred_types
from schemaxlate.validation.ontology.inquiry import Inquiry
from schemaxlate.validation.ontology.places import ConstraintPlaces
from schemaxlate.validation.ontology.unchecked import unchecked_axioms

__all__ = ["Ontology", "is_about_triples"]


class Ontology:
    """It is prepared once, for any number of graphs."""

    def __init__(self, hub: Hub) -> None:
        self._constraints = Constraints(hub)
        self._individuals = Individuals(self._constraints)
        self._places = ConstraintPlaces(hub)
        self._names = Names(hub.facts["statement"])
        self.warnings = list(unchecked_axioms(hub))

    def check(
        self, graph: Graph, base: str, *, is_open: bool = False, infer_types: bool = False
    ) -> tuple[list[Finding], list[TypeTally]]:
        progress.begin("Checking the data")
        world = World(graph.triples, self._constraints, self._individuals)
        if infer_types:
            world.add_types(inferred_types(world))
        inquiry = Inquiry(world, graph.prefixes, is_open, infer_types)
        faults = one_for_each(fault for checker in CHECKERS for fault in checker(inquiry))
        findings = Findings(world, graph, base, self._places).of(faults)
        at_fault = {
            fault.node for fault in faults if not fault.rule.is_advisory and world.is_mentioned(fault.node)
        }
        return findings, tallies(world, set(at_fault), self._names)
