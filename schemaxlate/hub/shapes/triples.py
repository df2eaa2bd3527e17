"""The hub's shapes as RDF again."""

from collections.abc import Iterable
from hashlib import blake2b

from schemaxlate.common.namespaces import RDF, SH
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Node, Triple
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.expressions import kind

PATH_PREDICATES = {
    "inverse": SH + "inversePath",
    "any-path": SH + "alternativePath",
    "zero-or-more": SH + "zeroOrMorePath",
    "one-or-more": SH + "oneOrMorePath",
    "zero-or-one": SH + "zeroOrOnePath",
}
"""By constructor. A sequence is a bare list."""


def blank_for(term: Term) -> str:
    """A blank node whose label depends on the term alone."""
    return "_:s" + blake2b(repr(term).encode("utf-8", "surrogatepass"), digest_size=8).hexdigest()


def shape_triples(facts: Iterable[Row]) -> list[Triple]:
    """Of facts of `shape-has`."""
    triples: list[Triple] = []
    for shape, parameter, value in facts:
        triples.append((shape, parameter, _node(value, blank_for((shape, parameter, value)), triples)))
    return triples


@recursive
def _node(term: Term, label: str, triples: list[Triple]) -> Node:
    """Adds the triples of a list or a path. Their blank nodes begin with the label."""
    if kind(term) == "in-sequence":
        term = term[1]
    if kind(term):
        triples.append((label, PATH_PREDICATES[term[0]], _node(term[1], label + "p", triples)))
        return label
    if type(term) is not Items:
        node: Node = term
        return node
    cells = [*(f"{label}c{number}" for number in range(len(term))), RDF + "nil"]
    for cell, member, rest in zip(cells, term, cells[1:], strict=False):
        triples += [(cell, RDF + "first", _node(member, cell + "m", triples)), (cell, RDF + "rest", rest)]
    return cells[0]
