"""Chooses the class that a topic is checked as, and gathers the constraints that come with it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from schemaxlate.common.graphs import reachable
from schemaxlate.languages.osl.model import ConstraintGroup, Schema, TopicClass
from schemaxlate.topicmaps.model import Topic
from schemaxlate.validation.osl.matching import Matcher
from schemaxlate.validation.osl.patterns import PatternIndex, first_position


@dataclass(frozen=True)
class Classification:
    """What a schema makes of one combination of types."""

    chosen: TopicClass
    illegal_types: list[Topic]
    """Those that neither the class nor an `otherClass` of it admits."""
    groups: dict[ConstraintGroup, TopicClass]
    """Each ruleset and class that applies, once, with the class of the topic that brings it in."""


class Classifier:
    def __init__(self, schema: Schema, matcher: Matcher) -> None:
        self._classes = schema.topics
        self._matcher = matcher
        self._index = PatternIndex([each.type for each in schema.topics], matcher.taxonomy)
        self._inclusions = schema.inclusions()
        self._subclasses: dict[TopicClass, int] = defaultdict(int)
        for position, superclasses in enumerate(schema.superclasses().values()):
            for superclass in superclasses:
                self._subclasses[superclass] |= 1 << position

    def classify(self, types: Sequence[Topic]) -> Classification | None:
        chosen = self._choose(types)
        if chosen is None:
            return None
        classes, illegal_types = [chosen], []
        for type_ in types:
            if self._matcher.fits_type(chosen.type, type_):
                continue
            if not self._matcher.fits_types(chosen.other_classes, [type_]):
                illegal_types.append(type_)
            elif matching := self._index.matching([type_]):
                classes.append(self._classes[first_position(matching)])
        groups: dict[ConstraintGroup, TopicClass] = {}
        for topic_class in classes:
            for group in reachable([topic_class], self._inclusions):
                groups.setdefault(group, topic_class)
        return Classification(chosen, illegal_types, groups)

    def _choose(self, types: Sequence[Topic]) -> TopicClass | None:
        """The first class that matches, then the first of its subclasses that does, and so on down."""
        chosen = None
        candidates = unvisited = self._index.matching(types)
        while candidates:
            position = first_position(candidates)
            chosen = self._classes[position]
            unvisited ^= 1 << position
            candidates = unvisited & self._subclasses[chosen]
        return chosen
