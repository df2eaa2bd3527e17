"""What a Topic Maps syntax could not hold, for the ledger and as warnings."""

from schemaxlate.common.diagnostics import Diagnostic
from schemaxlate.common.graphs import edges
from schemaxlate.engine.model import Rule
from schemaxlate.engine.provenance import Fate
from schemaxlate.reporting.ledger import OUTCOMES
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.topicmaps.losses import Loss


def fate_of(loss: Loss, syntax: str) -> Fate:
    outcome = Outcome.LOST if loss.lost else Outcome.APPROXIMATED
    writer = Rule(name=f"{syntax}-writer", given=(), sentence=loss.reason, remedy=loss.remedy)
    return Fate(OUTCOMES.index(outcome), writer)


def loss_warnings(losses: list[Loss], syntax: str) -> list[Diagnostic]:
    kinds = edges((loss.construct, loss) for loss in losses)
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
