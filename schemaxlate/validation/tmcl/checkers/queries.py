"""Constraints that are TMQL queries."""

from collections.abc import Iterator, Sequence
from functools import cache

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import TMCL
from schemaxlate.common.terms import Literal
from schemaxlate.query.tmql import Evaluator, Item, Query, TooManyRows, Unsupported, parse
from schemaxlate.topicmaps.model import Role, Statement, Topic
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.denials import names_its_targets
from schemaxlate.validation.tmcl.phrases import cited
from schemaxlate.validation.tmcl.survey import Survey
from schemaxlate.validation.tmcl.violations import Violation
from schemaxlate.validation.tmcl.wording import Wording

_Answers = list[tuple[Constraint, Query, set[Item]]]


def denial(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 9.2: the query finds nothing. Schema topics count only for a query that is about TMCL."""

    @cache
    def owners() -> dict[Statement, Topic]:
        return {statement: owner for owned in survey.statements.values() for owner, statement in owned}

    answers, unchecked = _run(survey, constraints, say)
    yield from unchecked
    for constraint, query, items in answers:
        is_about_schema = bool(items) and any(iri.startswith(TMCL) for iri in query.topics())
        is_target = names_its_targets(query)
        for item in items:
            topic = statement = None
            if isinstance(item, Topic):
                if survey.group_of[item].is_schema and not (is_about_schema or is_target):
                    continue
                topic = item
            elif isinstance(item, Role):
                topic = item.player
            elif isinstance(item, Statement):
                topic, statement = owners()[item], item
            found = item.text if isinstance(item, Literal) else item
            words = say.denied(found, topic, constraint)
            text = found if isinstance(found, str) else ""
            yield Violation(
                "denied", constraint.topic, words, topic, statement, text=text, is_target=is_target
            )


def requirement(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 9.3: the query finds something."""
    answers, unchecked = _run(survey, constraints, say)
    yield from unchecked
    for constraint, _, items in answers:
        if not items:
            yield Violation("requirement-unmet", constraint.topic, say.unmet(constraint))


def _run(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> tuple[_Answers, list[Violation]]:
    queries: dict[Constraint, Query] = {}
    unchecked = []
    for constraint in constraints:
        try:
            queries[constraint] = parse(constraint.text)
        except Unsupported as refusal:
            words = say.unchecked(constraint, str(refusal))
            unchecked.append(Violation("not-checked", constraint.topic, words, is_checked=False))
    try:
        results = Evaluator(survey.map).run(queries.values(), bounded=True)
    except TooManyRows as excess:
        topic = list(queries)[excess.position].topic
        raise SchemaxlateError(
            "query-too-large",
            f"The query of {cited(topic)} makes more rows than the limit for a map of this size.",
            "Look for a filter that pairs each item with all the others.",
        ) from None
    return list(zip(queries, queries.values(), results, strict=True)), unchecked
