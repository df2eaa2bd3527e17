"""The values that facts hold: RDF terms, numbers, lists, and compounds.

A compound is a plain tuple whose first item is its name: `("some", property, filler)`.
"""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from schemaxlate.common.terms import Literal

Term = Any
Row = tuple[Term, ...]
Rows = Iterable[Row]

UNBOUNDED = math.inf
"""What the rule language writes as `*`."""


class Items(tuple[Term, ...]):
    """A list term. A long one remembers its hash, so it costs no more to look up than a short one."""

    @cached_property
    def _hash(self) -> int:
        return tuple.__hash__(self)

    def __hash__(self) -> int:
        return self._hash if len(self) > 8 else tuple.__hash__(self)

    def __reduce__(self) -> tuple[type, tuple[Row]]:
        """Without the hash, which differs from one process to the next."""
        return Items, (tuple(self),)


def order(term: Term) -> tuple[Any, ...]:
    """A sort key under which any two terms compare: numbers, IRIs, literals, lists, then compounds."""
    kind = type(term)
    if kind is str:
        return (1, term)
    if kind is Literal:
        return (2, *term)
    return _nested_order(term) if kind is Items or kind is tuple else (0, term)


def _nested_order(term: Term) -> tuple[Any, ...]:
    """Flat, so that neither making the key nor comparing it recurses. -1 closes a list or a compound."""
    key: list[Any] = []
    unfinished = [iter((term,))]
    while unfinished:
        for part in unfinished[-1]:
            if type(part) is Items or type(part) is tuple:
                key.append(3 if type(part) is Items else 4)
                unfinished.append(iter(part))
                break
            key += order(part)
        else:
            unfinished.pop()
            key.append(-1)
    return tuple(key)


def parts(term: Term) -> Iterator[Term]:
    """The term and everything inside it, outermost first."""
    pending = [term]
    while pending:
        term = pending.pop()
        yield term
        if type(term) is tuple:
            pending.extend(term[:0:-1])
        elif type(term) is Items:
            pending.extend(reversed(term))
