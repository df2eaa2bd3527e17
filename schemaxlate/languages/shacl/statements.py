"""The statements of shapes, as the ledger counts them and a report names them."""

from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import SH
from schemaxlate.common.terms import Literal, Triple, is_blank, is_iri
from schemaxlate.engine.terms import Items, Row, Term, order
from schemaxlate.hub.names import Names
from schemaxlate.hub.residue.wording import Wording
from schemaxlate.rdf.graph import Graph
from schemaxlate.rdf.prefixes import speller
from schemaxlate.reporting.ledger import Description, Fact

_PROPERTY, _PATH, _TARGET_CLASS = SH + "property", SH + "path", SH + "targetClass"


class ShapeStatements:
    relations = ("shape-has", "shape-note", "shape-stray")

    def __init__(
        self, graph: Graph, origins: Mapping[Fact, list[Triple]], words: Mapping[str, Literal]
    ) -> None:
        """`graph` has the ontology too, and `size` counts it."""
        self.size = len(graph.triples)
        self._graph, self._origins, self._words = graph, origins, words
        self._spell = speller(graph.prefixes)

    def statements(self, fact: Fact) -> Iterable[Hashable]:
        return self._origins[fact]

    def head(self, fact: Fact) -> Fact:
        """A shape without a name is part of the constraint that has it, unless that is sh:property."""
        head = fact
        for link in self._links_above(fact[1][0]) if fact[0] == "shape-has" else ():
            head = head if link[1] == _PROPERTY else ("shape-has", link)
        return head

    def describe(self, fact: Fact) -> Description:
        shape, parameter, value = fact[1]
        shapes = [shape, *(link[0] for link in self._links_above(shape))][::-1]
        classes = self._values.get((shapes[0], _TARGET_CLASS), [])
        subject = classes[0] if len(classes) == 1 else shapes[0]
        paths = [path for each in shapes for path in self._values.get((each, _PATH), ())]
        where = ", ".join([self._noun(subject), *map(self._wording.property, paths)])
        words = self._words[parameter].text if parameter in self._words else f"{self._spell(parameter)} is %s"
        text = words if parameter == _PATH else words.replace("%s", self._noun(value))
        return Description(subject if is_iri(subject) else "", self._spell(parameter), f"{where}: {text}")

    def place(self, fact: Fact) -> Place | None:
        return self._graph.locate(self._origins[fact][0]) if fact in self._origins else None

    def _noun(self, term: Term) -> str:
        if type(term) is Items and any(map(is_blank, term)):
            return f"{len(term)} shapes"
        return "a shape without a name" if is_blank(term) else self._wording.term(term)

    def _links_above(self, shape: str) -> list[Row]:
        """From the shape up to the first that has a name."""
        links: dict[str, Row] = {}
        while shape in self._leading_to and shape not in links:
            links[shape] = link = self._leading_to[shape]
            shape = link[0]
        return list(links.values())

    @cached_property
    def _rows(self) -> list[Row]:
        rows = (row for relation, row in self._origins if relation == "shape-has")
        return sorted(rows, key=lambda row: order(Items(row)))

    @cached_property
    def _leading_to(self) -> dict[str, Row]:
        return {
            inner: row
            for row in reversed(self._rows)
            for inner in (row[2] if type(row[2]) is Items else [row[2]])
            if is_blank(inner)
        }

    @cached_property
    def _values(self) -> dict[tuple[str, str], list[Term]]:
        return edges((row[:2], row[2]) for row in self._rows)

    @cached_property
    def _wording(self) -> Wording:
        return Wording(Names(self._graph.triples), {})
