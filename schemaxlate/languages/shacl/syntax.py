"""The built-ins of rules/shacl/writing."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import chain, groupby

from schemaxlate.common.datatypes import compile_regexp, is_derived
from schemaxlate.common.datatypes.derivation import derived_from
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.expressions import COUNTING, kind

_ESCAPE = r"\\[pP]\{[^}]*\}|\\."
_PIECE = re.compile(rf"{_ESCAPE}|.", re.DOTALL)
# What Python, Java and XPath do not all read as XML Schema does: most escapes, and operators in a class.
_UNPORTABLE = re.compile(r"\\[sSiIcCwWpP]|.\[|&&|\|\||~~|--")
_OUTSIDE_CLASSES = {".": r"[^\n\r]", "^": r"\^", "$": r"\$"}
_INSIDE_CLASSES = {"\t": r"\t", "\n": r"\n", "\r": r"\r"} | {each: "\\" + each for each in "\\[]^-"}
_XML_CHARACTERS = ((9, 10, 13), range(0x20, 0xD800), range(0xE000, 0xFFFE), range(0x10000, 0x110000))


def anchored(regexp: Literal) -> list[Literal]:
    """An XML Schema pattern as an sh:pattern, which is otherwise found anywhere in a value."""
    body = "".join(
        _spelled_out(atom) if _UNPORTABLE.search(atom) else _OUTSIDE_CLASSES.get(atom, atom)
        for atom in _atoms(regexp.text)
    )
    return [Literal(f"^({body})$" if "|" in body or not body else f"^{body}$")]


def _atoms(regexp: str) -> Iterator[str]:
    """Each escape, each whole character class, and each other character."""
    atom, depth = "", 0
    for piece in _PIECE.findall(regexp):
        atom += piece
        depth += (piece == "[") - (piece == "]" and depth > 0)
        if not depth:
            yield atom
            atom = ""


@cache
def _spelled_out(atom: str) -> str:
    """The same characters, as plain ranges."""
    match = compile_regexp(atom).match
    codes = [code for code in chain(*_XML_CHARACTERS) if match(chr(code))]
    ranges = []
    for _, run in groupby(enumerate(codes), key=lambda entry: entry[1] - entry[0]):
        first, *others = (chr(code) for _, code in run)
        ranges.append("-".join(_INSIDE_CLASSES.get(each, each) for each in [first, *others[-1:]]))
    return f"[{''.join(ranges)}]" if ranges else r"[^\s\S]"


def derived_datatypes(base: str) -> list[Items]:
    return [Items(("of-datatype", datatype) for datatype in derived_from(base))]


def has_number(members: Items) -> bool:
    return any(type(each) is Literal and is_derived(each.datatype, XSD + "decimal") for each in members)


def cardinality_parts(expression: Term) -> list[Row]:
    return [(Literal(expression[0]), *expression[1:])] if kind(expression) in COUNTING else []
