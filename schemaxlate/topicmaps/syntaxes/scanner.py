"""A stream of tokens with one token of lookahead, for the text syntaxes."""

import re
from abc import ABC, abstractmethod
from typing import NoReturn

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.sources import Source

_LONGEST_QUOTATION = 40


class Scanner(ABC):
    """Walks the matches of one pattern, which skips space and comments and has a named group for each kind.

    The pattern must match everywhere: `eof` is the end of the text, and `bad` whatever is no token.
    `text` is the token as written, so no string or IRI is ever taken for punctuation or a keyword.
    """

    __slots__ = (
        "_counted",
        "_line",
        "_line_start",
        "_match",
        "_matches",
        "kind",
        "source",
        "text",
    )

    def __init__(self, source: Source, pattern: re.Pattern[str]) -> None:
        self.source = source
        self.kind = self.text = ""
        self._matches = pattern.finditer(source.text)
        self._counted = self._line_start = 0
        self._line = 1
        self.take()

    def take(self) -> str:
        """Moves on, and returns the token just left. Never call it at `eof`."""
        taken = self.text
        self._match = match = next(self._matches)
        self.kind = kind = match.lastgroup or ""
        self.text = match[kind]
        return taken

    def accept(self, text: str) -> bool:
        if self.text != text:
            return False
        self.take()
        return True

    def expect(self, text: str, expected: str = "") -> None:
        if self.text != text:
            self.refuse(expected or f"'{text}'")
        self.take()

    def take_kind(self, kind: str, expected: str) -> str:
        if self.kind != kind:
            self.refuse(expected)
        return self.take()

    @property
    def offset(self) -> int:
        return self._match.start(self.kind)

    def place(self) -> Place:
        """Where the current token starts. Lines are counted from the last place asked for."""
        text, start = self.source.text, self._match.start(self.kind)
        if lines := text.count("\n", self._counted, start):
            self._line += lines
            self._line_start = text.rfind("\n", self._counted, start) + 1
        self._counted = start
        return Place(self.source.name, self._line, start - self._line_start + 1)

    def found(self) -> str:
        """The current token, for a message."""
        if self.kind == "eof":
            return "the end of the file"
        cut = "..." if len(self.text) > _LONGEST_QUOTATION else ""
        return repr(self.text[:_LONGEST_QUOTATION] + cut)

    @abstractmethod
    def refuse(self, expected: str) -> NoReturn:
        """Raises the syntax's own error about the current token."""


def join_surrogates(text: str) -> str | None:
    """Java tools escape a character beyond U+FFFF as two halves. None if a half stands alone."""
    try:
        return text.encode("utf-16", "surrogatepass").decode("utf-16")
    except UnicodeDecodeError:
        return None
