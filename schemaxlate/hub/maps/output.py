"""The hub as a topic map. Every syntax is made from the CTM, so all of them hold the same map."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from schemaxlate.common.output_files import whole
from schemaxlate.common.sources import PATHLESS_BASE, Loader, Source
from schemaxlate.common.terms import Literal
from schemaxlate.engine.database import Database
from schemaxlate.engine.provenance import Fate
from schemaxlate.engine.terms import Row
from schemaxlate.hub.language import Facts, Output, Rendering
from schemaxlate.hub.maps.document import RELATIONS, ctm_excerpt, write_ctm
from schemaxlate.hub.maps.losses import fate_of, loss_warnings
from schemaxlate.hub.schema import Hub
from schemaxlate.reporting.ledger import Stage
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import Name, Occurrence
from schemaxlate.topicmaps.syntaxes import read_maps, write_map


@dataclass(frozen=True)
class MapOutput(Output):
    hub: Hub
    facts: Database

    @property
    def stages(self) -> Sequence[Stage]:
        return [Stage(self.facts, RELATIONS)]

    def render(self, syntax: str) -> Rendering:
        ctm = partial(write_ctm, self.facts, self.hub.prefixes)
        if syntax == "ctm":
            return Rendering(ctm)
        losses: list[Loss] = []
        topic_map = read_maps([Source("<schema>", whole(ctm), PATHLESS_BASE)], Loader(), "ctm")
        text = write_map(topic_map, syntax, losses)
        return Rendering(text, self._syntax_losses(losses, syntax), loss_warnings(losses, syntax))

    def excerpt(self, facts: Facts) -> str:
        return ctm_excerpt(Database(self.facts.program, facts), self.hub.prefixes)

    def _syntax_losses(self, losses: list[Loss], syntax: str) -> dict[str, dict[Row, Fate]]:
        """Each fact that holds a text which the syntax could not."""
        by_text = {loss.item.value: loss for loss in losses if isinstance(loss.item, Name | Occurrence)}
        fates: dict[str, dict[Row, Fate]] = {}
        for relation in RELATIONS if by_text else ():
            for row in self.facts[relation]:
                texts = (term.text for term in row if type(term) is Literal)
                if loss := next((by_text[text] for text in texts if text in by_text), None):
                    fates.setdefault(relation, {})[row] = fate_of(loss, syntax)
        return fates
