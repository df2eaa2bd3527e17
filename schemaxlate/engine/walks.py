"""Answers questions about a binary relation as a graph, without building its closure, which may be huge."""

from collections.abc import Collection
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

from schemaxlate.common.graphs import components, edges, reachable
from schemaxlate.engine.terms import Row, Term, order

_FEW_ENDS = 4
"""Numbering the graph costs more than so many searches of all of it."""


class _Span(NamedTuple):
    """Components are numbered so that all which lead to one come before it, and mostly just before."""

    number: int
    surely_from: int
    """All from this number up to its own lead to it."""
    possibly_from: int
    """None before this number does. In a tree, the two are equal."""


class Graph:
    def __init__(self, steps: Collection[Row]) -> None:
        self._forward: dict[Term, list[Term]] = edges(steps)
        self._backward: dict[Term, list[Term]] = edges(map(itemgetter(1, 0), steps))
        self._leading_to: dict[Term, set[Term]] = {}

    def after(self, start: Term) -> list[Term]:
        return reachable([start], self._forward)

    def before(self, end: Term) -> list[Term]:
        return reachable([end], self._backward)

    def reaches(self, start: Term, end: Term) -> bool:
        """Searches from `start`, but only among the nodes whose numbers leave a doubt."""
        if start not in self._forward or end not in self._backward:
            return bool(start == end)
        if end not in self._leading_to and len(self._leading_to) < _FEW_ENDS:
            self._leading_to[end] = set(self.before(end))
        if end in self._leading_to:
            return start in self._leading_to[end]
        spans = self._spans
        last, surely_from, possibly_from = spans[end]
        doubtful, seen = [start], {start}
        for node in doubtful:
            number, _, earliest = spans[node]
            if surely_from <= number <= last:
                return True
            if possibly_from <= earliest and number < last:
                onward = [other for other in self._forward.get(node, ()) if other not in seen]
                seen.update(onward)
                doubtful += onward
        return False

    def loops(self) -> list[Row]:
        """Each node on a cycle, with the least node of its strongly connected component."""
        # A cycle has only nodes that both lead and are led to, and in a hierarchy those are few.
        inner = {node: ends for node, ends in self._forward.items() if node in self._backward}
        rows: list[Row] = []
        for members in components(inner):
            if len(members) > 1 or members[0] in inner.get(members[0], ()):
                least = min(members, key=order)
                rows += [(member, least) for member in members]
        return rows

    @cached_property
    def _spans(self) -> dict[Term, _Span]:
        tops_first = sorted(self._backward, key=self._forward.__contains__)
        spans: dict[Term, _Span] = {}
        for number, members in enumerate(components({node: self._backward[node] for node in tops_first})):
            below = [node for member in members for node in self._backward.get(member, ())]
            before = [spans[node] for node in below if node in spans]
            surely_from = possibly_from = number
            for span in sorted(before, reverse=True):
                possibly_from = min(possibly_from, span.possibly_from)
                if span.number >= surely_from - 1:
                    surely_from = min(surely_from, span.surely_from)
            spans |= dict.fromkeys(members, _Span(number, surely_from, possibly_from))
        return spans
