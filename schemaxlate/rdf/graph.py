"""The triples of all the inputs of a run, and where each came from."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import groupby
from operator import itemgetter

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import Triple


@dataclass
class Graph:
    triples: list[Triple]
    """Distinct, in the order read."""
    prefixes: dict[str, str] = field(default_factory=dict)
    """The sources' own, sorted by prefix. Where two sources disagree, the first wins."""
    sources: list[str] = field(default_factory=list)
    """The names of the inputs, then of what they import."""
    locate: Callable[[Triple], Place | None] = field(default=lambda triple: None, repr=False, compare=False)
    locate_all: Callable[[set[Triple]], dict[Triple, Place]] | None = field(
        default=None, repr=False, compare=False
    )

    def places_of(self, triples: Iterable[Triple]) -> dict[Triple, Place]:
        """Of those that the graph has. It keeps no index, so ask for all at once."""
        wanted = set(triples)
        if self.locate_all:
            return self.locate_all(wanted)
        return {triple: place for triple in wanted if (place := self.locate(triple))}

    def place_of(self, triple: Triple) -> Place:
        """The file that first states a triple, and the line if known. The first call makes an index."""
        return self.locate(triple) or Place(self.sources[0] if self.sources else "<graph>")


def distinct(triples: Iterable[Triple]) -> list[Triple]:
    """In the order of their subjects. That finds the repeats with no index of all the triples."""
    subjects = groupby(sorted(triples, key=itemgetter(0)), itemgetter(0))
    return [triple for _, together in subjects for triple in dict.fromkeys(together)]
