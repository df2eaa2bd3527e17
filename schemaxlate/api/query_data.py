"""The inputs of a query, in the form that each language needs.

Each `for_` method does the reading and converting, and returns the work that the timeout is for.
"""

from collections.abc import Callable
from functools import partial

from schemaxlate.api.inputs import Opened
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Source
from schemaxlate.common.terms import Literal, is_blank
from schemaxlate.data.conversion import Guide
from schemaxlate.data.programs import CHOICES
from schemaxlate.query.answers import Answer, labels_in, name_of
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.ledger import Account
from schemaxlate.reporting.wording import counted
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import TopicMap
from schemaxlate.topicmaps.syntaxes import read_all_into, read_maps

Work = Callable[[], Answer]


class QueryData:
    def __init__(self, opened: Opened, guide: Guide) -> None:
        self._opened, self._guide, self._loader = opened, guide, guide.run.loader
        self.prefixes: dict[str, str] = {}
        """Of all that has been read. The first to declare a prefix wins."""

    def for_tolog(self, query: Source) -> Work:
        from schemaxlate.query import tolog
        from schemaxlate.query.tolog.mapping import well_known

        guide = self._guide
        if guide.schema or guide.rtm or guide.tmr or guide.style != "natural":
            self._loader.warn(
                "nothing-converted",
                "tolog sees both families as they are, so --schema, --mapping and --style have no effect.",
                "To query a schema too, name it among the data.",
            )
        graph = self._graph()
        known = well_known(guide.run.evaluate(CHOICES, {}))
        return partial(tolog.run, query.text, query.name, self._map(), graph, known)

    def for_tmql(self, query: Source) -> Work:
        from schemaxlate.query.tmql import answering

        opened = self._opened
        builder = Builder(opened.base)
        read_all_into(opened.maps, builder, self._loader, opened.syntax)
        graph = self._graph()
        topic_map = self._with_graph(builder, graph) if graph else builder.finish()
        self.prefixes = topic_map.prefixes | self.prefixes
        return partial(answering.run, query.text, query.name, topic_map)

    def for_sparql(self, query: Source) -> Work:
        from schemaxlate.query import sparql

        triples = (self._graph() or Graph([])).triples
        names = {}
        if topic_map := self._map():
            converted = self._as_graph(topic_map)
            self.prefixes = converted.prefixes | self.prefixes
            triples = triples + [
                (_apart(s), p, o if isinstance(o, Literal) else _apart(o)) for s, p, o in converted.triples
            ]
            names = {
                iri: name_of(topic)
                for topic in topic_map.topics
                if topic.names
                for iri in topic.subject_identifiers + topic.subject_locators + topic.item_identifiers
            }
        graph, labels = Graph(triples, self.prefixes), labels_in(triples) | names
        return partial(sparql.run, query.text, query.name, graph, labels, self._loader.base)

    def _graph(self) -> Graph | None:
        if not self._opened.rdf:
            return None
        graph = self._opened.data_graph(self._loader)
        self.prefixes = graph.prefixes | self.prefixes
        return graph

    def _map(self) -> TopicMap | None:
        if not self._opened.maps:
            return None
        topic_map = read_maps(self._opened.maps, self._loader, self._opened.syntax)
        self.prefixes = topic_map.prefixes | self.prefixes
        return topic_map

    def _with_graph(self, builder: Builder, graph: Graph) -> TopicMap:
        from schemaxlate.data.to_map import add_graph

        if self._guide.style == "graph":
            raise SchemaxlateError(
                "bad-option",
                "TMQL cannot read RDF in the graph style.",
                "Make a topic map of it first, with `schemaxlate convert --style graph`.",
            )
        placement = add_graph(graph, self._guide, builder)
        topic_map = builder.finish()
        self._warn_of_losses(placement.account([], "ctm"), "the RDF to a topic map")
        return topic_map

    def _as_graph(self, topic_map: TopicMap) -> Graph:
        if self._guide.style == "graph":
            from schemaxlate.data.model_graph import to_graph
        else:
            from schemaxlate.data.to_graph import to_graph

        converted = to_graph(topic_map, self._guide)
        self._warn_of_losses(converted.account([], "ntriples"), "the topic maps to RDF")
        return converted.data

    def _warn_of_losses(self, account: Account, conversion: str) -> None:
        summary, _ = account
        if changed := summary["lost"] + summary["approximated"]:
            self._loader.warn(
                "queried-with-loss",
                f"Converting {conversion} lost or approximated {counted(changed, 'statement')}.",
                "`schemaxlate convert` says which. tolog sees the data as it is.",
            )


def _apart(resource: str) -> str:
    """Keeps the blank nodes of the maps from meeting those of the RDF."""
    return f"_:map-{resource[2:]}" if is_blank(resource) else resource
