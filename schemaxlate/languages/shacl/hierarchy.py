"""The built-ins with which rules/shacl/writing walks the hierarchy of classes."""

from collections.abc import Callable, Collection, Iterator
from functools import cache

from schemaxlate.common.graphs import edges
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.lineage import Lineage, Stretch


def subclass_lists(
    subclassing: Collection[Row], listed: Collection[Row], shaped: Collection[Row]
) -> Callable[[], Iterator[Row]]:
    """One row for each class or stretch, with all that is under it. A row for each pair would be too many."""

    def rows() -> Iterator[Row]:
        lineage = Lineage(((upper, lower) for lower, upper in subclassing), {name for (name,) in listed})
        own = {name for (name,) in shaped}
        stretches: set[Stretch] = set()
        for name in sorted(own.union(upper for _, upper in subclassing)):
            types, beyond, _ = lineage[name]
            stretches |= beyond
            yield name, Items(sorted(types | own & {name})), Items(sorted(each.term for each in beyond))
        yield from ((each.term, Items(sorted(each.types)), Items()) for each in stretches)

    return rows


def listing_classes(lists: Collection[Row]) -> Callable[[str], list[Term]]:
    above = edges((name, upper) for upper, names, _ in lists for name in names)
    return lambda name: above.get(name, [])


def topmost_classes(subclassing: Collection[Row]) -> Callable[[Items], list[Items]]:
    lineage = cache(lambda: Lineage(subclassing))
    return lambda classes: [Items(lineage().last(classes)) if len(classes) > 1 else classes]
