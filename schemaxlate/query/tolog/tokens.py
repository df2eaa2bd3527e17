"""The tokens of a tolog query."""

import re
from bisect import bisect_right
from typing import NamedTuple

from schemaxlate.common.diagnostics import Place, SchemaxlateError

# A colon with no space around it makes one name, and a dot at the end of a name ends a rule.
_TOKEN = re.compile(
    r"""(?P<space>    \s+ | /\*.*?\*/ )
      | (?P<iri>      [ias]"(?:[^"]|"")*+" )
      | (?P<string>   "(?:[^"]|"")*+" )
      | (?P<variable> \$\w(?:[\w.-]*\w)? )
      | (?P<number>   -?[0-9]+(?:\.[0-9]+)? )
      | (?P<name>     [^\W\d](?:[\w.-]*[\w-])? (?::\w(?:[\w.-]*[\w-])?)? )
      | (?P<sign>     :- | /= | <= | >= | \|\| | /\* | . )""",
    re.VERBOSE | re.DOTALL,
)
_HINTS = {
    '"': "Close the string. A quote inside one is doubled.",
    "/*": "Close the comment with */.",
    "||": "Use |, with not(...) in the later branch.",
    "!": "Write /= for unequal.",
    "%": "Parameters are not supported: write the value in its place.",
    "@": "Object ids are not supported: name the topic by an identifier.",
}


class Token(NamedTuple):
    kind: str
    text: str
    place: Place

    @property
    def content(self) -> str:
        """What is between its quotes."""
        return self.text[self.text.index('"') + 1 : -1].replace('""', '"')


class Tokens:
    def __init__(self, text: str, file: str) -> None:
        starts = [0, *(match.end() for match in re.finditer("\n", text))]

        def place(offset: int) -> Place:
            line = bisect_right(starts, offset)
            return Place(file, line, offset - starts[line - 1] + 1)

        self._tokens = []
        for match in _TOKEN.finditer(text):
            if match.lastgroup != "space":
                self._tokens.append(Token(str(match.lastgroup), match[0], place(match.start())))
            if match[0] in _HINTS:
                break
        self._tokens.append(Token("end", "", place(len(text.rstrip()))))
        self._position = 0

    def peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(self._position + ahead, len(self._tokens) - 1)]

    def at(self, text: str, ahead: int = 0) -> bool:
        """Keywords may be in any case."""
        return self.peek(ahead).text.lower() == text

    def accept(self, text: str) -> bool:
        found = self.at(text)
        self._position += found
        return found

    def expect(self, text: str, wanted: str = "") -> None:
        if not self.accept(text):
            raise self.expected(wanted or f"`{text}`")

    def take(self, kind: str, wanted: str) -> Token:
        if self.peek().kind != kind:
            raise self.expected(wanted)
        self._position += 1
        return self.peek(-1)

    def expected(self, wanted: str) -> SchemaxlateError:
        token = self.peek()
        found = f"`{token.text[:60]}`" if token.text else "the end of the query"
        remedy = _HINTS.get(token.text, "Correct the query.")
        return SchemaxlateError("tolog-syntax", f"Expected {wanted}, found {found}.", remedy, token.place)
