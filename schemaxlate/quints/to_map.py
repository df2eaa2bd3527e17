"""The topic map that a model holds."""

from functools import cache

from schemaxlate.common.iris import document_of
from schemaxlate.common.terms import STRING, Literal
from schemaxlate.quints import vocabulary as q
from schemaxlate.quints.cursor import Cursor
from schemaxlate.quints.model import Atom, Model, Quint
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Name, Reifiable, Role, Topic


def read_into(model: Model, builder: Builder) -> None:
    """Raises at a quint that is no part of the map."""
    _Reading(model, builder).read()


class _Reading:
    def __init__(self, model: Model, builder: Builder) -> None:
        self._model, self._builder = model, builder
        self._cursor = Cursor(model, "a topic map")
        # A type or a context may have many quints, and is asked about for each statement that uses it.
        self._notes = cache(self._cursor.notes)
        self._topics: dict[Atom, Topic] = {}
        self._items: dict[Atom, Reifiable] = {}

    def read(self) -> None:
        identifier = self._model.topic_map
        assert identifier, "the caller has told the families apart"
        for prefix, namespace in self._model.prefixes.items():
            self._builder.prefixes.setdefault(prefix, namespace)
        self._notes(identifier, q.META_TYPE, q.TOPIC_MAP)
        self._register(self._builder.topic_map, identifier)
        for quint in self._notes(identifier, q.TOPIC):
            self._topics[quint.value] = self._identified_topic(quint)
        for subject, topic in self._topics.items():
            for quint in self._data_about(str(subject)):
                self._read_statement(topic, quint)
        for quint in self._notes(identifier, q.ASSOCIATION):
            if quint.value not in self._items:
                self._read_association(quint)
        self._read_reifiers()
        self._cursor.require_all_taken()

    def _data_about(self, subject: str) -> list[Quint]:
        return [self._cursor.take(quint) for quint in self._model.about(subject) if quint.context != q.Q]

    def _iris(self, subject: str, property: str) -> list[str]:
        return [self._cursor.iri(quint) for quint in self._cursor.notes(subject, property)]

    def _register(self, item: Reifiable, identifier: str) -> None:
        self._items[identifier] = item
        for iri in self._iris(identifier, q.ITEM_IDENTIFIER):
            self._builder.add_item_identifier(item, iri)

    def _identified_topic(self, declaration: Quint) -> Topic:
        builder, identifier = self._builder, declaration.value
        if isinstance(identifier, Literal):
            self._cursor.refuse(declaration, "a value cannot be a topic")
        is_resource = self._cursor.notes(identifier, q.TYPE_INSTANCE, q.INFORMATION_RESOURCE)
        lookups = {
            q.NODE_URI: builder.by_subject_locator if is_resource else builder.by_subject_identifier,
            q.SUBJECT_LOCATOR: builder.by_subject_locator,
            q.ITEM_IDENTIFIER: builder.by_item_identifier,
        }
        place = self._model.places.get(declaration.identity)
        identified = [
            lookup(iri, place)
            for property, lookup in lookups.items()
            for iri in self._iris(identifier, property)
        ] or [builder.by_item_identifier(f"{document_of(self._model.base)}#{identifier}", place)]
        # These hold of a type even if no statement has it.
        for kind in (q.TOPIC_NAME, q.OCCURRENCE):
            self._cursor.notes(identifier, q.META_TYPE, kind)
        return builder.merge_all(identified)

    def _topic(self, atom: Atom, quint: Quint) -> Topic:
        if atom not in self._topics:
            what = "a value" if isinstance(atom, Literal) else atom
            self._cursor.refuse(quint, f"{what} stands where a TOPIC of the map must")
        return self._topics[atom]

    def _scope(self, quint: Quint) -> set[Topic]:
        if quint.context == q.U:
            return set()
        if not (members := self._notes(quint.context, q.SCOPE_MEMBER)):
            self._cursor.refuse(quint, f"the context {quint.context} has no SCOPE_MEMBER")
        return {self._topic(member.value, member) for member in members}

    def _part_of_property(self, quint: Quint, part: str) -> Topic:
        found = self._notes(quint.property, part)
        if len(found) != 1:
            self._cursor.refuse(quint, f"{quint.property} needs one {part} and has {len(found)}")
        return self._topic(found[0].value, found[0])

    def _read_statement(self, topic: Topic, quint: Quint) -> None:
        builder, property, value = self._builder, quint.property, quint.value
        scope, place = self._scope(quint), self._model.places.get(quint.identity)
        item: Reifiable
        if not isinstance(value, Literal):
            type = self._part_of_property(quint, q.ASSOCIATION_TYPE)
            roles = (
                Role(self._part_of_property(quint, q.SUBJECT_ROLE), topic),
                Role(self._part_of_property(quint, q.OBJECT_ROLE), self._topic(value, quint)),
            )
            item = builder.add_association(type, roles, scope, place)
        elif self._is_name(quint):
            if value.datatype != STRING:
                self._cursor.refuse(quint, "a name must be a string")
            item = builder.add_name(topic, self._topic(property, quint), value.text, scope, place)
            self._read_variants(item, quint)
        else:
            type = self._topics.get(property) or self._part_of_property(quint, q.OCCURRENCE_TYPE)
            item = builder.add_occurrence(topic, type, value.text, value.datatype, scope, place)
        self._register(item, quint.identity)

    def _is_name(self, quint: Quint) -> bool:
        kinds = [kind.value for kind in self._notes(quint.property, q.META_TYPE)]
        if kinds not in ([q.TOPIC_NAME], [q.OCCURRENCE]):
            self._cursor.refuse(quint, f"{quint.property} needs one META_TYPE, TOPIC_NAME or OCCURRENCE")
        return kinds == [q.TOPIC_NAME]

    def _read_variants(self, name: Name, stated: Quint) -> None:
        for quint in self._data_about(stated.identity):
            value, scope = quint.value, self._scope(quint)
            if quint.property != q.VARIANT or not isinstance(value, Literal):
                self._cursor.refuse(quint, "all that a name can have is a VARIANT with a value")
            if scope <= self._scope(stated):
                self._cursor.refuse(quint, "the scope of a variant must add to that of its name")
            place = self._model.places.get(quint.identity)
            variant = self._builder.add_variant(name, value.text, value.datatype, scope, place)
            self._register(variant, quint.identity)

    def _read_association(self, declaration: Quint) -> None:
        identifier = str(declaration.value)
        quints = self._data_about(identifier)
        types = [quint for quint in quints if quint.property == q.TYPE]
        if len(types) != 1 or len(quints) < 2 or len({quint.context for quint in quints}) > 1:
            self._cursor.refuse(declaration, "an association needs one TYPE and a role, all in one context")
        [typing] = types
        roles = []
        for quint in quints:
            if quint is not typing:
                roles.append(Role(self._topic(quint.property, quint), self._topic(quint.value, quint)))
                self._register(roles[-1], quint.identity)
        type, place = self._topic(typing.value, typing), self._model.places.get(typing.identity)
        self._register(self._builder.add_association(type, roles, self._scope(typing), place), identifier)

    def _read_reifiers(self) -> None:
        for identifier, topic in self._topics.items():
            for quint in self._cursor.notes(str(identifier), q.REIFIES):
                if quint.value not in self._items:
                    self._cursor.refuse(quint, "only a statement, a role or the map can be reified")
                self._builder.reify(self._items[quint.value], topic)
