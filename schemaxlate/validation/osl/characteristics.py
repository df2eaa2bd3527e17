"""Checks the names, occurrences and roles of topics: a checker for `baseName`, `occurrence` and `playing`.

One checker serves all the topics that have one combination of types.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import ClassVar, Generic, TypeVar

from schemaxlate.common.terms import ANY_URI
from schemaxlate.languages.osl.model import (
    ConstraintGroup,
    NameConstraint,
    OccurrenceConstraint,
    PlayingConstraint,
    Reference,
)
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Reifiable, Scope, Topic
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME
from schemaxlate.validation.identities import BLANK_VALUE, is_anonymous
from schemaxlate.validation.naming import indefinite, plural, quoted
from schemaxlate.validation.osl.classes import Classification
from schemaxlate.validation.osl.faults import Fault, Holder, Noun, count_fault, is_out_of_bounds
from schemaxlate.validation.osl.matching import Matcher
from schemaxlate.validation.osl.patterns import referred_to
from schemaxlate.validation.osl.sorting import C, Key, Sorter
from schemaxlate.validation.osl.words import Words

Item = TypeVar("Item", bound=Reifiable)
_Types = tuple[Topic, Topic]
"""Those of a role and of its association."""


@dataclass(eq=False, slots=True)
class Playing(Reifiable):
    """A role as its player sees it."""

    role_type: Topic
    association: Association
    player: Topic

    @property
    def association_type(self) -> Topic:
        return self.association.type


def _about(item: Reifiable, fault: Fault) -> Fault:
    if isinstance(item, Playing):
        about = [item.role_type, item.player]
        return replace(fault, terms=[item.association_type], statement=item.association, about=about)
    return replace(fault, terms=[item.type], statement=item) if isinstance(item, Name | Occurrence) else fault


def _types_of(item: Reifiable) -> list[Topic]:
    """Those that it is matched by."""
    if isinstance(item, Playing):
        return [item.association_type, item.role_type]
    return [item.type] if isinstance(item, Occurrence) else []


def _has_blank_value(item: Reifiable) -> bool:
    if isinstance(item, Playing):
        return any(
            is_anonymous(each.player) for each in item.association.roles if each.player is not item.player
        )
    return isinstance(item, Occurrence) and item.value.startswith(BLANK_VALUE)


class _Checker(ABC, Generic[C, Item, Key]):
    """Counts a topic's items under each constraint, and under strict matching refuses the rest."""

    element: ClassVar[str]

    def __init__(self, classification: Classification, matcher: Matcher, words: Words) -> None:
        self._class = classification.chosen
        self._matcher = matcher
        self._words = words
        self._owners = {
            constraint: owner
            for group, owner in classification.groups.items()
            for constraint in self._constraints(group)
        }
        self._sorter = Sorter(self._owners, self._matching(list(self._owners)))

    def check(self, topic: Topic, items: Iterable[Item]) -> Iterator[Fault]:
        matched, unmatched = self._sorter.sort(items, self._key)
        for constraint, found in matched.items():
            if is_out_of_bounds(constraint, found):
                holder, blanks = self._holder(topic, constraint), sum(map(_has_blank_value, found))
                fault = count_fault(holder, constraint, found, self._noun(constraint), blanks)
                yield replace(fault, terms=self._counted_types(constraint))
            for item in found:
                yield from (_about(item, fault) for fault in self._check_item(topic, item, constraint))
        if self._class.strict:
            yield from (_about(item, self._unmatched(topic, item)) for item in unmatched)

    def _counted_types(self, constraint: C) -> list[Topic]:
        references: Iterable[Reference | None] = [Reference("subjectIndicatorRef", TOPIC_NAME)]
        if isinstance(constraint, OccurrenceConstraint):
            references = [constraint.type.reference]
        elif isinstance(constraint, PlayingConstraint):
            references = (each.reference for each in constraint.association_types or [constraint.type])
        topic_map = self._matcher.taxonomy.map
        return [topic for each in references for topic in referred_to(each, topic_map)]

    def _holder(self, topic: Topic, constraint: C) -> Holder:
        kind = self._words.instance(self._owners[constraint].type)
        return Holder(topic, topic.place, self._words.label(topic), kind)

    def _unmatched(self, topic: Topic, item: Item) -> Fault:
        kind = self._words.instance(self._class.type)
        description, category = self._describe(item)
        return Fault(
            code="osl-unmatched",
            topic=topic,
            place=item.place,
            message=f"{self._words.label(topic)} has {description}; {kind} has no {category}",
            requirement=f"{kind} has no {category}",
            constraint=self._class.place,
            remedy=f'Remove it, allow it with <{self.element}>, or give the class match="loose".',
            unfit=_types_of(item),
        )

    def _check_item(self, topic: Topic, item: Item, constraint: C) -> Iterable[Fault]:
        """What a constraint asks of each item, beyond matching it."""
        return ()

    @abstractmethod
    def _constraints(self, group: ConstraintGroup) -> Iterable[C]: ...

    @abstractmethod
    def _key(self, item: Item) -> Key:
        """All of an item that matching depends on."""

    @abstractmethod
    def _matching(self, constraints: list[C]) -> Callable[[Key], list[C]]:
        """What finds those of the constraints that a key matches."""

    @abstractmethod
    def _noun(self, constraint: C) -> Noun: ...

    @abstractmethod
    def _describe(self, item: Item) -> tuple[str, str]:
        """The item in words, and all that have its key."""


