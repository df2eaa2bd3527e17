"""Judges RDF by the shapes of a hub, as the SHACL Recommendation says."""

from collections.abc import Sequence

from schemaxlate.common import progress
from schemaxlate.common.terms import is_iri
from schemaxlate.hub.names import Names
from schemaxlate.hub.schema import Hub
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.validation.shapes.conformance import Conformance
from schemaxlate.validation.shapes.data import TYPE, DataGraph, background
from schemaxlate.validation.shapes.findings import Findings
from schemaxlate.validation.shapes.merging import merged
from schemaxlate.validation.shapes.model import Shapes

__all__ = ["ShapeChecker", "conforms"]

Results = tuple[list[Finding], list[TypeTally]]


class ShapeChecker:
    """It is prepared once, for any number of graphs. `timeout` is for each query, in seconds."""

    def __init__(self, hub: Hub, timeout: float) -> None:
        self._shapes, self._background, self._timeout = Shapes(hub), background(hub), timeout
        self._names = Names(hub.facts["statement"])

    def check(self, graph: Graph, base: str, others: Results | None = None) -> Results:
        """`others` is what the rest of the schema found. The graph's blank nodes have canonical labels."""
        progress.begin("Checking the shapes")
        data = DataGraph(graph.triples, self._background)
        findings = Findings(Conformance(self._shapes, data, self._timeout), graph, base).all()
        return merged(findings, *(others or ([], self._tallies(data))))

    def _tallies(self, data: DataGraph) -> list[TypeTally]:
        sizes = {
            kind: len(data.mentioned.intersection(nodes)) for kind, nodes in data.index(TYPE, True).items()
        }
        found = [
            TypeTally(str(kind), self._names(str(kind)), n, n)
            for kind, n in sizes.items()
            if n and is_iri(kind)
        ]
        return sorted(found, key=lambda each: (each.label, each.iri))


def conforms(findings: Sequence[Finding]) -> bool | None:
    if any(finding.result for finding in findings):
        return False
    return None if any(finding.severity == "unchecked" for finding in findings) else True
