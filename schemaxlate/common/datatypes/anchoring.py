"""XML Schema's regular expressions as patterns that every SHACL engine reads alike."""

import re
from functools import cache
from itertools import chain, groupby

from schemaxlate.common.datatypes.regexps import compile_regexp, regexp_atoms
from schemaxlate.common.terms import Literal

# What Python, Java and XPath do not all read as XML Schema does: most escapes, and operators in a class.
_UNPORTABLE = re.compile(r"\\[sSiIcCwWpP]|.\[|&&|\|\||~~|--")
_SINGLE = r"(?:[^\\\]-]|\\[^dD])"
# Engines agree on a hyphen only in a range, or at either end of its class.
_PLAIN_HYPHENS = re.compile(rf"\[\^?+-?(?:\\[dD]|{_SINGLE}(?:-{_SINGLE})?)*+-?\]")
_OUTSIDE_CLASSES = {".": r"[^\n\r]", "^": r"\^", "$": r"\$"}
_INSIDE_CLASSES = {"\t": r"\t", "\n": r"\n", "\r": r"\r"} | {each: "\\" + each for each in "\\[]^-"}
_XML_CHARACTERS = ((9, 10, 13), range(0x20, 0xD800), range(0xE000, 0xFFFE), range(0x10000, 0x110000))


def anchored(regexp: Literal) -> list[Literal]:
    """An XML Schema pattern as an sh:pattern, which is otherwise found anywhere in a value."""
    body = "".join(
        _OUTSIDE_CLASSES.get(atom, atom) if _is_portable(atom) else _spelled_out(atom)
        for atom in regexp_atoms(regexp.text)
    )
    return [Literal(f"^({body})$" if "|" in body or not body else f"^{body}$")]


def _is_portable(atom: str) -> bool:
    return not _UNPORTABLE.search(atom) and (atom[0] != "[" or bool(_PLAIN_HYPHENS.fullmatch(atom)))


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
