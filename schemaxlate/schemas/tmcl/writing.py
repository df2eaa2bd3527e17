"""Takes the hub out to TMCL. Every syntax is made from the CTM, so all of them hold the same map."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from schemaxlate.common.diagnostics import Diagnostic
from schemaxlate.common.files import whole
from schemaxlate.common.sources import PATHLESS_BASE, Loader, Source
from schemaxlate.common.terms import Literal
from schemaxlate.engine.database import Database
from schemaxlate.engine.model import Rule
from schemaxlate.engine.provenance import Fate
from schemaxlate.engine.terms import Row
from schemaxlate.reporting.ledger import OUTCOMES, Stage
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.schemas.hub import Hub, Rendering, Run
from schemaxlate.schemas.tmcl.document import RELATIONS, write_ctm
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import Name, Occurrence
from schemaxlate.topicmaps.syntaxes import read_maps, write_map


@dataclass(frozen=True)
class Tmcl:
    hub: Hub
    facts: Database
    species = None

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
        return Rendering(text, self._harm(losses, syntax), loss_warnings(losses, syntax))

    def _harm(self, losses: list[Loss], syntax: str) -> dict[str, dict[Row, Fate]]:
        """Each fact that holds a text which the syntax could not."""
        by_text = {loss.item.value: loss for loss in losses if isinstance(loss.item, Name | Occurrence)}
        harm: dict[str, dict[Row, Fate]] = {}
        for relation in RELATIONS if by_text else ():
            for row in self.facts[relation]:
                texts = (term.text for term in row if type(term) is Literal)
                if loss := next((by_text[text] for text in texts if text in by_text), None):
                    harm.setdefault(relation, {})[row] = fate_of(loss, syntax)
        return harm


def from_hub(hub: Hub, run: Run) -> Tmcl:
    facts = run.evaluate("hub-to-tmcl", hub.facts)
    run.heed(facts, str)
    return Tmcl(hub, facts)


def fate_of(loss: Loss, syntax: str) -> Fate:
    outcome = Outcome.LOST if loss.lost else Outcome.APPROXIMATED
    writer = Rule(name=f"{syntax}-writer", given=(), sentence=loss.reason, remedy=loss.remedy)
    return Fate(OUTCOMES.index(outcome), writer)


def loss_warnings(losses: list[Loss], syntax: str) -> list[Diagnostic]:
    kinds: dict[str, list[Loss]] = {}
    for loss in losses:
        kinds.setdefault(loss.construct, []).append(loss)
    return [
        Diagnostic(
            "syntax-cannot-hold",
            f"{syntax.upper()} cannot hold {alike[0].text}"
            + (f", and {len(alike) - 1:,} more like it" if alike[1:] else "")
            + f". {alike[0].reason}",
            alike[0].remedy,
        )
        for _, alike in sorted(kinds.items())
    ]
