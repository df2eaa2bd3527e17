"""The built-ins with which rules/osl/writing finds what each class inherits."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping

from schemaxlate.common.graphs import components, edges, reachable
from schemaxlate.engine.terms import UNBOUNDED, Row
from schemaxlate.hub.lineage import Lineage
from schemaxlate.topicmaps.vocabulary import SUBJECT

_MANY_COPIES = 50_000
"""About 10 MB of bounds."""
_COPIES_PER_CLASS = 20
_MANY_HEIRS = 100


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


def widely_inherited(inheritance: Iterable[Row], allowed: Iterable[Row]) -> Callable[[str], bool]:
    """The types whose bounds are not to be copied. There are none unless the copies would be too many."""
    steps = list(inheritance)
    heirs = edges((upper, lower) for lower, upper in steps)
    bounds = Counter(row[0] for row in allowed if row[2:] != (0, UNBOUNDED))
    room = max(_MANY_COPIES, _COPIES_PER_CLASS * len({lower for lower, _ in steps}))
    for owner, number in bounds.items():
        room -= number * (len(reachable([owner], heirs)) - 1)
        if room < 0:
            return {each for each in bounds if _has_many(each, heirs)}.__contains__
    return lambda name: False


def _has_many(owner: str, heirs: Mapping[str, list[str]]) -> bool:
    """It stops early, or a chain would take quadratic time."""
    found, last = {owner}, {owner}
    while last and len(found) <= _MANY_HEIRS + 1:
        last = {heir for each in last for heir in heirs.get(each, ())} - found
        found |= last
    return len(found) > _MANY_HEIRS + 1
