"""What a map says of types. Translation, conversion, inference, validation and queries all read it here."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from schemaxlate.common.graphs import components, edges
from schemaxlate.common.namespaces import XTM
from schemaxlate.topicmaps import vocabulary as iri
from schemaxlate.topicmaps.model import Association, Topic, TopicMap


class Identifiers(NamedTuple):
    """Those of an association type and its two roles: first the data model's, and then XTM 1.0's."""

    association: tuple[str, ...]
    lower: tuple[str, ...]
    upper: tuple[str, ...]


SUBTYPING = Identifiers(
    (iri.SUPERTYPE_SUBTYPE, iri.SUPERCLASS_SUBCLASS),
    (iri.SUBTYPE, iri.SUBCLASS),
    (iri.SUPERTYPE, iri.SUPERCLASS),
)
TYPING = Identifiers(
    (iri.TYPE_INSTANCE, XTM + "class-instance"), (iri.INSTANCE, XTM + "instance"), (iri.TYPE, XTM + "class")
)

Pair = tuple[Topic, Topic]


class Taxonomy:
    """An association says subtyping or typing if it has that type, and just those two roles."""

    def __init__(self, topic_map: TopicMap, scoped_typings: bool = True) -> None:
        """To an OSL validator, as to Ontopia's, a typing with a scope is only an association."""
        self._scoped_typings = scoped_typings
        self.map = topic_map

    @cached_property
    def subtyping(self) -> dict[Association, Pair]:
        """Each association that says it, with the subtype and the supertype."""
        return dict(self._pairs(SUBTYPING))

    @cached_property
    def typing(self) -> dict[Association, Pair]:
        """The same for an instance and its type. Only a typing that is scoped, reified or identified, or
        that has XTM 1.0's identifiers, stands as an association. The others are in `Topic.types`."""
        return {each: pair for each, pair in self._pairs(TYPING) if self._scoped_typings or not each.scope}

    @cached_property
    def supertypes(self) -> dict[Topic, list[Topic]]:
        """The direct ones."""
        return edges(dict.fromkeys(self.subtyping.values()))

    @cached_property
    def top_down(self) -> list[list[Topic]]:
        """The types that are subtypes of each other, each such group after its supertypes."""
        return components(self.supertypes)

    @cached_property
    def _further_types(self) -> dict[Topic, list[Topic]]:
        return edges(self.typing.values())

    def types(self, topic: Topic) -> list[Topic]:
        """The direct ones."""
        further = self._further_types.get(topic)
        return [*dict.fromkeys([*topic.types, *further])] if further else topic.types

    def typings(self) -> Iterator[Pair]:
        return ((topic, type) for topic in self.map.topics for type in self.types(topic))

    def known_as(self, identifiers: Iterable[str]) -> set[Topic]:
        known = self.map.by_subject_identifier
        return {known[each] for each in identifiers if each in known}

    def _pairs(self, identifiers: Identifiers) -> Iterator[tuple[Association, Pair]]:
        types, lower, upper = map(self.known_as, identifiers)
        for association in self.map.associations if types and lower and upper else ():
            if association.type in types and len(association.roles) == 2:
                for first, second in (association.roles, association.roles[::-1]):
                    if first.type in lower and second.type in upper:
                        yield association, (first.player, second.player)
