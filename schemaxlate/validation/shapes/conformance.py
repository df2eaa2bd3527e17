"""Which nodes conform to a shape. Each node is judged once against each shape.

The Recommendation leaves recursion open. Here a node conforms unless something shows that it does not, so two
people who know each other can both fit a shape that asks this of everyone they know.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

from schemaxlate.common.graphs import components, edges, reachable
from schemaxlate.common.namespaces import SH
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Node
from schemaxlate.engine.terms import Row, order
from schemaxlate.validation.shapes.components import COMPONENTS, Case
from schemaxlate.validation.shapes.data import DataGraph
from schemaxlate.validation.shapes.model import Breach, Constraint, NotRunnable, Query, Shapes

if TYPE_CHECKING:
    from schemaxlate.validation.shapes.sparql import Queries

_Pair = tuple[str, Node]
"""A shape, and a node to judge by it."""

_DEMANDING_ALL = (SH + "node", SH + "property", SH + "and")
_NEGATING = (SH + "not", SH + "xone", SH + "qualifiedMaxCount")
_MOST_CHANGES = 6
"""A verdict that has changed so often is taken to depend on its own negation."""


class Conformance:
    def __init__(self, shapes: Shapes, data: DataGraph, timeout: float) -> None:
        self.shapes, self.data, self._timeout = shapes, data, timeout
        self.unchecked: dict[Row, str] = {}
        """The facts that were needed and could not be checked, each with the reason."""
        self._judged: dict[str, set[Node]] = defaultdict(set)
        self._failed: dict[str, set[Node]] = defaultdict(set)
        self._answers: dict[Constraint, dict[Node, list[Breach]]] = defaultdict(dict)
        self._origins: dict[_Pair, _Pair] = {}
        """Where the failure of a recursive shape began, however far away in the data."""
        self._cycles = {
            shape: members
            for members in map(frozenset, components(shapes.references))
            for shape in members
            if not members.isdisjoint(shapes.references.get(shape, ()))
        }

    def focus_nodes(self, target: Row) -> set[Node]:
        """Section 2.1.3. What only the schema speaks of is left out, unless a shape names it."""
        _, kind, value = target
        match kind.removeprefix(SH):
            case "targetNode":
                return {value}
            case "targetClass":
                return self.data.instances(value) & self.data.mentioned
            case "targetSubjectsOf" | "targetObjectsOf":
                return self.data.ends(value, kind == SH + "targetObjectsOf")
        try:
            return self._queries.targets(value) & self.data.mentioned
        except NotRunnable as reason:
            self.unchecked[target] = str(reason)
            return set()

    def breaches(
        self, constraints: Sequence[Constraint], nodes: set[Node]
    ) -> Iterator[tuple[Constraint, Breach]]:
        """The constraints are of one shape."""
        values = self.data.values(constraints[0].path, nodes) if constraints and nodes else {}
        for constraint in constraints if nodes else ():
            case = Case(self, constraint, nodes, values)
            component = COMPONENTS.get(constraint.parameter)
            for breach in component.check(case) if component else self._beyond_core(case):
                yield constraint, breach

    @recursive
    def failing(self, shape: str, nodes: set[Node]) -> set[Node]:
        if new := nodes - self._judged[shape]:
            if shape in self._cycles:
                self._judge_recursively(shape, new)
            else:
                self._judge(shape, self.shapes.constraints(shape), new)
        return nodes & self._failed[shape]

    def reasons(self, shape: str, node: Node) -> list[tuple[Constraint, Breach]]:
        """Why the node fails. Under a recursive shape, these are breaches where the failure began."""
        shape, node = self._origins.get((shape, node), (shape, node))
        found = list(self.breaches(self.shapes.constraints(shape), {node}))
        cycle = self._cycles.get(shape, frozenset())
        return [each for each in found if cycle.isdisjoint(each[0].nested)] or found

    def is_in_doubt(self, constraint: Constraint) -> bool:
        """What is not checked counts as met, and under a negation that could make a breach of nothing."""
        if not (self.unchecked and constraint.nested):
            return False
        shapes = reachable(constraint.nested, self.shapes.references)
        within = chain([constraint], *map(self.shapes.constraints, shapes))
        return any(fact[0] in shapes for fact in self.unchecked) and any(map(_negates, within))

    def _judge(self, shape: str, constraints: Sequence[Constraint], nodes: set[Node]) -> None:
        self._failed[shape].update([breach.focus for _, breach in self.breaches(constraints, nodes)])
        self._judged[shape] |= nodes

    def _judge_recursively(self, shape: str, nodes: set[Node]) -> None:
        """First by all that does not lead back to the shape. Then each pair follows those it needs."""
        cycle = self._cycles[shape]
        looping = {
            each: [one for one in self.shapes.constraints(each) if not cycle.isdisjoint(one.nested)]
            for each in cycle
        }
        needs = self._needs([(shape, node) for node in sorted(nodes, key=order)], looping)
        for each, reached in edges(needs).items():
            others = [one for one in self.shapes.constraints(each) if one not in looping[each]]
            self._judge(each, others, set(reached))
        undecided = {pair: needed for pair, needed in needs.items() if pair[1] not in self._failed[pair[0]]}
        needed_by = edges((other, pair) for pair, needed in undecided.items() for other in needed)
        for group in components(undecided):
            self._settle([pair for pair in reversed(group) if pair in undecided], needed_by, looping)

    def _needs(self, pairs: list[_Pair], looping: dict[str, list[Constraint]]) -> dict[_Pair, list[_Pair]]:
        """These pairs and all that they lead to, each with the pairs that its verdict waits for."""
        needs: dict[_Pair, list[_Pair]] = {}
        for pair in pairs:
            if pair not in needs:
                shape, node = pair
                values = self.data.values(looping[shape][0].path, {node}).get(node, ())
                nested = (each for one in looping[shape] for each in one.nested if each in looping)
                needs[pair] = [
                    (each, value)
                    for each in nested
                    for value in sorted(values, key=order)
                    if value not in self._judged[each]
                ]
                pairs += needs[pair]
        return needs

    def _settle(
        self, group: list[_Pair], needed_by: dict[_Pair, list[_Pair]], looping: dict[str, list[Constraint]]
    ) -> None:
        """Pairs that need each other start as conforming, and are judged anew until no verdict changes."""
        members, waiting, queue = set(group), set(group), deque(group)
        changes: Counter[_Pair] = Counter()
        while queue:
            waiting.remove(pair := queue.popleft())
            shape, node = pair
            found = list(self.breaches(looping[shape], {node}))
            if bool(found) == (node in self._failed[shape]):
                continue
            changes[pair] += 1
            if changes[pair] > _MOST_CHANGES:
                self.unchecked[looping[shape][0].fact] = "On this data, it depends on its own negation."
                continue
            self._origins[pair] = self._origin(found) or pair
            self._failed[shape] ^= {node}
            again = [each for each in needed_by.get(pair, ()) if each in members and each not in waiting]
            queue += dict.fromkeys(again)
            waiting.update(again)

    def _origin(self, breaches: list[tuple[Constraint, Breach]]) -> _Pair | None:
        failed = [
            self._origins.get((shape, breach.value), (shape, breach.value))
            for constraint, breach in breaches
            if constraint.parameter in _DEMANDING_ALL and breach.value is not None
            for shape in constraint.nested
            if breach.value in self._failed[shape]
        ]
        return min(failed, key=repr, default=None)

    def _beyond_core(self, case: Case) -> Iterable[Breach]:
        """The answers of a query are kept, since the words for a finding may ask for them again."""
        constraint, answers = case.constraint, self._answers[case.constraint]
        if not isinstance(constraint.argument, Query):
            self.unchecked[constraint.fact] = "It is not a constraint of SHACL Core or SHACL-SPARQL."
        new = {node for node in case.focus_nodes if node not in answers}
        if new and constraint.fact not in self.unchecked:
            try:
                found = self._queries.breaches(constraint, new, case.values)
            except NotRunnable as reason:
                self.unchecked[constraint.fact] = str(reason)
            else:
                answers |= {node: [] for node in new} | edges((each.focus, each) for each in found)
        return chain.from_iterable(answers.get(node, ()) for node in case.focus_nodes)

    @cached_property
    def _queries(self) -> "Queries":
        from schemaxlate.validation.shapes.sparql import Queries

        return Queries(self.shapes, self.data, self._timeout)


def _negates(constraint: Constraint) -> bool:
    has_siblings = constraint.parameter == SH + "qualifiedMinCount" and len(constraint.nested) > 1
    return has_siblings or constraint.parameter in _NEGATING
