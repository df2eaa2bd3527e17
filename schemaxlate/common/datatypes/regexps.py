r"""XML Schema's regular expressions, translated to Python's.

elementpath checks the syntax outside character classes, and knows what each escape holds. Its own translation
is not used: it leaves \w and \s to Python, where they mean something else, and gets classes such as [^\S\n]
wrong. Classes are read here, by XML Schema 1.1, Part 2, G.4.1.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import SchemaxlateError

_PIECE = re.compile(r"\\[pP]\{[^}]*\}|\\.|.", re.DOTALL)
_CLASS_ESCAPE = re.compile(r"\\[sSiIcCdDwWpP]")
_OUTSIDE_CLASSES = {".": r"[^\n\r]", "^": r"\^", "$": r"\$", "(": "(?:"}
_TRANSLATED_PIECE = re.compile(r"\\.|\[(?:\\.|[^\]\\])*+\]|\{(?P<least>\d+),?\d*\}|.", re.DOTALL)


def matches_regexp(pattern: str, text: str) -> bool:
    """The way to try a user's pattern on a value, since it cannot run for ever."""
    try:
        return _timed_match(pattern)(text, timeout=limits.MAX_REGEXP_SECONDS) is not None
    except TimeoutError:
        raise SchemaxlateError(
            "regexp-limit",
            f'The pattern "{pattern[:200]}" ran past the limit of {limits.MAX_REGEXP_SECONDS} seconds '
            f'on the value "{text[:60]}".',
            "Rewrite it so that a repeated part can match a text in only one way.",
        ) from None


@lru_cache(maxsize=4096)
def _timed_match(pattern: str) -> Callable[..., object]:
    """Python's own matcher has no time-out."""
    import regex

    translated = compile_regexp(pattern).pattern
    if _unrolled_size(translated) > limits.MAX_REGEXP_SIZE:
        raise SchemaxlateError(
            "regexp-limit",
            f'Written out, the pattern "{pattern[:200]}" is past the limit of '
            f"{limits.MAX_REGEXP_SIZE:,} characters.",
            "Use smaller counts in its braces.",
        )
    return regex.compile(translated, regex.DOTALL).match


def _unrolled_size(translated: str) -> int:
    """`regex` compiles a copy of a repeated part for each time that it must match, and one more."""
    groups, last = [0], 0
    for piece in _TRANSLATED_PIECE.finditer(translated):
        if piece[0] == "(":
            groups.append(0)
        elif piece[0] == "+" or piece["least"]:
            groups[-1] += last * int(piece["least"] or 1)
        else:
            last = groups.pop() if piece[0] == ")" else len(piece[0])
            groups[-1] += last
    return groups[0]


@lru_cache(maxsize=4096)
def compile_regexp(pattern: str) -> re.Pattern[str]:
    """A pattern that matches only whole values. ValueError gives the cause if it is malformed."""
    from elementpath.regex import RegexError

    try:
        atoms = list(regexp_atoms(pattern))
        _check_outside_classes(atoms)
        body = "".join(
            _class(iter(_PIECE.findall(atom, 1))) if atom[0] == "[" else _outside_class(atom)
            for atom in atoms
        )
        return re.compile(rf"\A(?:{body})\Z", re.DOTALL)
    except re.error as error:
        raise ValueError(error.msg) from None
    except (RegexError, OverflowError) as error:
        raise ValueError(str(error)) from None
    except RecursionError:
        raise ValueError("the brackets are nested too deeply") from None


def regexp_atoms(pattern: str) -> Iterator[str]:
    """Each escape, each whole character class, and each other character."""
    atom, depth = "", 0
    for piece in _PIECE.findall(pattern):
        atom += piece
        depth += (piece == "[") - (piece == "]" and depth > 0)
        if not depth:
            yield atom
            atom = ""
    if depth:
        raise ValueError(f"the class {atom} is not closed, or holds a [ that lacks its backslash")


def _check_outside_classes(atoms: list[str]) -> None:
    """elementpath refuses some legal hyphens, so it is shown letters in the place of each class."""
    from elementpath.regex import RegexError, translate_pattern

    masked = "".join("x" * len(atom) if atom[0] == "[" else atom for atom in atoms)
    try:
        translate_pattern(masked, back_references=False, lazy_quantifiers=False, anchors=False)
    except RegexError as error:
        raise ValueError(str(error).replace(repr(masked), repr("".join(atoms)))) from None


def _outside_class(piece: str) -> str:
    if _CLASS_ESCAPE.match(piece):
        return _class_escape(piece)
    return _character(piece) if piece[0] == "\\" else _OUTSIDE_CLASSES.get(piece, piece)


@cache
def _class_escape(piece: str) -> str:
    from elementpath.regex import translate_pattern

    return translate_pattern(piece if piece[1] in "pP" else f"[{piece}]")


def _character(piece: str) -> str:
    if piece in (r"\n", r"\r", r"\t"):
        return piece
    if piece == "\\" or piece[1:].isalnum():
        raise ValueError(f"{piece} is not an escape of XML Schema")
    return re.escape(piece[-1])


def _class(pieces: Iterator[str]) -> str:
    """From after `[` to `]`. Union, negation and subtraction become lookaheads, which never backtrack."""
    members: list[str] = []
    subtraction = ""
    for piece in pieces:
        if piece == "]":
            break
        if subtraction:
            raise ValueError("a subtraction must be the last part of its class")
        if piece != "[":
            members.append(piece)
        elif members[-1:] == ["-"]:
            members.pop()
            subtraction = f"(?!{_class(pieces)})"
        else:
            raise ValueError(r"a [ inside a class must be written \[")
    negated = members[:1] == ["^"]
    if not members[negated:]:
        raise ValueError("a class is empty")
    return f"(?:{subtraction}(?{'!' if negated else '='}{'|'.join(_alternatives(members[negated:]))}).)"


def _alternatives(members: list[str]) -> Iterator[str]:
    """A hyphen makes a range only between two single characters. Anywhere else it stands for itself."""
    ahead = members[::-1]
    while ahead:
        first = ahead.pop()
        if _CLASS_ESCAPE.match(first):
            yield _class_escape(first)
        elif len(ahead) > 1 and ahead[-1] == "-":
            ahead.pop()
            yield _range(first, ahead.pop())
        else:
            yield _character(first)


def _range(first: str, last: str) -> str:
    if "-" in (first, last) or _CLASS_ESCAPE.match(last):
        raise ValueError(rf"{first}-{last} is not a range, and a hyphen there must be written \-")
    return f"[{_character(first)}-{_character(last)}]"
