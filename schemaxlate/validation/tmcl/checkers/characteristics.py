"""The names, variants and occurrences that a topic may and must have."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from schemaxlate.common.namespaces import TMCL
from schemaxlate.topicmaps.model import Name, Occurrence, Topic
from schemaxlate.validation.tmcl.checkers.counting import Allowances
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.survey import Group, Survey
from schemaxlate.validation.tmcl.violations import Violation
from schemaxlate.validation.tmcl.wording import Wording

_Held = TypeVar("_Held", Name, Occurrence)


def topic_name(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.6: names are counted in any scope, and each is allowed for some type of its topic."""
    allowances = Allowances[None](survey, constraints)
    for group, topic, name in _count_and_refuse(survey, allowances, Name):
        words = say.statement_not_allowed(topic, name, group.types)
        yield Violation("name-not-allowed", TMCL + "topic-name-constraint", words, topic, name)
    for topic, constraint, found in allowances.miscounts():
        words = say.statement_count(topic, constraint, "name", found)
        yield Violation("name-count", constraint.topic, words, topic, found=found)


def topic_occurrence(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.8: likewise. The conformance suite lets an untyped topic have one that nothing constrains."""
    allowances = Allowances[None](survey, constraints)
    for group, topic, occurrence in _count_and_refuse(survey, allowances, Occurrence):
        if group.types or survey.hierarchy.lineage(occurrence.type) & survey.constrained:
            words = say.statement_not_allowed(topic, occurrence, group.types)
            rule = TMCL + "topic-occurrence-constraint"
            yield Violation("occurrence-not-allowed", rule, words, topic, occurrence)
    for topic, constraint, found in allowances.miscounts():
        words = say.statement_count(topic, constraint, "occurrence", found)
        yield Violation("occurrence-count", constraint.topic, words, topic, found=found)


def _count_and_refuse(
    survey: Survey, allowances: Allowances[None], kind: type[_Held]
) -> Iterator[tuple[Group, Topic, _Held]]:
    """Counts the statements of a kind, and yields those that are not allowed."""
    for type, statements in survey.statements.items():
        holders = [topic for topic, each in statements if isinstance(each, kind)]
        if not holders:
            continue
        allowances.count(type, None, holders)
        refused = {
            group
            for group in survey.groups_among(holders)
            if not (_is_documentation(survey, group, type) or allowances.permit(group, type, None))
        }
        for topic, statement in statements if refused and survey.judges(type) else ():
            if isinstance(statement, kind) and survey.group_of[topic] in refused:
                yield survey.group_of[topic], topic, statement


def _is_documentation(survey: Survey, group: Group, type: Topic) -> bool:
    return group.is_schema and survey.is_built_in(type)


def variant_name(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.7: each name's variants with the theme are counted, and each variant is allowed."""
    for _, on_type, statements in survey.statements_under(constraints):
        index = survey.by_topic_type(on_type)
        for topic, name in statements:
            if not isinstance(name, Name) or not (on_type or name.variants):
                continue
            group = survey.group_of[topic]
            for constraint in index.under(group.bounded):
                found = sum(constraint.theme in variant.scope for variant in name.variants)
                if not constraint.admits(found):
                    words = say.variant_count(topic, name, constraint, found)
                    yield Violation("variant-count", constraint.topic, words, topic, name, found=found)
            themes = {constraint.theme for constraint in index.under(group.lineage)}
            for variant in name.variants:
                if themes.isdisjoint(variant.scope):
                    words = say.variant_not_allowed(topic, variant, group.types)
                    yield Violation(
                        "variant-not-allowed",
                        TMCL + "variant-name-constraint",
                        words,
                        topic,
                        name,
                        about=tuple(variant.scope),
                        text=variant.value,
                    )
