"""Who plays which roles, and which roles an association has."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

from schemaxlate.common.namespaces import TMCL
from schemaxlate.topicmaps.model import Association, Role, Topic
from schemaxlate.validation.tmcl.checkers.counting import Allowances
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.survey import Group, Owned, Survey
from schemaxlate.validation.tmcl.violations import Violation
from schemaxlate.validation.tmcl.wording import Wording


def topic_role(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.9: the roles that a topic plays are counted, and each is allowed for some type of it."""
    allowances = Allowances[Topic](survey, constraints, lambda each, role: survey.is_subtype(role, each.role))
    for type, role_type, position, associations in survey.roles():
        players = [association.roles[position].player for association in associations]
        allowances.count(type, role_type, players)
        if not survey.judges(type) or _is_built_in(survey, type, role_type):
            continue
        groups = survey.groups_among(players)
        refused = {group for group in groups if not allowances.permit(group, type, role_type)}
        for association in associations if refused else ():
            role = association.roles[position]
            if (group := survey.group_of[role.player]) in refused:
                words = say.role_not_allowed(role, association, group.types)
                rule = TMCL + "topic-role-constraint"
                yield Violation(
                    "role-not-allowed", rule, words, role.player, association, about=(role.type, role.player)
                )
    for topic, constraint, found in allowances.miscounts():
        yield Violation(
            "role-count", constraint.topic, say.role_count(topic, constraint, found), topic, found=found
        )


def association_role(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.14: an association's roles are counted, and each type of role is allowed for its type."""
    for type, applying, _ in survey.statements_under(constraints):
        allowed = survey.hierarchy.set_of(constraint.role for constraint in applying)
        for shape, associations in survey.associations.get(type, {}).items():
            for constraint in applying:
                found = sum(survey.is_subtype(role, constraint.role) for role in shape)
                for association in () if constraint.admits(found) else associations:
                    words = say.association_role_count(association, constraint, found)
                    player = association.roles[0].player
                    yield Violation(
                        "association-role-count", constraint.topic, words, player, association, found=found
                    )
            for role_type in dict.fromkeys(shape):
                if survey.hierarchy.lineage(role_type) & allowed or _is_built_in(survey, type, role_type):
                    continue
                position = shape.index(role_type)
                yield from (_stray(each, each.roles[position], say) for each in associations)


def _stray(association: Association, role: Role, say: Wording) -> Violation:
    words = say.association_role_not_allowed(association, role)
    rule = TMCL + "association-role-constraint"
    return Violation(
        "association-role-not-allowed", rule, words, role.player, association, about=(role.type, role.player)
    )


def role_combination(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.15: once an association type has combinations, every pair of roles fits one of them."""
    for _, applying, statements in survey.statements_under(constraints):
        by_type: dict[Topic, list[Constraint]] = defaultdict(list)
        for constraint in applying:
            by_type[constraint.statement].append(constraint)
        for alternatives in by_type.values():
            yield from _misfits(survey, alternatives, _associations(statements), say)


def _misfits(
    survey: Survey, alternatives: Sequence[Constraint], associations: Iterator[Association], say: Wording
) -> Iterator[Violation]:
    def plays(role: Role, role_type: Topic, player_type: Topic) -> bool:
        return survey.is_subtype(role.type, role_type) and survey.is_instance(role.player, player_type)

    def likeness(role: Role) -> tuple[Topic, Group]:
        return role.type, survey.group_of[role.player]

    verdicts: dict[tuple[tuple[Topic, Group], ...], bool] = {}
    for association in associations:
        # Two roles stand for all that are like them, so a large association has few pairs.
        alike: dict[tuple[Topic, Group], list[Role]] = defaultdict(list)
        for role in association.roles:
            alike[likeness(role)].append(role)
        for pair in combinations([role for roles in alike.values() for role in roles[:2]], 2):
            key = tuple(map(likeness, pair))
            if key not in verdicts:
                verdicts[key] = any(
                    plays(one, each.role, each.type) and plays(other, each.other_role, each.other_type)
                    for each in alternatives
                    for one, other in (pair, pair[::-1])
                )
            if not verdicts[key]:
                words = say.role_combination(pair, alternatives)
                rule = TMCL + "role-combination-constraint"
                players = pair[0].player, pair[1].player
                yield Violation("role-combination", rule, words, players[0], association, about=players)


def _associations(statements: Sequence[Owned]) -> Iterator[Association]:
    return (statement for _, statement in statements if isinstance(statement, Association))


def _is_built_in(survey: Survey, association_type: Topic, role_type: Topic) -> bool:
    return association_type in survey.built_in and role_type in survey.built_in
