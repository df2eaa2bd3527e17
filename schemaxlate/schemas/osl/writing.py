"""Takes the hub out to OSL. OSL is no topic map, so names, subtyping and the like go into one beside it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from schemaxlate.engine.database import Database
from schemaxlate.reporting.ledger import Stage
from schemaxlate.schemas.hub import Hub, Rendering, Run
from schemaxlate.schemas.osl.document import RELATIONS, write_osl
from schemaxlate.schemas.osl.model import COMPANION
from schemaxlate.schemas.tmcl import document as tmcl
from schemaxlate.schemas.tmcl.writing import Tmcl

_IN_COMPANION = ("typed", "ako", "same-as", "name", "occurrence", "association", "record")
_ONLY_FOR_OSL = ("disjoint", "residue")
"""What TMCL would turn into declarations and queries, which the companion does not hold."""
_KINDS = ("topic-type", "association-type")


@dataclass(frozen=True)
class Osl:
    facts: Database
    companion: Tmcl
    """A TMCL schema with no constraints."""
    stages: Sequence[Stage]
    species = None

    def render(self, syntax: str) -> Rendering:
        companion = self.companion.render("xtm")
        return replace(companion, content=write_osl(self.facts), companions={COMPANION: companion.text})


def from_hub(hub: Hub, run: Run) -> Osl:
    as_map = run.evaluate("hub-to-tmcl", {**hub.facts, **dict.fromkeys(_ONLY_FOR_OSL, ())})
    consulted = {relation: as_map[relation].rows for relation in ("typed", "occurrence", "own-call")}
    facts = run.evaluate("hub-to-osl", {**hub.facts, **consulted})
    run.heed(facts, str)
    said = {relation: list(as_map[relation]) for relation in _IN_COMPANION}
    said["ako"] += facts["added-supertype"]
    stages = [
        Stage(as_map, (*tmcl.RELATIONS, *_ONLY_FOR_OSL, *_KINDS)),
        Stage(facts, (*RELATIONS, *_IN_COMPANION, "added-supertype")),
    ]
    return Osl(facts, Tmcl(hub, Database(as_map.program, said)), stages)
