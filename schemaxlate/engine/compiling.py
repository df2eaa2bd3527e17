"""Compiles the source of each join, and keeps the code for later runs.

On a small input, compiling takes longer than joining. A source holds no text of a rule or a fact, so most
inputs need the same few hundred.
"""

import marshal
from functools import cache
from types import CodeType

from schemaxlate.common.cache import recall, remember

MOST_KEPT = 2000
WORTH_WRITING = 16
"""Fewer joins are compiled again in less time than it takes to write the cache."""

_new: dict[str, bytes] = {}


@cache
def _kept() -> dict[str, bytes]:
    """By source, oldest first."""
    return recall("joins") or {}


def compiled(source: str) -> CodeType:
    code: CodeType
    if kept := _kept().get(source) or _new.get(source):
        code = marshal.loads(kept)
    else:
        code = compile(source, "<rule>", "eval")
        _new[source] = marshal.dumps(code)
    return code


def keep_compiled() -> None:
    if len(_new) >= WORTH_WRITING:
        remember("joins", dict([*(_kept() | _new).items()][-MOST_KEPT:]))
        _new.clear()
        _kept.cache_clear()
