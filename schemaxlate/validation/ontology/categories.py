"""What kind of fault it is that a resource or a value is not in a class expression."""

from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Node
from schemaxlate.hub.expressions import Expression, Property, kind
from schemaxlate.reporting.records import Cause
from schemaxlate.validation.ontology.expressions import bounds_of, distinct
from schemaxlate.validation.ontology.faults import CONTRADICTION, GRAVEST_FIRST, MISMATCH, MISSING, UNKNOWN
from schemaxlate.validation.ontology.inquiry import Inquiry

Judgement = tuple[str, Cause | None]


def category_of(inquiry: Inquiry, node: Node, expression: Expression, is_sure: bool = True) -> Judgement:
    """`is_sure` is whether the node must be in it whatever statements are added."""
    if is_sure and inquiry.certainty.fails(node, expression):
        return CONTRADICTION, None
    return _short_of_contradiction(inquiry, node, expression)


@recursive
def _short_of_contradiction(inquiry: Inquiry, node: Node, expression: Expression) -> Judgement:
    evaluator = inquiry.evaluator
    if not isinstance(node, str):
        return MISMATCH, None
    if isinstance(expression, str):
        return inquiry.lacking_class(node)
    if counted := bounds_of(expression):
        prop, filler, least, _ = counted
        values = set(evaluator.values(prop).get(node, ()))
        if distinct(fitting := evaluator.among(values, filler)) >= least:
            return MISMATCH, None
        unknown = (inquiry.unknown_class(each) for each in sorted(values - fitting, key=repr))
        cause = next(filter(None, unknown), None) if kind(filler) != "one-of" else None
        return (UNKNOWN, cause) if cause else (MISSING, unstated(inquiry, prop))
    match expression:
        case "self", prop:
            return MISSING, unstated(inquiry, prop)
        case "all", prop, filler:
            failing = [(each, filler) for each in sorted(evaluator.values(prop)[node], key=repr)]
        case (("and" | "or"), members):
            failing = [(node, each) for each in members]
        case _:
            return MISMATCH, None
    found = [_short_of_contradiction(inquiry, *each) for each in failing if not evaluator.holds(*each)]
    # Every part of an intersection must be mended, but only the easiest of a union.
    pick = max if kind(expression) == "or" else min
    return pick(found, key=lambda each: GRAVEST_FIRST.index(each[0]), default=(MISMATCH, None))


def unstated(inquiry: Inquiry, end: Property) -> Cause:
    return Cause(
        f"{inquiry.say.values(end)} that the schema requires and the data does not state",
        "Add them. If a reasoner is meant to supply them, use --profile practical.",
    )
