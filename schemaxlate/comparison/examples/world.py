"""A few triples, and whether a node of them fits a formula."""

from collections import defaultdict
from collections.abc import Iterable

from schemaxlate.common.datatypes import typed_value
from schemaxlate.common.namespaces import RDF
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, Node, Triple
from schemaxlate.comparison import literals
from schemaxlate.comparison.formulas import Formula, Members
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import inverted, just

TYPE = RDF + "type"


class World:
    def __init__(self, triples: Iterable[Triple] = ()) -> None:
        self.triples: dict[Triple, None] = {}
        self.types: dict[Node, set[Term]] = {}
        """Of each node. An IRI has itself as a type, for the classes that it is an individual of."""
        self.values: dict[Node, dict[Term, list[Node]]] = defaultdict(lambda: defaultdict(list))
        for triple in triples:
            self.add(*triple)

    def add(self, subject: str, predicate: str, value: Node) -> None:
        if (subject, predicate, value) in self.triples:
            return
        self.triples[subject, predicate, value] = None
        if predicate == TYPE:
            self.types_of(subject).add(value)
            return
        for node, end, other in ((subject, predicate, value), (value, inverted(predicate), subject)):
            self.types_of(node)
            self.values[node][end].append(other)

    def types_of(self, node: Node) -> set[Term]:
        return self.types.setdefault(node, set() if type(node) is Literal else {just(node)})

    def along(self, node: Node, ends: Members) -> list[Node]:
        """Of two spellings of a value, only one."""
        found = (each for end, values in self.values[node].items() if end in ends for each in values)
        return list({_identity(each): each for each in found}.values())

    @recursive
    def fits(self, node: Node, formula: Formula) -> bool:
        match formula[0]:
            case "and":
                return all(self.fits(node, each) for each in formula[1])
            case "or":
                return any(self.fits(node, each) for each in formula[1])
            case "not":
                return formula[1][0] == "opaque" or not self.fits(node, formula[1])
            case "resource":
                return type(node) is not Literal
            case "in":
                return not formula[1].isdisjoint(self.types.get(node) or [just(node)])
            case "min" | "max":
                number = sum(self.fits(each, formula[3]) for each in self.along(node, formula[2]))
                return bool(number >= formula[1] if formula[0] == "min" else number <= formula[1])
            case "self":
                return node in self.along(node, formula[1])
            case "common":
                return self._share(node, formula[1], node, formula[2])
            case "shares":
                return any(
                    other != node
                    and all(self._share(node, ends, other, ends) for ends in formula[2])
                    and self.fits(other, formula[1])
                    for other in list(self.types)
                )
            case "opaque":
                return True  # And so is its negation: the validator has the last word.
        return literals.tester(formula)(node)

    def _share(self, node: Node, ends: Members, other: Node, other_ends: Members) -> bool:
        own = set(map(_identity, self.along(node, ends)))
        return not own.isdisjoint(map(_identity, self.along(other, other_ends)))


def _identity(node: Node) -> object:
    return typed_value(node) if type(node) is Literal else node
