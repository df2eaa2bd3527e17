"""What a translation or a conversion did not keep exactly, for the warnings of a validation."""

from collections.abc import Iterable, Iterator

from schemaxlate.common.graphs import edges
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.records import Element


def shortfalls(elements: Iterable[Element]) -> Iterator[tuple[str, str]]:
    """For each reason, an example with that reason, and the remedy."""
    faulty = (each for each in elements if each.outcome in (Outcome.APPROXIMATED, Outcome.LOST))
    for first, *others in edges(((each.outcome, each.reason), each) for each in faulty).values():
        more = f", and {len(others):,} more like it" if others else ""
        yield f"{first.text.rstrip('.')}{more} ({first.outcome}). {first.reason}", first.remedy
