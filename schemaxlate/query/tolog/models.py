"""The Q models of both inputs, with one value for each subject that they share."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from schemaxlate.common.terms import Literal, is_blank, is_iri
from schemaxlate.engine.terms import Row, Term
from schemaxlate.query.tolog.mapping import WellKnown
from schemaxlate.query.tolog.values import Item
from schemaxlate.quints import vocabulary as q
from schemaxlate.quints.from_map import from_map
from schemaxlate.quints.graphs import from_graph
from schemaxlate.quints.model import Atom, Model, Quint
from schemaxlate.rdf.graph import Graph
from schemaxlate.topicmaps.model import Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy


class Family:
    """The Q model of the map or of the graph, read with values in place of its identifiers."""

    def __init__(self, name: str, model: Model) -> None:
        self._name = name
        self.resources: dict[str, str] = {}
        """The value of each identifier of a topic or a node."""
        self._notes: dict[str, list[Quint]] = defaultdict(list)
        self.stated: list[Quint] = []
        for quint in model.quints:
            (self._notes[quint.property] if quint.context == q.Q else self.stated).append(quint)

    def value(self, atom: Atom) -> Term:
        return atom if isinstance(atom, Literal) else self.resources.get(atom) or Item(self._name, atom)

    def noted(self, property: str) -> Iterator[Row]:
        return ((self.value(quint.subject), self.value(quint.value)) for quint in self._notes[property])

    def spelled(self, property: str) -> dict[str, str]:
        """By identifier: one identifier, or the text of one value."""
        return {
            quint.subject: quint.value.text if isinstance(quint.value, Literal) else quint.value
            for quint in self._notes[property]
        }


class Models:
    def __init__(self, topic_map: TopicMap | None, graph: Graph | None, well_known: WellKnown) -> None:
        self.well_known = well_known
        self.topic_map = topic_map or TopicMap("")
        self.taxonomy = Taxonomy(self.topic_map)
        self.graph = graph or Graph([])
        self.topics: dict[str, Topic] = {}
        """By their values."""
        self._values: dict[Topic, str] = {}
        self.nodes = {
            str(term): str(term) for triple in self.graph.triples for term in triple if is_iri(term)
        }
        """The value of each IRI of the graph."""
        for topic in self.topic_map.topics:
            self._admit(topic)

    def _admit(self, topic: Topic) -> None:
        """Its value is one of its IRIs: if it can be, one that the graph uses."""
        kinds = (topic.subject_identifiers, topic.subject_locators, topic.item_identifiers)
        own = [iri for iris in kinds for iri in sorted(iris) if self._owner(iri) is topic]
        shared = [iri for iri in own if iri in self.nodes]
        value = (shared or own or [f"_:topic:{len(self.topics)}"])[0]
        self.topics[value], self._values[topic] = topic, value
        self.nodes |= dict.fromkeys(shared, value)

    def _owner(self, iri: str) -> object:
        known = self.topic_map
        return (
            known.by_subject_identifier.get(iri)
            or known.by_subject_locator.get(iri)
            or known.by_item_identifier.get(iri)
        )

    def value_of(self, topic: Topic) -> str:
        return self._values[topic]

    def node(self, iri: str) -> str:
        """The value of an IRI that is data. It is another only where a topic joins two nodes of the graph."""
        return self.nodes.get(iri, iri)

    def subject(self, iri: str) -> str:
        """The value of the topic with this subject identifier, or of the node."""
        topic = self.topic_map.by_subject_identifier.get(iri)
        return self._values[topic] if topic else self.node(iri)

    @cached_property
    def map(self) -> Family:
        known = self.topic_map
        family = Family("map", from_map(known) if known.base else Model([], ""))
        located = family.spelled(q.TYPE_INSTANCE)
        for identifier, iri in family.spelled(q.ITEM_IDENTIFIER).items():
            if isinstance(topic := known.by_item_identifier[iri], Topic):
                family.resources[identifier] = self._values[topic]
        for identifier, iri in family.spelled(q.NODE_URI).items():
            is_located = identifier in located
            family.resources[identifier] = (
                self._values[known.by_subject_locator[iri]] if is_located else self.subject(iri)
            )
        return family

    @cached_property
    def rdf(self) -> Family:
        family = Family("rdf", from_graph(self.graph, ""))
        for quint, (subject, _, value) in zip(family.stated, self.graph.triples, strict=True):
            for identifier, node in ((quint.subject, subject), (quint.value, value)):
                if is_blank(node):
                    family.resources[str(identifier)] = str(node)
        family.resources |= {
            identifier: self.subject(iri) for identifier, iri in family.spelled(q.NODE_URI).items()
        }
        return family

    def noted(self, property: str) -> Iterator[Row]:
        yield from self.map.noted(property)
        yield from self.rdf.noted(property)
