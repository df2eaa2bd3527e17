"""Writes N-Triples, sorted."""

import re
from collections.abc import Iterable, Mapping

from schemaxlate.common.terms import STRING, Literal, Node, Triple, is_blank

_SPECIAL = re.compile(r'["\\\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]')
_ESCAPES = {'"': r"\"", "\\": r"\\", "\n": r"\n", "\r": r"\r", "\t": r"\t"}


def write_ntriples(triples: Iterable[Triple], _prefixes: Mapping[str, str]) -> str:
    return "".join(sorted(f"{_term(s)} <{p}> {_term(o)} .\n" for s, p, o in triples))


def escape(text: str) -> str:
    return _SPECIAL.sub(_escaped, text)


def _escaped(special: re.Match[str]) -> str:
    return _ESCAPES.get(special[0]) or f"\\u{ord(special[0]):04X}"


def _term(term: Node) -> str:
    if not isinstance(term, Literal):
        return term if is_blank(term) else f"<{term}>"
    quoted = f'"{escape(term.text)}"'
    if term.language:
        return f"{quoted}@{term.language}"
    return quoted if term.datatype == STRING else f"{quoted}^^<{term.datatype}>"
