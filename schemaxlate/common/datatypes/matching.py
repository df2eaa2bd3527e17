"""Tries a user's regular expression on a value, within the limits on time and size."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from threading import local
from time import thread_time

from schemaxlate.common import limits
from schemaxlate.common.datatypes.regexps import compile_regexp, from_xpath
from schemaxlate.common.diagnostics import SchemaxlateError

_CHARACTERS_A_CALL_COSTS = 10
_TRANSLATED_PIECE = re.compile(r"\\.|\[(?:\\.|[^\]\\])*+\]|\{(?P<least>\d+),?\d*\}|.", re.DOTALL)


def matches_regexp(pattern: str, text: str) -> bool:
    """The way to try a user's pattern on a value, since it cannot run for ever."""
    return _found_in_time(pattern, _compiled_for_timing(pattern, compile_regexp(pattern).pattern), text)


def xpath_matcher(pattern: str, flags: str) -> Callable[[str], bool]:
    """XPath's fn:matches, with the same limits. ValueError gives the cause if the pattern is malformed."""
    return partial(_found_in_time, pattern, _compiled_for_timing(pattern, from_xpath(pattern, flags)))


class _Overrun(local):
    seconds = 0.0
    """The time that slow values have taken. Each quick value takes its own share off, down to about zero."""


_overrun = _Overrun()


def _found_in_time(pattern: str, search: Callable[..., object], text: str) -> bool:
    share = (len(text) + _CHARACTERS_A_CALL_COSTS) * limits.REGEXP_MICROSECONDS_PER_CHARACTER / 1e6
    try:
        found = search(text, timeout=share)
    except TimeoutError:
        # Reading the clock takes as long as a quick match, so only a slow one is timed.
        return _found_slowly(pattern, search, text)
    if _overrun.seconds > 0:
        _overrun.seconds -= share
    return found is not None


def _found_slowly(pattern: str, search: Callable[..., object], text: str) -> bool:
    started = thread_time()
    try:
        found = search(text, timeout=limits.MAX_REGEXP_SECONDS)
    except TimeoutError:
        raise _too_slow(pattern, f'{limits.MAX_REGEXP_SECONDS} seconds on the value "{text[:60]}"') from None
    _overrun.seconds = max(0, _overrun.seconds) + thread_time() - started
    if _overrun.seconds > (most := limits.MAX_SLOW_REGEXP_SECONDS):
        raise _too_slow(pattern, f'{most} seconds on values that are slow to match, such as "{text[:60]}"')
    return found is not None


def _too_slow(pattern: str, limit: str) -> SchemaxlateError:
    _overrun.seconds = 0
    return SchemaxlateError(
        "regexp-limit",
        f'The pattern "{pattern[:200]}" ran past the limit of {limit}.',
        "Rewrite it so that a repeated part can match a text in only one way.",
    )


@lru_cache(maxsize=4096)
def _compiled_for_timing(pattern: str, translated: str) -> Callable[..., object]:
    """Python's own matcher has no time-out."""
    import regex

    if _unrolled_size(translated) > limits.MAX_REGEXP_SIZE:
        raise SchemaxlateError(
            "regexp-limit",
            f'Written out, the pattern "{pattern[:200]}" is past the limit of '
            f"{limits.MAX_REGEXP_SIZE:,} characters.",
            "Use smaller counts in its braces.",
        )
    return regex.compile(translated, regex.DOTALL).search


def _unrolled_size(translated: str) -> int:
    """`regex` compiles a copy of a repeated part for each time that it must match, and one more."""
    groups, last = [0], 0
    for piece in _TRANSLATED_PIECE.finditer(translated):
        if piece[0] == "(":
            groups.append(0)
        elif piece[0] == "+" or piece["least"]:
            groups[-1] += last * int(piece["least"] or 1)
        else:
            last = groups.pop() if piece[0] == ")" else len(piece[0])
            groups[-1] += last
    return groups[0]
