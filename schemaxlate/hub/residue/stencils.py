"""Writes the queries of a restriction once for all classes that would be written alike.

Most of a large ontology says "every A has a value for p that is a B". Two such axioms on one property differ
only in the names of their classes, as long as those have the same prefix, length and levels below them.
"""

import re
from collections.abc import Callable, Hashable, Mapping, Sequence, Set
from typing import NamedTuple

from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, TYPED, WITH_FILLER, kind
from schemaxlate.hub.residue.abbreviations import Abbreviations

_NAME = r"[\w-]++:[\w-]++"
_CLASS_IN_TMQL = re.compile(rf"(?<=\s)({_NAME})(?= >> (?:instances|subtypes))")
_CLASS_IN_TOLOG = re.compile(rf"(?<=, )({_NAME})(?=\))")


class Written(NamedTuple):
    tmql: str
    tolog: str
    dialects: tuple[str, str]


class Stencils:
    """A *stencil* is a query with blanks for the names of its two classes.

    `write` gives the queries of any axiom. It treats the `special` classes differently, so they get none.
    """

    def __init__(
        self,
        write: Callable[[Term], Written],
        abbreviations: Abbreviations,
        heights: Mapping[str, int],
        special: Set[Term],
    ) -> None:
        self._write = write
        self._qname = abbreviations.qname
        self._heights = heights
        self._special = {ANYTHING, EVERYTHING, TYPED, *special}
        self._stencils: dict[Hashable, Written] = {}

    def written(self, axiom: Term) -> Written:
        if axiom[0] != "subclass" or kind(axiom[2]) not in WITH_FILLER:
            return self._write(axiom)
        _, scope, restriction = axiom
        filler = restriction[-1]
        one = type(scope) is str and scope not in self._special and self._qname(scope)
        other = type(filler) is str and filler not in self._special and self._qname(filler)
        if not one or not other or scope == filler:
            return self._write(axiom)
        names = one.text, other.text
        likeness = (
            restriction[:-1],
            (one.prefix, len(one.text), self._heights.get(scope)),
            (other.prefix, len(other.text), self._heights.get(filler)),
        )
        if stencil := self._stencils.get(likeness):
            return Written(stencil.tmql.format(*names), stencil.tolog.format(*names), stencil.dialects)
        written = self._write(axiom)
        tmql, tolog = _cut(written.tmql, _CLASS_IN_TMQL, names), _cut(written.tolog, _CLASS_IN_TOLOG, names)
        if tmql and tolog:
            self._stencils[likeness] = Written(tmql, tolog, written.dialects)
        return written


def _cut(query: str, a_class: re.Pattern[str], names: Sequence[str]) -> str | None:
    """The query with a field for each name, if it has them all, and only where it names a class."""
    pieces = a_class.split(query.replace("{", "{{").replace("}", "}}"))
    around, classes = "".join(pieces[::2]), pieces[1::2]
    if set(classes) != set(names) or any(name in around for name in names):
        return None
    pieces[1::2] = [f"{{{names.index(name)}}}" for name in classes]
    return "".join(pieces)
