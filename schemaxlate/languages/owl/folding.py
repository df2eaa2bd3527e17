"""Folds the blank nodes of expressions and lists into terms, so that an axiom is one statement."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, filterfalse
from operator import itemgetter

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.graphs import components, edges, reachable
from schemaxlate.common.namespaces import SX
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Triple, is_blank
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Items, Row, Term, order
from schemaxlate.rdf.outline import NIL, TYPE

DEFINED_AS = SX + "defined-as"
AXIOM_BODIES = ("members", "assertion")
"""The terms for an axiom that OWL writes as a node of its own, such as an owl:AllDifferent."""


@dataclass
class Folded:
    statements: list[Row] = field(default_factory=list)
    origins: dict[Row, list[Triple]] = field(default_factory=dict)
    """For each statement that is not simply a triple of the input, the triples that it stands for."""
    terms: dict[str, Term] = field(default_factory=dict)
    """What each blank node was folded into."""


def fold(triples: list[Triple], shapes: Database) -> Folded:
    """Every triple is in some statement. A node that is cyclic, or that nothing uses, stays as triples."""
    return _Folder(triples, shapes).fold()


class _Folder:
    def __init__(self, triples: list[Triple], facts: Database) -> None:
        self._triples = triples
        taken = dict.fromkeys(chain.from_iterable(taken for _, taken in facts.takings("triple")))
        self._outside_bodies = list(filterfalse(taken.__contains__, triples))
        bodies = edges(zip(map(itemgetter(0), taken), taken, strict=True))
        self._bodies: dict[str, list[Triple]] = defaultdict(list, bodies)
        self._shapes: dict[str, list[Term]] = edges(facts["shape"])
        self._cells = {node: (first, rest) for node, first, rest in facts["cell"]}
        self._children: dict[str, list[str]] = {}
        self._terms: dict[str, Term] = {}
        self._extent: dict[str, tuple[int, int]] = {}

    def fold(self) -> Folded:
        self._choose_nodes()
        folded = Folded(terms=self._terms)
        nodes = self._children
        defined = {node for node in self._shapes if not is_blank(node)}
        unfolded = [body for node, body in self._bodies.items() if node not in nodes and node not in defined]
        for triple in chain(self._outside_bodies, *unfolded):
            s, p, o = triple
            if s in nodes or o in nodes:
                statement = (self._term(s), p, self._term(o))
                folded.origins.setdefault(statement, []).extend([triple, *self._under(s, o)])
            else:
                folded.statements.append(triple)
        for node in defined:
            operands = {part for shape in self._shapes[node] for part in shape[1:]}
            for shape in self._shapes[node]:
                body = [each for each in self._bodies[node] if each[2] in shape or each[2] not in operands]
                origins = folded.origins.setdefault((node, DEFINED_AS, self._filled(shape)), [])
                origins += [*body, *self._under(*(o for _, _, o in body))]
        folded.statements += folded.origins
        return folded

    def _choose_nodes(self) -> None:
        """Leaves in `_children` the blank nodes that fold, each with those that its term is made of."""
        described = {s for s, _, _ in self._outside_bodies if s in self._bodies}
        # SWRL's lists have types of their own, which a list term has no place for.
        self._cells = {
            node: cell
            for node, cell in self._cells.items()
            if node not in described
            and node not in self._shapes
            and sum(p != TYPE for _, p, _ in self._bodies[node]) == 2
        }
        heads = edges((rest, node) for node, (_, rest) in self._cells.items())
        candidates = dict.fromkeys([*reachable([NIL], heads)[1:], *filter(is_blank, self._shapes)])
        used = described.union(filter(candidates.__contains__, map(itemgetter(2), self._triples)))
        nested = edges(
            [(node, o) for node in candidates for _, _, o in self._bodies[node] if o in candidates]
        )
        for node in candidates:
            if node in used and node not in nested:
                self._admit(node, [])
        for members in components(nested):
            node = members[0]
            if len(members) == 1 and node in nested and node in used and node not in nested[node]:
                self._admit(node, [child for child in nested[node] if child in self._children])

    def _admit(self, node: str, children: list[str]) -> None:
        """Children come first. A list whose tail does not fold is no list."""
        rest = self._cells[node][1] if node in self._cells else NIL
        if rest != NIL and rest not in self._children:
            return
        depth, size = 1, 1
        for child in children:
            depth = max(depth, self._extent[child][0] + (child != rest))
            size += self._extent[child][1]
        if depth > limits.MAX_EXPRESSION_DEPTH or size > limits.MAX_EXPRESSION_SIZE:
            raise SchemaxlateError(
                "expression-too-large",
                f"An expression is past the limit of {limits.MAX_EXPRESSION_DEPTH} levels "
                f"or {limits.MAX_EXPRESSION_SIZE:,} parts.",
                "Give some of its parts names of their own.",
            )
        self._children[node], self._extent[node] = children, (depth, size)

    def _term(self, node: Term) -> Term:
        return self._folded(node) if node in self._children else node

    @recursive
    def _folded(self, node: str) -> Term:
        if node not in self._terms:
            is_list = node in self._cells
            self._terms[node] = Items(self._members(node)) if is_list else self._compound(self._shapes[node])
        return self._terms[node]

    def _members(self, cell: str) -> Iterator[Term]:
        while cell != NIL:
            first, cell = self._cells[cell]
            yield self._term(first)

    def _compound(self, shapes: list[Term]) -> Term:
        """A node with several shapes, such as a minimum and a maximum, has to fit them all."""
        if len(shapes) == 1:
            return self._filled(shapes[0])
        return ("and", Items(sorted(map(self._filled, shapes), key=order)))

    def _filled(self, shape: Term) -> Term:
        if NIL not in shape and self._children.keys().isdisjoint(shape):
            return shape
        name, *parts = shape
        return (name, *[Items() if part == NIL and name != "value" else self._term(part) for part in parts])

    def _under(self, *nodes: Term) -> list[Triple]:
        starts = [node for node in nodes if node in self._children]
        if len(starts) == 1 and not self._children[starts[0]]:
            return self._bodies[starts[0]]
        return [triple for node in reachable(starts, self._children) for triple in self._bodies[node]]
