"""Puts the nodes of a coloured graph in an order that depends only on its shape.

Colour refinement splits the nodes into cells until all in a cell look alike. A tie that is left is broken
by singling one node out and refining again. Nodes that look alike are nearly always interchangeable,
but not in some regular graphs, so where the effort allows, each choice is refined and the least kept.
Graphs built to defeat that may get an order that depends on the input's, but never a wrong one.
"""

from collections import defaultdict, deque
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

Links = dict[str, list[tuple[str, str]]]
"""For each node, the kind of each of its links and the node at the other end."""

_SEARCH_EFFORT = 500_000
"""Nodes and links that trying each choice may visit. Past it, look-alikes are taken as interchangeable."""


def canonical_order(colours: dict[str, str], links: Links) -> list[str]:
    """`links` holds each link from both ends."""
    by_colour = groupby(sorted(colours, key=colours.__getitem__), key=colours.__getitem__)
    cells = [dict.fromkeys(nodes) for _, nodes in by_colour]
    partition = _Partition(links, cells, {node: index for index, cell in enumerate(cells) for node in cell})
    partition.refine(range(len(cells)))
    size = len(colours) + sum(map(len, links.values()))
    effort = _SEARCH_EFFORT
    while tie := partition.next_tie():
        effort -= len(tie) * size
        partition.single_out(min(tie, key=partition.outcome_of) if effort > 0 else tie.popitem()[0])
    return [node for cell in partition.cells for node in cell]


@dataclass
class _Partition:
    """Cells are numbered in the order made, which never depends on the names of the nodes."""

    links: Links
    cells: list[dict[str, None]]
    cell_of: dict[str, int]
    settled: int = 0
    """The cells before this one have one node each."""

    def next_tie(self) -> dict[str, None] | None:
        while self.settled < len(self.cells) and len(self.cells[self.settled]) == 1:
            self.settled += 1
        return self.cells[self.settled] if self.settled < len(self.cells) else None

    def single_out(self, node: str) -> list[object]:
        return self.refine([self._move([node])])

    def outcome_of(self, node: str) -> list[str]:
        """What singling out a node leads to, in a form that can be compared with another's."""
        trial = _Partition(self.links, [dict(cell) for cell in self.cells], dict(self.cell_of), self.settled)
        return [ascii(step) for step in trial.single_out(node)]

    def refine(self, splitters: Iterable[int]) -> list[object]:
        """Hopcroft's way: the largest part of a split cell need not split others, which gives n log n."""
        queue = deque(splitters)
        trace: list[object] = []
        while queue:
            kinds: dict[str, list[str]] = defaultdict(list)
            for node in self.cells[queue.popleft()]:
                for kind, other in self.links[node]:
                    kinds[other].append(kind)
            touched: dict[int, dict[tuple[str, ...], list[str]]] = defaultdict(dict)
            for node, its_kinds in kinds.items():
                touched[self.cell_of[node]].setdefault(tuple(sorted(its_kinds)), []).append(node)
            for cell, groups in sorted(touched.items()):
                trace.append((cell, sorted((key, len(group)) for key, group in groups.items())))
                queue += self._split(cell, [groups[key] for key in sorted(groups)])
        return trace

    def _split(self, cell: int, groups: list[list[str]]) -> list[int]:
        """Leaves the largest part in the cell, and returns the new cells of the others."""
        largest = max(groups, key=len)
        untouched = len(self.cells[cell]) - sum(map(len, groups))
        if untouched < len(largest):
            touched = {node for group in groups for node in group}
            rest = [node for node in self.cells[cell] if node not in touched]
            groups = [group for group in [*groups, rest] if group and group is not largest]
        return [self._move(group) for group in groups]

    def _move(self, nodes: list[str]) -> int:
        for node in nodes:
            self.cells[self.cell_of[node]].pop(node, None)
            self.cell_of[node] = len(self.cells)
        self.cells.append(dict.fromkeys(nodes))
        return len(self.cells) - 1
