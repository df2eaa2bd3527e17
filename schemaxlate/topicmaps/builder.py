"""The one way to make a topic map. Readers and translations say what they find, in any order."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import count

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.terms import ANY_URI, STRING
from schemaxlate.topicmaps.duplicates import remove_duplicates
from schemaxlate.topicmaps.exact_iris import EXACT_IRI, iri_restorer
from schemaxlate.topicmaps.generated_roles import role_restorer
from schemaxlate.topicmaps.losses import in_words, label
from schemaxlate.topicmaps.merging import Merges, merge_reifiers_of_duplicates
from schemaxlate.topicmaps.model import (
    UNCONSTRAINED,
    Association,
    Name,
    Occurrence,
    Reifiable,
    Role,
    Scope,
    Topic,
    TopicMap,
    Variant,
)
from schemaxlate.topicmaps.vocabulary import INSTANCE, TOPIC_NAME, TYPE, TYPE_INSTANCE


class Builder:
    """Collects a map. All IRIs are absolute.

    The items that it returns are handles, to be passed back to it. They stay usable when topics merge, but
    what they hold means nothing until `finish`, which is called once and does all the merging.
    """

    def __init__(self, base: str) -> None:
        self.topic_map = TopicMap(base)
        self.prefixes = self.topic_map.prefixes
        self.added_scope: Scope = UNCONSTRAINED
        """Themes that every new statement gets, as XTM 1.0 can ask of a map that it merges in."""
        self.open_documents: list[Hashable] = []
        """Those being read, outermost first, by key. `syntaxes.read_into` keeps this and the next."""
        self.read_documents: set[tuple[Hashable, Scope]] = set()
        self._merges = Merges()
        self._numbers = count(1)
        self._by_item_identifier: dict[str, Topic] = {}
        self._descriptions: dict[Topic, Place] = {}
        self._variants: defaultdict[Name, list[Variant]] = defaultdict(list)
        self._reifiers: dict[Reifiable, Topic] = {}
        self._identified: list[tuple[Reifiable, str]] = []
        self._addressed: list[tuple[Reifiable, str]] = []
        self._preferred: set[str] = set()

    def by_subject_identifier(self, iri: str, place: Place | None = None) -> Topic:
        topic = self.topic_map.by_subject_identifier.get(iri)
        if topic is None:
            topic = self._by_item_identifier.get(iri) or self._new_topic(place)
            self.topic_map.by_subject_identifier[iri] = topic
        return topic

    def by_subject_locator(self, iri: str, place: Place | None = None) -> Topic:
        topic = self.topic_map.by_subject_locator.get(iri)
        if topic is None:
            topic = self.topic_map.by_subject_locator[iri] = self._new_topic(place)
        return topic

    def by_item_identifier(self, iri: str, place: Place | None = None) -> Topic:
        topic = self._by_item_identifier.get(iri)
        if topic is None:
            topic = self.topic_map.by_subject_identifier.get(iri) or self._new_topic(place)
            self._by_item_identifier[iri] = topic
        return topic

    def item_identifiers(self) -> Mapping[str, Topic]:
        """Those that topics have been given so far."""
        return self._by_item_identifier

    def numbered_topic(self, stem: str, place: Place | None = None) -> Topic:
        """A topic that was given no identity. One count serves all documents, as they may share a base."""
        return self.by_item_identifier(f"{stem}{next(self._numbers)}", place)

    def _new_topic(self, place: Place | None) -> Topic:
        topic = Topic(place=place)
        self.topic_map.topics.append(topic)
        return topic

    def describe(self, topic: Topic, place: Place) -> None:
        """Notes a topic's own block or element, which is a better place to cite than a mention."""
        self._descriptions.setdefault(topic, place)

    def add_subject_identifier(self, topic: Topic, iri: str) -> None:
        self.merge(self.topic_map.by_subject_identifier.setdefault(iri, topic), topic)
        self.merge(self._by_item_identifier.get(iri, topic), topic)

    def prefer(self, iri: str) -> None:
        """Chooses a subject identifier to be the IRI of its topic."""
        self._preferred.add(iri)

    def add_subject_locator(self, topic: Topic, iri: str) -> None:
        self.merge(self.topic_map.by_subject_locator.setdefault(iri, topic), topic)

    def add_item_identifier(self, item: Topic | Reifiable, iri: str) -> None:
        """For a topic, a statement, a role, a variant or `topic_map`."""
        if isinstance(item, Topic):
            self.merge(self._by_item_identifier.setdefault(iri, item), item)
            self.merge(self.topic_map.by_subject_identifier.get(iri, item), item)
        else:
            self._identified.append((item, iri))

    def merge(self, topic: Topic, other: Topic) -> None:
        if topic is not other:
            self._merges.join(topic, other)

    def merge_all(self, topics: Sequence[Topic]) -> Topic:
        """Returns the first."""
        for other in topics[1:]:
            self.merge(topics[0], other)
        return topics[0]

    def find(self, handle: Topic) -> Topic:
        """After `finish`, the topic of the map that a handle became."""
        return self._merges.find(handle)

    def same(self, topic: Topic, other: Topic) -> bool:
        """Whether two handles are known to be one topic so far."""
        return self._merges.find(topic) is self._merges.find(other)

    def add_type(self, topic: Topic, type: Topic) -> None:
        topic.types.append(type)

    def add_name(
        self,
        topic: Topic,
        type: Topic | None,
        value: str,
        scope: Iterable[Topic] = UNCONSTRAINED,
        place: Place | None = None,
    ) -> Name:
        """A `type` of None is the default name type."""
        name = Name(type or self.by_subject_identifier(TOPIC_NAME), value, self._scope(scope), place=place)
        topic.names.append(name)
        return name

    def add_variant(
        self, name: Name, value: str, datatype: str, scope: Iterable[Topic], place: Place | None = None
    ) -> Variant:
        """The variant gets the scope of its name too, and must add to it."""
        variant = Variant(value, datatype, name.scope.union(scope), place=place)
        self._variants[name].append(variant)
        return variant

    def add_occurrence(
        self,
        topic: Topic,
        type: Topic,
        value: str,
        datatype: str = STRING,
        scope: Iterable[Topic] = UNCONSTRAINED,
        place: Place | None = None,
        *,
        is_untyped: bool = False,
    ) -> Occurrence:
        occurrence = Occurrence(type, value, datatype, self._scope(scope), is_untyped, place=place)
        topic.occurrences.append(occurrence)
        return occurrence

    def add_association(
        self,
        type: Topic,
        roles: Iterable[Role],
        scope: Iterable[Topic] = UNCONSTRAINED,
        place: Place | None = None,
    ) -> Association:
        """Make each role as `Role(type, player)`: it is its own handle, and serves one association."""
        association = Association(type, tuple(roles), self._scope(scope), place=place)
        self.topic_map.associations.append(association)
        return association

    def _scope(self, themes: Iterable[Topic]) -> Scope:
        if not themes:
            return self.added_scope
        return self.added_scope.union(themes) if self.added_scope else frozenset(themes)

    def reify(self, item: Reifiable, reifier: Topic) -> None:
        """Two reifiers of one item merge."""
        self.merge(self._reifiers.setdefault(item, reifier), reifier)

    @property
    def in_outermost_document(self) -> bool:
        """Whether the document being read is an input, and not one that an input merges or includes."""
        return len(self.open_documents) <= 1

    def reify_map(self, reifier: Topic) -> None:
        """The reifier of a map that another merges in stays a topic, but does not reify the result."""
        if self.in_outermost_document:
            self.reify(self.topic_map, reifier)

    def release_map_reifier(self) -> Topic | None:
        """Takes back the reification of the map, so that the next input can state its own."""
        return self._reifiers.pop(self.topic_map, None)

    def add_address(self, item: Reifiable, iri: str) -> None:
        """An `id` of XTM 1.0. A topic that has it as a subject identifier reifies the item, and the IRI has
        then done its work. Otherwise it is an item identifier."""
        self._addressed.append((item, iri))

    def finish(self) -> TopicMap:
        topic_map = self.topic_map
        for name, variants in self._variants.items():
            name.variants = tuple(variants)
        spent_addresses = self._reify_by_address()
        collapsed_roles = self._respell(role_restorer(topic_map.by_subject_identifier))
        self._restore_listed_iris()
        merge_reifiers_of_duplicates(topic_map, self._reifiers, self._merges)
        self._merges.apply(topic_map)
        self._identify_topics(spent_addresses)
        for iri, handle in collapsed_roles.items():
            topic_map.by_subject_identifier[iri] = self._merges.find(handle)
        survivors = remove_duplicates(topic_map)
        for item, reifier in self._reifiers.items():
            _set_reifier(survivors.get(item, item), self._merges.find(reifier))
        self._identify_other_items(survivors)
        _fold_typings(topic_map)
        return topic_map

    def _reify_by_address(self) -> dict[str, Topic]:
        spent: dict[str, Topic] = {}
        for item, iri in self._addressed:
            if reifier := self.topic_map.by_subject_identifier.pop(iri, None) or spent.get(iri):
                spent[iri] = reifier
                self.reify(item, reifier)
            else:
                self.add_item_identifier(item, iri)
        return spent

    def _restore_listed_iris(self) -> None:
        topic_map, find = self.topic_map, self._merges.find
        if kind := topic_map.by_subject_identifier.get(EXACT_IRI):
            occurrences = (each for topic in topic_map.topics for each in topic.occurrences)
            restored = iri_restorer(each.value for each in occurrences if find(each.type) is find(kind))
            self._respell(restored)
            for iri in list(topic_map.by_subject_locator):
                self.add_subject_locator(topic_map.by_subject_locator.pop(iri), restored(iri))

    def _respell(self, restored: Callable[[str], str]) -> dict[str, Topic]:
        """Undoes Ontopia's changes to subject identifiers and to values. Returns the former, as they were."""
        known = self.topic_map.by_subject_identifier
        for topic in self.topic_map.topics:
            for occurrence in topic.occurrences:
                if occurrence.datatype == ANY_URI:
                    occurrence.value = restored(occurrence.value)
        respelled = {iri: whole for iri in known if (whole := restored(iri)) != iri}
        for iri, whole in respelled.items():
            self.add_subject_identifier(known[iri], whole)
        return {iri: known.pop(iri) for iri in respelled}

    def _identify_topics(self, spent_addresses: dict[str, Topic]) -> None:
        find, topic_map = self._merges.find, self.topic_map
        for iri, handle in topic_map.by_subject_identifier.items():
            topic = topic_map.by_subject_identifier[iri] = find(handle)
            topic.subject_identifiers.append(iri)
        for iri, handle in topic_map.by_subject_locator.items():
            topic = topic_map.by_subject_locator[iri] = find(handle)
            topic.subject_locators.append(iri)
        for iri, handle in self._by_item_identifier.items():
            topic = topic_map.by_item_identifier[iri] = find(handle)
            topic.item_identifiers.append(iri)
        for iri, handle in spent_addresses.items():
            topic = find(handle)
            if not (topic.subject_identifiers or topic.subject_locators or topic.item_identifiers):
                topic_map.by_item_identifier[iri] = topic
                topic.item_identifiers.append(iri)
        for iri in sorted(self._preferred, reverse=True):
            topic_map.by_subject_identifier[iri].preferred = iri
        for handle, place in reversed(self._descriptions.items()):
            find(handle).place = place

    def _identify_other_items(self, survivors: dict[Reifiable, Reifiable]) -> None:
        identifiers: defaultdict[Reifiable, list[str]] = defaultdict(list)
        for handle, iri in self._identified:
            item = survivors.get(handle, handle)
            holder = self.topic_map.by_item_identifier.get(iri)
            if holder is None:
                self.topic_map.by_item_identifier[iri] = item
                identifiers[item].append(iri)
            elif holder is not item:
                raise SchemaxlateError(
                    "item-identifier-clash",
                    f"The item identifier {iri} belongs to both {_cited(holder)} and {in_words(item)}.",
                    "Give each its own identifier.",
                    handle.place or holder.place,
                )
        for item, iris in identifiers.items():
            item.item_identifiers = tuple(iris)


