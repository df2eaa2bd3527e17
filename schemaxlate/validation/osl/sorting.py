"""Sorts names, occurrences or roles under the constraints that they match."""

from collections.abc import Callable, Hashable, Iterable
from functools import cache
from typing import Generic, TypeVar

from schemaxlate.languages.osl.model import Constraint

C = TypeVar("C", bound=Constraint)
Key = TypeVar("Key", bound=Hashable)
Item = TypeVar("Item")


class Sorter(Generic[C, Key]):
    """A key is all that matching depends on, so what each matches is worked out only once."""

    def __init__(self, constraints: Iterable[C], matching: Callable[[Key], list[C]]) -> None:
        self._required = [constraint for constraint in constraints if constraint.minimum]
        self._matching = cache(matching)

    def sort(
        self, items: Iterable[Item], key: Callable[[Item], Key]
    ) -> tuple[dict[C, list[Item]], list[Item]]:
        """The items under each constraint that has any or needs any, and the items that match none.

        An item is counted by every constraint that it matches: there is no first or best match.
        """
        matched: dict[C, list[Item]] = {constraint: [] for constraint in self._required}
        unmatched = []
        for item in items:
            constraints = self._matching(key(item))
            for constraint in constraints:
                matched.setdefault(constraint, []).append(item)
            if not constraints:
                unmatched.append(item)
        return matched, unmatched
