"""The built-ins with which rules/osl/writing finds what each class inherits."""

from collections.abc import Callable, Collection, Iterable, Iterator

from schemaxlate.common.graphs import components, edges, reachable
from schemaxlate.engine.terms import Row
from schemaxlate.hub.lineage import Lineage
from schemaxlate.topicmaps.vocabulary import SUBJECT


def class_rank(inheritance: Iterable[Row]) -> Callable[[str], list[int]]:
    """The number of types that an instance has, with tmdm:subject. A subtype has more than its supertypes."""
    parents = edges(step for step in inheritance if SUBJECT not in step)
    ranks: dict[str, int] = {}
    for loop in components(parents):
        above = {upper for name in loop for upper in parents.get(name, ())}.difference(loop)
        inherited = ranks[above.pop()] if len(above) == 1 else len(reachable(above, parents)) + 1
        ranks |= dict.fromkeys(loop, len(loop) + inherited)
    return lambda name: [ranks.get(name, 2)]


def included_rulesets(
    inheritance: Iterable[Row], owners: Iterable[Row], classes: Collection[Row]
) -> Callable[[], Iterator[Row]]:
    """Each class with the `owners` of rulesets at or above it. See `Lineage.pairs`."""
    lineage = Lineage(inheritance, {name for (name,) in owners})
    return lambda: lineage.pairs(name for (name,) in classes)
