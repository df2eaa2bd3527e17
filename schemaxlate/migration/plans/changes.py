"""What following a plan changed, for the report."""

from collections import Counter
from typing import NamedTuple


class Change(NamedTuple):
    cause: str
    """Its kind, such as "Text became a typed value"."""
    entry: str
    """The heading in the plan that asks for it."""
    subject: str


class Changes:
    def __init__(self) -> None:
        self.numbers: Counter[Change] = Counter()
        self.examples: dict[Change, str] = {}
        """The least of each, so that it does not depend on the order of the input."""
        self.terms: set[str] = set()
        """The types that are left out. A fault may vanish with them."""
        self.resources: set[str] = set()
        """The resources that are left out, or whose description is moved. A fault may vanish with them."""
        self.values: set[tuple[str, str]] = set()
        """Each resource with a value that is changed, and the type of that value."""

    def add(self, change: Change, example: str) -> None:
        self.numbers[change] += 1
        self.examples[change] = min(example, self.examples.get(change, example))
