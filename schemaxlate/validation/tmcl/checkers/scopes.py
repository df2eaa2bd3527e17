"""The themes that statements may and must have."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from schemaxlate.common.namespaces import TMCL
from schemaxlate.topicmaps.model import UNCONSTRAINED, Association, Scope, Topic
from schemaxlate.validation.tmcl.checkers.counting import Allowances
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.survey import Owned, Survey
from schemaxlate.validation.tmcl.violations import Violation
from schemaxlate.validation.tmcl.wording import Wording


def scope(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.10: themes are counted by type, and each is allowed for the type of its statement."""
    for type, applying, statements in survey.statements_under(constraints):
        by_scope: dict[Scope, list[Owned]] = defaultdict(list)
        for owned in statements:
            by_scope[owned[1].scope].append(owned)
        if type is survey.default_name:
            # A schema topic may always have a plain name.
            plain = by_scope[UNCONSTRAINED]
            by_scope[UNCONSTRAINED] = [owned for owned in plain if not survey.group_of[owned[0]].is_schema]
        for themes, alike in by_scope.items():
            yield from _judge_scope(survey, themes, alike, applying, say)


def _judge_scope(
    survey: Survey,
    themes: Scope,
    statements: Sequence[Owned],
    constraints: Sequence[Constraint],
    say: Wording,
) -> Iterator[Violation]:
    for constraint in constraints:
        found = sum(survey.is_instance(theme, constraint.other_type) for theme in themes)
        for topic, statement in () if constraint.admits(found) else statements:
            words = say.theme_count(topic, statement, constraint, found)
            yield Violation("theme-count", constraint.topic, words, topic, statement, found=found)
    for theme in themes:
        is_allowed = any(survey.is_instance(theme, constraint.other_type) for constraint in constraints)
        for topic, statement in () if is_allowed else statements:
            words = say.theme_not_allowed(topic, statement, theme, constraints)
            yield Violation(
                "theme-not-allowed", TMCL + "scope-constraint", words, topic, statement, about=(theme,)
            )


def scope_required(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.11: a topic's statements that have the theme are counted, its associations too."""
    allowances = Allowances[Scope](survey, constraints, lambda constraint, themes: constraint.theme in themes)
    for type, applying, statements in survey.statements_under(constraints):
        holders: dict[Scope, list[Topic]] = defaultdict(list)
        for owner, statement in statements if applying else ():
            roles = statement.roles if isinstance(statement, Association) else ()
            holders[statement.scope] += {owner, *(role.player for role in roles)}
        for themes, topics in holders.items():
            allowances.count(type, themes, topics)
    for topic, constraint, found in allowances.miscounts():
        yield Violation(
            "required-scope", constraint.topic, say.scoped_count(topic, constraint, found), topic, found=found
        )
