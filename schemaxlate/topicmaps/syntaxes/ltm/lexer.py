"""The tokens of LTM."""

import re
import sys
from typing import NoReturn

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Source
from schemaxlate.topicmaps.syntaxes.scanner import Scanner, join_surrogates

_SPACE = r"\s*+(?:/\*.*?\*/\s*+)*+"
_NAME = r"[^\W\d][\w.-]*+"
_QNAME = rf"{_NAME}(?::{_NAME})?+"

# A scope is a run of names with nothing to end it, so the name that opens an association is a kind apart.
# A '(' with a string after it opens a variant.
_TOKEN = re.compile(
    rf"""{_SPACE}
    (?: (?P<data>\[\[.*?\]\](?!\]))
      | (?P<mark>[\]{{}}():;,=@%~]|\[(?!\[)|/(?!\*))
      | (?P<association>{_QNAME})(?={_SPACE}\({_SPACE}(?!"))
      | (?P<name>{_QNAME})
      | (?P<string>"(?:[^"]++|"")*+")
      | (?P<directive>\#[A-Za-z]++)
      | (?P<eof>\Z)
      | (?P<bad>[^\r\n]++)
    )""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(r"\\u([0-9A-Fa-f]{4,6})")
_UNCLOSED = {
    '"': ("This string never ends.", "Close it, and double each quote inside it."),
    "[": ("This inline value never ends.", "Close it with ']]'."),
    "/": ("This comment never ends.", "Close it with '*/'."),
}


class Lexer(Scanner):
    __slots__ = ()

    def __init__(self, source: Source) -> None:
        super().__init__(source, _TOKEN)

    def refuse(self, expected: str) -> NoReturn:
        if self.kind == "bad" and self.text[0] in _UNCLOSED:
            self._fail(*_UNCLOSED[self.text[0]])
        self._fail(f"Expected {expected}, but found {self.found()}.", "Correct the LTM.")

    def _fail(self, message: str, remedy: str) -> NoReturn:
        raise SchemaxlateError("ltm-syntax", message, remedy, self.place())

    def take_string(self, expected: str = "a string") -> str:
        if self.kind != "string":
            self.refuse(expected)
        return self._take_unescaped(self.text[1:-1].replace('""', '"'))

    def take_data(self) -> str:
        return self._take_unescaped(self.text[2:-2])

    def _take_unescaped(self, text: str) -> str:
        if "\\u" in text:
            text = join_surrogates(_ESCAPE.sub(self._character, text)) or self._bad_escape()
        self.take()
        return text

    def _character(self, escape: re.Match[str]) -> str:
        code = int(escape[1], 16)
        return chr(code) if code <= sys.maxunicode else self._bad_escape()

    def _bad_escape(self) -> NoReturn:
        self._fail(
            "This text has a Unicode escape that names no character.",
            "\\u takes up to six hexadecimal digits: pad it to six if such a digit follows.",
        )
