"""Counts, by type, the topics that were checked and those that conform."""

from collections import Counter
from collections.abc import Iterable

from schemaxlate.reporting.records import TypeTally
from schemaxlate.topicmaps.model import Topic
from schemaxlate.validation.naming import label


def tally(verdicts: Iterable[tuple[Iterable[Topic], int, int]]) -> list[TypeTally]:
    """`verdicts` has, for topics with the same types, those types, how many conform and how many do not."""
    checked: Counter[Topic] = Counter()
    conforming: Counter[Topic] = Counter()
    for types, passed, failed in verdicts:
        for type_ in types if passed or failed else ():
            checked[type_] += passed + failed
            conforming[type_] += passed
    tallies = [TypeTally(each.identifier, label(each), checked[each], conforming[each]) for each in checked]
    return sorted(tallies, key=lambda each: (each.label, each.iri))
