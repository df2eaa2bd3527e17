"""Writes what rules/shacl/writing says of each shape out as triples."""

from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain, repeat
from operator import itemgetter
from typing import Any

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RDF, SH, SX, XSD
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, Node
from schemaxlate.engine.terms import Items, Row, Term, order
from schemaxlate.hub.expressions import kind
from schemaxlate.languages.shacl.graph import ShapesGraph, label_for
from schemaxlate.languages.shacl.messages import Messages
from schemaxlate.languages.shacl.queries import shared_key

_ALSO = SX + "also"
_TRUE = SX + "true"
_CHECK = SX + "check"
_PROPERTY, _NODE, _MESSAGE, _SEVERITY = (SH + name for name in ("property", "node", "message", "severity"))
_OF_PROPERTY_SHAPES = (SH + "name", SH + "description")
_REPEATABLE = {SH + name for name in ("class", "disjoint", "node", "not", "or", "property", "sparql", "xone")}
_FEW = 12
"""So many targets, or members of a union, may be written more than once."""
_SEE_DETAILS = Literal("The resource breaks a condition of the schema. The details of this result say which.")

Said = list[tuple[str, Term]]


def unfold(
    node_shapes: Iterable[Row], expressions: Iterable[Row], iris: Iterable[Row], messages: Messages
) -> ShapesGraph:
    unfolder = _Unfolder(_grouped(expressions), {row[0]: row[1] for row in iris}, messages)
    by_shape = _grouped((unfolder.iris.get(scope, scope), *said) for scope, *said in node_shapes)
    for shape, said in by_shape.items():
        unfolder.add_node_shape(shape, said)
    return unfolder.graph


def _grouped(rows: Iterable[Row]) -> dict[Term, Said]:
    return edges((subject, (predicate, value)) for subject, predicate, value in rows)


def _sorted(terms: Collection[Term], key: Callable[[Term], Any]) -> list[Term]:
    """Most are alone, and a key for one that lists subclasses is slow to make."""
    return sorted(terms, key=key) if len(terms) > 1 else list(terms)


def _one_by_one(predicate: str, value: Term) -> Iterable[tuple[str, Term]]:
    return zip(repeat(predicate), value[1]) if kind(value) == "each" else [(predicate, value)]


def _are_plain(members: Items) -> bool:
    """Whether each is written as it is. A list of subclasses is long, and not worth unfolding one by one."""
    return {str}.issuperset(map(type, members)) and _TRUE not in members


