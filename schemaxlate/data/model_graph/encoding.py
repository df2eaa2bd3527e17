"""Describes a topic map as t-nodes, a-nodes and s-nodes."""

from collections.abc import Iterable, Sequence
from hashlib import blake2b

from schemaxlate.common.iris import is_absolute
from schemaxlate.common.namespaces import RDF
from schemaxlate.common.terms import ANY_URI, Literal, Node, Triple
from schemaxlate.data.model_graph import vocabulary as terms
from schemaxlate.rdf.iris import escape_illegal
from schemaxlate.topicmaps.model import (
    Association,
    Name,
    Occurrence,
    Reifiable,
    Scope,
    Topic,
    TopicMap,
    Variant,
)
from schemaxlate.topicmaps.typings import with_typings


def _generated(kind: str, *content: object) -> str:
    """Named after what it says, a node is the same in every graph that says the same."""
    return f"{terms.GENERATED}{kind}{blake2b(ascii(content).encode(), digest_size=10).hexdigest()}"


def _is_legal(iri: str) -> bool:
    return is_absolute(iri) and escape_illegal(iri) == iri


def _locator(iri: str) -> Node:
    """A topic map may have locators that RDF does not allow as IRIs."""
    return iri if _is_legal(iri) else Literal(iri, ANY_URI)


class Encoding:
    def __init__(self, topic_map: TopicMap) -> None:
        self.triples: dict[Triple, None] = {}
        self._taken: set[str] = set()
        topics, associations = with_typings(topic_map)
        # Where one IRI identifies one topic and locates another, it is the node of the first.
        topics.sort(
            key=lambda topic: (not topic.subject_identifiers, not topic.subject_locators, topic.identifier)
        )
        self._nodes = {topic: self._add_topic(topic) for topic in topics}
        node = self._add_item(topic_map, _generated("m", topic_map.base), terms.TOPIC_MAP)
        self._add(node, terms.BASE, _locator(topic_map.base))
        for topic in topics:
            for name in topic.names:
                name_node = self._add_characteristic(terms.NAME, self._nodes[topic], name)
                for variant in name.variants:
                    self._add_characteristic(terms.VARIANT, name_node, variant)
            for occurrence in topic.occurrences:
                self._add_characteristic(terms.OCCURRENCE, self._nodes[topic], occurrence)
        for association in associations:
            self._add_association(association)

    def _add(self, subject: str, predicate: str, value: Node) -> None:
        self.triples[subject, predicate, value] = None

    def _claim(self, iris: Iterable[str]) -> str | None:
        """The least of an item's own IRIs that can be its node."""
        free = (iri for iri in iris if iri not in self._taken and not iri.startswith(terms.GENERATED))
        node = min(filter(_is_legal, free), default=None)
        if node:
            self._taken.add(node)
        return node

    def _add_topic(self, topic: Topic) -> str:
        identifiers = {
            terms.SUBJECT_IDENTIFIER: topic.subject_identifiers,
            terms.SUBJECT_LOCATOR: topic.subject_locators,
            terms.ITEM_IDENTIFIER: topic.item_identifiers,
        }
        node = self._claim(next(filter(None, identifiers.values())))
        node = node or _generated("t", *map(sorted, identifiers.values()))
        self._add(node, terms.IS_A, terms.T_NODE)
        for predicate, iris in identifiers.items():
            for iri in iris:
                self._add(node, predicate, _locator(iri))
        if node not in (*topic.subject_locators, *topic.item_identifiers):
            # A node's IRI is a subject identifier unless the graph says what else it is.
            self.triples.pop((node, terms.SUBJECT_IDENTIFIER, node), None)
        return node

    def _add_item(self, item: Reifiable, generated: str, kind: str) -> str:
        node = self._claim(item.item_identifiers) or generated
        self._add(node, terms.IS_A, kind)
        for iri in item.item_identifiers:
            self._add(node, terms.ITEM_IDENTIFIER, _locator(iri))
        if item.reifier:
            self._add(node, terms.REIFIER, self._nodes[item.reifier])
        return node

    def _add_a_node(self, item: Reifiable, template: str, scope: Scope, content: Sequence[object]) -> str:
        themes = sorted(self._nodes[theme] for theme in scope)
        node = self._add_item(item, _generated("a", template, themes, content), terms.A_NODE)
        self._add(node, terms.TEMPLATE, template)
        if themes:
            s_node = _generated("s", themes)
            self._add(node, terms.SCOPE, s_node)
            self._add(s_node, terms.IS_A, terms.S_NODE)
            for theme in themes:
                self._add(s_node, terms.COMPONENT, theme)
        return node

    def _add_member(self, node: str, label: str, member: Node, role: Reifiable | None = None) -> None:
        """An arc has no label of its own in RDF, so it is reified to be given one."""
        self._add(node, terms.MEMBER, member)
        arc = self._add_item(role or Reifiable(), _generated("r", node, label, member), terms.STATEMENT)
        self._add(arc, terms.SUBJECT, node)
        self._add(arc, terms.PREDICATE, terms.MEMBER)
        self._add(arc, terms.OBJECT, member)
        self._add(arc, terms.ROLE_LABEL, label)

    def _add_association(self, association: Association) -> None:
        members = [(self._nodes[role.type], self._nodes[role.player]) for role in association.roles]
        node = self._add_a_node(
            association, self._nodes[association.type], association.scope, sorted(members)
        )
        for role, (label, player) in zip(association.roles, members, strict=True):
            self._add_member(node, label, player, role)

    def _add_characteristic(
        self, kind: terms.Characteristic, owner: str, item: Name | Variant | Occurrence
    ) -> str:
        value = Literal(item.value) if isinstance(item, Name) else Literal(item.value, item.datatype)
        type = None if isinstance(item, Variant) else self._nodes[item.type]
        node = self._add_a_node(item, kind.template, item.scope, (owner, type, value))
        if type:
            self._add(node, terms.TYPE, type)
        if value.datatype.startswith(RDF) or not _is_legal(value.datatype):
            # RDF's own datatypes put demands on a literal, such as a language, that a map need not meet.
            self._add(node, terms.DATATYPE, _locator(value.datatype))
            value = Literal(value.text)
        self._add_member(node, kind.owner_role, owner)
        self._add_member(node, kind.value_role, value)
        return node
