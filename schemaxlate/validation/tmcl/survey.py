"""A map arranged for checking: its topics grouped by their types, and its statements by theirs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import LANGUAGE, SX, TMCL
from schemaxlate.languages.tmcl.facts import VOCABULARIES
from schemaxlate.languages.tmcl.schema import Schema
from schemaxlate.topicmaps.languages import language_themes
from schemaxlate.topicmaps.model import Association, Statement, Topic, TopicMap
from schemaxlate.topicmaps.vocabulary import SUBJECT, TOPIC_NAME
from schemaxlate.validation.tmcl.constraints import Constraint, constraints_by_kind
from schemaxlate.validation.tmcl.hierarchy import ByType, Hierarchy, Types

Owned = tuple[Topic, Statement]
"""A statement and the topic that answers for it: for an association, its first player."""
Shape = tuple[Topic, ...]
"""The types of an association's roles, in order."""

_TYPE = attrgetter("type")
_PERMITTING = ("topic-name-constraint", "topic-occurrence-constraint", "topic-role-constraint")


@dataclass(eq=False, slots=True)
class Group:
    """Topics to which just the same constraints apply."""

    types: list[Topic]
    """Their direct types."""
    lineage: Types
    """All that they are instances of."""
    is_schema: bool
    bounded: Types
    """The types whose bounds hold for them. Those on tmdm:subject do not hold for schema topics."""
    topics: list[Topic] = field(default_factory=list)