def _set_reifier(item: Reifiable, reifier: Topic) -> None:
    if reifier.reified not in (None, item):
        raise SchemaxlateError(
            "reifier-clash",
            f"The topic {label(reifier)} reifies both {_cited(reifier.reified)} and {in_words(item)}.",
            "A topic stands for one thing: give each its own reifier.",
            item.place or reifier.place,
        )
    item.reifier, reifier.reified = reifier, item


def _cited(item: Topic | Reifiable) -> str:
    return f"{in_words(item)} ({item.place})" if item.place else in_words(item)


def _fold_typings(topic_map: TopicMap) -> None:
    """Leaves each unscoped typing in one place: `Topic.types`, unless it is reified or identified."""
    typing, type_role, instance_role = map(
        topic_map.by_subject_identifier.get, (TYPE_INSTANCE, TYPE, INSTANCE)
    )
    folded: set[Association] = set()
    kept_apart: set[tuple[Topic, Topic]] = set()
    for association in topic_map.associations if typing and type_role and instance_role else ():
        if association.type is not typing or association.scope or len(association.roles) != 2:
            continue
        first, second = association.roles
        instance, type = (first, second) if first.type is instance_role else (second, first)
        if instance.type is not instance_role or type.type is not type_role:
            continue
        if any(item.reifier or item.item_identifiers for item in (association, instance, type)):
            kept_apart.add((instance.player, type.player))
        else:
            instance.player.types.append(type.player)
            folded.add(association)
    if folded:
        topic_map.associations = [each for each in topic_map.associations if each not in folded]
    for topic in topic_map.topics:
        if kept_apart or len(topic.types) > 1:
            topic.types = [each for each in dict.fromkeys(topic.types) if (topic, each) not in kept_apart]
