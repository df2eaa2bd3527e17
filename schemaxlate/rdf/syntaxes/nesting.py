"""Refuses nesting that would overflow pyoxigraph's stack, before it sees the text."""

import re

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.limits import MAX_NESTING
from schemaxlate.common.sources import Source
from schemaxlate.rdf.syntaxes.detection import OPAQUE_TOKEN

_JSON = re.compile(r'(?:[^"\[\]{}]++|"(?:[^"\\]++|\\.)*+"?)++|(?P<open>[\[{])|(?P<close>[\]}])', re.DOTALL)
_TRIPLE_TERMS = re.compile(rf"(?P<open><<)|(?P<close>>>)|{OPAQUE_TOKEN}")


def check_json_nesting(source: Source) -> None:
    _check(source, _JSON)


def check_triple_term_nesting(source: Source) -> None:
    if source.text.count("<<") > MAX_NESTING:
        _check(source, _TRIPLE_TERMS)


def _check(source: Source, tokens: re.Pattern[str]) -> None:
    depth = 0
    for token in tokens.finditer(source.text):
        if token.lastgroup:
            depth += 1 if token.lastgroup == "open" else -1
        if depth > MAX_NESTING:
            raise too_deep(Place(source.name, source.text.count("\n", 0, token.start()) + 1))


def too_deep(place: Place) -> SchemaxlateError:
    return SchemaxlateError(
        "nested-too-deeply",
        f"The document nests deeper than the limit of {MAX_NESTING}.",
        "Flatten it.",
        place,
    )
