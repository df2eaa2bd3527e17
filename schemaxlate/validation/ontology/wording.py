"""The words for resources, values and axioms in findings about RDF."""

import re
from collections.abc import Mapping, Sequence
from functools import cache, cached_property

from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import STRING, Literal, Node, Triple, is_blank, local_name
from schemaxlate.hub.expressions import Expression, Property, alternatives
from schemaxlate.hub.names import Names
from schemaxlate.hub.residue.wording import Wording
from schemaxlate.hub.schema import Hub
from schemaxlate.rdf.prefixes import speller
from schemaxlate.validation.naming import quoted

_OPAQUE = re.compile(r"[A-Za-z]*[_-]?\d{4,}")
_LISTED = 4


class Say:
    """Terms are spelled as in Turtle, by the data's own prefixes where it has them."""

    def __init__(self, hub: Hub, prefixes: Mapping[str, str]) -> None:
        self._hub = hub
        others = {name: iri for name, iri in {"xsd": XSD, **hub.prefixes}.items() if name not in prefixes}
        self.iri = speller(
            {**{name: iri for name, iri in others.items() if iri not in prefixes.values()}, **prefixes}
        )
        self.term, self._statement = cache(self._term), cache(self._say_statement)
        self.wording = _Wording(self.term, dict(hub.facts["facet-words"]))

    def _term(self, iri: str) -> str:
        """A class or a property. One whose IRI says nothing goes with its label."""
        if is_blank(iri):
            return "a blank node"
        spelled = self.iri(iri)
        label = self._names(iri) if _OPAQUE.fullmatch(local_name(iri)) else ""
        return spelled if label in ("", local_name(iri)) else f"{spelled} ({label})"

    @cached_property
    def _names(self) -> Names:
        return Names(self._hub.facts["statement"])

    def node(self, node: Node) -> str:
        if not isinstance(node, Literal):
            return "a blank node" if is_blank(node) else self.iri(node)
        if node.language or node.datatype == STRING:
            return quoted(node.text) + (f"@{node.language}" if node.language else "")
        return f"{quoted(node.text)}^^{self.iri(node.datatype)}"

    def who(self, node: Node) -> str:
        """At the start of a sentence."""
        if isinstance(node, str):
            return "A blank node" if is_blank(node) else self.iri(node)
        return self.node(node)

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

    def few(self, names: Sequence[str], conjunction: str) -> str:
        shown = names if len(names) <= _LISTED + 1 else [*names[:_LISTED], f"{len(names) - _LISTED:,} more"]
        return Wording.joined(shown, conjunction)

    def extent(self, expression: Expression) -> str:
        """A domain or a range."""
        members = list(alternatives(expression))
        if all(isinstance(each, str) for each in members):
            return self.few(sorted(map(self.term, members)), "or") or "which nothing is in"
        return "whatever " + self.wording.clause(expression)

    def number_of(self, number: int, end: Property) -> str:
        return f"{f'{number:,}' if number else 'no'} {self.values(end, number)}"

    def values(self, end: Property, number: int = 2) -> str:
        ending = "s" * (number != 1)
        return (
            f"value{ending} for {self.term(end)}"
            if isinstance(end, str)
            else f"incoming {self.term(end[1])} link{ending}"
        )


class _Wording(Wording):
    def _quoted(self, term: Property) -> str:
        """A prefixed name needs no quotes."""
        return self.term(term)
