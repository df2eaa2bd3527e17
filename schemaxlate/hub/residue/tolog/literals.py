"""Compares literals by value with nothing but tolog's own predicates and its string module.

Ontopia holds every value as text, in which "9" is more than "10" and "01" is not "1". So a twin brings a rule
that gives a statement a *normal form*: one text for each value, such as `string a`, `number +1.5` or
`boolean true`. A number has a sign and a point, and no zero at either end, so zero is `number +.`.
A value of another datatype keeps its spelling, after the name of its datatype or the IRI of its language.
"""

import math
from collections.abc import Callable, Set
from decimal import Decimal
from functools import cache

from schemaxlate.common.datatypes import is_derived, is_well_formed, typed_value
from schemaxlate.common.datatypes.derivation import UNIVERSAL, derived_from
from schemaxlate.common.datatypes.lexical import INTEGER_RANGES, READERS
from schemaxlate.common.namespaces import LANGUAGE, SX, XSD
from schemaxlate.common.terms import ANY_URI, LANG_STRING, PLAIN_LITERAL, STRING, Literal
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import Expression, Facet, data_leaves, kind
from schemaxlate.hub.residue.paths import COMPARISONS
from schemaxlate.hub.residue.tolog.clauses import Clauses, either, string

Fresh = Callable[[str], str]
"""Gives a new variable."""

DECIMAL, BOOLEAN = XSD + "decimal", XSD + "boolean"
FAMILIES = frozenset({DECIMAL, STRING, BOOLEAN})
"""The datatypes whose values have a normal form, with all that are derived from them."""

RULES = {"names": "name-value", "occurrences": "occurrence-value"}
"""By the kind of step. Each is called with a statement, its type and its normal form."""

_BEGINNINGS = {
    DECIMAL: ["number "],
    BOOLEAN: ["boolean "],
    STRING: ["string "],
    LANG_STRING: [LANGUAGE],
    PLAIN_LITERAL: ["string ", LANGUAGE],
}


def has_one_form(datatype: str) -> bool:
    """Whether equal values get one normal form. A double or a date keeps its several spellings."""
    is_its_spelling = datatype == ANY_URI or datatype not in READERS
    return is_its_spelling or any(is_derived(datatype, family) for family in FAMILIES)


def families_in(filler: Expression) -> set[str] | None:
    """Those that the filler looks for. None if normal forms cannot tell whether a value fits it."""
    found: set[str | None] = set()
    for leaf in data_leaves(filler):
        if kind(leaf) == "data-not":
            inner = families_in(leaf[1])
            found.update([None] if inner is None else inner)
        elif kind(leaf) == "one-of":
            found.update(_family_of(member) for member in leaf[1] if type(member) is Literal)
        elif leaf[1] not in UNIVERSAL or kind(leaf) == "restricted":
            found.add(_family_of_range(leaf))
    return None if None in found else set(filter(None, found))


def _family_of(literal: Literal) -> str | None:
    if typed_value(literal).space in (STRING, LANG_STRING):
        return STRING
    if not is_well_formed(literal.text, literal.datatype):
        return None
    return next((each for each in (DECIMAL, BOOLEAN) if is_derived(literal.datatype, each)), None)


def _family_of_range(leaf: Term) -> str | None:
    datatype, facets = leaf[1], leaf[2] if kind(leaf) == "restricted" else ()
    if is_derived(datatype, DECIMAL):
        are_bounds = all(name in COMPARISONS and _family_of(limit) == DECIMAL for _, name, limit in facets)
        return DECIMAL if are_bounds else None
    if facets or datatype not in _BEGINNINGS:
        return None
    return BOOLEAN if datatype == BOOLEAN else STRING


def normal_form(literal: Literal) -> str:
    """As a string of tolog."""
    space, key = typed_value(literal)
    if space == LANG_STRING:
        return string(f"{LANGUAGE}{key[1]} {key[0]}")
    if space == STRING:
        return string(f"string {key}")
    if literal.datatype == BOOLEAN:
        return string(f"boolean {'true' if key else 'false'}")
    return string(_number(Decimal(literal.text)))


def _number(number: Decimal) -> str:
    whole, _, fraction = f"{number.copy_abs():f}".partition(".")
    return f"number {'-' if number < 0 else '+'}{whole.lstrip('0')}.{fraction.rstrip('0')}"


def has_datatype(value: str, datatype: str, fresh: Fresh) -> Clauses:
    if datatype in UNIVERSAL:
        return []
    if datatype not in INTEGER_RANGES:
        return either([[f"str:starts-with({value}, {string(each)})"] for each in _BEGINNINGS[datatype]])
    clauses = [*has_datatype(value, DECIMAL, fresh), f'str:ends-with({value}, ".")']
    for comparison, limit in zip((">=", "<="), INTEGER_RANGES[datatype], strict=True):
        if math.isfinite(limit):
            clauses += _compared(value, comparison, Decimal(limit), fresh)
    return clauses


