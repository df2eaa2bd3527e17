"""The built-ins with which rules/shacl/writing walks the hierarchy of classes."""

from collections.abc import Callable, Collection, Iterator

from schemaxlate.engine.terms import Items, Row
from schemaxlate.hub.lineage import Lineage


def subclass_pairs(subclassing: Collection[Row], classes: Collection[Row]) -> Callable[[], Iterator[Row]]:
    """Each class with itself and its subclasses. See `Lineage.pairs`."""
    kept = {name for (name,) in classes}
    lineage = Lineage(((upper, lower) for lower, upper in subclassing), kept)
    return lambda: lineage.pairs(sorted(kept.union(upper for _, upper in subclassing)))


def topmost_classes(subclassing: Collection[Row]) -> Callable[[Items], list[Items]]:
    lineage = Lineage(subclassing)
    return lambda classes: [Items(lineage.last(classes))]
