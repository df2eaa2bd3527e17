"""Takes the hub out to SHACL."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import Triple
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Row
from schemaxlate.hub.language import Facts, Output, Rendering
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.shapes.triples import shape_triples
from schemaxlate.languages.shacl.graph import ShapesGraph
from schemaxlate.languages.shacl.messages import Messages
from schemaxlate.languages.shacl.programs import ALONE, WRITING
from schemaxlate.languages.shacl.unfolding import unfold
from schemaxlate.rdf.writing import turtle_excerpt, write_graph
from schemaxlate.reporting.ledger import Stage

_OWN = ("shape-has", "own-triple")
_NEEDS_ONTOLOGY = (
    "These shapes find subclasses and the schema's individuals only if the ontology is in the data graph."
)


@dataclass(frozen=True)
class Shacl(Output):
    hub: Hub
    facts: Database

    @property
    def stages(self) -> Sequence[Stage]:
        return [Stage(self.facts, ("shape-says", *_OWN))]

    @cached_property
    def triples(self) -> list[Triple]:
        return [*self._own, *self._unfolded(self.facts["shape-says"]).with_cells()]

    @property
    def _own(self) -> list[Triple]:
        return _own(*(self.facts[name] for name in _OWN))

    def render(self, syntax: str) -> Rendering:
        if syntax == "turtle" and not self._own:
            return Rendering(self._unfolded(self.facts["shape-says"]).turtle(self.hub.prefixes))
        return self._rendered_from_triples(syntax)

    def _rendered_from_triples(self, syntax: str) -> Rendering:
        return Rendering(write_graph(self.triples, self.hub.prefixes, syntax), triples=self.triples)

    def excerpt(self, facts: Facts) -> str:
        return turtle_excerpt(self._unfolded(facts.get("shape-says", ())).with_cells(), self.hub.prefixes)

    def _unfolded(self, said: Iterable[Row]) -> ShapesGraph:
        return unfold(said, self.facts["says"], self.facts["shape-iri"], Messages(self.hub))


class ShapesAlone(Shacl):
    @cached_property
    def triples(self) -> list[Triple]:
        return self._own

    def render(self, syntax: str) -> Rendering:
        return self._rendered_from_triples(syntax)

    def excerpt(self, facts: Facts) -> str:
        return turtle_excerpt(_own(*(facts.get(name, ()) for name in _OWN)), self.hub.prefixes)


def _own(shapes: Iterable[Row], beside: Iterable[Triple]) -> list[Triple]:
    """The source's own shapes, and what it said about them."""
    return list(dict.fromkeys([*shape_triples(shapes), *beside]))


def from_hub(hub: Hub, run: Run, lean: bool, profile: str) -> Shacl:
    if hub.facts["open-to"]:
        if lean or profile != "strict":
            cause = "--lean and --profile have no effect on a schema's own shapes."
            run.loader.warn("option-ignored", cause, "Leave them out.")
        if run.options.get(SX + "closed") == "yes":
            cause = "--closed has no effect on a schema's own shapes."
            run.loader.warn("option-ignored", cause, "Leave it out, and give those shapes sh:closed.")
        return ShapesAlone(hub, run.evaluate(ALONE, hub.facts))
    options = {**run.options, SX + "lean": "yes" if lean else "no", SX + "profile": profile}
    facts = replace(run, options=options).evaluate(WRITING, hub.facts)
    if lean:
        run.notes.append(_NEEDS_ONTOLOGY)
    run.announce(facts, str)
    return Shacl(hub, facts)
