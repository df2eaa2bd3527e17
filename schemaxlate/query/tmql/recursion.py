"""Recursion to any depth: a function is written as a generator that yields each of its recursive calls.

A query may nest thousands deep, for which `common.recursion` would need hundreds of threads.
"""

from collections.abc import Generator
from typing import Any, TypeVar

T = TypeVar("T")

Recursive = Generator[Generator[Any, Any, Any], Any, T]
"""`result = yield call(...)` recurses on the heap. `yield from` is a plain call, so it cannot recurse."""


def unwind(call: Recursive[T]) -> T:
    calls: list[Recursive[Any]] = [call]
    result: Any = None
    while calls:
        try:
            calls.append(calls[-1].send(result))
            result = None
        except StopIteration as returned:
            calls.pop()
            result = returned.value
    outermost: T = result
    return outermost
