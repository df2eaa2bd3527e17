"""Counts how often the members of each population have each feature."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from schemaxlate.common.graphs import components, edges, reachable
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


@dataclass
class _Tally:
    total: int = 0
    holders: Counter[tuple[Term, int]] = field(default_factory=Counter)
    """By a feature, and how many of it they have."""

    def add(self, other: "_Tally") -> None:
        self.total += other.total
        self.holders.update(other.holders)


class Census:
    """A cohort is some members, with the narrowest populations that they are in. `wider` gives the
    populations that directly take in another."""

    def __init__(
        self, cohorts: Iterable[tuple[list[Term], list[Member]]], wider: Callable[[Term], list[Term]]
    ) -> None:
        self._members: dict[int, list[Member]] = {}
        above: dict[Term, list[Term]] = {}
        for number, (populations, members) in enumerate(cohorts):
            self._members[number], above[number] = members, populations
        pending = [population for populations in above.values() for population in populations]
        for population in pending:
            if population not in above:
                above[population] = wider(population)
                pending += above[population]
        self._below = edges((upper, lower) for lower, uppers in above.items() for upper in uppers)

        tallies = _added_up({number: _tally(members) for number, members in self._members.items()}, above)
        self.totals = {population: tallies[population].total for population in self._below}
        spreads: dict[tuple[Term, Term], Counter[int]] = defaultdict(Counter)
        for population in self.totals:
            for (feature, number), holders in tallies[population].holders.items():
                spreads[population, feature][number] = holders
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
        below = reachable([population], self._below)
        return (member for each in below for member in self._members.get(each, ()))


def _tally(members: list[Member]) -> _Tally:
    return _Tally(len(members), Counter(entry for member in members for entry in member.features.items()))


def _added_up(own: Mapping[Term, _Tally], above: Mapping[Term, list[Term]]) -> dict[Term, _Tally]:
    """Each tally is added once to all above it. Up to a fork or a loop, many can travel as one sum."""
    travelling: dict[Term, _Tally] = defaultdict(_Tally, own)
    sums: dict[Term, _Tally] = defaultdict(_Tally)
    for loop in reversed(components(above)):
        for each in loop:
            goes_one_way = len(loop) == len(above[each]) == 1
            if goes_one_way:
                travelling[above[each][0]].add(travelling[each])
            for upper in [each] if goes_one_way else reachable([each], above):
                sums[upper].add(travelling[each])
            del travelling[each]
    return sums


def _count(total: int, spread: Counter[int]) -> Count:
    """`spread` has the number of holders for each number of the feature."""
    holders = spread.total()
    return Count(total, holders, spread[1], min(spread) if holders == total else 0, max(spread))
