"""Constraints that both permit and count what the instances of a type have."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain
from typing import Generic, NamedTuple, TypeVar

from schemaxlate.common.graphs import edges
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
        self._holders: dict[Constraint, list[list[Topic]]] = defaultdict(list)
        """For each constraint with bounds, lists that have a topic once for each thing of its that counts."""
        self._concerned: dict[tuple[Topic, Detail], _Concerned] = {}

    def permit(self, group: Group, type: Topic, detail: Detail) -> bool:
        return bool(self._about(type, detail).permitting & group.lineage)

    def count(self, type: Topic, detail: Detail, holders: Iterable[Topic]) -> None:
        """Notes that each of the holders has one such statement."""
        bounding = self._about(type, detail).bounding
        for group, topics in self._survey.by_group(holders).items() if bounding else ():
            for constraint in bounding.under(group.bounded):
                self._holders[constraint].append(topics)

    def miscounts(self) -> Iterator[tuple[Topic, Constraint, int]]:
        """Once all is counted: each topic with a constraint whose bounds it breaks, and its number."""
        groups = self._survey.groups
        bound = edges((each, group) for group in groups for each in self._demanding.under(group.bounded))
        for constraint in self._holders | bound:
            numbers = Counter(chain.from_iterable(self._holders.get(constraint, ())))
            if wrong := {number for number in set(numbers.values()) if not constraint.admits(number)}:
                yield from ((topic, constraint, n) for topic, n in numbers.items() if n in wrong)
            for group in bound.get(constraint, ()):
                yield from ((topic, constraint, 0) for topic in group.topics if topic not in numbers)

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
