"""What holds whatever statements are added, for a reasoner that takes different IRIs for different things.

`Certainty.holds` and `Certainty.fails` are sound but not complete: where they are false, nothing is known.
A fault is a contradiction only if one of them says so.
"""

from collections import defaultdict
from collections.abc import Iterable

from schemaxlate.common.datatypes.lexical import READERS
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import LANG_STRING, Literal, Node, is_blank
from schemaxlate.hub.expressions import (
    ANYTHING,
    EVERYTHING,
    TYPED,
    Expression,
    Property,
    data_leaves,
    is_data_range,
    kind,
)
from schemaxlate.validation.ontology.data import World
from schemaxlate.validation.ontology.expressions import Evaluator, bounds_of, distinct


def is_understood(node: Node) -> bool:
    """A literal of a datatype that we do not know may be any value, and a blank node any resource."""
    if isinstance(node, Literal):
        return node.datatype in READERS or node.datatype == LANG_STRING
    return not is_blank(node)


def surely_distinct(nodes: Iterable[Node]) -> int:
    """How many of them no reasoner can take for one."""
    listed = list(nodes)
    understood = [node for node in listed if is_understood(node)]
    literals = [node for node in understood if isinstance(node, Literal)]
    return max(distinct(literals), len(understood) - len(literals), min(len(listed), 1))


class Certainty:
    def __init__(self, world: World, evaluator: Evaluator) -> None:
        self._world, self._evaluator = world, evaluator
        self.implied: dict[Node, set[str]] = defaultdict(set)
        """The classes that a domain or range gives a resource, and the data does not."""

    def clash(self, node: Node, expected: str) -> tuple[str, str] | None:
        """A class that the resource has and one above the expected, if the two are disjoint."""
        groups = self._world.constraints.disjoint
        if not groups:
            return None
        own = self._classes(node)
        for upper in sorted(self._world.lineage(expected)):
            for (group,) in groups.get(upper, ()):
                others = list(group)
                others.remove(upper)
                if found := own.intersection(others):
                    return min(found), upper
        return None

    def _classes(self, node: Node) -> set[str]:
        direct = [*self._world.classes.get(node, ()), *self.implied.get(node, ())]
        return set().union(*map(self._world.lineage, direct))

    @recursive
    def holds(self, node: Node, expression: Expression) -> bool:
        if expression == ANYTHING:
            return True
        if isinstance(node, Literal):
            return _can_judge(node, expression) and self._evaluator.holds(node, expression)
        if isinstance(expression, str):
            return expression in (EVERYTHING, TYPED) or self._evaluator.holds(node, expression)
        if counted := bounds_of(expression):
            prop, filler, least, most = counted
            return most == float("inf") and self._count(node, prop, filler) >= least
        match expression:
            case "and", members:
                return all(self.holds(node, each) for each in members)
            case "or", members:
                return any(self.holds(node, each) for each in members)
            case "not", inner:
                return self.fails(node, inner)
        return expression[0] in ("one-of", "self") and self._evaluator.holds(node, expression)

    @recursive
    def fails(self, node: Node, expression: Expression) -> bool:
        if expression in (ANYTHING, EVERYTHING, TYPED):
            return False
        if isinstance(node, Literal):
            return _can_judge(node, expression) and not self._evaluator.holds(node, expression)
        if isinstance(expression, str):
            return self.clash(node, expression) is not None
        if counted := bounds_of(expression):
            prop, filler, _, most = counted
            return self._count(node, prop, filler) > most
        match expression:
            case "and", members:
                return any(self.fails(node, each) for each in members)
            case "or", members:
                return all(self.fails(node, each) for each in members)
            case "not", inner:
                return self.holds(node, inner)
            case "one-of", members:
                is_named = all(map(is_understood, [node, *members])) and not is_data_range(expression)
                return is_named and not self._evaluator.holds(node, expression)
            case "all", prop, filler:
                return any(self.fails(each, filler) for each in self._evaluator.values(prop).get(node, ()))
        return False

    def _count(self, node: Node, prop: Property, filler: Expression) -> int:
        values = self._evaluator.values(prop).get(node, ())
        return surely_distinct(each for each in values if self.holds(each, filler))


def _can_judge(literal: Literal, expression: Expression) -> bool:
    """Only a data range says anything of a literal, and only if we know all its datatypes."""
    if not (is_understood(literal) and is_data_range(expression)):
        return False
    return all(
        all(map(is_understood, leaf[1]))
        if kind(leaf) == "one-of"
        else _can_judge(literal, leaf[1])
        if kind(leaf) == "data-not"
        else is_known_datatype(leaf[1])
        for leaf in data_leaves(expression)
    )


def is_known_datatype(datatype: str) -> bool:
    return datatype in READERS or datatype.startswith("http://www.w3.org/")
