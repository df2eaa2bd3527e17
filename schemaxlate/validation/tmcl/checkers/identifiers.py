"""How many identifiers of each kind match a pattern. Those that match none are let be."""

from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter

from schemaxlate.common.datatypes import matches_regexp
from schemaxlate.topicmaps.model import Association, Role, Statement, Topic
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.survey import Survey
from schemaxlate.validation.tmcl.violations import Violation
from schemaxlate.validation.tmcl.wording import Wording


def subject_identifier(
    survey: Survey, constraints: Sequence[Constraint], say: Wording
) -> Iterator[Violation]:
    """Clause 7.3."""
    return _of_topics(survey, constraints, say, "subject identifier", attrgetter("subject_identifiers"))


def subject_locator(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.4."""
    return _of_topics(survey, constraints, say, "subject locator", attrgetter("subject_locators"))


def item_identifier(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.5: of topics, statements and roles."""
    yield from _of_topics(survey, constraints, say, "item identifier", attrgetter("item_identifiers"))
    on_items = [each for each in constraints if each.type is not survey.subject]
    index = survey.by_topic_type(on_items)
    for topic, statement, item in _typed_items(survey) if on_items else ():
        for constraint in index.under(survey.hierarchy.lineage(item.type)):
            if not constraint.admits(found := _matching(item.item_identifiers, constraint)):
                words = say.identifier_count(topic, item, constraint, "item identifier", found)
                yield Violation("identifier-count", constraint.topic, words, topic, statement, found=found)


def _of_topics(
    survey: Survey,
    constraints: Sequence[Constraint],
    say: Wording,
    noun: str,
    identifiers: Callable[[Topic], Sequence[str]],
) -> Iterator[Violation]:
    for topic, applying in survey.topics_under(constraints):
        for constraint in applying:
            if not constraint.admits(found := _matching(identifiers(topic), constraint)):
                words = say.identifier_count(topic, None, constraint, noun, found)
                yield Violation("identifier-count", constraint.topic, words, topic, found=found)


def _typed_items(survey: Survey) -> Iterator[tuple[Topic, Statement, Statement | Role]]:
    for statements in survey.statements.values():
        for owner, statement in statements:
            yield owner, statement, statement
            for role in statement.roles if isinstance(statement, Association) else ():
                yield role.player, statement, role


def _matching(identifiers: Sequence[str], constraint: Constraint) -> int:
    return sum(matches_regexp(constraint.text, identifier) for identifier in identifiers)
