"""Takes the hub out to OWL."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from schemaxlate.common.namespaces import RDFS, SX, XSD
from schemaxlate.common.terms import Triple
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Items
from schemaxlate.rdf.writing import write_graph
from schemaxlate.reporting.ledger import Stage
from schemaxlate.schemas.hub import Hub, Rendering, Run
from schemaxlate.schemas.owl.folding import Folded, fold
from schemaxlate.schemas.owl.reasoning import check_satisfiability
from schemaxlate.schemas.owl.species import Settled, settle
from schemaxlate.schemas.owl.unfolding import unfold


@dataclass(frozen=True)
class Owl:
    hub: Hub
    facts: Database
    carried: Folded
    settled: Settled

    @property
    def species(self) -> str:
        return self.settled.species

    @property
    def stages(self) -> Sequence[Stage]:
        return [Stage(self.facts, ("drafted",)), Stage(self.settled.facts, ("written",))]

    @cached_property
    def triples(self) -> list[Triple]:
        facts, settled = self.facts, self.settled
        datatypes = {name for _, name in facts["datatype-name"]} - {RDFS + "Resource"}
        datatypes |= {name for (name,) in facts["built-in-datatype"]}
        datatypes |= {name for _, name in facts["has-datatype"]}
        datatypes |= {name for name, kind in settled.facts["kind-of"] if kind == RDFS + "Datatype"}
        return unfold(
            settled.facts["written"],
            self.carried.origins if settled.keeps_spelling else {},
            settled.habits,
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
    habits = {about: how for term, about, how in facts["spelled-with"] if term == SX + "source"}
    owl = Owl(hub, facts, carried, settle(facts["drafted"].rows, habits, facts["foreign"].rows, run))
    if SX + "reason" in run.options:
        check_satisfiability(owl.triples, run)
    return owl
