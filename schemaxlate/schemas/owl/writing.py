"""Takes the hub out to OWL."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from schemaxlate.common.namespaces import RDF, RDFS, SX, XSD
from schemaxlate.common.terms import Triple
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Items
from schemaxlate.rdf.writing import write_graph
from schemaxlate.reporting.ledger import Stage
from schemaxlate.schemas.hub import Hub, Rendering, Run
from schemaxlate.schemas.owl.folding import Folded, fold
from schemaxlate.schemas.owl.unfolding import unfold


@dataclass(frozen=True)
class Owl:
    hub: Hub
    facts: Database
    carried: Folded
    species = None

    @property
    def stages(self) -> Sequence[Stage]:
        return [Stage(self.facts, ("drafted",))]

    @cached_property
    def triples(self) -> list[Triple]:
        facts = self.facts
        habits = {about: how for term, about, how in facts["spelled-with"] if term == SX + "source"}
        datatypes = {name for _, name in facts["datatype-name"]} - {RDFS + "Resource"}
        datatypes |= {name for (name,) in facts["built-in-datatype"]} | {
            name for _, name in facts["has-datatype"]
        }
        datatypes |= {s for s, p, o in facts["carried"] if (p, o) == (RDF + "type", RDFS + "Datatype")}
        return unfold(
            facts["drafted"],
            self.carried.origins,
            habits,
            lambda iri: iri in datatypes or iri.startswith(XSD),
        )

    def render(self, syntax: str) -> Rendering:
        return Rendering(write_graph(self.triples, self.hub.prefixes, syntax), triples=self.triples)


def from_hub(hub: Hub, run: Run) -> Owl:
    statements: list[Triple] = list(hub.facts["statement"])
    carried = fold(statements, run.evaluate("owl-syntax", {"triple": statements}))
    parts = [(*triple, Items(whole)) for whole, triples in carried.origins.items() for triple in triples]
    facts = run.evaluate("hub-to-owl", {**hub.facts, "part-of-folded": parts})
    run.heed(facts, str)
    return Owl(hub, facts, carried)
