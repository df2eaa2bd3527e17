"""Disjoint classes."""

from collections.abc import Iterator

from schemaxlate.common.graphs import edges
from schemaxlate.common.terms import Node
from schemaxlate.engine.terms import Row
from schemaxlate.validation.ontology.data import World
from schemaxlate.validation.ontology.faults import CONTRADICTION, Fault, Rule
from schemaxlate.validation.ontology.inquiry import Inquiry


def _by_classes(world: World) -> dict[tuple[Node, ...], list[str]]:
    """The resources that have each set of stated classes."""
    if sum(map(len, world.by_class.values())) == len(world.typed):
        return {(kind,): nodes for kind, nodes in world.by_class.items()}
    return edges((tuple(classes), node) for node, classes in world.classes.items())


def disjoint_classes(inquiry: Inquiry) -> Iterator[Fault]:
    """One for a resource, on the highest classes that clash. Each set of classes is judged once."""
    world, say, groups = inquiry.world, inquiry.say, inquiry.constraints.disjoint
    if not groups:
        return
    for direct, nodes in _by_classes(world).items():
        lineage = set().union(*map(world.lineage, direct))
        shared: dict[Row, list[str]] = edges(
            (row, each) for each in sorted(lineage) for row in groups.get(each, ())
        )
        clashes = [
            (sum(len(world.lineage(each)) for each in pair[:2]), pair[:2], row)
            for row, pair in shared.items()
            if len(pair) > 1
        ]
        if not clashes:
            continue
        _, pair, row = min(clashes)
        both = "an instance of both " + " and ".join(sorted(map(say.term, pair)))
        rule = Rule("types-overlap", f"Nothing is {both}", tuple(pair), ("disjoint", row))
        remedy = "Remove one class, or let the two overlap in the schema."
        for node in nodes:
            yield Fault(
                rule,
                CONTRADICTION,
                node,
                f"{say.who(node)} is {both}, which are disjoint.",
                remedy,
                tuple(pair),
            )
