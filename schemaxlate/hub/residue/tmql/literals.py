"""Which tests of literals tmql4j can make, and how a literal is written for it."""

import re
from collections.abc import Iterator, Sequence

from schemaxlate.common.datatypes import is_derived, is_well_formed, typed_value
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import STRING, Literal
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import ANY_LITERAL, Facet, data_leaves, is_string, kind
from schemaxlate.hub.residue.paths import COMPARISONS, Paths, View
from schemaxlate.hub.residue.tmql.languages import TAG

INTEGER, DECIMAL = XSD + "integer", XSD + "decimal"
WHOLE_NUMBER = "[+-]?[0-9]+([.]0*)?"
"""The pattern that stands for `xsd:integer`, where the property's datatype does not."""
HAS_TEXT = "[ fn:count ( fn:uniq ( . >> atomify ) ) >= 1 ]"
"""The filter that stands for `rdfs:Literal`."""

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
    if all(kind(step) == "across" for step in paths.steps(prop)):
        return View.TYPED
    leaves = list(_all_leaves(filler))
    # Statements cannot be counted for values, since two may have the same one.
    if not are_counted and any(_needs_statements(leaf, paths.datatypes(prop)) for leaf in leaves):
        view = View.STATEMENT
    elif view is not View.TEXT:
        view = View.ATOM
    return view if all(_is_portable(paths, prop, leaf, view) for leaf in leaves) else View.TYPED


def _all_leaves(filler: Term) -> Iterator[Term]:
    """With those inside a complement."""
    pending = [filler]
    while pending:
        for leaf in data_leaves(pending.pop()):
            yield leaf
            pending += leaf[1:] if kind(leaf) == "data-not" else ()


def _needs_statements(leaf: Term, uniform: set[str]) -> bool:
    """The text of a value does not tell its language, and it may have one unless all have one datatype."""
    if kind(leaf) != "one-of":
        return bool(leaf == ANY_LITERAL)
    return any(
        type(each) is Literal and (each.language or (is_string(each) and not uniform)) for each in leaf[1]
    )


def _is_portable(paths: Paths, prop: Term, leaf: Term, view: View) -> bool:
    has_statements = view is View.STATEMENT
    match leaf[0]:
        case "one-of":
            literals = [member for member in leaf[1] if type(member) is Literal]
            return all(_can_equal(each) and (has_statements or not each.language) for each in literals)
        case "restricted":
            return _can_bound(leaf[1], leaf[2], paths.datatypes(prop))
        case "data-not":
            return has_statements or not any(kind(step) == "across" for step in paths.steps(prop))
    return has_statements and leaf == ANY_LITERAL


def _can_equal(literal: Literal) -> bool:
    if literal.datatype == STRING or TAG.fullmatch((literal.language or "").lower()):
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
