"""A checker for each kind of constraint."""

from collections.abc import Callable, Iterator, Sequence

from schemaxlate.common.namespaces import TMCL
from schemaxlate.topicmaps.model import Topic
from schemaxlate.validation.deprecation import deprecations
from schemaxlate.validation.origins import Origins
from schemaxlate.validation.tmcl.checkers import (
    characteristics,
    declarations,
    identifiers,
    queries,
    reification,
    roles,
    scopes,
    values,
)
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.survey import Survey
from schemaxlate.validation.tmcl.violations import Violation, Words
from schemaxlate.validation.tmcl.wording import Wording

Checker = Callable[[Survey, Sequence[Constraint], Wording], Iterator[Violation]]

# These have a global rule, which forbids what no constraint of the kind allows.
_ALWAYS: dict[str, Checker] = {
    TMCL + "overlap-declaration": declarations.overlap,
    TMCL + "topic-name-constraint": characteristics.topic_name,
    TMCL + "variant-name-constraint": characteristics.variant_name,
    TMCL + "topic-occurrence-constraint": characteristics.topic_occurrence,
    TMCL + "topic-role-constraint": roles.topic_role,
    TMCL + "scope-constraint": scopes.scope,
    TMCL + "association-role-constraint": roles.association_role,
}
_CHECKERS: dict[str, Checker] = {
    **_ALWAYS,
    TMCL + "abstract-constraint": declarations.abstract,
    TMCL + "subject-identifier-constraint": identifiers.subject_identifier,
    TMCL + "subject-locator-constraint": identifiers.subject_locator,
    TMCL + "item-identifier-constraint": identifiers.item_identifier,
    TMCL + "scope-required-constraint": scopes.scope_required,
    TMCL + "reifier-constraint": reification.reifier,
    TMCL + "topic-reifies-constraint": reification.topic_reifies,
    TMCL + "role-combination-constraint": roles.role_combination,
    TMCL + "occurrence-datatype-constraint": values.occurrence_datatype,
    TMCL + "unique-value-constraint": values.unique_value,
    TMCL + "regular-expression-constraint": values.regular_expression,
    TMCL + "denial-constraint": queries.denial,
    TMCL + "requirement-constraint": queries.requirement,
    TMCL + "exclusive-instance": declarations.exclusive_instance,
    TMCL + "uniqueoccurrence-constraint": values.unique_value,
}


def find_violations(survey: Survey, say: Wording, origins: Origins | None) -> Iterator[Violation]:
    yield from (each._replace(terms=tuple(_terms(each, survey))) for each in _violations(survey, say))
    for each in deprecations(survey.schema.taxonomy, origins, say.name):
        words = Words(f"{each.message}.", each.requirement, each.remedy)
        yield Violation(
            "deprecated-term", each.type, words, *each.first_use, terms=(each.type,), about=(each.type,)
        )


def _terms(violation: Violation, survey: Survey) -> Sequence[Topic]:
    if statement := violation.statement:
        return [statement.type]
    if violation.code == "undeclared-type":
        return violation.about
    constraint = survey.constraint_of(violation.constraint)
    if constraint is None:
        return survey.group_of[violation.topic].types if violation.topic else []
    terms = [constraint.statement] if constraint.statement is not survey.subject else [constraint.type]
    return [each for each in (*terms, *constraint.types) if each is not survey.subject]


def _violations(survey: Survey, say: Wording) -> Iterator[Violation]:
    values.type_untyped_values(survey)
    yield from declarations.declarations(survey, say)
    for kind in dict.fromkeys([*_ALWAYS, *survey.constraints]):
        yield from _CHECKERS.get(kind, _unchecked)(survey, survey.constraints.get(kind, []), say)


def _unchecked(_survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """A user's rules can add a kind of constraint, but not the means to check it."""
    for constraint in constraints:
        yield Violation("not-checked", constraint.topic, say.unknown_kind(constraint), is_checked=False)
