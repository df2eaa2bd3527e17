"""A topic map as quints."""

from schemaxlate.common.terms import Literal
from schemaxlate.quints import vocabulary as q
from schemaxlate.quints.drafting import Draft
from schemaxlate.quints.model import Model
from schemaxlate.topicmaps.model import Association, Reifiable, Role, Scope, Topic, TopicMap
from schemaxlate.topicmaps.typings import with_typings
from schemaxlate.topicmaps.vocabulary import INSTANCE


def from_map(topic_map: TopicMap) -> Model:
    return Model(_Encoding(topic_map).draft.quints, topic_map.base, topic_map.prefixes)


class _Encoding:
    def __init__(self, topic_map: TopicMap) -> None:
        self.draft = draft = Draft()
        topics, associations = with_typings(topic_map)
        self._map = draft.identifier("tm")
        self._ids = {topic: draft.identifier(topic.identifier) for topic in topics}
        self._name_types = dict.fromkeys(name.type for topic in topics for name in topic.names)
        self._instance_role = next((topic for topic in topics if INSTANCE in topic.subject_identifiers), None)
        self._occurrence_properties: dict[Topic, str] = {}
        self._templates: dict[tuple[Topic, Topic, Topic], str] = {}

        draft.note(self._map, q.META_TYPE, q.TOPIC_MAP)
        self._mark(topic_map, self._map)
        for name_type in self._name_types:
            draft.note(self._ids[name_type], q.META_TYPE, q.TOPIC_NAME)
        for topic in topics:
            self._identify(topic)
            self._describe(topic)
        for association in associations:
            is_plain = not any(role.reifier or role.item_identifiers for role in association.roles)
            add = self._add_binary if is_plain and len(association.roles) == 2 else self._add_with_roles
            identifier = add(association)
            draft.note(self._map, q.ASSOCIATION, identifier)
            self._mark(association, identifier)

    def _mark(self, item: Reifiable, identifier: str) -> None:
        self.draft.note_iris(identifier, q.ITEM_IDENTIFIER, item.item_identifiers)
        if item.reifier:
            self.draft.note(self._ids[item.reifier], q.REIFIES, identifier)

    def _context(self, scope: Scope) -> str:
        return self.draft.context(self._ids[theme] for theme in scope)

    def _identify(self, topic: Topic) -> None:
        draft, identifier = self.draft, self._ids[topic]
        draft.note(self._map, q.TOPIC, identifier)
        draft.note_iris(identifier, q.NODE_URI, topic.subject_identifiers or topic.subject_locators)
        if topic.subject_identifiers:
            draft.note_iris(identifier, q.SUBJECT_LOCATOR, topic.subject_locators)
        elif topic.subject_locators:
            draft.note(identifier, q.TYPE_INSTANCE, q.INFORMATION_RESOURCE)
        draft.note_iris(identifier, q.ITEM_IDENTIFIER, topic.item_identifiers)

    def _describe(self, topic: Topic) -> None:
        add, subject = self.draft.add, self._ids[topic]
        for name in topic.names:
            identity = add(subject, self._ids[name.type], self._context(name.scope), Literal(name.value))
            self._mark(name, identity)
            for variant in name.variants:
                value = Literal(variant.value, variant.datatype)
                self._mark(variant, add(identity, q.VARIANT, self._context(variant.scope), value))
        for occurrence in topic.occurrences:
            property = self._occurrence_property(occurrence.type)
            value = Literal(occurrence.value, occurrence.datatype)
            self._mark(occurrence, add(subject, property, self._context(occurrence.scope), value))

    def _occurrence_property(self, type: Topic) -> str:
        """The type itself, unless names have it too: then a stand-in tells the two apart."""
        if type not in self._occurrence_properties:
            property = self._ids[type]
            if type in self._name_types:
                property = self.draft.identifier(type.identifier)
                self.draft.note(property, q.OCCURRENCE_TYPE, self._ids[type])
            self.draft.note(property, q.META_TYPE, q.OCCURRENCE)
            self._occurrence_properties[type] = property
        return self._occurrence_properties[type]

    def _add_binary(self, association: Association) -> str:
        """The first association of its kind sets the direction, but a typing starts at the instance."""
        first, second = sorted(association.roles, key=lambda role: role.type is not self._instance_role)
        if first.type is not second.type and (association.type, second.type, first.type) in self._templates:
            first, second = second, first
        template = self._template(association.type, first, second)
        context = self._context(association.scope)
        return self.draft.add(self._ids[first.player], template, context, self._ids[second.player])

    def _template(self, type: Topic, first: Role, second: Role) -> str:
        key = (type, first.type, second.type)
        if key not in self._templates:
            template = self._templates[key] = self.draft.identifier(type.identifier)
            for property, topic in zip((q.ASSOCIATION_TYPE, q.SUBJECT_ROLE, q.OBJECT_ROLE), key, strict=True):
                self.draft.note(template, property, self._ids[topic])
        return self._templates[key]

    def _add_with_roles(self, association: Association) -> str:
        identifier, context = self.draft.identifier("association"), self._context(association.scope)
        self.draft.add(identifier, q.TYPE, context, self._ids[association.type])
        for role in association.roles:
            self._mark(
                role, self.draft.add(identifier, self._ids[role.type], context, self._ids[role.player])
            )
        return identifier
