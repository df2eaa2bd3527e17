"""The data graph: the data, and what the schema says of its classes and individuals."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, cached_property
from itertools import chain, permutations
from operator import itemgetter

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import OWL, RDF, RDFS
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Node, Triple, is_iri
from schemaxlate.hub.schema import Hub
from schemaxlate.validation.shapes.model import Path

TYPE, SUBCLASS_OF = RDF + "type", RDFS + "subClassOf"

Values = dict[Node, Sequence[Node]]
"""The distinct values of each node that has any."""


def background(hub: Hub) -> list[Triple]:
    """The hub has no fact for `ex:Person a owl:Class`, though a shape may ask for it. The source has."""
    facts, source = hub.facts, hub.stages[0].database["triple"]
    stated = [
        *((s, p, o) for s, p, o in source if p.startswith((TYPE, RDFS, OWL)) and is_iri(s) and is_iri(o)),
        *((lower, SUBCLASS_OF, upper) for lower, upper in facts["ako"]),
        *((one, SUBCLASS_OF, other) for pair in facts["same-class"] for one, other in permutations(pair)),
        *((each, TYPE, kind) for each, kind in facts["isa"]),
        *facts["statement"],
    ]
    return sorted({each for each in stated if type(each[0]) is str and type(each[2]) is not tuple}, key=repr)


class DataGraph:
    def __init__(self, stated: Sequence[Triple], of_schema: Sequence[Triple]) -> None:
        self.stated = stated
        self.triples = list(dict.fromkeys(chain(stated, of_schema))) if of_schema else stated
        self._columns: dict[str, list[Triple]] = edges((each[1], each) for each in self.triples)
        self.index, self.instances = cache(self._index), cache(self._instances)
        self._follower = cache(self._make_follower)

    @cached_property
    def mentioned(self) -> set[Node]:
        """What the data itself speaks of. To use a class is not to speak of it."""
        return {*map(itemgetter(0), self.stated), *(o for _, p, o in self.stated if p != TYPE)}

    @cached_property
    def by_subject(self) -> dict[Node, list[Triple]]:
        return edges((each[0], each) for each in self.triples)

    def ends(self, prop: str, is_value: bool) -> set[Node]:
        """The subjects or the values of a property, of which the data speaks."""
        if prop == TYPE and is_value:
            return {o for s, _, o in self._columns.get(TYPE, ()) if s in self.mentioned}
        return self.index(prop, is_value).keys() & self.mentioned

    def values(self, path: Path | None, nodes: set[Node]) -> Values:
        """With no path, a node is its own value."""
        match path:
            case None:
                return {node: (node,) for node in nodes}
            case str(prop) | ("inverse", str(prop)):
                index = self.index(prop, prop != path)
                return {node: index[node] for node in index.keys() & nodes}
        follow = self._follower(path, False)
        return {node: values for node in nodes if (values := follow(node))}

    def classes(self, node: Node) -> Sequence[Node]:
        return self.index(TYPE, False).get(node, ())

    def _index(self, prop: str, is_backwards: bool) -> Values:
        return dict(
            edges(map(itemgetter(2, 0) if is_backwards else itemgetter(0, 2), self._columns.get(prop, ())))
        )

    def _instances(self, kind: Node) -> set[Node]:
        members = self.index(TYPE, True)
        classes = reachable([kind], self.index(SUBCLASS_OF, True))
        return set(chain.from_iterable(members.get(each, ()) for each in classes))

    @recursive
    def _make_follower(self, path: Path, is_backwards: bool) -> Callable[[Node], Sequence[Node]]:
        """Section 2.3.1. Each part of a path is followed once from a node, however deeply they repeat."""
        if isinstance(path, str):
            index = self.index(path, is_backwards)
            return lambda node: index.get(node, ())
        kind, inner = path
        if kind == "inverse":
            return self._follower(inner, not is_backwards)
        parts = inner if kind in ("in-sequence", "any-path") else [inner]
        steps = [self._follower(each, is_backwards) for each in (parts[::-1] if is_backwards else parts)]
        walk = _WALKS[kind]
        return cache(recursive(lambda node: tuple(dict.fromkeys(walk(node, steps)))))


_Step = Callable[[Node], Sequence[Node]]


def _in_sequence(node: Node, steps: Sequence[_Step]) -> Iterable[Node]:
    reached: Iterable[Node] = [node]
    for step in steps:
        reached = dict.fromkeys(chain.from_iterable(map(step, reached)))
    return reached


def _repeated(starts: Sequence[Node], step: _Step) -> list[Node]:
    found, seen = list(starts), set(starts)
    for node in found:
        new = [each for each in step(node) if each not in seen]
        seen.update(new)
        found += new
    return found


def _along_any(node: Node, steps: Sequence[_Step]) -> Iterable[Node]:
    return chain.from_iterable(step(node) for step in steps)


_WALKS: dict[str, Callable[[Node, Sequence[_Step]], Iterable[Node]]] = {
    "in-sequence": _in_sequence,
    "any-path": _along_any,
    "zero-or-more": lambda node, steps: _repeated([node], steps[0]),
    "one-or-more": lambda node, steps: _repeated(steps[0](node), steps[0]),
    "zero-or-one": lambda node, steps: [node, *steps[0](node)],
}
