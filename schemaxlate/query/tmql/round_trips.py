"""Keys: "those who share my country" INTERSECT "those who share my passport number".

The first set alone is quadratic in the number of people. Joining on all the shared values at once is not.
"""

from schemaxlate.engine.model import Atom, Variable
from schemaxlate.query.tmql.plan import ITEM, KEY, NOTHING, Plan, Rows
from schemaxlate.query.tmql.syntax import CURRENT, Expression, Group, Holders, Path, Step, Union, Values

_TURNS = [(Step(">>", "atomify"), "atomify"), (Step(">>", "players"), "players")]


def halves(term: Expression) -> tuple[Expression, Expression] | None:
    """For a term that goes out from `.` to values and back to whatever has them, the two legs.

    In the second, `.` is a value that the first has reached.
    """
    while isinstance(term, Group):
        term = term.body
    if not _starts_at_current(term):
        return None
    if isinstance(term, Holders):
        return term.values, Holders(Path(CURRENT), term.type)
    if isinstance(term, Path):
        for turn, back in enumerate(term.steps[1:], 1):
            if (
                isinstance(back, Step)
                and back.direction == "<<"
                and (term.steps[turn - 1], back.axis) in _TURNS
            ):
                return Path(term.start, term.steps[:turn]), Path(CURRENT, term.steps[turn:])
    return None


def _starts_at_current(expression: Expression) -> bool:
    while True:
        match expression:
            case Group(inner) | Values(inner) | Holders(inner) | Union((inner, *_)):
                expression = inner
            case _:
                return isinstance(expression, Path) and expression.start == CURRENT


def meet(plan: Plan, legs: list[tuple[Rows, Rows]]) -> Rows:
    """What every round trip comes back to."""
    if any(NOTHING in leg for leg in legs):
        return NOTHING
    keyed = any(outward.keyed for outward, _ in legs)
    values = [Variable(f"value-{number}") for number in range(len(legs))]
    start, end = (KEY, *values) if keyed else tuple(values), (ITEM, *values)
    outwards = tuple(outward.has(value) for value, (outward, _) in zip(values, legs, strict=True))
    backs = tuple(back.has(key=value) for value, (_, back) in zip(values, legs, strict=True))
    return plan.rows(keyed, Atom(plan.relation(start, outwards), start), Atom(plan.relation(end, backs), end))
