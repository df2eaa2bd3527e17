"""The little English that it takes to read the name of a type."""

import re
from collections.abc import Iterator

from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Items

_FILLERS = {"a", "an", "are", "had", "has", "have", "is", "s", "the", "was", "were"}
_WORD = re.compile(r"[A-Z]+(?![^\W\dA-Z_])|[^\W\d_][^\W\dA-Z_]*|\d+")
_DOER = re.compile(r"(.{3,}?)(?:er|or|ist|ant|ent)")
_PREPOSITIONS = {"at", "by", "for", "from", "in", "on", "to", "with"}
_STEM = 4


def split(text: str) -> list[str]:
    """At spaces and marks, and inside camelCase."""
    return [word.lower() for word in _WORD.findall(text)]


def words(text: Literal) -> list[Items]:
    return [Items(Literal(word) for word in split(text.text) if word not in _FILLERS)]


def ends(listed: Items) -> list[tuple[Literal, Literal]]:
    return [(listed[0], listed[-1])] if listed else []


def akin(word: Literal, other: Literal) -> bool:
    return word.text[:_STEM] == other.text[:_STEM]


def is_doer(word: Literal) -> bool:
    return _DOER.fullmatch(word.text) is not None


def does(doer: Literal, verb: Literal) -> bool:
    is_verb = verb.text.endswith(("s", "ed", "en")) and verb.text != doer.text + "s"
    return is_verb and is_doer(doer) and akin(doer, verb)


def noun_in(label: Literal) -> Iterator[tuple[Literal, Literal]]:
    """The noun of "has part" or "part" is what the object is. That of "is part of" is what the subject is."""
    *start, last = [word for word in split(label.text) if word not in _FILLERS] or [""]
    if last == "of" and start:
        yield Literal(" ".join(start)), Literal("subject")
    elif (
        last
        and last not in _PREPOSITIONS
        and (split(label.text)[0] == "has" or not last.endswith(("s", "ed")))
    ):
        yield Literal(" ".join([*start, last])), Literal("object")


def camel_case(text: str, is_class: bool) -> str:
    first, *others = split(re.sub(r"['’]", "", text)) or ["term"]
    return (first.capitalize() if is_class else first) + "".join(word.capitalize() for word in others)
