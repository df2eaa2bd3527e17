"""The tests on single items that compiled queries call."""

import operator
from collections.abc import Callable
from decimal import Decimal, InvalidOperation
from typing import Any

from schemaxlate.common.datatypes import (
    Value,
    facet_test,
    is_value_of,
    is_well_formed,
    matches_regexp,
    typed_value,
)
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import LANG_STRING, STRING, Literal
from schemaxlate.engine.model import Builtin
from schemaxlate.engine.terms import Term
from schemaxlate.query.rdf_terms import is_in_order, languages
from schemaxlate.topicmaps.model import Name, Occurrence

COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
BOUNDS = {">=": "minInclusive", ">": "minExclusive", "<=": "maxInclusive", "<": "maxExclusive"}


def _compares(item: Term, comparison: str, number: Decimal) -> bool:
    """Text that is not a number meets no bound."""
    text = item.value if isinstance(item, Name | Occurrence) else item
    if not isinstance(text, str) or not is_well_formed(text, XSD + "double"):
        return False
    try:
        return COMPARISONS[comparison](Decimal(text), number)
    except InvalidOperation:  # NaN, or an exponent beyond even Decimal
        return COMPARISONS[comparison](float(text), float(number))


def _compares_typed(literal: Literal, comparison: str, limit: Literal) -> bool:
    """A value meets no bound of another kind: 40 is no double. What has no order can only be equal."""
    value, bound = typed_value(literal), typed_value(limit)
    if value == bound or value.space != bound.space:
        return value == bound and "=" in comparison
    try:
        return _meets(literal, BOUNDS[comparison], limit)
    except ValueError:
        return False


def _is_spelled(literal: Literal, pattern: str) -> bool:
    """Space around a value that is not a string is no part of it."""
    is_text = literal.language or literal.datatype == STRING
    return matches_regexp(pattern, literal.text if is_text else literal.text.strip())


def _has_text(literal: Literal, text: str) -> bool:
    """Whether it is that string, in any language or none. 40 is not "40"."""
    if literal.datatype == LANG_STRING:
        return literal.text == text
    return typed_value(literal) == Value(STRING, text)


def _is_value_of(item: Term, datatype: str) -> bool:
    value = Value(STRING, item) if isinstance(item, str) else item
    return isinstance(value, Value) and is_value_of(value, datatype)


def _meets(literal: Literal, facet: str, limit: Literal) -> bool:
    return facet_test(facet, limit)(literal)


BUILTINS = {
    builtin.name: builtin
    for builtin in [
        Builtin("compares", 3, 0, _compares),
        Builtin("compares-typed", 3, 0, _compares_typed),
        Builtin("is-spelled", 2, 0, _is_spelled),
        Builtin("has-text", 2, 0, _has_text),
        Builtin("matches", 2, 0, matches_regexp),
        Builtin("is-value-of", 2, 0, _is_value_of),
        Builtin("meets", 3, 0, _meets),
        Builtin("passes", 2, 0, lambda term, test: test(term)),
        Builtin("is-in-order", 3, 0, is_in_order),
        Builtin("language-of", 1, 1, languages),
    ]
}
