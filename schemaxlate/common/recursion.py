"""Lets a function recurse as deeply as our own limits allow, without changing the interpreter's limit.

That limit is one for the whole process, but each thread counts its own calls towards it. So deep work goes
on in a further thread, for which the first one waits.
"""

from collections.abc import Callable
from functools import wraps
from threading import local
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

_LEVELS_IN_ONE_THREAD = 24
"""A level takes up to ten calls. What is left must suffice for Python to compare the deepest expression."""


class _Levels(local):
    entered = 0


_levels = _Levels()


def recursive(function: Callable[P, T]) -> Callable[P, T]:
    """For one function in each cycle of calls that follows the nesting of an input. Not for a generator."""

    @wraps(function)
    def counted(*arguments: P.args, **keywords: P.kwargs) -> T:
        if (entered := _levels.entered) >= _LEVELS_IN_ONE_THREAD:
            from concurrent.futures import ThreadPoolExecutor

            with ThreadPoolExecutor(1) as thread:
                return thread.submit(counted, *arguments, **keywords).result()
        _levels.entered = entered + 1
        try:
            return function(*arguments, **keywords)
        finally:
            _levels.entered = entered

    return counted
