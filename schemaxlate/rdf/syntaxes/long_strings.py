"""Keeps long strings from pyoxigraph, which refuses a token of 16 MiB and is slow after a far shorter one.

Each is replaced by a short stand-in, and the caller puts it back into the literal that comes of that.
"""

import json
import os
import re
from collections.abc import Callable
from itertools import pairwise

from schemaxlate.rdf.syntaxes.detection import OPAQUE_TOKEN

_LONG = 2**18
_LONG_IN_JSON = 2**21
_ESCAPE = r"\\(?:u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)"
_ESCAPED = dict(zip("tbnrf\"'\\", "\t\b\n\r\f\"'\\", strict=True))


def lifted_from_turtle(text: str) -> tuple[str, dict[str, str]]:
    """The text with stand-ins, and the string that each stands for. The lines keep their numbers."""
    has_long_line = any(text.find("\n", end - _LONG, end) < 0 for end in range(_LONG, len(text), _LONG))
    if has_long_line or _has_far_apart('"""', text) or _has_far_apart("'''", text):
        return _lifted(text, OPAQUE_TOKEN, _LONG, _turtle_string)
    return text, {}


def lifted_from_json(text: str) -> tuple[str, dict[str, str]]:
    return _lifted(text, r'"(?:[^"\\]++|\\.)*+"', _LONG_IN_JSON, json.loads)


def _has_far_apart(quotes: str, text: str) -> bool:
    return any(second.start() - first.end() > _LONG for first, second in pairwise(re.finditer(quotes, text)))


def _lifted(text: str, tokens: str, long: int, read: Callable[[str], str]) -> tuple[str, dict[str, str]]:
    pieces, done, strings = [], 0, {}
    for token in re.finditer(tokens, text):
        start, end = token.span()
        if end - start > long and text[start] in "\"'":
            try:
                string = read(token[0])
                string.encode()
            except (KeyError, ValueError, OverflowError):
                continue  # The parser will say what is wrong with it.
            strings[stand_in := os.urandom(16).hex()] = string
            pieces += [text[done:start], "\n" * text.count("\n", start, end), f'"{stand_in}"']
            done = end
    return "".join([*pieces, text[done:]]), strings


def _turtle_string(token: str) -> str:
    quotes = 3 if token.startswith(('"""', "'''")) else 1
    return re.sub(_ESCAPE, _unescaped, token[quotes:-quotes])


def _unescaped(escape: re.Match[str]) -> str:
    return chr(int(escape[0][2:], 16)) if len(escape[0]) > 2 else _ESCAPED[escape[0][1]]
