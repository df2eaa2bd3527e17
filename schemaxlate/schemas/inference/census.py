"""Counts how often the members of each population have each feature."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from schemaxlate.engine.terms import Row, Term
from schemaxlate.topicmaps.model import Topic


class Member(NamedTuple):
    """A topic, or a statement with the topic that answers for it."""

    topic: Topic
    features: Counter[Term]


@dataclass(frozen=True)
class Count:
    """Of one feature in one population."""

    total: int
    holders: int
    single: int
    """The holders that have just one."""
    least: int
    most: int


class Census:
    """Members of just the same populations are a cohort, which is counted once."""

    def __init__(self, cohorts: Iterable[tuple[Iterable[Term], list[Member]]]) -> None:
        self._cohorts: dict[Term, list[list[Member]]] = defaultdict(list)
        self.totals: Counter[Term] = Counter()
        spreads: dict[tuple[Term, Term], Counter[int]] = defaultdict(Counter)
        for populations, members in cohorts:
            found = Counter(entry for member in members for entry in member.features.items())
            for population in populations:
                self._cohorts[population].append(members)
                self.totals[population] += len(members)
                for (feature, number), holders in found.items():
                    spreads[population, feature][number] += holders
        self.counts = {key: _count(self.totals[key[0]], spread) for key, spread in spreads.items()}

    def facts(self) -> dict[str, list[Row]]:
        counts = self.counts.items()
        return {
            "populated": [(population,) for population in self.totals],
            "counted": [(*key, count.least, count.most) for key, count in counts],
            "share": [
                (*key, 100 * count.holders // count.total, 100 * count.single // count.holders)
                for key, count in counts
            ],
        }

    def members(self, population: Term) -> Iterator[Member]:
        return (member for cohort in self._cohorts[population] for member in cohort)


def _count(total: int, spread: Counter[int]) -> Count:
    """`spread` has the number of holders for each number of the feature."""
    holders = spread.total()
    return Count(total, holders, spread[1], min(spread) if holders == total else 0, max(spread))
