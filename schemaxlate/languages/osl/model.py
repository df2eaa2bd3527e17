"""An OSL schema as it is written: nothing is inherited, included or looked up in a map yet.

Constraints and classes compare by identity, since two that read alike are still two. The defaults are
those of an omitted attribute in Ontopia.
"""

from dataclasses import dataclass
from typing import Literal

from schemaxlate.common.diagnostics import Place

ROOT = "tm-schema"

COMPANION = ".types.xtm"
"""The ending of the topic map that is written beside a schema."""

ReferenceKind = Literal["subjectIndicatorRef", "topicRef", "internalTopicRef", "any"]
ScopeMatch = Literal["exact", "subset", "superset"]
Internal = Literal["either", "yes", "no"]


@dataclass(frozen=True, slots=True)
class Reference:
    """A topic of the map, or `any`."""

    kind: ReferenceKind
    href: str = ""
    """Absolute, except in an `internalTopicRef`, which is relative to whichever map is checked."""


ANY = Reference("any")


@dataclass(frozen=True, slots=True)
class TypePattern:
    """An `instanceOf`, `player` or `otherClass`."""

    reference: Reference | None
    """None matches only what has no type. `ANY` matches typed and untyped alike."""
    subclasses: bool = True


@dataclass(frozen=True, slots=True)
class ScopePattern:
    entries: tuple[Reference | TypePattern, ...] = ()
    """Each stands for one theme: that topic, or an instance of that type."""
    match: ScopeMatch = "exact"
    """`subset` asks for at least the entries, and `superset` for nothing but the entries."""


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Constraint:
    minimum: int = 0
    maximum: int | None = None
    place: Place | None = None


@dataclass(frozen=True, slots=True, eq=False)
class VariantConstraint(Constraint):
    """A `variant`. Its bounds hold for each name."""

    scope: ScopePattern
    """Without the entries of its name, which a variant must match as well."""


@dataclass(frozen=True, slots=True, eq=False)
class NameConstraint(Constraint):
    """A `baseName`."""

    scope: ScopePattern
    variants: tuple[VariantConstraint, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class OccurrenceConstraint(Constraint):
    type: TypePattern
    scope: ScopePattern | None = None
    """None allows any scope."""
    internal: Internal = "either"
    """`no` demands an IRI, and `yes` forbids one."""


@dataclass(frozen=True, slots=True, eq=False)
class PlayingConstraint(Constraint):
    type: TypePattern
    """Of the role."""
    association_types: tuple[TypePattern, ...] = ()
    """Any one may match. With none, the constraint matches no role."""


@dataclass(frozen=True, slots=True, eq=False)
class RoleConstraint(Constraint):
    """A `role`. Its bounds hold for each association."""

    type: TypePattern
    players: tuple[TypePattern, ...] = ()
    """Any one may match. With none, any topic may play the role."""


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class ConstraintGroup:
    """What a `ruleset` and a `topic` have in common."""

    id: str | None = None
    rulesets: tuple[str, ...] = ()
    """The ids of the rulesets that it includes."""
    names: tuple[NameConstraint, ...] = ()
    occurrences: tuple[OccurrenceConstraint, ...] = ()
    playing: tuple[PlayingConstraint, ...] = ()
    place: Place | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Ruleset(ConstraintGroup):
    """Constraints for topic classes to share."""


@dataclass(frozen=True, slots=True, eq=False)
class TopicClass(ConstraintGroup):
    """A `topic`."""

    type: TypePattern
    strict: bool = False
    """Whether a name, occurrence or role that matches no constraint is an error."""
    other_classes: tuple[TypePattern, ...] = ()
    superclasses: tuple[str, ...] = ()
    """The ids of the classes whose constraints it inherits. They may form a loop."""


@dataclass(frozen=True, slots=True, eq=False)
class AssociationClass:
    """An `association`."""

    type: TypePattern
    roles: tuple[RoleConstraint, ...] = ()
    scope: ScopePattern | None = None
    """None allows any scope."""
    place: Place | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Schema:
    """Each id that is referred to belongs to exactly one ruleset or class. Order matters, and is kept."""

    topics: tuple[TopicClass, ...] = ()
    associations: tuple[AssociationClass, ...] = ()
    rulesets: tuple[Ruleset, ...] = ()
    strict: bool = False
    """Whether a topic or association that matches no class is an error."""
    place: Place | None = None

    def inclusions(self) -> dict[ConstraintGroup, list[ConstraintGroup]]:
        """For each ruleset and class, the rulesets and superclasses whose constraints it takes in."""
        rulesets = {ruleset.id: ruleset for ruleset in self.rulesets}
        included: dict[ConstraintGroup, list[ConstraintGroup]] = {
            group: [rulesets[name] for name in group.rulesets] for group in (*self.rulesets, *self.topics)
        }
        for topic_class, superclasses in self.superclasses().items():
            included[topic_class] += superclasses
        return included

    def superclasses(self) -> dict[TopicClass, list[TopicClass]]:
        """The direct superclasses of each class."""
        by_id = {topic_class.id: topic_class for topic_class in self.topics}
        return {each: [by_id[name] for name in each.superclasses] for each in self.topics}
