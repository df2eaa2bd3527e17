"""A path in the notation of SPARQL, which serves queries and people alike."""

from collections.abc import Callable

from schemaxlate.common.recursion import recursive
from schemaxlate.validation.shapes.model import Path

_SEPARATORS = {"in-sequence": "/", "any-path": "|"}
_FORMS = {"inverse": "^{}", "zero-or-more": "{}*", "one-or-more": "{}+", "zero-or-one": "{}?"}


@recursive
def spelled_path(path: Path, spell: Callable[[str], str]) -> str:
    def part(inner: Path) -> str:
        return spell(inner) if isinstance(inner, str) else f"({spelled_path(inner, spell)})"

    if isinstance(path, str):
        return spell(path)
    kind, inner = path
    return (
        _SEPARATORS[kind].join(map(part, inner)) if kind in _SEPARATORS else _FORMS[kind].format(part(inner))
    )
