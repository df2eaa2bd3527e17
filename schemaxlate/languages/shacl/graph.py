"""The graph of the shapes that we write, in a form that is quick to write as Turtle.

Lists of subclasses are most of a large one, so they are kept whole. A blank node that may need a label
gets one from what it stands for, which spares the search for canonical labels.
"""

from collections.abc import Iterable, Iterator, Mapping
from hashlib import blake2b
from itertools import chain, count

from schemaxlate.common.terms import Node, Triple, is_iri
from schemaxlate.engine.terms import Term
from schemaxlate.rdf.iris import escape_illegal, iris_in
from schemaxlate.rdf.outline import FIRST, NIL, REST, Outline
from schemaxlate.rdf.writers.turtle import write_outline
from schemaxlate.rdf.writing import write_graph

_NUMBERED = "_:shape"


def label_for(term: Term) -> str:
    return "_:b" + blake2b(ascii(term).encode(), digest_size=8).hexdigest()


class ShapesGraph:
    def __init__(self) -> None:
        self.triples: list[Triple] = []
        """All but the cells of the lists of IRIs."""
        self._lists: dict[Node, list[Node]] = {}
        self._numbers = count()

    def blank(self) -> str:
        """For a node that is the value of one triple."""
        return f"{_NUMBERED}{next(self._numbers)}"

    def list_of(self, nodes: Iterable[Node]) -> str:
        if not (members := list(nodes)):
            return NIL
        head = self.blank()
        if all(map(is_iri, members)):
            self._lists[head] = members
        else:
            self.triples += _cells(head, members)
        return head

    def with_cells(self) -> list[Triple]:
        cells = (_cells(str(head), members) for head, members in self._lists.items())
        return [*self.triples, *chain.from_iterable(cells)]

    def turtle(self, prefixes: Mapping[str, str]) -> str:
        """The long way is for an IRI that needs escapes, and for shapes too deep to be written in place."""
        iris = iris_in(self.triples).union(map(str, set().union(*self._lists.values())))
        if all(escape_illegal(iri) == iri for iri in iris):
            outline = Outline(list(dict.fromkeys(self.triples)), lists=self._lists)
            if not any(subject.startswith(_NUMBERED) for subject in outline.subjects):
                return write_outline(outline, prefixes)
        return write_graph(self.with_cells(), prefixes, "turtle")


def _cells(head: str, members: list[Node]) -> Iterator[Triple]:
    cells = [head, *(f"{head}-{number}" for number in range(1, len(members))), NIL]
    for cell, member, rest in zip(cells, members, cells[1:], strict=False):
        yield from ((cell, FIRST, member), (cell, REST, rest))
