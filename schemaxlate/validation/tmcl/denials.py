"""The category of what a denial constraint finds, as far as the form of its query shows it."""

from collections.abc import Sequence

from schemaxlate.query.tmql import Query, Unsupported, parse
from schemaxlate.query.tmql.syntax import (
    AnyTerm,
    CountFilter,
    Group,
    Intersect,
    Minus,
    Path,
    ShapeCall,
    Step,
    Union,
)


def category_of_query(text: str, spelled: Sequence[str]) -> str:
    """Only a query that we wrote for an axiom says how that was `spelled`."""
    if not spelled:
        return "mismatch"
    if any(form.endswith(("domainIncludes", "rangeIncludes")) for form in spelled):
        return "hint"
    body = parse(text).body
    if _demands_a_value(body):
        return "missing"
    return "contradiction" if _only_grows(body) else "mismatch"


def names_its_targets(query: Query) -> bool:
    """Whether it checks given terms, as for sh:targetNode. Those count even if only the schema has them."""
    match query.body:
        case Minus(ShapeCall("one-of")):
            return True
    return False


def named_in(query: str) -> list[str]:
    """The IRIs of its topics, if it is in the subset."""
    try:
        return parse(query).topics()
    except Unsupported:
        return []


def _demands_a_value(body: object) -> bool:
    """`X MINUS X [ fn:count ( ... ) >= n ]`, as for someValuesFrom, hasValue and a minimum."""
    match body:
        case Minus(_, Path(AnyTerm(), [CountFilter(_, ">=" | ">", _)])):
            return True
        case Minus(Path(start, steps), Path(other_start, (*other_steps, CountFilter(_, ">=" | ">", _)))):
            are_plain = all(isinstance(step, Step) for step in (*steps, *other_steps))
            return are_plain and (start, list(steps)) == (other_start, other_steps)
    return False


def _only_grows(body: object) -> bool:
    """Whether no further statement, and no merging, could take a topic out of the answer."""
    pending = [body]
    while pending:
        match pending.pop():
            case Step():
                pass
            case Path(_, parts) | Intersect(parts) | Union(parts):
                pending += parts
            case Group(part) | CountFilter(part, ">=", 1) | CountFilter(part, ">", 0):
                pending.append(part)
            case _:
                return False
    return True
