"""Answers questions about a binary relation as a graph, without building its closure, which may be huge."""

from collections import defaultdict
from collections.abc import Iterable

from schemaxlate.common.graphs import components, reachable
from schemaxlate.engine.terms import Row, Term, order


class Graph:
    def __init__(self, edges: Iterable[Row]) -> None:
        self._forward: dict[Term, list[Term]] = defaultdict(list)
        self._backward: dict[Term, list[Term]] = defaultdict(list)
        for start, end in edges:
            self._forward[start].append(end)
            self._backward[end].append(start)
        self._leads_to: dict[Term, dict[Term, bool]] = {}

    def after(self, start: Term) -> list[Term]:
        return reachable([start], self._forward)

    def before(self, end: Term) -> list[Term]:
        return reachable([end], self._backward)

    def reaches(self, start: Term, end: Term) -> bool:
        """Searches from `start`, and stops wherever an earlier search for this `end` has been."""
        if end not in self._backward:
            return bool(start == end)
        known = self._leads_to.setdefault(end, {end: True})
        came_from = {start: None}
        frontier = [start]
        for node in frontier:
            if known.get(node):
                while node is not None:
                    known[node] = True
                    node = came_from[node]
                return True
            if node not in known:
                for neighbour in self._forward.get(node, ()):
                    if neighbour not in came_from:
                        came_from[neighbour] = node
                        frontier.append(neighbour)
        known.update(dict.fromkeys(frontier, False))
        return False

    def loops(self) -> list[Row]:
        """Each node on a cycle, with the least node of its strongly connected component."""
        rows: list[Row] = []
        for members in components(self._forward):
            if len(members) > 1 or members[0] in self._forward.get(members[0], ()):
                least = min(members, key=order)
                rows += [(member, least) for member in members]
        return rows
