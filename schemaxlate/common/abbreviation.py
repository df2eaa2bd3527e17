"""Finds the namespaces by which an IRI could be abbreviated. Each syntax judges the local part."""

from bisect import bisect_right
from collections.abc import Iterable


class Namespaces:
    def __init__(self, namespaces: Iterable[str]) -> None:
        self._sorted = sorted(namespaces)
        self._starts: list[list[str]] = []
        """For each namespace, itself and those that it starts with."""
        for namespace in self._sorted:
            earlier = self._starts[-1] if self._starts else []
            self._starts.append([namespace, *filter(namespace.startswith, earlier)])

    def of(self, iri: str) -> Iterable[str]:
        """The namespaces that the IRI starts with, longest first."""
        # The last namespace that sorts before the IRI starts with each of those too.
        position = bisect_right(self._sorted, iri)
        return filter(iri.startswith, self._starts[position - 1]) if position else ()
