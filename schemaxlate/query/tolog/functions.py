"""The predicates that are computed: comparisons, and Ontopia's string module."""

import operator
import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple

from schemaxlate.query.tolog.values import Text, integer, is_number, number_in


class Function(NamedTuple):
    parameters: str
    """`OUT` is the one that it gives. `?` marks one that may be left out, and `...` any number more."""
    compute: Callable[..., Any]


def _compare(holds: Callable[[Any, Any], bool], left: object, right: object) -> bool:
    """As numbers if either is one, and otherwise as text."""
    if not (isinstance(left, str) and isinstance(right, str)):
        return False
    if is_number(left) or is_number(right):
        numbers = number_in(left), number_in(right)
        return None not in numbers and holds(*numbers)
    return holds(left, right)


def _differ(left: object, right: object) -> bool:
    return left is not None and right is not None and left != right


def _bound(*values: object) -> list[object]:
    return [value for value in values if value is not None]


def _object_id(item: object) -> list[Text]:
    """Text that only this topic or statement has, by which a query can put such things in order."""
    return [] if item is None or isinstance(item, Text) else [Text(repr(item))]


def has_words(text: str, words: object) -> bool:
    wanted = set(re.findall(r"\w+", words.casefold())) if isinstance(words, str) else None
    return bool(wanted and wanted.issubset(re.findall(r"\w+", text.casefold())))


GENERAL = {
    "/=": Function("a, b", _differ),
    "<": Function("a, b", partial(_compare, operator.lt)),
    "<=": Function("a, b", partial(_compare, operator.le)),
    ">": Function("a, b", partial(_compare, operator.gt)),
    ">=": Function("a, b", partial(_compare, operator.ge)),
    "in": Function("OUT, value, ...", _bound),
    "coalesce": Function("OUT, value, ...", lambda *values: _bound(*values)[:1]),
    "object-id": Function("item, OUT", _object_id),
}


def on_strings(parameters: str, compute: Callable[..., Any]) -> Function:
    """It fails for anything that is not text."""
    return Function(
        parameters, lambda *given: compute(*given) if all(isinstance(g, str) for g in given) else ()
    )


def _position(found: int) -> list[Text]:
    return [integer(found)] if found >= 0 else []


def _substring(text: str, *limits: str) -> Iterator[Text]:
    numbers = [number for number in map(number_in, limits) if number is not None and number >= 0]
    if len(numbers) == len(limits):
        positions = [int(min(number, Decimal(len(text)))) for number in numbers]
        start, end = positions if len(positions) == 2 else (positions[0], len(text))
        if start <= end:
            yield Text(text[start:end])


def _before(text: str, part: str) -> list[Text]:
    return [Text(text[: text.index(part)])] if part in text else []


def _after(text: str, part: str) -> list[Text]:
    return [Text(text[text.index(part) + len(part) :])] if part in text else []


def _translate(text: str, old: str, new: str, deleted: str | None = None) -> list[Text]:
    """With no list of characters to delete, all go that are not in `old`."""
    table = dict(zip(old, new + old[len(new) :], strict=False))
    kept = (each for each in text if each in table or (deleted is not None and each not in deleted))
    return [Text("".join(table.get(each, each) for each in kept))]


STRING = {
    "concat": on_strings("OUT, first, second", lambda first, second: [Text(first + second)]),
    "contains": on_strings("text, part", operator.contains),
    "ends-with": on_strings("text, end", str.endswith),
    "index-of": on_strings("OUT, text, part", lambda text, part: _position(text.find(part))),
    "last-index-of": on_strings("OUT, text, part", lambda text, part: _position(text.rfind(part))),
    "length": on_strings("text, OUT", lambda text: [integer(len(text))]),
    "starts-with": on_strings("text, start", str.startswith),
    "substring": on_strings("OUT, text, from, to?", _substring),
    "substring-after": on_strings("OUT, text, part", _after),
    "substring-before": on_strings("OUT, text, part", _before),
    "translate": on_strings("OUT, text, from, to, delete?", _translate),
}
