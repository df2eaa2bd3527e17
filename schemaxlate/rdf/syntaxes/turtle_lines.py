"""The line of each triple in the Turtle family, which pyoxigraph does not tell."""

import io
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate
from operator import itemgetter
from typing import TypeVar

T = TypeVar("T")


class _LineByLine(io.BytesIO):
    """Lets the parser see no further than it must, so that its position is that of its last triple."""

    read = io.BytesIO.readline


class TripleLines:
    def __init__(self, text: str) -> None:
        self.stream = _LineByLine(text.encode())
        self._text, self._offsets = text, array("Q")

    def following(self, triples: Iterable[T]) -> Iterator[T]:
        """Passes on what a parser makes of `stream`, and notes how far it has read after each."""
        noting = map(self._offsets.append, iter(self.stream.tell, None))
        yield from map(itemgetter(0), zip(triples, noting, strict=False))
        self.stream.close()

    def line_of(self, index: int) -> int | None:
        """Those that describe triple terms come last, and have none."""
        return bisect_left(self._starts, self._offsets[index]) if index < len(self._offsets) else None

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *accumulate(map(len, io.BytesIO(self._text.encode())))]
