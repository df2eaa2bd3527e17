"""Checks topics against `topic` elements."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from schemaxlate.languages.osl.model import ANY, Schema, TopicClass
from schemaxlate.topicmaps.model import Topic
from schemaxlate.validation.osl.characteristics import NameChecker, OccurrenceChecker, Playing, PlayingChecker
from schemaxlate.validation.osl.classes import Classification, Classifier
from schemaxlate.validation.osl.faults import Fault
from schemaxlate.validation.osl.matching import Matcher
from schemaxlate.validation.osl.patterns import referred_to
from schemaxlate.validation.osl.words import Words


class _Plan(NamedTuple):
    """How to check every topic that has one combination of types."""

    chosen: TopicClass
    illegal_types: list[Topic]
    names: NameChecker
    occurrences: OccurrenceChecker
    playing: PlayingChecker


class TopicChecker:
    def __init__(self, schema: Schema, matcher: Matcher, words: Words) -> None:
        self._schema = schema
        self._matcher = matcher
        self._words = words
        self._classifier = Classifier(schema, matcher)
        self._plans: dict[tuple[Topic, ...], _Plan | None] = {}

    def has_class(self, topic: Topic) -> bool:
        return self._plan(topic) is not None

    def check(self, topic: Topic, roles: Iterable[Playing]) -> Iterator[Fault]:
        plan = self._plan(topic)
        if plan:
            yield from (self._illegal_type(topic, type_, plan.chosen) for type_ in plan.illegal_types)
            yield from plan.names.check(topic, topic.names)
            yield from plan.occurrences.check(topic, topic.occurrences)
            yield from plan.playing.check(topic, roles)
        elif self._schema.strict:
            yield self._no_class(topic)

    def check_superclasses(self) -> Iterator[Fault]:
        """`superclass` demands the same of the map, if the subclass is in it."""
        for subclass, superclasses in self._schema.superclasses().items():
            for topic in referred_to(subclass.type.reference, self._matcher.taxonomy.map):
                for superclass in superclasses:
                    above = superclass.type.reference
                    if above != ANY and not self._matcher.is_subtype(topic, above):
                        yield self._missing_superclass(topic, subclass, superclass)

    def _plan(self, topic: Topic) -> _Plan | None:
        types = tuple(self._matcher.taxonomy.types(topic))
        if types not in self._plans:
            classification = self._classifier.classify(types)
            self._plans[types] = self._new_plan(classification) if classification else None
        return self._plans[types]

    def _new_plan(self, classification: Classification) -> _Plan:
        tools = (classification, self._matcher, self._words)
        return _Plan(
            classification.chosen,
            classification.illegal_types,
            NameChecker(*tools),
            OccurrenceChecker(*tools),
            PlayingChecker(*tools),
        )

    def _no_class(self, topic: Topic) -> Fault:
        types = self._matcher.taxonomy.types(topic)
        kind = self._words.types(types)
        return Fault(
            code="osl-no-class",
            topic=topic,
            place=topic.place,
            message=f"{self._words.label(topic)} is {kind}; the schema has no class for such a topic",
            requirement="every topic matches a class of the schema",
            constraint=self._schema.place,
            remedy="Change its type, or add a <topic> for it. An empty <instanceOf> admits untyped topics.",
            category="mismatch" if types else "missing",
            unfit=types,
        )

    def _illegal_type(self, topic: Topic, type_: Topic, chosen: TopicClass) -> Fault:
        kind, other = self._words.instance(chosen.type), self._words.types([type_])
        return Fault(
            code="osl-other-class",
            topic=topic,
            place=topic.place,
            message=f"{self._words.label(topic)} is both {kind} and {other}; {kind} is not also {other}",
            requirement=f"{kind} is not also {other}",
            constraint=chosen.place,
            remedy="Remove one of the types, or allow the pair with <otherClass>.",
            unfit=[type_],
            about=[type_],
        )

    def _missing_superclass(self, topic: Topic, subclass: TopicClass, superclass: TopicClass) -> Fault:
        name, above = self._words.label(topic), self._words.noun(superclass.type, "topic")
        return Fault(
            code="osl-superclass",
            topic=topic,
            place=topic.place,
            message=f"{name} is not a subclass of {above} in the map; the schema says that it is",
            requirement=f"the map makes {name} a subclass of {above}",
            constraint=subclass.place,
            remedy="Add the subclass association to the map, or share the constraints through a <ruleset>.",
            category="missing",
            about=referred_to(superclass.type.reference, self._matcher.taxonomy.map),
        )