def is_within(value: str, bound: Facet, fresh: Fresh) -> Clauses:
    _, name, limit = bound
    return _compared(value, COMPARISONS[name], Decimal(limit.text), fresh)


def _compared(number: str, comparison: str, limit: Decimal, fresh: Fresh) -> Clauses:
    """Of two numbers with one sign, the one whose point comes later is further from zero."""
    sign, other_sign = "-+" if limit < 0 else "+-"
    if limit < 0:
        comparison = comparison.translate(str.maketrans("<>", "><"))
    form, point = _number(limit), fresh("Point")
    at = form.index(".")
    by_point: Clauses = [f"{point} {comparison[0]} {at}"]
    by_digits: Clauses = [f"{point} = {at}", f"{number} {comparison} {string(form)}"]
    same_sign = [
        f'str:starts-with({number}, "number {sign}")',
        f'str:index-of({point}, {number}, ".")',
        *either([by_point, by_digits]),
    ]
    if comparison[0] == ">":
        return same_sign
    return either([[f'str:starts-with({number}, "number {other_sign}")'], same_sign])


@cache
def rule(step: str, families: Set[str]) -> str:
    """Gives the normal forms of those families. It calls no rule, since Ontopia joins to one pair by pair."""
    from textwrap import indent

    branches, names = [], []
    for family in sorted(families):
        own = [each.removeprefix(XSD) for each in derived_from(family)]
        branches.append(f"{_is_among(own)},\n{_NORMALIZING[family]}")
        names += own
    other = 'str:concat($Start, $Kind, " "), str:concat($Value, $Start, $Text)'
    if branches:
        branches.append(f"not({_is_among(names)}),\n{other}")
    choice = "\n| ".join(indent(branch, "  ").lstrip() for branch in branches)
    source = _OF_NAME if step == "names" else _OF_OCCURRENCE if STRING in families else _OF_UNTAGGED
    body = ["type($S, $Type)", source, _KIND, f"{{ {choice} }}" if branches else other]
    return f"{RULES[step]}($S, $Type, $Value) :-\n" + indent(",\n".join(body), "  ") + "."


def _is_among(names: list[str]) -> str:
    """Ontopia has `in` only in its experimental module."""
    from textwrap import fill

    listed = " ".join(f"[{name}]" for name in names)
    return fill(f'str:contains("{listed}", $Listed)', 92, subsequent_indent=" " * 14)


# Each of these three gives a statement's $Text, and the $IRI of its datatype or language.
_OF_NAME = f"""\
value($S, $Text),
{{ scope($S, $Theme), subject-identifier($Theme, $IRI),
  {{ str:starts-with($IRI, "{LANGUAGE}")
  | direct-instance-of($Theme, $Mark),
    subject-identifier($Mark, "{SX}datatype-theme") }}
| not(scope($S, $Theme), subject-identifier($Theme, $Other),
      {{ str:starts-with($Other, "{LANGUAGE}")
      | direct-instance-of($Theme, $Mark),
        subject-identifier($Mark, "{SX}datatype-theme") }}),
  $IRI = "{STRING}" }}"""

_OF_OCCURRENCE = f"""\
{{ value($S, $Text) | resource($S, $Text) }},
datatype($S, $Datatype),
{{ $Datatype = "{STRING}",
  scope($S, $Theme), subject-identifier($Theme, $IRI),
  str:starts-with($IRI, "{LANGUAGE}")
| not($Datatype = "{STRING}",
      scope($S, $Theme), subject-identifier($Theme, $Other),
      str:starts-with($Other, "{LANGUAGE}")),
  $IRI = $Datatype }}"""

_OF_UNTAGGED = "{ value($S, $Text) | resource($S, $Text) }, datatype($S, $IRI)"

_KIND = f"""\
{{ str:substring-after($Kind, $IRI, "{XSD}")
| not(str:contains($IRI, "{XSD}")), $Kind = $IRI }},
str:concat($Opened, "[", $Kind), str:concat($Listed, $Opened, "]")"""

_NORMALIZING = {
    STRING: 'str:concat($Value, "string ", $Text)',
    BOOLEAN: """\
{ { $Text = "true" | $Text = "1" }, $Value = "boolean true"
| { $Text = "false" | $Text = "0" }, $Value = "boolean false" }""",
    # $Mask has an x for each character that counts. tolog cannot add 1 to a position, so $Shifted does.
    DECIMAL: """\
str:translate($Bare, $Text, "0123456789.", "0123456789."),
{ str:contains($Bare, "."), $Padded = $Bare
| not(str:contains($Bare, ".")), str:concat($Padded, $Bare, ".") },
str:translate($Mask, $Padded, "0123456789.", "0xxxxxxxxxx"), str:concat($Shifted, "0", $Mask),
str:index-of($From, $Mask, "x"), str:last-index-of($To, $Shifted, "x"),
str:substring($Digits, $Padded, $From, $To),
{ str:contains($Text, "-"), $Digits /= ".", str:concat($Value, "number -", $Digits)
| not(str:contains($Text, "-"), $Digits /= "."), str:concat($Value, "number +", $Digits) }""",
}
