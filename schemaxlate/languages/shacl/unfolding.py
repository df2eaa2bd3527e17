"""Writes what rules/shacl/writing says of each shape out as triples."""

from collections.abc import Iterable
from itertools import count

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RDF, SX, XSD
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, Node, Triple
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.expressions import kind
from schemaxlate.rdf.iris import escape_illegal
from schemaxlate.rdf.prefixes import WELL_KNOWN

_SH = WELL_KNOWN["sh"]
_ALSO = SX + "also"
_TRUE = SX + "true"
_REPEATABLE = {
    _SH + name for name in ("class", "disjoint", "node", "not", "or", "property", "sparql", "xone")
}

Said = list[tuple[str, Term]]


def unfold(node_shapes: Iterable[Row], expressions: Iterable[Row], iris: Iterable[Row]) -> list[Triple]:
    unfolder = _Unfolder(_grouped(expressions), {row[0]: row[1] for row in iris})
    by_shape = _grouped((unfolder.iris.get(scope, scope), *said) for scope, *said in node_shapes)
    for shape, said in by_shape.items():
        unfolder.add(shape if type(shape) is str else unfolder.blank(), said)
    return unfolder.triples


def _grouped(rows: Iterable[Row]) -> dict[Term, Said]:
    return edges((subject, (predicate, value)) for subject, predicate, value in rows)


class _Unfolder:
    def __init__(self, expressions: dict[Term, Said], iris: dict[Term, str]) -> None:
        self.triples: list[Triple] = []
        self.iris = iris
        self._expressions = expressions
        self._written: set[str] = set()
        self._numbers = count()

    def blank(self) -> str:
        return f"_:shape{next(self._numbers)}"

    def add(self, node: str, said: Said) -> str:
        for predicate, value in self._merged(said):
            self.triples.append((node, predicate, self._node(value)))
        return node

    @recursive
    def _merged(self, said: Said) -> Said:
        """Takes in each `sx:also`, but for a shape with a name, or one that would repeat a parameter."""
        merged = [(predicate, value) for predicate, value in said if predicate != _ALSO]
        taken = {predicate for predicate, _ in merged}
        # In a fixed order, since that decides which of two clashing constraints is nested.
        for shape in sorted({value for predicate, value in said if predicate == _ALSO}, key=repr):
            inner = [(_SH + "node", shape)]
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
            return self._list(map(self._node, term))
        if type(term) is int:
            return Literal(str(term), XSD + "integer")
        match kind(term):
            case "shape":
                return self._shape(term)
            case "shapes":
                return self._list(self._shape(("shape", member)) for member in term[1])
            case "ways":
                return self._list(map(self._way_in, term[1]))
            case "route" if len(term[1]) == 1:
                return self._node(term[1][0])
            case "route":
                return self.add(self.blank(), [(_SH + "alternativePath", term[1])])
            case "inverse":
                return self.add(self.blank(), [(_SH + "inversePath", term[1])])
            case "shared-key":
                return Literal(_shared_key(*term[1:]))
        literal: Literal = term
        return literal

    def _way_in(self, way: Term) -> str:
        if type(way) is not str:
            return self._shape(("shape", way))
        node = self.blank()
        self.triples.append((node, _SH + "class", way))
        return node

    def _shape(self, shape: Term) -> str:
        said = self._expressions.get(shape[1], [])
        if shape not in self.iris:
            return self.add(self.blank(), said)
        if (iri := self.iris[shape]) not in self._written:
            self._written.add(iri)
            self.add(iri, [(RDF + "type", _SH + "NodeShape"), *said])
        return iri

    def _list(self, members: Iterable[Node]) -> str:
        rest = RDF + "nil"
        for member in reversed(list(members)):
            cell = self.blank()
            self.triples += [(cell, RDF + "first", member), (cell, RDF + "rest", rest)]
            rest = cell
        return rest


def _shared_key(classes: Items, routes: Items) -> str:
    """A query for another instance of the classes, or any resource, with a value in common on each route."""
    lines = []
    for number, (_, ends) in enumerate(routes, 1):
        path = "|".join(map(_in_sparql, ends))
        lines += [f"$this {path} ?value{number} .", f"?other {path} ?value{number} ."]
    if classes:
        lines += ["?other a ?class .", f"FILTER (?class IN ({', '.join(map(_in_sparql, classes))}))"]
    return "\n  ".join(["SELECT DISTINCT $this WHERE {", *lines, "FILTER (?other != $this)"]) + "\n}"


def _in_sparql(end: Term) -> str:
    return "^" + _in_sparql(end[1]) if kind(end) == "inverse" else f"<{escape_illegal(end)}>"
