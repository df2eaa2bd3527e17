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
from schemaxlate.languages.shacl.messages import Messages
from schemaxlate.languages.shacl.programs import WRITING
from schemaxlate.languages.shacl.unfolding import unfold
from schemaxlate.rdf.writing import turtle_excerpt, write_graph
from schemaxlate.reporting.ledger import Stage

_NEEDS_ONTOLOGY = (
    "These shapes find subclasses and the schema's individuals only if the ontology is in the data graph."
)


@dataclass(frozen=True)
class Shacl(Output):
    hub: Hub
    facts: Database

    @property
    def stages(self) -> Sequence[Stage]:
        return [Stage(self.facts, ("shape-says",))]

    @cached_property
    def triples(self) -> list[Triple]:
        return self._unfolded(self.facts["shape-says"])

    def render(self, syntax: str) -> Rendering:
        return Rendering(write_graph(self.triples, self.hub.prefixes, syntax), triples=self.triples)

    def excerpt(self, facts: Facts) -> str:
        return turtle_excerpt(self._unfolded(facts.get("shape-says", ())), self.hub.prefixes)

    def _unfolded(self, said: Iterable[Row]) -> list[Triple]:
        return unfold(said, self.facts["says"], self.facts["shape-iri"], Messages(self.hub))


def from_hub(hub: Hub, run: Run, lean: bool, profile: str) -> Shacl:
    options = {**run.options, SX + "lean": "yes" if lean else "no", SX + "profile": profile}
    facts = replace(run, options=options).evaluate(WRITING, hub.facts)
    if lean:
        run.notes.append(_NEEDS_ONTOLOGY)
    run.announce(facts, str)
    return Shacl(hub, facts)
