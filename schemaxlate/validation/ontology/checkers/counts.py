"""Cardinalities, and functional properties."""

from collections import Counter
from collections.abc import Iterator, Mapping
from operator import itemgetter

from schemaxlate.common.terms import Node
from schemaxlate.engine.terms import UNBOUNDED
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING
from schemaxlate.reporting.wording import bounds
from schemaxlate.validation.ontology.categories import unstated
from schemaxlate.validation.ontology.certainty import surely_distinct
from schemaxlate.validation.ontology.constraints import Bound, name_of
from schemaxlate.validation.ontology.data import World
from schemaxlate.validation.ontology.faults import (
    ADD,
    CONTRADICTION,
    MISMATCH,
    MISSING,
    REMOVE,
    Fault,
    Rule,
)
from schemaxlate.validation.ontology.inquiry import Inquiry


def miscounts(inquiry: Inquiry) -> Iterator[Fault]:
    world = inquiry.world
    counted: dict[frozenset[object], Mapping[Node, int]] = {}
    for bound in sorted(inquiry.constraints.bounds, key=repr):
        is_for_all = bound.owner == EVERYTHING
        if not (is_for_all or world.instances(bound.owner)):
            continue
        if bound.ends not in counted:
            counted[bound.ends] = _numbers(world, bound)
        numbers = counted[bound.ends]
        wrong: set[Node] = set()
        if bad := {
            number for number in set(numbers.values()) if not bound.minimum <= number <= bound.maximum
        }:
            wrong = {node for node, number in numbers.items() if number in bad}
        if wrong or bound.minimum:
            owners = world.everything if is_for_all else world.instances(bound.owner)
            wrong = (wrong & owners) | (owners.difference(numbers) if bound.minimum else set())
        if wrong:
            yield from _faults(inquiry, bound, wrong, numbers)


def _numbers(world: World, bound: Bound) -> Mapping[Node, int]:
    used = [end for end in bound.ends if name_of(end) in world.columns]
    if len(used) == 1:
        return Counter(world.nodes_at(used[0]))
    return Counter(map(itemgetter(0), set(world.pairs(used))))


def _faults(inquiry: Inquiry, bound: Bound, nodes: set[Node], numbers: Mapping[Node, int]) -> Iterator[Fault]:
    say, end = inquiry.say, bound.counted
    most = None if bound.maximum == UNBOUNDED else int(bound.maximum)
    each = "resource" if bound.owner == EVERYTHING else f"instance of {say.term(bound.owner)}"
    each, expected = f"{'a' if bound.owner == EVERYTHING else 'an'} {each}", bounds(bound.minimum, most)
    demanded = (
        "no " + say.values(end) if most == 0 else f"{expected} {say.values(end, most or bound.minimum)}"
    )
    rule = Rule("value-count", f"A{each[1:]} has {demanded}", (name_of(end),), bound.source)
    for node in map(str, nodes):
        found = numbers.get(node, 0)
        message = f"{say.who(node)} has {say.number_of(found, end)}; {each} has {expected}."
        if found < bound.minimum:
            cause = unstated(inquiry, end)
            yield Fault(rule, MISSING, node, message, ADD, ("few", end, ANYTHING), cause=cause)
        else:
            values = inquiry.world.values(bound.ends)[node]
            category = CONTRADICTION if surely_distinct(values) > bound.maximum else MISMATCH
            last, _ = next(inquiry.world.triples_between(node, bound.ends, values[-1]))
            yield Fault(rule, category, node, message, REMOVE, ("many", end, ANYTHING), surplus=last)
