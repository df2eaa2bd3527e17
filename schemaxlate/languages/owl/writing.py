"""Takes the hub out to OWL."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from schemaxlate.common.namespaces import RDFS, SX, XSD
from schemaxlate.common.terms import Triple
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.language import Facts, Output, Rendering
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.shapes.triples import shape_triples
from schemaxlate.languages.owl import numerals
from schemaxlate.languages.owl.folding import Folded, fold
from schemaxlate.languages.owl.programs import SPECIES, SYNTAX, WRITING
from schemaxlate.languages.owl.species import Settled, settle
from schemaxlate.languages.owl.unfolding import unfold
from schemaxlate.rdf.writing import turtle_excerpt, write_graph
from schemaxlate.reporting.ledger import Stage
from schemaxlate.reporting.reports import TranslationReport


@dataclass(frozen=True)
class Owl(Output):
    hub: Hub
    facts: Database
    carried: Folded
    settled: Settled

    @property
    def stages(self) -> Sequence[Stage]:
        return [Stage(self.facts, WRITING.outputs), Stage(self.settled.facts, SPECIES.outputs)]

    @cached_property
    def triples(self) -> list[Triple]:
        triples = self._unfolded(self.settled.facts["written"])
        shapes = shape_triples(self.facts["beside"])
        return list(dict.fromkeys([*triples, *shapes])) if shapes else triples

    @cached_property
    def _hinted(self) -> dict[Row, dict[Term, str]]:
        hints = self.facts["spelled-with"] if self.settled.keeps_spelling else ()
        return numerals.hinted(self.settled.facts["written"], hints)

    def _unfolded(self, statements: Iterable[Row]) -> list[Triple]:
        facts, settled = self.facts, self.settled
        datatypes = {name for _, name in facts["datatype-name"]} - {RDFS + "Resource"}
        datatypes |= {name for (name,) in facts["built-in-datatype"]}
        datatypes |= {name for _, name in facts["has-datatype"]}
        datatypes |= {name for name, kind in settled.facts["kind-of"] if kind == RDFS + "Datatype"}
        return unfold(
            statements,
            self.carried.origins if settled.keeps_spelling else {},
            settled.habits,
            self._hinted,
            lambda iri: iri in datatypes or iri.startswith(XSD),
        )

    def render(self, syntax: str) -> Rendering:
        return Rendering(write_graph(self.triples, self.hub.prefixes, syntax), triples=self.triples)

    def excerpt(self, facts: Facts) -> str:
        return turtle_excerpt(self._unfolded(facts.get("written", ())), self.hub.prefixes)

    def amended(self, report: TranslationReport) -> TranslationReport:
        return replace(report, species="full" if self.facts["beside"] else self.settled.species)


def from_hub(hub: Hub, run: Run) -> Owl:
    statements: list[Triple] = list(hub.facts["statement"])
    carried = fold(statements, run.evaluate(SYNTAX, {"triple": statements}))
    parts = [(*triple, Items(whole)) for whole, triples in carried.origins.items() for triple in triples]
    facts = run.evaluate(WRITING, {**hub.facts, "part-of-folded": parts})
    run.announce(facts, str)
    habits = {about: how for term, about, how in facts["spelled-with"] if term == SX + "source"}
    return Owl(hub, facts, carried, settle(facts["drafted"].rows, habits, hub.facts["origin"], run))
