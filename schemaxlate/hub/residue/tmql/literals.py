"""Which tests of literals tmql4j can make, and how a literal is written for it."""

import re
from collections.abc import Sequence

from schemaxlate.common.datatypes import is_derived, is_well_formed, typed_value
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import STRING, Literal
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import Facet, data_leaves, kind
from schemaxlate.hub.residue.paths import COMPARISONS, Paths, View

INTEGER, DECIMAL = XSD + "integer", XSD + "decimal"
WHOLE_NUMBER = "[+-]?[0-9]+([.]0*)?"
"""The pattern that stands for `xsd:integer`, where the property's datatype does not."""

_NUMBER = re.compile(r"[+-]?[0-9]+(\.[0-9]+)?")
# tmql4j takes a query apart by lines and by quotes before it reads the strings.
_PLAIN_TEXT = re.compile(r'[^"\\\x00-\x1f^]+')


def bare_datatype(number: str) -> str:
    """That of a number which is written without one."""
    return DECIMAL if "." in number else INTEGER


def view_for(paths: Paths, prop: Term, filler: Term, are_counted: bool) -> View:
    """As `Paths.testing`, but our functions are the last resort."""
    view = paths.testing(prop, filler, are_counted)
    if view is View.STATEMENT:
        return view
    if all(kind(step) == "across" for step in paths.steps(prop)) or not _is_portable(paths, prop, filler):
        return View.TYPED
    return view if view is View.TEXT else View.ATOM


def _is_portable(paths: Paths, prop: Term, filler: Term) -> bool:
    for leaf in data_leaves(filler):
        match leaf[0]:
            case "one-of":
                fits = all(type(member) is not Literal or _can_equal(member) for member in leaf[1])
            case "restricted":
                fits = _can_bound(leaf[1], leaf[2], paths.datatypes(prop))
            case "data-not":
                has_topics = any(kind(step) == "across" for step in paths.steps(prop))
                fits = not has_topics and _is_portable(paths, prop, leaf[1])
            case _:
                fits = False
        if not fits:
            return False
    return True


def _can_equal(literal: Literal) -> bool:
    if literal.datatype == STRING:
        return bool(_PLAIN_TEXT.fullmatch(literal.text)) and "'''" not in literal.text
    return _is_number(literal) or (literal.datatype == XSD + "boolean" and literal.text in ("true", "false"))


def _is_number(literal: Literal) -> bool:
    text, datatype, _ = literal
    is_numeric = is_derived(datatype, DECIMAL) or datatype in (XSD + "double", XSD + "float")
    return (
        is_numeric
        and datatype.startswith(XSD)
        and bool(_NUMBER.fullmatch(text))
        and is_well_formed(text, datatype)
    )


def _can_bound(datatype: str, facets: Sequence[Facet], uniform: set[str]) -> bool:
    """The way back must be able to tell the datatype, and the bounds from a single value."""
    for _, name, limit in facets:
        if not (name in COMPARISONS and _is_number(limit) and is_same_kind(limit, datatype)):
            return False
    if needs_pattern(datatype, uniform):
        return bool(facets)
    is_one_value = len(facets) == 2 and facets[0][2] == facets[1][2]
    return bool(facets) and not is_one_value and (uniform or {DECIMAL}) == {datatype}


def _space(datatype: str) -> str:
    return typed_value(Literal("1", DECIMAL if is_derived(datatype, DECIMAL) else datatype)).space


def is_same_kind(limit: Literal, datatype: str) -> bool:
    """Whether it is a number that bounds the values of the datatype. An integer bounds no double."""
    return _is_number(limit) and typed_value(limit).space == _space(datatype)


def needs_pattern(datatype: str, uniform: set[str]) -> bool:
    return datatype == INTEGER and uniform != {INTEGER}
