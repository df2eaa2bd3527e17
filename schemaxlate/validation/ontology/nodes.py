"""Names for the nodes of a graph that do not depend on how its file labels the blank ones."""

from functools import cache, cached_property
from hashlib import blake2b

from schemaxlate.common.graphs import edges
from schemaxlate.common.iris import document_of
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, Node, is_blank
from schemaxlate.rdf.blanks import canonical_labels
from schemaxlate.rdf.graph import Graph

_LONGEST_PATH = 8


class NodeNames:
    def __init__(self, graph: Graph, base: str) -> None:
        self._graph = graph
        self._blank_stem = document_of(base) + "#_"
        self.spelled = cache(self._spell)

    def identifier(self, node: str) -> str:
        return self._blank_stem + self._labels.get(node, node)[2:] if is_blank(node) else node

    def value(self, value: Node) -> Node:
        return self._labels.get(value, value) if is_blank(value) else value

    @cached_property
    def _labels(self) -> dict[Node, str]:
        """So that a report does not depend on how the file labels its blank nodes."""
        return dict(canonical_labels(self._graph.triples).items())

    @recursive
    def _spell(self, term: object) -> str:
        """For an identity. A blank node is known by the way to it, which outlasts changes to the node."""
        if isinstance(term, Literal):
            return repr(tuple(term))
        if isinstance(term, tuple | list):
            return f"({' '.join(map(self.spelled, term))})"
        if not is_blank(term):
            return str(term)
        path: list[str] = []
        while is_blank(term) and term in self._ways_in and len(path) < _LONGEST_PATH:
            term, prop = min(
                self._ways_in[term],
                key=lambda way: (is_blank(way[0]), way[1], way[0] * (not is_blank(way[0]))),
            )
            path.append(prop)
        return " ".join([self._digest(term) if is_blank(term) else str(term), *reversed(path)])

    def _digest(self, node: object) -> str:
        """One that nothing leads to is known by what is said of it."""
        said = sorted(repr((p, "" if is_blank(o) else o)) for p, o in self._about_blanks.get(node, ()))
        return "_:" + blake2b("".join(said).encode("utf-8", "surrogatepass"), digest_size=8).hexdigest()

    @cached_property
    def _ways_in(self) -> dict[object, list[tuple[str, str]]]:
        return edges((o, (s, p)) for s, p, o in self._graph.triples if is_blank(o))

    @cached_property
    def _about_blanks(self) -> dict[object, list[tuple[str, Node]]]:
        return edges((s, (p, o)) for s, p, o in self._graph.triples if is_blank(s))
