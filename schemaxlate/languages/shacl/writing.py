"""Takes the hub out to SHACL."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from schemaxlate.common.terms import Triple
from schemaxlate.engine.database import Database
from schemaxlate.hub.language import Facts, Output, Rendering
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.shacl.programs import WRITING
from schemaxlate.languages.shacl.unfolding import unfold
from schemaxlate.rdf.writing import turtle_excerpt, write_graph
from schemaxlate.reporting.ledger import Stage


@dataclass(frozen=True)
class Shacl(Output):
    hub: Hub
    facts: Database

    @property
    def stages(self) -> Sequence[Stage]:
        return [Stage(self.facts, ("shape-says",))]

    @cached_property
    def triples(self) -> list[Triple]:
        return unfold(self.facts["shape-says"], self.facts["says"], self.facts["shape-iri"])

    def render(self, syntax: str) -> Rendering:
        return Rendering(write_graph(self.triples, self.hub.prefixes, syntax), triples=self.triples)

    def excerpt(self, facts: Facts) -> str:
        triples = unfold(facts.get("shape-says", ()), self.facts["says"], self.facts["shape-iri"])
        return turtle_excerpt(triples, self.hub.prefixes)


def from_hub(hub: Hub, run: Run) -> Shacl:
    facts = run.evaluate(WRITING, hub.facts)
    run.announce(facts, str)
    return Shacl(hub, facts)