class _Unfolder:
    def __init__(self, expressions: dict[Term, Said], iris: dict[Term, str], messages: Messages) -> None:
        self.graph = ShapesGraph()
        self.iris = iris
        self._expressions = expressions
        self._messages = messages
        self._written: set[str] = set()
        self._shared: dict[Term, str] = {}

    def add_node_shape(self, scope: Term, said: Said) -> None:
        """A node shape has one message and one severity, so it holds one check besides its property shapes.

        Each other check gets a further shape with the same targets.
        """
        name = scope if type(scope) is str else label_for(scope)
        own = list(chain(*(_one_by_one(*each) for each in said if each[0] != _CHECK)))
        on_node: list[Said] = []
        for test, notes in _sorted([value for predicate, value in said if predicate == _CHECK], order):
            constraints, noted = self._merged([(_ALSO, test)]), self._expressions.get(notes[1], [])
            own += [
                (_PROPERTY, self._property_shape(value, notes))
                for predicate, value in constraints
                if predicate == _PROPERTY
            ]
            if others := [each for each in constraints if each[0] != _PROPERTY]:
                on_node.append(others + [each for each in noted if each[0] not in _OF_PROPERTY_SHAPES])
        targets = [each for each in own if each[0].startswith(SH + "target")] if len(on_node) > 1 else []
        if len(set(targets)) > _FEW:
            on_node = list(self._by_severity(on_node))
        self.add(name, own + (on_node[0] if on_node else []))
        for number, check in enumerate(on_node[1:], 2):
            self.add(f"{name}-{number}", [(RDF + "type", SH + "NodeShape"), *targets, *check])

    def _by_severity(self, checks: list[Said]) -> Iterator[Said]:
        """Those of one severity as one check, whose results have theirs as details."""
        for severity, alike in edges((dict(check).get(_SEVERITY), check) for check in checks).items():
            if len(alike) == 1:
                yield alike[0]
                continue
            inner = [(_NODE, self._once(Items(sorted(set(check), key=repr)), check)) for check in alike]
            yield [*inner, (_MESSAGE, _SEE_DETAILS), *([(_SEVERITY, severity)] if severity else [])]

    def _property_shape(self, shape: Term, notes: Term) -> str:
        """A property shape directly in it would report its own results, without the notes."""
        said = self._merged(self._expressions.get(shape[1], []))
        outer = [each for each in said if each[0] != _PROPERTY]
        if inner := [each for each in said if each[0] == _PROPERTY]:
            outer.append((_NODE, self._once((_NODE, shape, notes), inner)))
        return self._once((shape, notes), outer + self._expressions.get(notes[1], []))

    def _once(self, key: Term, said: Said) -> str:
        if key not in self._shared:
            self._shared[key] = self.add(label_for(key), said)
        return self._shared[key]

    def add(self, node: str, said: Said) -> str:
        triples = [
            (node, predicate, value if type(value) is str and value != _TRUE else self._node(value))
            for predicate, value in self._merged(said)
        ]
        self.graph.triples += triples
        return node

    def _merged(self, said: Said) -> Said:
        return self._taken_in(said) if _ALSO in map(itemgetter(0), said) else list(dict.fromkeys(said))

    @recursive
    def _taken_in(self, said: Said) -> Said:
        """Takes in each `sx:also`, but for a shape with a name, or one that would repeat a parameter."""
        merged = [(predicate, value) for predicate, value in said if predicate != _ALSO]
        taken = {predicate for predicate, _ in merged}
        # In a fixed order, since that decides which of two clashing constraints is nested.
        for shape in _sorted({value for predicate, value in said if predicate == _ALSO}, repr):
            inner = [(SH + "node", shape)]
            if shape not in self.iris:
                inline = self._merged(self._expressions.get(shape[1], []))
                if all(predicate in _REPEATABLE or predicate not in taken for predicate, _ in inline):
                    inner = inline
            merged += inner
            taken.update(predicate for predicate, _ in inner)
        return list(dict.fromkeys(merged))

    @recursive
    def _node(self, term: Term) -> Node:
        if type(term) is str:
            return Literal("true", XSD + "boolean") if term == _TRUE else term
        if type(term) is Items:
            return self.graph.list_of(term if _are_plain(term) else map(self._node, term))
        if type(term) is int:
            return Literal(str(term), XSD + "integer")
        match kind(term):
            case "shape":
                return self._shape(term)
            case "shapes":
                return self.graph.list_of(self._shape(("shape", member)) for member in term[1])
            case "sentence":
                return Literal(self._messages.sentence(*term[1:]))
            case "spelled-out":
                return Literal(self._messages.spelled_out(term[1]))
            case "route" if len(term[1]) == 1:
                return self._node(term[1][0])
            case "route":
                return self.add(self.graph.blank(), [(SH + "alternativePath", term[1])])
            case "inverse":
                return self.add(self.graph.blank(), [(SH + "inversePath", term[1])])
            case "shared-key":
                return Literal(shared_key(*term[1:]))
        literal: Literal = term
        return literal

    def _shape(self, shape: Term) -> str:
        said = self._expressions.get(shape[1], [])
        if shape not in self.iris:
            is_long = kind(shape[1]) == "or" and len(shape[1][1]) > _FEW
            return self._once(shape, said) if is_long else self.add(self.graph.blank(), said)
        if (iri := self.iris[shape]) not in self._written:
            self._written.add(iri)
            self.add(iri, [(RDF + "type", SH + "NodeShape"), *said])
        return iri
