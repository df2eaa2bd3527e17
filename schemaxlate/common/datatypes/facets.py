"""The facets by which XML Schema and OWL restrict a datatype."""

import operator
from collections.abc import Callable
from datetime import date
from functools import lru_cache, partial
from typing import Any

from schemaxlate.common.datatypes.derivation import REAL
from schemaxlate.common.datatypes.lexical import Moment, Number, Span, rounded
from schemaxlate.common.datatypes.matching import matches_regexp
from schemaxlate.common.datatypes.regexps import compile_regexp
from schemaxlate.common.datatypes.values import ILL_FORMED, Value, is_value_of, typed_value
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import ANY_URI, LANG_STRING, STRING, Literal

Comparison = Callable[[Any, Any], bool]

_BOUNDS: dict[str, Comparison] = {
    "minInclusive": operator.ge,
    "minExclusive": operator.gt,
    "maxInclusive": operator.le,
    "maxExclusive": operator.lt,
}
_LENGTHS: dict[str, Comparison] = {"length": operator.eq, "minLength": operator.ge, "maxLength": operator.le}
FACETS = (*_BOUNDS, *_LENGTHS, "pattern", "totalDigits", "fractionDigits", "langRange")

_FLOATING = (XSD + "double", XSD + "float")
_NUMERIC = (*_FLOATING, REAL)
_MEASURED = (STRING, ANY_URI, XSD + "hexBinary", XSD + "base64Binary")
_WIDEST_ZONE = 14 * 3600
_TRIAL_MONTHS = ((1696, 9), (1697, 2), (1903, 3), (1903, 7))
"""XML Schema orders two durations only if they end in the same order from the start of each of these."""


@lru_cache(maxsize=4096)
def facet_test(name: str, limit: Literal) -> Callable[[Literal], bool]:
    """Tests literals against one of `FACETS`. One that it does not apply to, or that is ill-formed, fails.

    ValueError gives the cause if the facet is unknown, or the limit does not suit it.
    """
    if name == "pattern":
        compile_regexp(limit.text)  # A malformed one is refused now, and not at its first value.
        return partial(_matches, limit.text)
    test: Callable[[Value], bool]
    if name in _BOUNDS:
        test = partial(_within, _BOUNDS[name], _ordered(limit))
    elif name in _LENGTHS:
        test = partial(_has_length, _LENGTHS[name], _natural(limit))
    elif name == "totalDigits":
        test = partial(_has_total_digits, _natural(limit))
    elif name == "fractionDigits":
        test = partial(_has_fraction_digits, _natural(limit))
    elif name == "langRange":
        test = partial(_in_language_range, limit.text.lower())
    else:
        raise ValueError(f"the facets are {', '.join(FACETS)}")
    return lambda literal: test(typed_value(literal))


def _has_order(value: Value) -> bool:
    return value.space in _NUMERIC or isinstance(value.key, Moment | Span)


def _ordered(limit: Literal) -> Value:
    value = typed_value(limit)
    if _has_order(value):
        return value
    raise ValueError(f'"{limit.text}" of the datatype {limit.datatype} is not a number, time or duration')


def _natural(limit: Literal) -> int:
    value = typed_value(Literal(limit.text, XSD + "nonNegativeInteger"))
    if value.space == ILL_FORMED:
        raise ValueError(f'"{limit.text}" is not a natural number')
    return int(value.key)


def _text(value: Value) -> Any:
    """What has a length, if anything does."""
    if value.space == LANG_STRING:
        return value.key[0]
    return value.key if value.space in _MEASURED else None


def _matches(pattern: str, literal: Literal) -> bool:
    value = typed_value(literal)
    text = _text(value)
    spelling = text if isinstance(text, str) else literal.text.strip()
    return value.space != ILL_FORMED and matches_regexp(pattern, spelling)


def _has_length(compare: Comparison, length: int, value: Value) -> bool:
    return (text := _text(value)) is not None and compare(len(text), length)


def _in_language_range(prefix: str, value: Value) -> bool:
    """Basic filtering, as in RFC 4647."""
    return value.space == LANG_STRING and (prefix == "*" or f"{value.key[1]}-".startswith(f"{prefix}-"))


def _has_fraction_digits(most: int, value: Value) -> bool:
    return is_value_of(value, XSD + "decimal") and pow(10, most, value.key.denominator) == 0


def _has_total_digits(most: int, value: Value) -> bool:
    if not _has_fraction_digits(most, value):
        return False
    digits = abs(value.key)
    while digits.denominator > 1:
        digits *= 10
    return bool(digits < 10 ** min(most, int(digits).bit_length()))


def in_order(compare: Comparison, first: Value, second: Value) -> bool:
    """By SPARQL's operators, extended to all times and durations. False if the two cannot be compared."""
    if first.space in _FLOATING and second.space in _FLOATING:
        return compare(float(first.key), float(second.key))
    if first.space in (STRING, XSD + "boolean"):
        return first.space == second.space and compare(first.key, second.key)
    return _has_order(first) and _within(compare, second, first)


def _within(compare: Comparison, limit: Value, value: Value) -> bool:
    """Times and durations are only partly ordered: the bound must hold however they are read."""
    if value.space in _NUMERIC and limit.space in _NUMERIC:
        return compare(*_numbers(value, limit))
    if value.space != limit.space:
        return False
    if isinstance(value.key, Span):
        return all(compare(_length(value.key, *start), _length(limit.key, *start)) for start in _TRIAL_MONTHS)
    difference = value.key.seconds - limit.key.seconds
    if (value.key.zone is None) == (limit.key.zone is None):
        return compare(difference, 0)
    return abs(difference) > _WIDEST_ZONE and compare(difference, 0)


def _numbers(value: Value, limit: Value) -> tuple[float | Number, float | Number]:
    """A limit is taken to the precision of the value, so that the float 0.1 is not above the decimal 0.1."""
    bound = float(limit.key) if limit.space in _FLOATING else limit.key
    if value.space in _FLOATING:
        return float(value.key), rounded(bound, value.space)
    return (rounded(value.key, limit.space) if limit.space in _FLOATING else value.key), bound


def _length(span: Span, year: int, month: int) -> Number:
    """In seconds, from the first of a month. The calendar repeats every 4,800 months, or 146,097 days."""
    cycles, months = divmod(span.months, 4800)
    years, month_index = divmod(month - 1 + months, 12)
    days = (date(year + years, month_index + 1, 1) - date(year, month, 1)).days
    return (cycles * 146_097 + days) * 86_400 + span.seconds
