"""RDF data on its way into the map that is judged, and the way back from an item to its triple."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache, cached_property

from schemaxlate.common.namespaces import RDF, RDFTM, SX, XSD
from schemaxlate.common.terms import Node, Triple, is_blank
from schemaxlate.data.conversion import Guide
from schemaxlate.data.to_map import Placement, add_graph
from schemaxlate.data.to_map.accounting import Triples
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.rdf.blanks import relabel
from schemaxlate.rdf.graph import Graph
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Reifiable, Topic
from schemaxlate.topicmaps.syntaxes import PreparedMap
from schemaxlate.validation.identities import BLANK_VALUE
from schemaxlate.validation.shortfalls import shortfalls

_LOCATED, _IDENTIFIER = RDFTM + "InformationResource", RDFTM + "subjectIdentifier"
_READ_AS_OWL = {
    "scope-under-ontology",
    "variant-under-ontology",
    "tied-to-itself",
    "tied-to-its-twin",
    "typed-text-in-string-name",
    "unique-value-in-two-languages",
}
"""The rules that report where TMCL is stricter than the ontology. There we follow the ontology."""


class RdfData:
    placement: Placement
    """Set when `source` is read."""

    def __init__(self, graph: Graph, guide: Guide, base: str) -> None:
        self._graph = graph
        self._guide = guide
        self.infers_types = guide.infer_types
        stand_ins = _stand_ins(graph, guide)
        self._triples = relabel(graph.triples, stand_ins) if stand_ins else graph.triples
        of_schema = guide.schema.prefixes if guide.schema else {}
        unclaimed = {
            name: iri for name, iri in {"xsd": XSD, **of_schema}.items() if name not in graph.prefixes
        }
        self.spelled = Triples(0, unclaimed | graph.prefixes).spelled
        """A term as in Turtle, by the data's own prefixes where it has them."""
        self.triple_of = cache(self._find_triple)
        """None for what the schema states, and for a statement that takes several triples."""
        self.properties = cache(self._find_properties)
        """Those that are kept as statements of a type, its own first."""
        self._nodes = cache(lambda topic: frozenset(nodes_of(topic)))
        self.source = PreparedMap(graph.sources[0], "", base, fill=self._fill)

    def _fill(self, builder: Builder) -> None:
        triples = self._triples
        if not _knows_locators(self._guide):
            triples = [each for each in triples if not _marks_locator(each)]
        self.placement = add_graph(replace(self._graph, triples=triples), self._guide, builder)

    def warn_of_shortfalls(self, reads_as_owl: bool) -> None:
        _, elements = self.placement.account([], "")
        left = (each for each in elements if not (reads_as_owl and each.rule in _READ_AS_OWL))
        for example, remedy in shortfalls(left):
            self._guide.run.loader.warn("data-not-exact", f"The verdict may be wrong on {example}", remedy)

    def set_places(self, items: Iterable[Topic | Reifiable]) -> None:
        """Finding a line takes a second reading of the file, so ask only for those that may be cited."""
        for item in items:
            if (position := self._position_of(item)) is not None:
                item.place = self._graph.place_of(self._graph.triples[position])

    def _position_of(self, item: Topic | Reifiable) -> int | None:
        if isinstance(item, Topic):
            mentions = self._first_mentions
            return next((mentions[node] for node in nodes_of(item) if node in mentions), None)
        if triple := self.triple_of(item):
            return self._positions[triple]
        node = self.node_of(item)
        return self._first_mentions.get(node) if node else None

    def _find_triple(self, item: Reifiable) -> Triple | None:
        if item not in self.placement.origins:
            return None
        match self.placement.origins[item]:
            case "keyed-value" | "keyed-association", (Items() as key, *_) if key in self._positions:
                return key[0], key[1], key[2]
            case "keyed-value" | "keyed-association", (node, *_) if node in self._asserted:
                return self._asserted[node]
            case ("name" | "occurrence", (owner, type, value, _)) | (
                "keyed-value",
                (_, _, owner, type, value),
            ):
                return next(iter(self._stating(owner, type, value)), None)
            case "association", (type, role, player, other_role, other, _):
                ways = (player, other, role, other_role), (other, player, other_role, role)
                fitting = (
                    triple
                    for subject, value, *roles in ways
                    for triple in self._stating(subject, type, value)
                    if (triple[1], *roles) in self.placement.facts["roles"].members
                )
                return next(fitting, None)
        return None

    def _find_properties(self, type: Topic) -> list[str]:
        found = {row[0] for row in self._rows("maps-to", 2, type)}
        return sorted(found, key=lambda iri: (iri not in type.subject_identifiers, iri))

    def property_from(self, role: Topic, association: Topic, end: int = 1) -> str | None:
        """The property whose subject plays the role. With `end` 2, the one whose value does."""
        fitting = {row[0] for row in self._rows("roles", end, role)}
        return next((iri for iri in self.properties(association) if iri in fitting), None)

    def role_property(self, role: Topic) -> str | None:
        """The property from the resource of an n-ary association to the player."""
        return min((row[0] for row in self._rows("role-property", 2, role)), default=None)

    def node_of(self, item: Reifiable) -> str | None:
        """The resource that stands for an n-ary association."""
        relation, row = self.placement.origins.get(item, ("", ()))
        return row[0] if relation == "keyed-association" and type(row[0]) is str else None

    def has_node(self, item: Reifiable) -> bool:
        """Whether a resource stands for the statement, as one must to give it an rdftm:scope."""
        relation, row = self.placement.origins.get(item, ("", ()))
        return relation.startswith("keyed-") and type(row[0]) is str

    def stands_for(self, topic: Topic, node: Node) -> bool:
        return node in self._nodes(topic)

    def is_subject(self, role: Topic, property: str) -> bool:
        return any(row[0] == property for row in self._rows("roles", 1, role))

    def _rows(self, relation: str, column: int, topic: Topic) -> Iterator[Row]:
        index = self.placement.facts[relation].index((column,))
        return (row for iri in topic.subject_identifiers for row in index.get(iri, ()))

    def _stating(self, subject: str, type: str, value: Node) -> list[Triple]:
        """The triples that are kept as such a statement, in the order read."""
        kept_as_type = self.placement.facts["maps-to"].index((2,)).get(type, ())
        possible = ((subject, property, value) for property, _, _ in kept_as_type)
        return sorted(filter(self._positions.__contains__, possible), key=self._positions.__getitem__)

    @cached_property
    def _positions(self) -> dict[Triple, int]:
        return {triple: position for position, triple in enumerate(self._triples)}

    @cached_property
    def _asserted(self) -> dict[Term, Triple]:
        """The triple that each rdf:Statement stands beside."""
        return {node: (s, p, o) for node, s, p, o in self.placement.facts["asserts"]}

    @cached_property
    def _first_mentions(self) -> dict[Node, int]:
        """A resource is where it is first a subject, or failing that, first a value."""
        last_first = list(enumerate(self._triples))[::-1]
        return {triple[end]: position for end in (2, 0) for position, triple in last_first}


