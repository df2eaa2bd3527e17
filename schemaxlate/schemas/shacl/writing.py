"""Takes the hub out to SHACL."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from schemaxlate.common.terms import Triple
from schemaxlate.engine.database import Database
from schemaxlate.rdf.writing import write_graph
from schemaxlate.reporting.ledger import Stage
from schemaxlate.schemas.hub import Hub, Rendering, Run
from schemaxlate.schemas.shacl.unfolding import unfold


@dataclass(frozen=True)
class Shacl:
    hub: Hub
    facts: Database
    species = None

    @property
    def stages(self) -> Sequence[Stage]:
        return [Stage(self.facts, ("shape-says",))]

    @cached_property
    def triples(self) -> list[Triple]:
        return unfold(self.facts["shape-says"], self.facts["says"], self.facts["shape-iri"])

    def render(self, syntax: str) -> Rendering:
        return Rendering(write_graph(self.triples, self.hub.prefixes, syntax), triples=self.triples)


def from_hub(hub: Hub, run: Run) -> Shacl:
    facts = run.evaluate("hub-to-shacl", hub.facts)
    run.heed(facts, str)
    return Shacl(hub, facts)
