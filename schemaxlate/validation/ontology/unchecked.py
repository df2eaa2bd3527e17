"""Warns of the axioms that validation passes over, or checks only in part."""

from collections.abc import Iterator

from schemaxlate.common.diagnostics import Diagnostic, Place
from schemaxlate.common.graphs import edges
from schemaxlate.hub.schema import Hub
from schemaxlate.reporting.ledger import account
from schemaxlate.reporting.outcomes import Outcome

_OF_ADDRESSES = (
    "Its values are taken for addresses. One with a stated class outside the range gets a warning.",
    "To have them checked in full, map the property to an association with --mapping.",
)
_REASONS = {
    "range-of-link": _OF_ADDRESSES,
    "domain-or-range-in-part": _OF_ADDRESSES,
    "unchecked-axiom": ("It is about values that are taken for addresses.", _OF_ADDRESSES[1]),
    "at-most-one-in-part": ("Some of the values that it counts are taken for addresses.", _OF_ADDRESSES[1]),
    "axiom-from-text": ("It follows a property backwards from a value that is text.", _OF_ADDRESSES[1]),
}
"""By rule, where the rule's own sentence is about the topic map that a translation would make."""


def unchecked_axioms(hub: Hub) -> Iterator[Diagnostic]:
    """For each reason, one warning with an example."""
    # Most of a large ontology is carried documentation, which would take long to put into words.
    stages = [stage._replace(waived=Outcome.CARRIED) for stage in hub.stages]
    _, elements = account(hub.input, stages, {}, False)
    inexact = (each for each in elements if each.outcome in (Outcome.APPROXIMATED, Outcome.LOST))
    by_reason = edges((_REASONS.get(each.rule or "", (each.reason, each.remedy)), each) for each in inexact)
    for (reason, remedy), (first, *others) in by_reason.items():
        more = f", and {len(others):,} more like it" if others else ""
        message = f"Not checked as written: {first.text.rstrip('.')}{more}. {reason}"
        yield Diagnostic("schema-not-exact", message, remedy, Place(hub.sources[0]))
