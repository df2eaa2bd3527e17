"""What is in a class expression, in the closed world of the data: see docs/reference/translate.md."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from schemaxlate.common.datatypes import facet_test, is_value_of, typed_value
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import ANY_URI, Literal, Node, local_name
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, TYPED, Expression, Property, just, kind
from schemaxlate.validation.ontology.data import World

Nodes = set[Node]


def identity(node: Node) -> object:
    """Two spellings of one literal are one value."""
    return typed_value(node) if isinstance(node, Literal) else node


def distinct(nodes: Collection[Node]) -> int:
    return len(nodes) if len(nodes) < 2 else len(set(map(identity, nodes)))


def bounds_of(expression: Expression) -> tuple[Property, Expression, int, float] | None:
    """A restriction that counts, as its property, its filler, and the least and most values in that."""
    match expression if kind(expression) else None:
        case "some", prop, filler:
            return prop, filler, 1, float("inf")
        case "value", prop, value:
            return prop, just(value), 1, float("inf")
        case ("min" | "max" | "exactly") as how, number, prop, filler:
            return prop, filler, 0 if how == "max" else number, float("inf") if how == "min" else number
    return None


class Evaluator:
    """Takes a set of candidates at a time, so that most of the work is done by Python's sets."""

    def __init__(self, world: World) -> None:
        self._world = world

    def values(self, prop: Property) -> Mapping[Node, list[Node]]:
        return self._world.values(self._world.constraints.ends_under(prop))

    def holds(self, node: Node, expression: Expression) -> bool:
        if isinstance(expression, str) and expression not in (ANYTHING, EVERYTHING, TYPED):
            return node in self._world.instances(expression)
        return bool(self.among({node}, expression))

    def extension(self, expression: Expression) -> Nodes:
        """All that is in it, but for the schema's terms."""
        return self.among(self._candidates(expression), expression) - self._world.individuals.terms

    @recursive
    def _candidates(self, expression: Expression) -> Nodes:
        """A set that is quick to find, and has all that is in the expression."""
        if isinstance(expression, str) and expression not in (ANYTHING, EVERYTHING, TYPED):
            return self._world.instances(expression)
        if (counted := bounds_of(expression)) and counted[2]:
            return set(self.values(counted[0]))
        match expression if kind(expression) else None:
            case "one-of", members:
                return set(map(self._world.merged, members))
            case "self", prop:
                return set(self.values(prop))
            case "or", members:
                return set().union(*map(self._candidates, members))
            case "and", [*members] if members:
                return min(map(self._candidates, members), key=len)
            case "datatype", _:
                return set()  # A datatype's definition holds wherever a range names it.
        return self._world.everything

    @recursive
    def among(self, nodes: Nodes, expression: Expression) -> Nodes:
        if not nodes or expression == ANYTHING:
            return nodes
        if expression == EVERYTHING:
            return _resources(nodes)
        if expression == TYPED:
            return nodes & self._world.classes.keys()
        if isinstance(expression, str):
            return nodes & self._world.instances(expression)
        if counted := bounds_of(expression):
            return self._counting(_resources(nodes), *counted)
        match expression:
            case "and", members:
                for member in members:
                    nodes = self.among(nodes, member)
                return nodes
            case "or", members:
                left = nodes
                for member in members:
                    left = left - self.among(left, member)
                return nodes - left
            case "not", inner:
                return _resources(nodes) - self.among(nodes, inner)
            case "data-not", inner:
                return nodes - _resources(nodes) - self.among(nodes, inner)
            case "one-of", members:
                listed = {identity(self._world.merged(member)) for member in members}
                return {node for node in nodes if identity(node) in listed}
            case "all", prop, filler:
                values = self.values(prop)
                found = _values_of(nodes, values)
                outside = found - self.among(found, filler)
                return {
                    node
                    for node in _resources(nodes)
                    if not outside or outside.isdisjoint(values.get(node, ()))
                }
            case "self", prop:
                values = self.values(prop)
                return {node for node in nodes if node in values.get(node, ())}
            case "datatype", datatype:
                addresses = nodes & self._world.addresses if datatype == ANY_URI else set()
                return addresses | _literals(nodes, datatype, [])
            case "restricted", datatype, facets:
                return _literals(
                    nodes, datatype, [facet_test(local_name(name), limit) for _, name, limit in facets]
                )
        raise ValueError(f"{expression[0]} is no class expression")

    def _counting(self, nodes: Nodes, prop: Property, filler: Expression, least: int, most: float) -> Nodes:
        values = self.values(prop)
        fitting = self.among(_values_of(nodes, values), filler)
        if least == 1 and most == float("inf"):
            return {node for node in nodes if not fitting.isdisjoint(values.get(node, ()))}
        return {
            node for node in nodes if least <= distinct(fitting.intersection(values.get(node, ()))) <= most
        }


def _resources(nodes: Nodes) -> Nodes:
    return (
        nodes
        if Literal not in set(map(type, nodes))
        else {node for node in nodes if type(node) is not Literal}
    )


def _values_of(nodes: Iterable[Node], values: Mapping[Node, list[Node]]) -> Nodes:
    return set().union(*filter(None, map(values.get, nodes)))


def _literals(nodes: Nodes, datatype: str, facets: Sequence[Callable[[Literal], bool]]) -> Nodes:
    return {
        node
        for node in nodes
        if isinstance(node, Literal)
        and is_value_of(typed_value(node), datatype)
        and all(test(node) for test in facets)
    }
