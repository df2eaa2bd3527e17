"""The tokens of CTM."""

import re
from functools import cache
from typing import NoReturn

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Loader, Source
from schemaxlate.common.xml_text import is_xml_name
from schemaxlate.topicmaps.syntaxes.scanner import Scanner, join_surrogates
from schemaxlate.topicmaps.syntaxes.tally import Tally
from schemaxlate.topicmaps.vocabulary import SUBTYPE, SUPERTYPE, SUPERTYPE_SUBTYPE

KEYWORDS = frozenset({"def", "end", "isa", "ako"})
SUBTYPING = (SUPERTYPE_SUBTYPE, SUPERTYPE, SUBTYPE)
"""The association type and the two role types behind `ako`."""

VALID_DATE = r"-?(?!0000)(?:[0-9]{4}|[1-9][0-9]{4,})-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12][0-9]|3[01])"
VALID_TIME = r"T(?:(?:[01][0-9]|2[0-3]):[0-5][0-9]:(?:[0-5][0-9]|60)(?:\.[0-9]+)?|24:00:00(?:\.0+)?)"
ZONE = r"(?:Z|[+-][0-9]{2}:[0-9]{2})"

# Any character beyond ASCII passes for a letter here, since the exact classes take ten times as long to
# compile. `is_name` judges the few names that have one.
_START = r"[^\x00-@\[-^`{-\xa0]"
_PART = r"[^\x00-,./:-@\[-^`{-\xa0]"
_REST = rf"{_PART}*+(?:\.++{_PART}++)*+"
_NAME = _START + _REST
_TIME = r"T[0-9]{2}:[0-9]{2}:[0-9]{2}(?:\.[0-9]+)?"


def _block_comment(depth: int) -> str:
    inner = f"|{_block_comment(depth - 1)}" if depth > 1 else ""
    return rf"\#\((?:[^#)]++|\#(?!\()|\)(?!\#){inner})*+\)\#"


@cache
def _token() -> re.Pattern[str]:
    return re.compile(
        rf"""\s*+(?:(?:\#(?!\()[^\r\n]*+|{_block_comment(limits.MAX_CTM_COMMENT_DEPTH)})\s*+)*+
        (?: (?P<mark>[;:,()@~=\[\]*]|\^\^?|\.(?![0-9])|-(?!\.?[0-9]))
          | (?P<qname>{_NAME}:(?:{_START}|[0-9]){_REST})
          | (?P<iri>[A-Za-z][A-Za-z0-9+.-]*+://(?:[.;,:]*+[^\s.;,:()\]<>"]++)*+)
          | (?P<keyword>(?:def|end|isa|ako)(?!\.*+{_PART}))
          | (?P<name>{_NAME})
          | (?P<string>"{{3}}(?:[^"\\]++|\\.|"(?!""))*+"{{3}}|"(?!"")(?:[^"\\]++|\\.)*+")
          | (?P<wrapped><[^<>\r\n]*+>)
          | (?P<date>-?[0-9]{{4,}}+-[0-9]{{2}}-[0-9]{{2}}(?:{_TIME})?{ZONE}?)
          | (?P<decimal>[+-]?[0-9]*+\.[0-9]++)
          | (?P<integer>[+-]?[0-9]++)
          | (?P<variable>\${_NAME})
          | (?P<wildcard>\?(?:{_NAME})?)
          | (?P<directive>%[A-Za-z]++)
          | (?P<eof>\Z)
          | (?P<bad>[^\r\n]++)
        )""",
        re.VERBOSE | re.DOTALL,
    )


def is_name(text: str) -> bool:
    """Whether the text has the form of an identifier. Keywords have."""
    return is_xml_name(text) and text[-1] != "."


def syntax_error(message: str, remedy: str, place: Place | None) -> SchemaxlateError:
    return SchemaxlateError("ctm-syntax", message, remedy, place)


_UNCLOSED = {
    '"': ("This string never ends.", 'Close it, and write a quote inside it as \\" and a backslash as \\\\.'),
    "<": ("This IRI has no closing '>' on its line.", "Close it. If the file is XML, it is not CTM."),
    "#": (
        f"This comment never ends, or nests more than {limits.MAX_CTM_COMMENT_DEPTH} deep.",
        "Close each '#(' with ')#'.",
    ),
}
_ESCAPE = re.compile(r"\\(u[0-9A-Fa-f]{4}|U(?:0[0-9A-Fa-f]|10)[0-9A-Fa-f]{4}|.)", re.DOTALL)
_ESCAPED = {'"': '"', "\\": "\\", "n": "\n", "r": "\r", "t": "\t"}


class Lexer(Scanner):
    __slots__ = ("warn",)

    def __init__(self, source: Source, loader: Loader) -> None:
        super().__init__(source, _token())
        self.warn = Tally(loader).warn

    def refuse(self, expected: str) -> NoReturn:
        if self.kind == "bad" and self.text[0] in _UNCLOSED:
            raise syntax_error(*_UNCLOSED[self.text[0]], self.place())
        raise syntax_error(
            f"Expected {expected}, but found {self.found()}.", "Correct the CTM.", self.place()
        )

    def take_string(self) -> str:
        if self.kind != "string":
            self.refuse("a string")
        # The standard keeps a line end as it was saved. Triple quotes are how people write paragraphs,
        # which should not change with the system that saved them.
        is_long = self.text.startswith('"""')
        text = self.text[3:-3] if is_long else self.text[1:-1].replace("\n", self.source.line_end)
        if "\\" in text:
            text = self._unescape(text)
        self.take()
        return text

    def _unescape(self, text: str) -> str:
        unknown = []

        def character(match: re.Match[str]) -> str:
            escape = match[1]
            if escape in _ESCAPED:
                return _ESCAPED[escape]
            if len(escape) > 1:
                return chr(int(escape[1:], 16))
            unknown.append(match[0])
            return match[0]

        unescaped = join_surrogates(_ESCAPE.sub(character, text))
        if unescaped is None or "\\u" in unknown or "\\U" in unknown:
            raise syntax_error(
                "This string has a Unicode escape that names no character.",
                "Give \\u four hexadecimal digits and \\U six, or write a backslash as \\\\.",
                self.place(),
            )
        if unknown:
            self.warn(
                "ctm-unknown-escape",
                f"CTM has no escape {unknown[0]}, so the backslash was kept as text.",
                "Write a backslash as \\\\; other tools refuse a single one.",
                self.place(),
            )
        return unescaped
