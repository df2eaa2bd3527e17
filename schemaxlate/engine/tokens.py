"""Splits a rule file into lines of tokens. A line goes on in open brackets, and up to an OR or an AND."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import Place, SchemaxlateError

_TOKEN = re.compile(
    r"""[ \t\r]*(?:\#[^\n]*)?(?:
      (?P<newline>\n|\Z)
    | (?P<variable>\?[A-Za-z][\w-]*|_(?![\w-]))
    | (?P<qname>[A-Za-z][\w-]*:[\w./-]*)
    | (?P<keyword>[A-Z]+(?![\w-]))
    | (?P<name>[a-z][\w-]*(?:/[a-z][\w-]*)*)
    | (?P<string>"(?:[^"\\]|\\.)*")
    | (?P<iri><[^<>\s=][^<>\s]*>)
    | (?P<number>\d+)
    | (?P<operator>[!<>]=|[=<>])
    | (?P<mark>[][(),*])
    | (?P<stray>.))""",
    re.VERBOSE,
)
_GOES_ON = re.compile(r"(?:\s|#[^\n]*)*+(?:OR|AND)(?![\w:-])")


class Token(NamedTuple):
    kind: str
    text: str
    line: int


def syntax_error(message: str, place: Place | None) -> SchemaxlateError:
    return SchemaxlateError(
        "rule-syntax", message, "Correct it; docs/reference/rules.md has the language.", place
    )


def lines(text: str, file: str) -> Iterator[list[Token]]:
    tokens: list[Token] = []
    line, depth = 1, 0
    for match in _TOKEN.finditer(text):
        kind = match.lastgroup or ""
        spelled = match[kind]
        if kind == "stray":
            cause = "This string is never closed." if spelled == '"' else f"Unexpected character {spelled!r}."
            raise syntax_error(cause, Place(file, line))
        if kind != "newline":
            tokens.append(Token(kind, spelled, line))
            if kind == "mark":
                depth += (spelled in "([") - (spelled in ")]")
                if depth > limits.MAX_RULE_DEPTH:
                    raise syntax_error(
                        f"Brackets are nested more than {limits.MAX_RULE_DEPTH} deep.", Place(file, line)
                    )
        elif tokens and depth <= 0 and not _GOES_ON.match(text, match.end()):
            yield tokens
            tokens, depth = [], 0
        line += spelled.count("\n")
    if tokens:
        raise syntax_error("A bracket on this line is never closed.", Place(file, tokens[0].line))
