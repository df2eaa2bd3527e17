"""Takes the hub out to a topic map that Ontopoly opens."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from schemaxlate.common.namespaces import SX
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Row
from schemaxlate.reporting.ledger import Stage
from schemaxlate.schemas.hub import Hub, Rendering, Run
from schemaxlate.schemas.ontopoly.document import RELATIONS, add_ontology
from schemaxlate.schemas.ontopoly.forms import Layout
from schemaxlate.schemas.ontopoly.showing import show_data
from schemaxlate.schemas.ontopoly.system import merge_system
from schemaxlate.schemas.tmcl.writing import fate_of, loss_warnings
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import Reifiable, Topic, TopicMap
from schemaxlate.topicmaps.syntaxes import write_map


@dataclass(frozen=True)
class Ontopoly:
    facts: Database
    layout: Layout
    topic_map: TopicMap
    origins: Mapping[Topic | Reifiable, Row]
    """Of the occurrences that come from the schema."""
    untagged: Sequence[Loss]
    species = None

    @property
    def stages(self) -> Sequence[Stage]:
        return [Stage(self.facts, RELATIONS)]

    @property
    def other_losses(self) -> list[Loss]:
        """Those that no rendering has as its `harm`."""
        return [loss for loss in (*self.untagged, *self._xtm[1]) if loss.item not in self.origins]

    def render(self, syntax: str) -> Rendering:
        text, losses = self._xtm
        own = (loss for loss in (*self.untagged, *losses) if loss.item in self.origins)
        harm = {self.origins[loss.item]: fate_of(loss, "ontopoly") for loss in own}
        return Rendering(text, {"occurrence": harm}, loss_warnings(losses, syntax))

    @cached_property
    def _xtm(self) -> tuple[str, list[Loss]]:
        losses: list[Loss] = []
        return write_map(self.topic_map, "xtm", losses), losses


def from_hub(hub: Hub, run: Run, builder: Builder, system: TopicMap | None) -> Ontopoly:
    """The `builder` may hold data already."""
    facts = run.evaluate("hub-to-ontopoly", hub.facts)
    run.heed(facts, str)
    layout = Layout(facts)
    origins = add_ontology(facts, layout, builder)
    if system:
        merge_system(system, builder)
    topic_map = builder.finish()
    return Ontopoly(
        facts, layout, topic_map, origins, show_data(topic_map, run.options[SX + "language"], run)
    )
