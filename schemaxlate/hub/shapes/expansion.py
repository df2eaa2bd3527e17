"""Puts what a shape asks in place of each reference to it, since an axiom cannot refer to another."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from schemaxlate.common.graphs import components, edges
from schemaxlate.common.namespaces import SH, SX
from schemaxlate.common.recursion import recursive
from schemaxlate.engine.terms import Items, Row, Term, order, parts
from schemaxlate.hub.expressions import ALWAYS, ANYTHING, NEVER, kind

_LARGEST = 2000
"""The parts that one shape may have. Shapes that share inner shapes could double at each level."""
_DEEPEST = 60
"""Python compares nested tuples by recursion."""


class _Expanded(NamedTuple):
    expression: Term
    size: int = 1
    gaps: frozenset[str] = frozenset()
    """The causes for which parts are left out."""
    depth: int = 1


def each_conforms(shapes: Items) -> list[Items]:
    return [Items(("conforms", shape) for shape in shapes)]


def just_one(members: Sequence[Term]) -> list[Term]:
    """By halves, since one against all the others would be quadratic."""
    if len(members) < 2:
        return [members[0] if members else NEVER]
    halves = members[: len(members) // 2], members[len(members) // 2 :]
    ways = (
        ("and", Items([*just_one(one), ("not", ("or", Items(other)))]))
        for one, other in (halves, halves[::-1])
    )
    return [("or", Items(ways))]


class Expander:
    """What cannot be put in is taken to be in the data's favour, so the result is never stricter."""

    def __init__(self, asks: Iterable[Row], unsaid: Iterable[Row]) -> None:
        rows = sorted(asks, key=lambda row: order(row[3]))
        self._asks = edges((shape, (parameter, condition)) for shape, parameter, _, condition in rows)
        self._unsaid = edges((shape, cause) for shape, _, _, cause in unsaid)
        refers = edges(
            (row[0], part[1]) for row in rows for part in parts(row[3]) if kind(part) == "conforms"
        )
        self._cycle = {shape: number for number, cycle in enumerate(components(refers)) for shape in cycle}
        self._known: dict[tuple[str, bool], _Expanded] = {}

    def expanded(self, expression: Term) -> list[Row]:
        found = self._of(expression, True, None)
        return [(found.expression, fidelity) for fidelity in sorted(found.gaps) or [SX + "exact"]]

    @recursive
    def _of(self, term: Term, is_wanted: bool, cycle: int | None) -> _Expanded:
        """`is_wanted` is whether a wider term means fewer faults. A reference into `cycle` is cut."""
        match kind(term):
            case "conforms":
                is_back = cycle is not None and self._cycle.get(term[1]) == cycle
                return _unknown(is_wanted, SX + "recursion") if is_back else self._shape(term[1], is_wanted)
            case "and" | "or":
                return _combined(term[0], [self._of(member, is_wanted, cycle) for member in term[1]])
            case "not" | "all" | "min" | "max":
                inner = self._of(term[-1], is_wanted != (term[0] in ("not", "max")), cycle)
                whole = _simplified((*term[:-1], inner.expression))
                return _Expanded(whole, inner.size + 1, inner.gaps, inner.depth + 1)
        return _Expanded(NEVER if term == ("one-of", Items()) else term)

    def _shape(self, shape: str, is_wanted: bool) -> _Expanded:
        if (shape, is_wanted) not in self._known:
            # A node shape's own property shapes are followed, so a cycle is cut where it goes to a value.
            members = [
                self._of(
                    condition, is_wanted, None if _is_own(parameter, condition) else self._cycle.get(shape)
                )
                for parameter, condition in self._asks.get(shape, ())
            ]
            members += [_unknown(is_wanted, cause) for cause in self._unsaid.get(shape, ())]
            found = _combined("and", members)
            fits = found.size <= _LARGEST and found.depth <= _DEEPEST
            self._known[shape, is_wanted] = found if fits else _unknown(is_wanted, SX + "size")
        return self._known[shape, is_wanted]


def _is_own(parameter: str, condition: Term) -> bool:
    return parameter == SH + "property" and kind(condition) == "conforms"


def _unknown(is_wanted: bool, cause: str) -> _Expanded:
    return _Expanded(ALWAYS if is_wanted else NEVER, gaps=frozenset([cause]))


def _combined(operator: str, members: Sequence[_Expanded]) -> _Expanded:
    flat = [each for member, *_ in members for each in (member[1] if kind(member) == operator else [member])]
    deciding = NEVER if operator == "and" else ALWAYS
    distinct = [deciding] if deciding in flat else sorted(set(flat), key=order)
    expression = distinct[0] if len(distinct) == 1 else (operator, Items(distinct))
    gaps = frozenset(cause for each in members for cause in each.gaps)
    depth = max((each.depth for each in members), default=0) + (len(distinct) > 1)
    return _Expanded(expression, 1 + sum(each.size for each in members), gaps, depth)


def _simplified(term: Term) -> Term:
    inner = term[-1]
    match term[0]:
        case "not" if kind(inner) == "not":
            return inner[1]
        case "not":
            return NEVER if inner == ALWAYS else ALWAYS if inner == NEVER else term
        case "all":
            return ALWAYS if inner == ALWAYS else ("max", 0, term[1], ANYTHING) if inner == NEVER else term
        case "min" if term[1] == 0:
            return ALWAYS
    if inner == NEVER:
        return ALWAYS if term[0] == "max" else NEVER
    return (*term[:-1], ANYTHING) if inner == ALWAYS else term
