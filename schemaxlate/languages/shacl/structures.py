"""The lists and paths of a shapes graph, each of which becomes one term."""

from collections.abc import Callable, Iterable

from schemaxlate.common import limits
from schemaxlate.common.datatypes import is_derived, is_well_formed
from schemaxlate.common.datatypes.term_tests import term_test
from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import STRING, Literal, Node, Triple, is_blank, is_iri
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.shapes.triples import PATH_PREDICATES
from schemaxlate.rdf.outline import FIRST, NIL, REST

_CONSTRUCTORS = {predicate: name for name, predicate in PATH_PREDICATES.items()}


class Structures:
    def __init__(self, triples: Iterable[Row]) -> None:
        self._about: dict[Node, list[Triple]] = edges(
            (triple[0], triple) for triple in triples if triple[1] in (FIRST, REST, *_CONSTRUCTORS)
        )

    def members(self, node: Node) -> list[Items]:
        """Nothing for a list that is broken, forks or has no end."""
        found: dict[Node, Node] = {}
        while node != NIL:
            cell = [(p, o) for _, p, o in self._about.get(node, ()) if p in (FIRST, REST)]
            if len(cell) != 2 or len(said := dict(cell)) != 2 or node in found:
                return []
            found[node], node = said[FIRST], said[REST]
        return [Items(found.values())]

    def path(self, node: Node) -> list[Term]:
        steps = iter(range(limits.MAX_EXPRESSION_SIZE))
        return [path] if (path := self._path(node, 0, lambda: next(steps, None) is not None)) else []

    @recursive
    def _path(self, node: Node, depth: int, may_go_on: Callable[[], bool]) -> Term:
        """None if it is ill-formed. One that is part of itself is past any depth."""
        if not is_blank(node):
            return node if is_iri(node) and node != NIL else None
        said = self._about.get(node, [])
        if depth > limits.MAX_EXPRESSION_DEPTH or not may_go_on():
            return None
        if any(p == FIRST for _, p, _ in said):
            name, inner = "in-sequence", node
        elif len(said) == 1 and said[0][1] in _CONSTRUCTORS:
            name, inner = _CONSTRUCTORS[said[0][1]], said[0][2]
        else:
            return None
        if name not in ("in-sequence", "any-path"):
            return (path := self._path(inner, depth + 1, may_go_on)) and (name, path)
        paths = [self._path(each, depth + 1, may_go_on) for found in self.members(inner) for each in found]
        return (name, Items(paths)) if len(paths) > 1 and all(paths) else None

    def triples_of(self, node: Node) -> list[Triple]:
        """Those of the list or path that starts here."""
        nodes, found = {node: None}, []
        for each in (pending := [node]):
            found += (said := self._about.get(each, []))
            for _, p, o in said:
                if (p == REST or is_blank(o)) and o not in nodes:
                    nodes[o] = None
                    pending.append(o)
        return found

    def is_of_kind(self, value: Node, kind: Literal) -> bool:
        """The kinds are those of the table `parameter`."""
        if kind.text == "a path":
            return bool(self.path(value))
        if kind.text.startswith("a list"):
            return any(all(map(_MEMBERS[kind.text], found)) for found in self.members(value))
        return _TERMS[kind.text](value)


def _is_resource(term: Node) -> bool:
    return type(term) is not Literal


def _has_datatype(datatype: str) -> Callable[[Node], bool]:
    return lambda term: (
        type(term) is Literal
        and is_derived(term.datatype, datatype)
        and is_well_formed(term.text, term.datatype)
    )


_TERMS: dict[str, Callable[[Node], bool]] = {
    "any term": lambda term: True,
    "an IRI": is_iri,
    "a literal": lambda term: type(term) is Literal,
    "an IRI or a literal": lambda term: not is_blank(term),
    "a resource": _is_resource,
    "a shape": _is_resource,
    "a string": _has_datatype(STRING),
    "true or false": _has_datatype(XSD + "boolean"),
    "a natural number": lambda term: _has_datatype(XSD + "integer")(term) and "-" not in term[0],
}
_MEMBERS = {
    "a list": _TERMS["any term"],
    "a list of IRIs": is_iri,
    "a list of shapes": _is_resource,
    "a list of strings": _TERMS["a string"],
}


def test_fault(parameter: str, argument: Term) -> list[Literal]:
    if type(argument) is Items and not all(type(each) is Literal for each in argument):
        return []
    try:
        term_test(parameter, argument)
    except ValueError as cause:
        return [Literal(str(cause).rstrip("."))]
    return []
