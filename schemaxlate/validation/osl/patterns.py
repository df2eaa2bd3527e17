"""Which topics the references of a schema stand for, and which of its patterns a type matches."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from schemaxlate.common.iris import resolve
from schemaxlate.languages.osl.model import ANY, Reference, TypePattern
from schemaxlate.topicmaps.model import Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import SUBTYPING, Taxonomy

_SYNONYMS = {iri: synonyms for synonyms in SUBTYPING for iri in synonyms}


def referred_to(reference: Reference | None, topic_map: TopicMap) -> list[Topic]:
    """Empty if the map lacks the topic. There are two only where it uses both vocabularies of subtyping."""
    if reference is None or reference == ANY:
        return []
    if reference.kind == "subjectIndicatorRef":
        known = topic_map.by_subject_identifier
        return [known[iri] for iri in _SYNONYMS.get(reference.href, [reference.href]) if iri in known]
    item = topic_map.by_item_identifier.get(resolve(topic_map.base, reference.href))
    return [item] if isinstance(item, Topic) else []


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
            for topic in referred_to(pattern.reference, taxonomy.map):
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
