"""Walks over directed graphs, without recursion: a hierarchy may be any number of steps deep."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeVar

T = TypeVar("T", bound=Hashable)


def edges(pairs: Iterable[tuple[Any, ...]]) -> dict[Any, list[Any]]:
    """The second of each pair, listed under the first."""
    found: dict[Any, list[Any]] = {}
    for start, end in pairs:
        if start in found:
            found[start].append(end)
        else:
            found[start] = [end]
    return found


def reachable(starts: Iterable[T], edges: Mapping[T, Iterable[T]]) -> list[T]:
    """The starts and all that they lead to, nearest first."""
    found = list(dict.fromkeys(starts))
    seen = set(found)
    for node in found:
        for neighbour in edges.get(node, ()):
            if neighbour not in seen:
                seen.add(neighbour)
                found.append(neighbour)
    return found


def components(edges: Mapping[T, Iterable[T]]) -> list[list[T]]:
    """The strongly connected components, each after all those that it leads to (Tarjan, 1972)."""
    found: list[list[T]] = []
    lowest: dict[T, int] = {}
    done: set[T] = set()
    unplaced: list[T] = []
    for root in edges:
        if root in lowest:
            continue
        lowest[root] = 0
        unplaced.append(root)
        path = [(root, 0, iter(edges[root]))]
        while path:
            node, position, neighbours = path[-1]
            for neighbour in neighbours:
                if neighbour not in lowest:
                    lowest[neighbour] = len(unplaced)
                    path.append((neighbour, len(unplaced), iter(edges.get(neighbour, ()))))
                    unplaced.append(neighbour)
                    break
                if neighbour not in done:
                    lowest[node] = min(lowest[node], lowest[neighbour])
            else:
                path.pop()
                if lowest[node] == position:
                    found.append(unplaced[position:])
                    done.update(found[-1])
                    del unplaced[position:]
                else:
                    parent = path[-1][0]
                    lowest[parent] = min(lowest[parent], lowest[node])
    return found
