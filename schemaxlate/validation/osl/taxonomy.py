"""What a map says about types, and which topics the references of a schema stand for."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from schemaxlate.common.graphs import components
from schemaxlate.schemas.osl.model import ANY, Reference, TypePattern
from schemaxlate.topicmaps.iris import resolve
from schemaxlate.topicmaps.model import Association, Topic, TopicMap
from schemaxlate.topicmaps.vocabulary import (
    INSTANCE,
    SUBCLASS,
    SUBTYPE,
    SUPERCLASS,
    SUPERCLASS_SUBCLASS,
    SUPERTYPE,
    SUPERTYPE_SUBTYPE,
    TYPE,
    TYPE_INSTANCE,
)

_SYNONYMS = {
    iri: synonyms
    for synonyms in ((SUPERCLASS_SUBCLASS, SUPERTYPE_SUBTYPE), (SUPERCLASS, SUPERTYPE), (SUBCLASS, SUBTYPE))
    for iri in synonyms
}


class Taxonomy:
    def __init__(self, topic_map: TopicMap) -> None:
        self._map = topic_map
        self.typings = {
            association
            for association in self._associations(TYPE_INSTANCE)
            if not association.scope and len(association.roles) == 2 and self._typing(association)
        }
        """The associations that say no more than `isa` does, but have a reifier or an identifier."""
        self._further_types: dict[Topic, list[Topic]] = defaultdict(list)
        for association in filter(self.typings.__contains__, topic_map.associations):
            for instance, type_ in self._typing(association):
                self._further_types[instance].append(type_)
        self.supertypes: dict[Topic, list[Topic]] = {}
        for association in self._associations(SUPERTYPE_SUBTYPE):
            for subtype, supertype in self._pairs(association, SUBTYPE, SUPERTYPE):
                self.supertypes.setdefault(subtype, []).append(supertype)
        self.top_down = components(self.supertypes)
        """The types that are subtypes of each other, each such group after its supertypes."""

    def types(self, topic: Topic) -> tuple[Topic, ...]:
        """Its direct types."""
        return tuple(dict.fromkeys([*topic.types, *self._further_types.get(topic, ())]))

    def topics(self, reference: Reference | None) -> list[Topic]:
        """None where the map lacks the topic. Two only for the two vocabularies of subtyping."""
        if reference is None or reference == ANY:
            return []
        if reference.kind == "subjectIndicatorRef":
            return self._identified(reference.href)
        item = self._map.by_item_identifier.get(resolve(self._map.base, reference.href))
        return [item] if isinstance(item, Topic) else []

    def _identified(self, iri: str) -> list[Topic]:
        known = self._map.by_subject_identifier
        return [known[synonym] for synonym in _SYNONYMS.get(iri, (iri,)) if synonym in known]

    def _associations(self, type_iri: str) -> Iterator[Association]:
        types = self._identified(type_iri)
        return (association for association in self._map.associations if association.type in types)

    def _typing(self, association: Association) -> list[tuple[Topic, Topic]]:
        return self._pairs(association, INSTANCE, TYPE)

    def _pairs(self, association: Association, first: str, second: str) -> list[tuple[Topic, Topic]]:
        firsts, seconds = (
            [role.player for role in association.roles if role.type in role_types]
            for role_types in map(self._identified, (first, second))
        )
        return [(one, other) for one in firsts for other in seconds]


class PatternIndex:
    """Which of a list of patterns a type matches, as a number with a bit for each position in the list.

    Bits are handed down the hierarchy once, so a deep one costs no more than a flat one.
    """

    def __init__(self, patterns: Sequence[TypePattern], taxonomy: Taxonomy) -> None:
        self._any = self._untyped = 0
        self._exact: dict[Topic, int] = defaultdict(int)
        self._inherited: dict[Topic, int] = defaultdict(int)
        for position, pattern in enumerate(patterns):
            if pattern.reference is None:
                self._untyped |= 1 << position
            elif pattern.reference == ANY:
                self._any |= 1 << position
            for topic in taxonomy.topics(pattern.reference):
                (self._inherited if pattern.subclasses else self._exact)[topic] |= 1 << position
        for loop in taxonomy.top_down:
            above = [supertype for member in loop for supertype in taxonomy.supertypes.get(member, ())]
            self._inherited.update(dict.fromkeys(loop, _union(self._inherited, [*loop, *above])))

    def matching(self, types: Sequence[Topic]) -> int:
        """The patterns that something with these types matches."""
        if not types:
            return self._any | self._untyped
        return self._any | _union(self._exact, types) | _union(self._inherited, types)


def _union(bits: dict[Topic, int], topics: Iterable[Topic]) -> int:
    union = 0
    for topic in topics:
        union |= bits.get(topic, 0)
    return union


def first_position(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def positions(bits: int) -> Iterator[int]:
    while bits:
        yield first_position(bits)
        bits &= bits - 1
