"""Takes the hub out to OSL. OSL is no topic map, so names, subtyping and the like go into one beside it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from schemaxlate.engine.database import Database
from schemaxlate.hub.language import Facts, Output, Rendering
from schemaxlate.hub.maps import document
from schemaxlate.hub.maps.output import MapOutput
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.osl.document import osl_excerpt, write_osl
from schemaxlate.languages.osl.model import COMPANION
from schemaxlate.languages.osl.programs import COMPANION_MAP, IN_COMPANION, WRITING
from schemaxlate.reporting.ledger import Stage

_ONLY_FOR_OSL = ("disjoint", "residue")
"""The constraints that are no template calls. The companion does not hold them."""
_KINDS = ("topic-type", "association-type")


@dataclass(frozen=True)
class Osl(Output):
    facts: Database
    companion: MapOutput
    """A TMCL schema with no constraints."""
    steps: Sequence[Stage]

    @property
    def stages(self) -> Sequence[Stage]:
        return self.steps

    def render(self, syntax: str) -> Rendering:
        companion = self.companion.render("xtm")
        return replace(companion, content=write_osl(self.facts), companions={COMPANION: companion.text})

    def excerpt(self, facts: Facts) -> str:
        beside = self.companion.excerpt({name: facts.get(name, ()) for name in IN_COMPANION})
        return "\n".join(
            filter(None, [osl_excerpt(self.facts, facts), beside and f"# In the companion map:\n{beside}"])
        )


def from_hub(hub: Hub, run: Run) -> Osl:
    as_map = run.evaluate(COMPANION_MAP, hub.facts)
    consulted = {relation: as_map[relation].rows for relation in ("typed", "occurrence", "own-call")}
    facts = run.evaluate(WRITING, {**hub.facts, **consulted})
    run.announce(facts, str)
    said = {relation: list(as_map[relation]) for relation in IN_COMPANION}
    said["ako"] += facts["added-supertype"]
    stages = [
        Stage(as_map, (*document.RELATIONS, *_ONLY_FOR_OSL, *_KINDS)),
        Stage(facts, WRITING.outputs),
    ]
    return Osl(facts, MapOutput(hub, Database(as_map.program, said)), stages)
