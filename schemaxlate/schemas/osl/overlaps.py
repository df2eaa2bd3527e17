"""Built-ins that find the topmost types which may overlap a type."""

from collections.abc import Iterable, Iterator

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import SX, TMDM
from schemaxlate.engine.terms import Items, Row
from schemaxlate.schemas.tmcl.overlaps import Hierarchy


class Overlaps:
    def __init__(self, types: Iterable[Row], subtyping: Iterable[Row], disjoint: Iterable[Row]) -> None:
        self._hierarchy = tree = Hierarchy({name for (name,) in types} - {TMDM + "subject"}, subtyping)
        self._apart = tree.apart(group for (group,) in disjoint)
        self._children = edges((upper, lower) for lower, uppers in tree.parents.items() for upper in uppers)
        self._roots = [name for name in tree.types if not tree.above[name] & ~tree.below[name]]

    def roots(self) -> list[Items]:
        return [Items(self._roots)]

    def is_free(self, name: str) -> bool:
        return self._apart.get(name) == 0

    def topmost(self, name: str) -> Iterator[tuple[str, str]]:
        """Walks down from the roots, as far as a type has subtypes that are disjoint with this one."""
        if name not in self._apart:
            return
        apart, bit, below = self._apart[name], self._hierarchy.bit, self._hierarchy.below
        found = [root for root in self._roots if not bit[root] & apart]
        yield from ((root, SX + "root") for root in found)
        seen = set(found)
        for other in found:
            is_partial = below[other] & apart
            yield other, SX + ("part" if is_partial else "whole")
            for child in self._children.get(other, ()) if is_partial else ():
                if child not in seen and not bit[child] & apart:
                    seen.add(child)
                    found.append(child)
