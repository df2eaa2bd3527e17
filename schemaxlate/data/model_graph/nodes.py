"""Finds the a-nodes of a graph and checks their form, before any of them is put into a map."""

from collections import defaultdict
from dataclasses import dataclass, field

from schemaxlate.common.namespaces import XTM
from schemaxlate.common.terms import STRING, Literal, Node, Triple
from schemaxlate.data.model_graph import vocabulary as terms
from schemaxlate.rdf.graph import Graph

_CHARACTERISTICS = {kind.template: kind for kind in (terms.NAME, terms.VARIANT, terms.OCCURRENCE)}
_NOT_TOPICS = (terms.A_NODE, terms.S_NODE, terms.TOPIC_MAP, terms.STATEMENT)


class Malformed(Exception):
    """Says what is wrong with a node, as the end of a sentence."""


@dataclass
class Arc:
    node: str
    label: str
    member: Node


@dataclass
class Value:
    """What an a-node says that stands for a name, a variant or an occurrence."""

    kind: terms.Characteristic
    owner: str
    type: str | None
    literal: Literal


@dataclass
class ANode:
    node: str
    template: str = ""
    themes: list[str] = field(default_factory=list)
    arcs: list[Arc] = field(default_factory=list)
    value: Value | None = None
    triples: list[Triple] = field(default_factory=list)
    """Those that all this was read from."""


class Nodes:
    def __init__(self, graph: Graph) -> None:
        self._values: defaultdict[tuple[str, str], list[Node]] = defaultdict(list)
        self._typed: defaultdict[Node, list[str]] = defaultdict(list)
        self._arcs: defaultdict[Node, list[str]] = defaultdict(list)
        for subject, predicate, value in graph.triples:
            self._values[subject, predicate].append(value)
            if predicate == terms.IS_A:
                self._typed[value].append(subject)
        for subject, predicate, value in graph.triples:
            if predicate == terms.SUBJECT and self.values(subject, terms.ROLE_LABEL):
                self._arcs[value].append(subject)

    def values(self, subject: str, predicate: str) -> list[Node]:
        return self._values.get((subject, predicate), [])

    def of_type(self, kind: str) -> list[str]:
        return self._typed.get(kind, [])

    def arcs_of(self, node: str) -> list[str]:
        return self._arcs.get(node, [])

    def is_topic(self, node: Node) -> bool:
        """As in the paper, a node is a topic unless it is said to be something else."""
        return isinstance(node, str) and not any(
            kind in _NOT_TOPICS for kind in self.values(node, terms.IS_A)
        )

    def a_node(self, node: str) -> ANode:
        """Raises `Malformed`."""
        found = ANode(node, triples=[(node, terms.IS_A, terms.A_NODE)])
        # The paper's own example has an association with no type.
        found.template = self._topic(self._optional(found, node, terms.TEMPLATE) or XTM + "association")
        if s_node := self._optional(found, node, terms.SCOPE):
            found.themes = self._themes(found, s_node)
        found.arcs = [self._arc(found, arc) for arc in self.arcs_of(node)]
        if not found.arcs:
            raise Malformed("it has no member with a role label")
        if any(isinstance(arc.member, Literal) for arc in found.arcs):
            found.value = self._value(found)
        else:
            for arc in found.arcs:
                self._topic(arc.member)
        if not {arc.member for arc in found.arcs}.issuperset(self.values(node, terms.MEMBER)):
            raise Malformed("a member has no role label")
        return found

    def _optional(self, found: ANode, subject: str, predicate: str) -> Node | None:
        values = self.values(subject, predicate)
        if len(values) > 1:
            raise Malformed(f"it has more than one {predicate}")
        found.triples += [(subject, predicate, value) for value in values]
        return values[0] if values else None

    def _topic(self, node: Node | None) -> str:
        if node is None or not self.is_topic(node):
            raise Malformed("one of its types, themes or players is not a topic")
        return str(node)

    def _themes(self, found: ANode, s_node: Node) -> list[str]:
        if isinstance(s_node, Literal) or not (components := self.values(s_node, terms.COMPONENT)):
            raise Malformed("its scope has no component")
        found.triples.append((s_node, terms.IS_A, terms.S_NODE))
        found.triples += [(s_node, terms.COMPONENT, theme) for theme in components]
        return [self._topic(theme) for theme in components]

    def _arc(self, found: ANode, arc: str) -> Arc:
        self._optional(found, arc, terms.SUBJECT)
        member = self._optional(found, arc, terms.OBJECT)
        if member is None or self._optional(found, arc, terms.PREDICATE) not in (None, terms.MEMBER):
            raise Malformed("a role label is on something other than a member arc")
        found.triples += [(arc, terms.IS_A, terms.STATEMENT), (found.node, terms.MEMBER, member)]
        return Arc(arc, self._topic(self._optional(found, arc, terms.ROLE_LABEL)), member)

    def _value(self, found: ANode) -> Value:
        kind = _CHARACTERISTICS.get(found.template)
        members = {arc.label: arc.member for arc in found.arcs}
        if kind is None or len(found.arcs) != 2:
            raise Malformed("it has a literal member, but is no name, variant or occurrence")
        owner, literal = members.get(kind.owner_role), members.get(kind.value_role)
        if not isinstance(owner, str) or not isinstance(literal, Literal) or literal.language:
            raise Malformed("it needs an owner, and a value that has no language tag")
        if literal.datatype == STRING and (datatype := self._optional(found, found.node, terms.DATATYPE)):
            literal = Literal(literal.text, datatype.text if isinstance(datatype, Literal) else datatype)
        if kind is terms.NAME and literal.datatype != STRING:
            raise Malformed("a name must be a string")
        if kind is terms.VARIANT:
            return Value(kind, owner, None, literal)
        type = self._optional(found, found.node, terms.TYPE)
        return Value(kind, self._topic(owner), self._topic(type) if type else None, literal)
