"""Counts, by type, the topics that were checked and those that conform."""

from collections import Counter
from collections.abc import Iterable

from schemaxlate.reporting.records import TypeTally
from schemaxlate.topicmaps.model import Topic
from schemaxlate.validation.naming import label


def tally(verdicts: Iterable[tuple[Iterable[Topic], bool]]) -> list[TypeTally]:
    """`verdicts` has, for each topic that was checked, its types and whether it conforms."""
    checked: Counter[Topic] = Counter()
    conforming: Counter[Topic] = Counter()
    for types, conforms in verdicts:
        for type_ in types:
            checked[type_] += 1
            conforming[type_] += conforms
    tallies = [TypeTally(each.identifier, label(each), checked[each], conforming[each]) for each in checked]
    return sorted(tallies, key=lambda each: (each.label, each.iri))
