r"""XML Schema's regular expressions, and XPath's extension of them, translated to Python's.

elementpath checks the syntax outside character classes, and knows what each escape holds. Its own translation
is not used: it leaves \w and \s to Python, where they mean something else, and gets classes such as [^\S\n]
wrong. Classes are read here, by XML Schema 1.1, Part 2, G.4.1.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache

_PIECE = re.compile(r"\\[pP]\{[^}]*\}|\\.|.", re.DOTALL)
_CLASS_ESCAPE = re.compile(r"\\[sSiIcCdDwWpP]")
_OUTSIDE_CLASSES = {".": r"[^\n\r]", "^": r"\^", "$": r"\$", "(": "(?:"}
_XPATH_FLAGS = "smixq"


@lru_cache(maxsize=4096)
def compile_regexp(pattern: str) -> re.Pattern[str]:
    """A pattern that matches only whole values. ValueError gives the cause if it is malformed."""
    with _refusing_malformed():
        atoms = list(regexp_atoms(pattern))
        _check_outside_classes(atoms, xpath=False)
        return re.compile(rf"\A(?:{''.join(map(_atom, atoms))})\Z", re.DOTALL)


def from_xpath(pattern: str, flags: str) -> str:
    """XPath Functions 3.1, 5.6.1, adds anchors, back-references, reluctant quantifiers and flags."""
    if unknown := set(flags) - set(_XPATH_FLAGS):
        raise ValueError(f'"{min(unknown)}" is not a flag: the flags are {", ".join(_XPATH_FLAGS)}')
    any_case = "(?i)" if "i" in flags else ""
    if "q" in flags:
        return any_case + re.escape(pattern)
    own = {"(": "(", "^": r"(?:\A)", "$": r"(?:\Z)"} | {rf"\{digit}": rf"\{digit}" for digit in range(1, 10)}
    if "m" in flags:
        own |= {"^": r"(?:\A|(?<=\n)(?!\Z))", "$": r"(?:(?=\n)|(?<!\n)\Z)"}
    if "s" in flags:
        own["."] = "."
    with _refusing_malformed():
        atoms = [atom for atom in regexp_atoms(pattern) if "x" not in flags or atom not in " \t\n\r"]
        _check_outside_classes(atoms, xpath=True)
        if any_case:
            own |= {atom: f"(?-i:{_atom(atom)})" for atom in atoms if _CLASS_ESCAPE.match(atom)}
        body = "".join(own.get(atom) or _atom(atom) for atom in _with_whole_openings(atoms))
        return re.compile(any_case + body).pattern


def _with_whole_openings(atoms: list[str]) -> Iterator[str]:
    """The start of a group that does not capture becomes one atom."""
    position = 0
    while position < len(atoms):
        size = 3 if atoms[position : position + 3] == ["(", "?", ":"] else 1
        yield "".join(atoms[position : position + size])
        position += size


@contextmanager
def _refusing_malformed() -> Iterator[None]:
    from elementpath.regex import RegexError

    try:
        yield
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


def _check_outside_classes(atoms: list[str], *, xpath: bool) -> None:
    """elementpath refuses some legal hyphens, so it is shown letters in the place of each class."""
    from elementpath.regex import RegexError, translate_pattern

    pieces = _with_whole_openings(atoms) if xpath else atoms
    masked = "".join("x" * len(atom) if atom[0] == "[" else atom.replace("?:", "xx") for atom in pieces)
    try:
        translate_pattern(masked, back_references=xpath, lazy_quantifiers=xpath, anchors=xpath)
    except RegexError as error:
        raise ValueError(str(error).replace(repr(masked), repr("".join(atoms)))) from None


def _atom(atom: str) -> str:
    return _class(iter(_PIECE.findall(atom, 1))) if atom[0] == "[" else _outside_class(atom)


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
