"""Takes the hub out to SHACL."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from schemaxlate.common.terms import Triple
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Row
from schemaxlate.hub.language import Facts, Output, Rendering
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.shapes.triples import shape_triples
from schemaxlate.languages.shacl.programs import ALONE, WRITING
from schemaxlate.languages.shacl.unfolding import unfold
from schemaxlate.rdf.writing import turtle_excerpt, write_graph
from schemaxlate.reporting.ledger import Stage

_OWN = ("shape-has", "own-triple")


@dataclass(frozen=True)
class Shacl(Output):
    hub: Hub
    facts: Database

    @property
    def stages(self) -> Sequence[Stage]:
        return [Stage(self.facts, ("shape-says", *_OWN))]

    @cached_property
    def triples(self) -> list[Triple]:
        return [*self._own, *unfold(self.facts["shape-says"], self.facts["says"], self.facts["shape-iri"])]

    @property
    def _own(self) -> list[Triple]:
        return _own(*(self.facts[name] for name in _OWN))

    def render(self, syntax: str) -> Rendering:
        return Rendering(write_graph(self.triples, self.hub.prefixes, syntax), triples=self.triples)

    def excerpt(self, facts: Facts) -> str:
        triples = unfold(facts.get("shape-says", ()), self.facts["says"], self.facts["shape-iri"])
        return turtle_excerpt(triples, self.hub.prefixes)


class ShapesAlone(Shacl):
    @cached_property
    def triples(self) -> list[Triple]:
        return self._own

    def excerpt(self, facts: Facts) -> str:
        return turtle_excerpt(_own(*(facts.get(name, ()) for name in _OWN)), self.hub.prefixes)


def _own(shapes: Iterable[Row], beside: Iterable[Triple]) -> list[Triple]:
    """The source's own shapes, and what it said about them."""
    return list(dict.fromkeys([*shape_triples(shapes), *beside]))


def from_hub(hub: Hub, run: Run) -> Shacl:
    if hub.facts["open-to"]:
        return ShapesAlone(hub, run.evaluate(ALONE, hub.facts))
    facts = run.evaluate(WRITING, hub.facts)
    run.announce(facts, str)
    return Shacl(hub, facts)