class NameChecker(_Checker[NameConstraint, Name, Scope]):
    """A name matches by its scope alone. A variant that matches nothing passes."""

    element = "baseName"

    def _constraints(self, group: ConstraintGroup) -> Iterable[NameConstraint]:
        return group.names

    def _key(self, item: Name) -> Scope:
        return item.scope

    def _matching(self, constraints: list[NameConstraint]) -> Callable[[Scope], list[NameConstraint]]:
        return lambda scope: [each for each in constraints if self._matcher.fits_scope(each.scope, scope)]

    def _noun(self, constraint: NameConstraint) -> Noun:
        return Noun("name", "names", f" in {self._words.scope_pattern(constraint.scope)}")

    def _describe(self, item: Name) -> tuple[str, str]:
        return f"the name {quoted(item.value)}", f"name in {self._words.scope(item.scope)}"

    def _check_item(self, topic: Topic, item: Name, constraint: NameConstraint) -> Iterator[Fault]:
        for rule in constraint.variants:
            scope = replace(rule.scope, entries=rule.scope.entries + constraint.scope.entries)
            found = [variant for variant in item.variants if self._matcher.fits_scope(scope, variant.scope)]
            if is_out_of_bounds(rule, found):
                owner = self._holder(topic, constraint)
                subject = f"The name {quoted(item.value)} of {owner.subject}"
                holder = Holder(topic, item.place, subject, f"such a name of {owner.kind}")
                noun = Noun("variant", "variants", f" in {self._words.scope_pattern(scope)}")
                yield count_fault(holder, rule, found, noun)


class OccurrenceChecker(_Checker[OccurrenceConstraint, Occurrence, Topic]):
    """An occurrence matches by its type alone, and must then have the right scope and kind of value."""

    element = "occurrence"

    def _constraints(self, group: ConstraintGroup) -> Iterable[OccurrenceConstraint]:
        return group.occurrences

    def _key(self, item: Occurrence) -> Topic:
        return item.type

    def _matching(
        self, constraints: list[OccurrenceConstraint]
    ) -> Callable[[Topic], list[OccurrenceConstraint]]:
        return self._matcher.by_type(constraints)

    def _noun(self, constraint: OccurrenceConstraint) -> Noun:
        noun = self._words.noun(constraint.type, "occurrence")
        return Noun(noun, plural(noun))

    def _describe(self, item: Occurrence) -> tuple[str, str]:
        noun = self._words.label(item.type)
        return f"the {noun} {quoted(item.value)}", noun

    def _check_item(
        self, topic: Topic, item: Occurrence, constraint: OccurrenceConstraint
    ) -> Iterator[Fault]:
        if constraint.scope and not self._matcher.fits_scope(constraint.scope, item.scope):
            found = f"is in {self._words.scope(item.scope)}"
            wanted = f"is in {self._words.scope_pattern(constraint.scope)}"
            remedy = "Change its scope, or widen <scope> in the schema."
            yield self._fault("osl-scope", topic, item, constraint, found, wanted, remedy)
        is_iri = item.datatype == ANY_URI
        if constraint.internal == ("yes" if is_iri else "no"):
            found, wanted = ("is an IRI", "is not") if is_iri else ("is not an IRI", "is")
            remedy = 'Change the value, or use internal="either" in the schema.'
            fault = self._fault("osl-internal", topic, item, constraint, found, f"{wanted} an IRI", remedy)
            yield replace(fault, category="contradiction")

    def _fault(
        self,
        code: str,
        topic: Topic,
        item: Occurrence,
        constraint: OccurrenceConstraint,
        found: str,
        wanted: str,
        remedy: str,
    ) -> Fault:
        holder = self._holder(topic, constraint)
        requirement = f"{indefinite(self._noun(constraint).one)} of {holder.kind} {wanted}"
        return Fault(
            code=code,
            topic=topic,
            place=item.place,
            message=f"{holder.subject} has {self._describe(item)[0]}, which {found}; {requirement}",
            requirement=requirement,
            constraint=constraint.place,
            remedy=remedy,
        )


class PlayingChecker(_Checker[PlayingConstraint, Playing, _Types]):
    """A role matches by its own type and that of its association."""

    element = "playing"

    def _constraints(self, group: ConstraintGroup) -> Iterable[PlayingConstraint]:
        return group.playing

    def _key(self, item: Playing) -> _Types:
        return item.role_type, item.association_type

    def _matching(self, constraints: list[PlayingConstraint]) -> Callable[[_Types], list[PlayingConstraint]]:
        for_role = self._matcher.by_type(constraints)

        def matching(key: _Types) -> list[PlayingConstraint]:
            role_type, association_type = key
            fits = self._matcher.fits_types
            return [each for each in for_role(role_type) if fits(each.association_types, [association_type])]

        return matching

    def _noun(self, constraint: PlayingConstraint) -> Noun:
        role = self._words.compound(constraint.type, "role")
        kinds = [f"{self._words.compound(each, 'association')}s" for each in constraint.association_types]
        return Noun(role, f"{role}s", f" in {' or '.join(kinds) or 'an empty list of association types'}")

    def _describe(self, item: Playing) -> tuple[str, str]:
        role = f"{self._words.label(item.role_type)} role"
        association = f"{self._words.label(item.association_type)} association"
        return f"{indefinite(role)} in {indefinite(association)}", f"{role} in {association}s"
