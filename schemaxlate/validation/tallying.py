"""Counts, by type, the topics that were checked and those that conform."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import chain

from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.topicmaps.model import Topic
from schemaxlate.validation.naming import label

TypesByTopic = Mapping[str | None, tuple[str, ...]]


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


def at_fault(findings: Iterable[Finding]) -> TypesByTopic:
    """The topics that have an error, each with the types that it is tallied under."""
    return {finding.topic: finding.tallied_under for finding in findings if finding.severity == "error"}


def recounted(tallies: Iterable[TypeTally], before: TypesByTopic, after: TypesByTopic) -> list[TypeTally]:
    """Given the topics that were at fault when the tallies were made, and those that are now."""
    change = Counter(chain.from_iterable(before.values()))
    change.subtract(chain.from_iterable(after.values()))
    return [replace(tally, conforming=tally.conforming + change[tally.iri]) for tally in tallies]
