"""The words for resources and values in findings about RDF."""

from collections.abc import Mapping, Sequence
from functools import cache

from schemaxlate.common.terms import STRING, Literal, Node, Triple, is_blank
from schemaxlate.hub.expressions import Property
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.words import SchemaWords
from schemaxlate.validation.naming import quoted


class Say(SchemaWords):
    def __init__(self, hub: Hub, prefixes: Mapping[str, str]) -> None:
        super().__init__(hub, prefixes)
        self._statement = cache(self._say_statement)

    def node(self, node: Node) -> str:
        if not isinstance(node, Literal):
            return "a blank node" if is_blank(node) else self.iri(node)
        if node.language or node.datatype == STRING:
            return quoted(node.text) + (f"@{node.language}" if node.language else "")
        return f"{quoted(node.text)}^^{self.iri(node.datatype)}"

    def who(self, node: Node) -> str:
        """At the start of a sentence."""
        return "A blank node" if is_blank(node) else self.node(node)

    def triple(self, triple: Triple) -> str:
        """As in: ex:ann has the ex:age 7."""
        s, p, o = triple
        return f"{self.who(s)} has {self._statement(p, o)}"

    def _say_statement(self, prop: str, value: Node) -> str:
        name = self.term(prop)
        return f"a blank node as the {name}" if is_blank(value) else f"the {name} {self.node(value)}"

    def classes(self, classes: Sequence[Node]) -> str:
        """As in: ex:ann is an instance of ex:Person."""
        names = sorted(self.term(each) if isinstance(each, str) else self.node(each) for each in classes)
        return f"is an instance of {self.few(names, 'and')}" if classes else "has no class"

    def number_of(self, number: int, end: Property) -> str:
        return f"{f'{number:,}' if number else 'no'} {self.values(end, number)}"
