"""The refusals that more than one stage makes."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import Place, SchemaxlateError


class Depth:
    def __init__(self) -> None:
        self._level = 0

    @contextmanager
    def deeper(self, place: Place) -> Iterator[None]:
        if self._level == limits.MAX_TOLOG_DEPTH:
            raise too_complex(
                f"Clauses and rules are nested more than {limits.MAX_TOLOG_DEPTH} deep here.", place
            )
        self._level += 1
        yield
        self._level -= 1


def too_complex(message: str, place: Place) -> SchemaxlateError:
    return SchemaxlateError("tolog-too-complex", message, "Split the query, or flatten it.", place)


def bad_arguments(message: str, remedy: str, place: Place) -> SchemaxlateError:
    return SchemaxlateError("tolog-arguments", message, remedy, place)


def suggestion(name: str, known: Iterable[str], otherwise: str, spell: Callable[[str], str] = str) -> str:
    nearest = get_close_matches(name, sorted(set(known)), n=1)
    return f"Did you mean {spell(nearest[0])}?" if nearest else otherwise
