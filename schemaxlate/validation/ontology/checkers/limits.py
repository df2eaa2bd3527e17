"""Domains and ranges."""

from collections.abc import Iterator

from schemaxlate.common.terms import Literal, Node
from schemaxlate.hub.expressions import EVERYTHING, Property, alternatives, conjuncts, inverted
from schemaxlate.validation.ontology.categories import category_of
from schemaxlate.validation.ontology.constraints import Limit, name_of
from schemaxlate.validation.ontology.faults import (
    CONTRADICTION,
    CORRECT,
    HINT,
    UNKNOWN,
    Fault,
    Rule,
)
from schemaxlate.validation.ontology.inquiry import Inquiry

_ONLY_A_HINT = "The schema only suggests this. Correct the data, or if it is right, use --profile practical."


def outside_limits(inquiry: Inquiry) -> Iterator[Fault]:
    """All are found before any is judged, since one may imply a class that another contradicts."""
    world = inquiry.world
    ends = [
        end
        for prop in world.columns.keys() & inquiry.constraints.properties
        for end in (prop, inverted(prop))
    ]
    found = [(end, limit, nodes) for end in sorted(ends, key=repr) for limit, nodes in _outside(inquiry, end)]
    for _, limit, nodes in found:
        named = [each for each in conjuncts(limit.expression) if isinstance(each, str) and each != EVERYTHING]
        for node in nodes if named and not (limit.is_hint or limit.is_advisory) else ():
            inquiry.certainty.implied[node].update(named)
    for end, limit, nodes in found:
        yield from _faults(inquiry, end, limit, nodes)


def _outside(inquiry: Inquiry, end: Property) -> Iterator[tuple[Limit, set[Node]]]:
    world, limits = inquiry.world, inquiry.constraints.limits(end)
    nodes = set(world.nodes_at(end)) if limits else set()
    is_link = not isinstance(end, str) and inquiry.constraints.value_rules(end[1]).is_link
    for limit in limits:
        judged = nodes
        if limit.is_advisory:
            judged = nodes & world.typed
        elif not isinstance(end, str) and not (limit.source and limit.source[0] == "residue"):
            # A permission is for resources. What a literal may be, the checker of values says.
            judged = nodes - {node for node in nodes if type(node) is Literal} if not is_link else set()
        if outside := judged - inquiry.evaluator.among(judged, limit.expression):
            yield limit, outside


def _faults(inquiry: Inquiry, end: Property, limit: Limit, nodes: set[Node]) -> Iterator[Fault]:
    """A resource is at fault once for a property, however many of its triples it is in."""
    say, prop = inquiry.say, name_of(end)
    position, part, side = (0, "subject", "domain") if isinstance(end, str) else (2, "value", "range")
    extent = f"the {side} of {say.term(prop)} ({say.extent(limit.expression)})"
    wanted = f"value for {say.term(prop)} {say.wording.clause(limit.expression)}"
    if (upper := limit.inherited_from) and isinstance(upper, str) == isinstance(end, str):
        origin = say.term(name_of(upper))
        extent, wanted = f"{extent}, which it has from {origin}", f"{wanted}, as for {origin}"
    rule = Rule(f"outside-{side}", f"Each {part} is in {extent}", (prop,), limit.source, limit.is_advisory)
    of_literals = Rule("denied", f"Every {wanted}", (prop,), limit.source)
    categories = {node: category_of(inquiry, node, limit.expression) for node in nodes}
    seen: set[Node] = set()
    for triple in inquiry.world.columns[prop]:
        if (node := triple[position]) not in nodes or node in seen:
            continue
        category, cause = categories[node]
        if limit.is_hint and category != UNKNOWN:
            category = HINT
        if isinstance(node, Literal):
            message = f"{say.triple(triple)}; every {wanted}."
            remedy = _ONLY_A_HINT if category == HINT else CORRECT
            yield Fault(of_literals, category, triple[0], message, remedy, (prop, node), triple)
            continue
        seen.add(node)
        classes = say.classes(inquiry.world.classes.get(node, ()))
        message = f"{say.triple(triple)}, but the {part} {classes}, and so is outside {extent}."
        remedy = f"Give the {part} a class of the {side}, or remove the statement."
        if category == UNKNOWN and cause:
            message, remedy = f"{message} That follows from {cause.text}.", cause.remedy
        elif category == HINT:
            remedy = _ONLY_A_HINT
        elif category == CONTRADICTION and (why := _disjointness(inquiry, node, limit)):
            message, remedy = f"{message} {why}", f"Remove the statement, or correct the class of the {part}."
        yield Fault(
            rule,
            category,
            node,
            message,
            remedy,
            (end,),
            triple,
            cause if category != HINT else None,
            (triple[2 - position],),
        )


def _disjointness(inquiry: Inquiry, node: Node, limit: Limit) -> str:
    named = [
        each for part in alternatives(limit.expression) for each in conjuncts(part) if isinstance(each, str)
    ]
    for own, expected in filter(None, (inquiry.certainty.clash(node, each) for each in named)):
        name = inquiry.say.term
        is_stated = inquiry.evaluator.holds(node, own)
        but = "" if is_stated else f"Another domain or range makes it an instance of {name(own)}. "
        return f"{but}{name(own)} and {name(expected)} are disjoint."
    return ""