def nodes_of(topic: Topic) -> list[str]:
    """The IRIs and the blank nodes that a topic stands for."""
    labels = (iri.partition("#_")[2].lstrip("_") for iri in topic.item_identifiers)
    return [
        *sorted(topic.subject_identifiers),
        *topic.subject_locators,
        *(f"_:{each}" for each in labels if each),
    ]


def was_blank(node: Term) -> bool:
    """Whether it is a blank node, or the IRI that stands in for one in an occurrence."""
    return is_blank(node) or (type(node) is str and node.startswith(BLANK_VALUE))


def _marks_locator(triple: Triple) -> bool:
    """`convert` writes these for a subject locator. They give the resource no class or property."""
    _, predicate, value = triple
    return predicate == _IDENTIFIER or (value == _LOCATED and predicate == RDF + "type")


def _knows_locators(guide: Guide) -> bool:
    return guide.schema is not None and (_LOCATED,) in guide.schema.facts["topic-type"]


def _stand_ins(graph: Graph, guide: Guide) -> dict[str, str]:
    """An occurrence cannot hold a blank node, so one that is the value of such a property gets an IRI."""
    holds = guide.schema.facts["holds"] if guide.schema else ()
    links = {property for property, values in holds if values != SX + "literals"}
    blanks = (o for _, p, o in graph.triples if p in links and type(o) is str and is_blank(o))
    return {blank: BLANK_VALUE + blank[2:] for blank in blanks}
