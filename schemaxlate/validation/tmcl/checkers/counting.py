"""Constraints that both permit and count what the instances of a type have."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

from schemaxlate.engine.terms import UNBOUNDED
from schemaxlate.topicmaps.model import Topic
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.hierarchy import ByType, Types
from schemaxlate.validation.tmcl.survey import Group, Survey

Detail = TypeVar("Detail", bound=Hashable)


class _Concerned(NamedTuple):
    """The constraints that are about one type of statement."""

    permitting: Types
    bounding: ByType[Constraint]


class Allowances(Generic[Detail]):
    """A statement is known by its type and a detail, such as the type of a role, which `fits` judges.

    What applies is worked out once for each group of topics and each such pair.
    """

    def __init__(
        self,
        survey: Survey,
        constraints: Sequence[Constraint],
        fits: Callable[[Constraint, Detail], bool] = lambda _constraint, _detail: True,
    ) -> None:
        self._survey = survey
        self._fits = fits
        self._by_statement = survey.by_statement(constraints)
        self._demanding = survey.by_topic_type(each for each in constraints if each.minimum)
        self._concerned: dict[tuple[Topic, Detail], _Concerned] = {}

    def permit(self, group: Group, type: Topic, detail: Detail) -> bool:
        return bool(self._about(type, detail).permitting & group.lineage)

    def miscounts(
        self, held: Callable[[Topic], Sequence[tuple[Topic, Detail]]]
    ) -> Iterator[tuple[Topic, Constraint, int]]:
        """Each topic with a constraint whose bounds it breaks, and the number that it has."""
        for group in self._survey.groups:
            demanding = self._demanding.under(group.bounded)
            counting: dict[tuple[Topic, Detail], list[Constraint]] = {}
            for topic in group.topics:
                numbers = dict.fromkeys(demanding, 0)
                for key in held(topic):
                    if key not in counting:
                        counting[key] = self._about(*key).bounding.under(group.bounded)
                    for constraint in counting[key]:
                        numbers[constraint] = numbers.get(constraint, 0) + 1
                for constraint, number in numbers.items():
                    if not constraint.admits(number):
                        yield topic, constraint, number

    def _about(self, type: Topic, detail: Detail) -> _Concerned:
        if (type, detail) not in self._concerned:
            survey = self._survey
            applying = self._by_statement.under(survey.statement_lineage(type))
            fitting = [each for each in applying if self._fits(each, detail)]
            self._concerned[type, detail] = _Concerned(
                survey.hierarchy.set_of(each.type for each in fitting),
                survey.by_topic_type(each for each in fitting if each.minimum or each.maximum != UNBOUNDED),
            )
        return self._concerned[type, detail]
