"""The tokens of a TMQL query. Where one stands is worked out only when it is refused."""

import re
from itertools import islice

from schemaxlate.query.places import line_and_column

_TOKEN = re.compile(
    r"""[^\s()\[\],"<>^]+
      | "[^"\\]*(?:\\.[^"\\]*)*"
      | << | >> | [<>]=
      | <[A-Za-z][A-Za-z0-9+.-]*:[^<>\s]*>
      | \S""",
    re.VERBOSE | re.DOTALL,
)
END = ""


class Unsupported(Exception):
    """The query is not in our subset of TMQL. Lines and columns are those of its text, and count from 1."""

    def __init__(self, what: str, line: int, column: int) -> None:
        super().__init__(what, line, column)
        self.what = what
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return f"{self.what} (line {self.line}, column {self.column} of the query)"


class Tokens:
    def __init__(self, text: str, start: int) -> None:
        self._text = text
        self._start = start
        self.ahead: list[str] = [END, *reversed(_TOKEN.findall(text, start))]
        """The next is the last."""
        self._count = len(self.ahead)

    def expect(self, token: str) -> None:
        if self.ahead[-1] != token:
            raise self.expected(f"`{token}`" if token else "the end of the query")
        self.ahead.pop()

    def expected(self, wanted: str) -> Unsupported:
        found = f"`{self.ahead[-1][:60]}`" if self.ahead[-1] else "the end of the query"
        return self.refuse(f"expected {wanted}, found {found}")

    def refuse(self, what: str, remaining: int | None = None) -> Unsupported:
        """At the next token, or at the one that was next when `remaining` were ahead."""
        index = self._count - (remaining or len(self.ahead))
        match = next(islice(_TOKEN.finditer(self._text, self._start), index, None), None)
        return refuse_at(what, self._text, match.start() if match else len(self._text.rstrip()))


def refuse_at(what: str, text: str, offset: int) -> Unsupported:
    return Unsupported(what, *line_and_column(text, offset))