class Survey:
    def __init__(
        self, topic_map: TopicMap, schema: Schema, is_open: bool, reads_as_owl: bool = False
    ) -> None:
        topic = schema.terms.topic
        self.map = topic_map
        self.schema = schema
        self.is_open = is_open
        self.reads_as_owl = reads_as_owl
        """Whether RDF data is held to an ontology, which wins where TMCL is stricter."""
        self.subject = topic(SUBJECT)
        self.default_name = topic(TOPIC_NAME)
        self.constraints = constraints_by_kind(schema)
        self._by_topic = {each.topic: each for listed in self.constraints.values() for each in listed}
        self.built_in = {topic(term) for term, _ in schema.facts["built-in"]}
        self.kinds: dict[Topic, list[str]] = defaultdict(list)
        """What each type is declared as."""
        for term, kind in schema.facts["has-kind"]:
            self.kinds[topic(term)].append(kind)
        self.statements = _statements_by_type(topic_map)
        self.associations = _associations_by_shape(topic_map)
        """By their type, and then by their shape."""
        direct_types = edges(schema.taxonomy.typings())
        self._language = topic(SX + "language")
        self.supertypes = self._direct_supertypes()
        self.hierarchy = self._hierarchy(direct_types.values())
        self._top = self.hierarchy.set_of([self.subject])
        self.constrained = self.hierarchy.set_of(self._arguments()) & ~self._top
        """The types that some constraint mentions."""
        self._declared = {topic(term) for term, _ in schema.declarations}
        self.known = self.constrained | self.hierarchy.set_of(self._declared) & ~self._top
        self._schema_types = self.hierarchy.set_of(self.built_in) & ~self._top
        self.group_of: dict[Topic, Group] = {}
        self.groups = self._group(direct_types)

    def constraint_of(self, topic: Topic | str | None) -> Constraint | None:
        return self._by_topic.get(topic) if isinstance(topic, Topic) else None

    def permits(self, type: Topic, role: Topic | None) -> list[Constraint]:
        """The constraints that let some type of topic have such a statement, or play that role in it."""
        permits = self._permitting.under(self.statement_lineage(type))
        return [each for each in permits if role is None or self.is_subtype(role, each.role)]

    @cached_property
    def _permitting(self) -> ByType[Constraint]:
        return self.by_statement(
            each for kind in _PERMITTING for each in self.constraints.get(TMCL + kind, ())
        )

    def knows(self, type: Topic) -> bool:
        """Whether the schema declares or mentions the type, or a supertype."""
        return bool(self.hierarchy.lineage(type) & self.known)

    def judges(self, type: Topic) -> bool:
        """Whether the global rules apply. Any other type is either let be, or reported once as undeclared."""
        return self.knows(type) or (type in self.built_in and not self.is_open)

    def is_instance(self, topic: Topic, type: Topic) -> bool:
        return self.hierarchy.holds(self.group_of[topic].lineage, type)

    def is_subtype(self, type: Topic, supertype: Topic) -> bool:
        return self.hierarchy.holds(self.hierarchy.lineage(type), supertype)

    def is_built_in(self, type: Topic) -> bool:
        """Whether the type or a supertype, other than tmdm:subject, is TMCL's or the data model's own."""
        return bool(self.hierarchy.lineage(type) & self._schema_types)

    def statement_lineage(self, type: Topic) -> Types:
        """A constraint on tmdm:subject is about any statement but those that the schema is written in."""
        lineage = self.hierarchy.lineage(type)
        return lineage & ~self._top if type in self.built_in and type is not self.default_name else lineage

    def by_group(self, topics: Iterable[Topic]) -> dict[Group, list[Topic]]:
        found: dict[Group, list[Topic]] = defaultdict(list)
        group_of = self.group_of
        for topic in topics:
            found[group_of[topic]].append(topic)
        return found

    def groups_among(self, topics: Iterable[Topic]) -> set[Group]:
        return set(map(self.group_of.__getitem__, topics))

    def by_statement(self, constraints: Iterable[Constraint]) -> ByType[Constraint]:
        return ByType(self.hierarchy, constraints, attrgetter("statement"))

    def by_topic_type(self, constraints: Iterable[Constraint]) -> ByType[Constraint]:
        return ByType(self.hierarchy, constraints, _TYPE)

    def roles(self) -> Iterator[tuple[Topic, Topic, int, list[Association]]]:
        """An association type, a role type, and a position at which the associations all have such a role."""
        for type, shapes in self.associations.items():
            for shape, associations in shapes.items():
                for position, role_type in enumerate(shape):
                    yield type, role_type, position, associations

    def statements_under(
        self, constraints: Iterable[Constraint]
    ) -> Iterator[tuple[Topic, list[Constraint], list[Owned]]]:
        """Each type that is judged, those of the constraints that apply to it, and its statements."""
        index = self.by_statement(constraints)
        for type, statements in self.statements.items():
            applying = index.under(self.statement_lineage(type))
            if self.judges(type):
                yield type, applying, statements

    def topics_under(self, constraints: Iterable[Constraint]) -> Iterator[tuple[Topic, list[Constraint]]]:
        """Each topic for which the bounds of some of the constraints hold, with those constraints."""
        index = self.by_topic_type(constraints)
        for group in self.groups:
            if applying := index.under(group.bounded):
                for topic in group.topics:
                    yield topic, applying

    def _direct_supertypes(self) -> dict[Topic, list[Topic]]:
        topic = self.schema.terms.topic
        supertypes: dict[Topic, list[Topic]] = defaultdict(list)
        for sub, super in (*self.schema.subtypes, *self.schema.facts["built-in-subtype"]):
            if sub != super:
                supertypes[topic(sub)].append(topic(super))
        return dict(supertypes)

    def _hierarchy(self, direct_types: Iterable[list[Topic]]) -> Hierarchy:
        used = [
            self._language,
            *(type for types in direct_types for type in types),
            *self.statements,
            *(role for shapes in self.associations.values() for shape in shapes for role in shape),
        ]
        return Hierarchy(used, self.supertypes, self.subject)

    def _arguments(self) -> Iterator[Topic]:
        for constraints in self.constraints.values():
            for each in constraints:
                yield from (
                    each.type,
                    each.statement,
                    each.role,
                    each.other_type,
                    each.other_role,
                    *each.types,
                )

    def _group(self, direct_types: dict[Topic, list[Topic]]) -> list[Group]:
        identified = self.map.by_subject_identifier.items()
        languages = {topic for iri, topic in identified if iri.startswith(LANGUAGE)}
        if not self.reads_as_owl:  # In RDF, an rdftm:scope is no language tag.
            languages.update(language_themes(self.map))
        of_schema = {topic for iri, topic in identified if iri.startswith(VOCABULARIES)}
        of_schema.update(self._declared, self.built_in)
        groups: dict[tuple[frozenset[Topic], bool, bool], Group] = {}
        for topic in self.map.topics:
            types = direct_types.get(topic, [])
            key = frozenset(types), topic in languages, topic in of_schema
            if key not in groups:
                implied = [self._language] if topic in languages else []
                lineage = self.hierarchy.lineage_of_all([self.subject, *implied, *types])
                is_schema = topic in of_schema or bool(lineage & self._schema_types)
                bounded = lineage & ~self._top if is_schema else lineage
                groups[key] = Group(list(dict.fromkeys(types)), lineage, is_schema, bounded)
            group = self.group_of[topic] = groups[key]
            group.topics.append(topic)
        return list(groups.values())


def _statements_by_type(topic_map: TopicMap) -> dict[Topic, list[Owned]]:
    statements: dict[Topic, list[Owned]] = defaultdict(list)
    for topic in topic_map.topics:
        for name in topic.names:
            statements[name.type].append((topic, name))
        for occurrence in topic.occurrences:
            statements[occurrence.type].append((topic, occurrence))
    for association in topic_map.associations:
        statements[association.type].append((association.roles[0].player, association))
    return dict(statements)


def _associations_by_shape(topic_map: TopicMap) -> dict[Topic, dict[Shape, list[Association]]]:
    found: dict[Topic, dict[Shape, list[Association]]] = defaultdict(lambda: defaultdict(list))
    for association in topic_map.associations:
        found[association.type][tuple(map(_TYPE, association.roles))].append(association)
    return dict(found)
