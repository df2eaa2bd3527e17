"""What is reified, and by what. Optional constraints on one thing are alternatives."""

from collections.abc import Iterator, Sequence

from schemaxlate.topicmaps.model import Association, Name, Occurrence, Reifiable
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.survey import Survey
from schemaxlate.validation.tmcl.violations import Violation
from schemaxlate.validation.tmcl.wording import Wording


def reifier(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.12: a statement has a reifier, or has none, and it is of the type that is allowed."""
    for _, applying, statements in survey.statements_under(constraints):
        choices = [[each] for each in applying if each.minimum] or [
            [each for each in applying if each.maximum]
        ]
        for topic, statement in statements if applying else ():
            found = statement.reifier
            for constraint in applying:
                if not constraint.admits(number := int(found is not None)):
                    words = say.reifier_count(topic, statement, constraint, number)
                    yield Violation("reifier-count", constraint.topic, words, topic, statement, found=number)
            for choice in filter(None, choices):
                if found and not any(survey.is_instance(found, each.other_type) for each in choice):
                    words = say.reifier_type(topic, statement, found, choice)
                    yield Violation("reifier-type", choice[0].topic, words, topic, statement, about=(found,))


def topic_reifies(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.13: a topic reifies a statement of the type, or does not, and reifies nothing else."""
    for topic, applying in survey.topics_under(constraints):
        reified = topic.reified
        met = {each for each in applying if _is_of_type(survey, reified, each)}
        broken = [[each] for each in applying if not each.admits(int(each in met))]
        if reified and not broken and not met:
            broken = [[each for each in applying if each.maximum]]
        for choice in filter(None, broken):
            words, found = say.reified(topic, reified, choice), None if reified else 0
            yield Violation("topic-reifies", choice[0].topic, words, topic, found=found)


def _is_of_type(survey: Survey, item: Reifiable | None, constraint: Constraint) -> bool:
    if isinstance(item, Name | Occurrence | Association):
        return survey.is_subtype(item.type, constraint.statement)
    return item is not None and constraint.statement is survey.subject
