"""Checks associations against `association` elements."""

from collections.abc import Iterator
from operator import attrgetter

from schemaxlate.languages.osl.model import AssociationClass, RoleConstraint, Schema, ScopePattern
from schemaxlate.reporting.wording import counted, listed
from schemaxlate.topicmaps.model import Association, Role, Topic
from schemaxlate.validation.identities import is_anonymous
from schemaxlate.validation.naming import indefinite
from schemaxlate.validation.osl.faults import Fault, Holder, Noun, count_fault, is_out_of_bounds
from schemaxlate.validation.osl.matching import Matcher
from schemaxlate.validation.osl.patterns import PatternIndex, first_position
from schemaxlate.validation.osl.sorting import Sorter
from schemaxlate.validation.osl.words import Words

_PLAYERS_SHOWN = 3


class AssociationChecker:
    def __init__(self, schema: Schema, matcher: Matcher, words: Words) -> None:
        self._schema = schema
        self._matcher = matcher
        self._words = words
        self._index = PatternIndex([each.type for each in schema.associations], matcher.taxonomy)
        self._sorters = {
            each: Sorter(each.roles, matcher.by_type(each.roles)) for each in schema.associations
        }

    def check(self, association: Association) -> Iterator[Fault]:
        """Only the first class that matches counts, and its roles are always strict."""
        matching = self._index.matching([association.type])
        if not matching:
            if self._schema.strict:
                yield self._no_class(association)
            return
        rule = self._schema.associations[first_position(matching)]
        if rule.scope and not self._matcher.fits_scope(rule.scope, association.scope):
            yield self._wrong_scope(association, rule, rule.scope)
        matched, unmatched = self._sorters[rule].sort(association.roles, attrgetter("type"))
        for constraint, roles in matched.items():
            if is_out_of_bounds(constraint, roles):
                noun = self._words.compound(constraint.type, "role")
                blanks = sum(is_anonymous(role.player) for role in roles)
                yield count_fault(
                    self._holder(association, rule), constraint, roles, Noun(noun, f"{noun}s"), blanks
                )
            for role in roles:
                if not self._may_play(role.player, constraint):
                    yield self._wrong_player(association, rule, role, constraint)
        yield from (self._unmatched(association, rule, role) for role in unmatched)

    def _may_play(self, player: Topic, constraint: RoleConstraint) -> bool:
        types = self._matcher.taxonomy.types(player)
        return not constraint.players or self._matcher.fits_types(constraint.players, types)

    def _subject(self, association: Association) -> str:
        players = [self._words.label(role.player) for role in association.roles[:_PLAYERS_SHOWN]]
        if len(association.roles) > _PLAYERS_SHOWN:
            players.append(counted(len(association.roles) - _PLAYERS_SHOWN, "other"))
        return f"The {self._words.label(association.type)} association of {listed(players)}"

    def _holder(self, association: Association, rule: AssociationClass) -> Holder:
        kind = indefinite(self._words.compound(rule.type, "association"))
        return Holder(_first_player(association), association.place, self._subject(association), kind)

    def _no_class(self, association: Association) -> Fault:
        return Fault(
            code="osl-no-class",
            topic=_first_player(association),
            place=association.place,
            message=f"{self._subject(association)} is of a type that the schema has no class for",
            requirement="every association matches a class of the schema",
            constraint=self._schema.place,
            remedy="Change its type, or add an <association> for it.",
            unfit=[association.type],
        )

    def _wrong_scope(self, association: Association, rule: AssociationClass, scope: ScopePattern) -> Fault:
        holder = self._holder(association, rule)
        requirement = f"{holder.kind} is in {self._words.scope_pattern(scope)}"
        return Fault(
            code="osl-scope",
            topic=holder.topic,
            place=holder.place,
            message=f"{holder.subject} is in {self._words.scope(association.scope)}; {requirement}",
            requirement=requirement,
            constraint=rule.place,
            remedy="Change its scope, or widen <scope> in the schema.",
        )

    def _wrong_player(
        self, association: Association, rule: AssociationClass, role: Role, constraint: RoleConstraint
    ) -> Fault:
        player = self._words.label(role.player)
        types = self._matcher.taxonomy.types(role.player)
        part = (
            f"the {self._words.compound(constraint.type, 'role')} in {self._holder(association, rule).kind}"
        )
        allowed = self._words.instances(constraint.players)
        return Fault(
            code="osl-player",
            topic=role.player,
            place=role.place or association.place,
            message=f"{player} is {self._words.types(types)} and plays {part}; that role is for {allowed}",
            requirement=f"{part} is played by {allowed}",
            constraint=constraint.place,
            remedy="Change the player or its type, or add a <player> to the schema.",
            category="mismatch" if types else "missing",
            unfit=types,
            about=[role.type, role.player],
        )

    def _unmatched(self, association: Association, rule: AssociationClass, role: Role) -> Fault:
        holder = self._holder(association, rule)
        noun = f"{self._words.label(role.type)} role"
        requirement = f"{holder.kind} has no {noun}"
        return Fault(
            code="osl-unmatched",
            topic=role.player,
            place=role.place or association.place,
            message=f"{holder.subject} has {indefinite(noun)}; {requirement}",
            requirement=requirement,
            constraint=rule.place,
            remedy="Change the type of the role, or allow it with <role>.",
            unfit=[role.type],
            about=[role.type, role.player],
        )


def _first_player(association: Association) -> Topic:
    """The topic under which a fault of the whole association is filed."""
    return association.roles[0].player
