"""An OSL schema as the facts of rules/osl/reading: one for each class and constraint."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import count

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.graphs import reachable
from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import UNBOUNDED, Items, Row, Term
from schemaxlate.languages.osl.model import (
    ANY,
    AssociationClass,
    Constraint,
    ConstraintGroup,
    Reference,
    Schema,
    ScopePattern,
    TopicClass,
    TypePattern,
)
from schemaxlate.reporting.ledger import Fact
from schemaxlate.topicmaps.vocabulary import SUBJECT

STATEMENTS = (
    *("osl-schema", "osl-topic", "osl-other-class", "osl-superclass", "osl-ruleref"),
    *("osl-name", "osl-variant", "osl-occurrence", "osl-playing", "osl-association", "osl-role"),
)
"""The relations whose facts the ledger accounts for."""

_ANY_SCOPE = ScopePattern((), "subset")


class SchemaFacts:
    """`term` gives a reference its IRI in the hub."""

    def __init__(self, schema: Schema, term: Callable[[Reference], str]) -> None:
        self.facts: dict[str, list[Row]] = defaultdict(list)
        self.places: dict[Fact, Place | None] = {}
        self._term = term
        self._numbers = count(1)
        self._add("osl-schema", schema.place, _match(schema.strict))
        holders: dict[ConstraintGroup, list[str]] = defaultdict(list)
        rulesets = {
            group: [each for each in included if not isinstance(each, TopicClass)]
            for group, included in schema.inclusions().items()
        }
        for topic_class, superclasses in schema.superclasses().items():
            self._add_class(topic_class, superclasses)
            for group in reachable([topic_class], rulesets):
                holders[group].append(self._type(topic_class.type))
        for group in (*schema.rulesets, *schema.topics):
            elements = self._add_constraints(group)
            self.facts["held-by"] += [(element, kind) for element in elements for kind in holders[group]]
        for association_class in schema.associations:
            self._add_association(association_class)

    def _add(
        self, relation: str, place: Place | None, *arguments: Term, patterns: Iterable[TypePattern] = ()
    ) -> int:
        element = next(self._numbers)
        row = (element, *arguments)
        self.facts[relation].append(row)
        self.places[relation, row] = place
        if any(not pattern.subclasses or pattern.reference is None for pattern in patterns):
            self.facts["narrowed"].append((element,))
        return element

    def _add_class(self, topic_class: TopicClass, superclasses: list[TopicClass]) -> None:
        kind = self._type(topic_class.type)
        self._add(
            "osl-topic", topic_class.place, kind, _match(topic_class.strict), patterns=[topic_class.type]
        )
        for other in topic_class.other_classes:
            self._add("osl-other-class", topic_class.place, kind, self._type(other), patterns=[other])
        for superclass in superclasses:
            self._add("osl-superclass", topic_class.place, kind, self._type(superclass.type))

    def _add_constraints(self, group: ConstraintGroup) -> list[int]:
        where = self._type(group.type) if isinstance(group, TopicClass) else Literal(group.id or "")
        for ruleset in group.rulesets:
            self._add("osl-ruleref", group.place, where, Literal(ruleset))
        elements = []
        for name in group.names:
            elements.append(self._add("osl-name", name.place, where, self._scope(name.scope), *_bounds(name)))
            for variant in name.variants:
                elements.append(
                    self._add(
                        "osl-variant", variant.place, where, self._scope(variant.scope), *_bounds(variant)
                    )
                )
        for each in group.occurrences:
            row = (where, self._type(each.type), self._scope(each.scope), Literal(each.internal))
            elements.append(
                self._add("osl-occurrence", each.place, *row, *_bounds(each), patterns=[each.type])
            )
        for playing in group.playing:
            patterns = [playing.type, *playing.association_types]
            role, *associations = map(self._type, patterns)
            elements.append(
                self._add(
                    "osl-playing",
                    playing.place,
                    where,
                    role,
                    Items(associations),
                    *_bounds(playing),
                    patterns=patterns,
                )
            )
        return elements

    def _add_association(self, association: AssociationClass) -> None:
        kind = self._type(association.type)
        self._add("osl-association", association.place, kind, self._scope(association.scope))
        for role in association.roles:
            players = Items(map(self._type, role.players or [TypePattern(ANY)]))
            patterns = [association.type, role.type, *role.players]
            self._add(
                "osl-role",
                role.place,
                kind,
                self._type(role.type),
                players,
                *_bounds(role),
                patterns=patterns,
            )

    def _type(self, pattern: TypePattern) -> str:
        if pattern.reference is None:
            return SX + "untyped"
        return SUBJECT if pattern.reference == ANY else self._term(pattern.reference)

    def _scope(self, scope: ScopePattern | None) -> Term:
        scope = scope or _ANY_SCOPE
        entries = (TypePattern(ANY) if entry == ANY else entry for entry in scope.entries)
        terms = (
            ("instance-of", self._type(entry)) if isinstance(entry, TypePattern) else self._term(entry)
            for entry in entries
        )
        return "themes", Literal(scope.match), Items(terms)


def _match(is_strict: bool) -> Literal:
    return Literal("strict" if is_strict else "loose")


def _bounds(constraint: Constraint) -> Row:
    return constraint.minimum, UNBOUNDED if constraint.maximum is None else constraint.maximum
