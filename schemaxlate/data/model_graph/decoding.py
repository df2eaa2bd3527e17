"""Builds the topic map that a graph describes, and notes which triples went into it."""

from schemaxlate.common.iris import document_of, is_absolute
from schemaxlate.common.namespaces import XTM
from schemaxlate.common.sources import PATHLESS_BASE
from schemaxlate.common.terms import ANY_URI, Literal, Triple, is_blank, is_iri
from schemaxlate.data.model_graph import vocabulary as terms
from schemaxlate.data.model_graph.nodes import ANode, Malformed, Nodes, Value
from schemaxlate.rdf.graph import Graph
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Name, Reifiable, Role, Topic


def _is_own_iri(node: str) -> bool:
    return is_iri(node) and not node.startswith(terms.GENERATED)


class Decoding:
    def __init__(self, graph: Graph) -> None:
        self.understood: set[Triple] = set()
        """It may hold more than the graph does: some triples are optional."""
        self.faults: dict[str, str] = {}
        """Why a node was left out."""
        self._nodes = nodes = Nodes(graph)
        self._topics: dict[str, Topic] = {}
        self._names: dict[str, Name] = {}
        maps = nodes.of_type(terms.TOPIC_MAP)
        bases = [iri for node in maps for iri in self._iris(node, terms.BASE)]
        self._builder = builder = Builder(bases[0] if bases else PATHLESS_BASE)
        builder.prefixes.update(pair for pair in graph.prefixes.items() if pair not in terms.PREFIXES.items())

        for node in nodes.of_type(terms.T_NODE):
            self._topic(node)
        self._read_maps(maps)
        self._read_a_nodes()
        self.topic_map = builder.finish()

    def _read_maps(self, maps: list[str]) -> None:
        """Several maps merge. Only one topic can reify the result, or their reifiers would merge too."""
        self.understood.update((node, terms.IS_A, terms.TOPIC_MAP) for node in maps)
        reified = [node for node in maps if self._nodes.values(node, terms.REIFIER)]
        for node in maps:
            self._identify(self._builder.topic_map, node)
        for node in reified[:1]:
            self._reify(self._builder.topic_map, node)
        self.faults |= dict.fromkeys(reified[1:], "the merged map has the reifier of another map")

    def _read_a_nodes(self) -> None:
        well_formed = []
        for node in self._nodes.of_type(terms.A_NODE):
            try:
                well_formed.append(self._nodes.a_node(node))
            except Malformed as fault:
                self._leave_out(node, str(fault))
        well_formed.sort(key=lambda found: bool(found.value and found.value.kind is terms.VARIANT))
        for found in well_formed:
            try:
                item = self._characteristic(found, found.value) if found.value else self._association(found)
            except Malformed as fault:
                self._leave_out(found.node, str(fault))
            else:
                self._identify(item, found.node)
                self._reify(item, found.node)
                self.understood.update(found.triples)

    def _leave_out(self, node: str, fault: str) -> None:
        self.faults |= dict.fromkeys([node, *self._nodes.arcs_of(node)], fault)

    def _iris(self, node: str, predicate: str) -> list[str]:
        iris = []
        for value in self._nodes.values(node, predicate):
            iri = value.text if isinstance(value, Literal) and value.datatype == ANY_URI else value
            if isinstance(iri, str) and is_absolute(iri):
                self.understood.add((node, predicate, value))
                iris.append(iri)
        return iris

    def _topic(self, node: str) -> Topic:
        if node not in self._topics:
            builder = self._builder
            lookups = {
                terms.SUBJECT_IDENTIFIER: builder.by_subject_identifier,
                terms.SUBJECT_LOCATOR: builder.by_subject_locator,
                terms.ITEM_IDENTIFIER: builder.by_item_identifier,
            }
            stated = [(lookup, iri) for key, lookup in lookups.items() for iri in self._iris(node, key)]
            if is_blank(node) and not stated:
                stated.append(
                    (builder.by_item_identifier, f"{document_of(builder.topic_map.base)}#{node[2:]}")
                )
            elif not stated or (_is_own_iri(node) and all(iri != node for _, iri in stated)):
                stated.append((builder.by_subject_identifier, node))
            self._topics[node] = builder.merge_all([lookup(iri) for lookup, iri in stated])
            self.understood.add((node, terms.IS_A, terms.T_NODE))
        return self._topics[node]

    def _identify(self, item: Reifiable, node: str) -> None:
        for iri in self._iris(node, terms.ITEM_IDENTIFIER) + [node] * _is_own_iri(node):
            self._builder.add_item_identifier(item, iri)

    def _reify(self, item: Reifiable, node: str) -> None:
        for reifier in filter(self._nodes.is_topic, self._nodes.values(node, terms.REIFIER)):
            self._builder.reify(item, self._topic(str(reifier)))
            self.understood.add((node, terms.REIFIER, reifier))

    def _association(self, found: ANode) -> Reifiable:
        roles = [Role(self._topic(arc.label), self._topic(str(arc.member))) for arc in found.arcs]
        for role, arc in zip(roles, found.arcs, strict=True):
            self._identify(role, arc.node)
            self._reify(role, arc.node)
        scope = [self._topic(theme) for theme in found.themes]
        return self._builder.add_association(self._topic(found.template), roles, scope)

    def _characteristic(self, found: ANode, value: Value) -> Reifiable:
        builder, (text, datatype, _) = self._builder, value.literal
        scope = [self._topic(theme) for theme in found.themes]
        if value.kind is terms.VARIANT:
            name = self._names.get(value.owner)
            if name is None or name.scope.issuperset(scope):
                raise Malformed("a variant needs a name, and a scope that adds to that of the name")
            return builder.add_variant(name, text, datatype, scope)
        owner = self._topic(value.owner)
        if value.kind is terms.OCCURRENCE:
            type = self._topic(value.type or XTM + "occurrence")
            return builder.add_occurrence(owner, type, text, datatype, scope)
        name = builder.add_name(owner, self._topic(value.type) if value.type else None, text, scope)
        self._names[found.node] = name
        return name
