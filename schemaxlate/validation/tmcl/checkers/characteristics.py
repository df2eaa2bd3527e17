"""The names, variants and occurrences that a topic may and must have."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from operator import attrgetter

from schemaxlate.common.namespaces import TMCL
from schemaxlate.topicmaps.model import Name, Occurrence, Topic
from schemaxlate.validation.tmcl.checkers.counting import Allowances
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.survey import Group, Survey
from schemaxlate.validation.tmcl.violations import Violation
from schemaxlate.validation.tmcl.wording import Wording

_Held = Callable[[Topic], Sequence[Name | Occurrence]]


def topic_name(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.6: names are counted in any scope, and each is allowed for some type of its topic."""
    allowances = Allowances[None](survey, constraints)
    for topic, constraint, found in allowances.miscounts(lambda topic: [(n.type, None) for n in topic.names]):
        words = say.statement_count(topic, constraint, "name", found)
        yield Violation("name-count", constraint.topic, words, topic)
    for group, topic, name in _not_allowed(survey, allowances, attrgetter("names")):
        words = say.statement_not_allowed(topic, name, group.types)
        yield Violation("name-not-allowed", TMCL + "topic-name-constraint", words, topic, name)


def topic_occurrence(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.8: likewise. The conformance suite lets an untyped topic have one that nothing constrains."""
    allowances = Allowances[None](survey, constraints)
    miscounts = allowances.miscounts(lambda topic: [(each.type, None) for each in topic.occurrences])
    for topic, constraint, found in miscounts:
        words = say.statement_count(topic, constraint, "occurrence", found)
        yield Violation("occurrence-count", constraint.topic, words, topic)
    for group, topic, occurrence in _not_allowed(survey, allowances, attrgetter("occurrences")):
        if group.types or survey.hierarchy.lineage(occurrence.type) & survey.constrained:
            words = say.statement_not_allowed(topic, occurrence, group.types)
            rule = TMCL + "topic-occurrence-constraint"
            yield Violation("occurrence-not-allowed", rule, words, topic, occurrence)


def _not_allowed(
    survey: Survey, allowances: Allowances[None], held: _Held
) -> Iterator[tuple[Group, Topic, Name | Occurrence]]:
    @cache
    def is_allowed(group: Group, type: Topic) -> bool:
        is_documentation = group.is_schema and survey.is_built_in(type)
        return is_documentation or not survey.judges(type) or allowances.permit(group, type, None)

    for group in survey.groups:
        for topic in group.topics:
            for statement in held(topic):
                if not is_allowed(group, statement.type):
                    yield group, topic, statement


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
                    yield Violation("variant-count", constraint.topic, words, topic, name)
            themes = {constraint.theme for constraint in index.under(group.lineage)}
            for variant in name.variants:
                if themes.isdisjoint(variant.scope):
                    words = say.variant_not_allowed(topic, variant, group.types)
                    yield Violation(
                        "variant-not-allowed", TMCL + "variant-name-constraint", words, topic, name
                    )
