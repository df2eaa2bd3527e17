"""The little English that it takes to read the name of a type."""

import re
from collections.abc import Iterator

from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Items

_OPENINGS = dict.fromkeys(("had", "has", "have"), "has") | dict.fromkeys(("are", "is", "was", "were"), "is")
_FILLERS = {"a", "an", "s", "the", *_OPENINGS}
_PREPOSITIONS = {
    *("about", "after", "against", "as", "at", "before", "by", "during", "for", "from", "in", "into", "of"),
    *("on", "over", "than", "through", "to", "under", "upon", "with", "within", "near", "via"),
}
_WORD = re.compile(r"[A-Z]+(?![^\W\dA-Z_])|[^\W\d_][^\W\dA-Z_]*|\d+")
_DOER = re.compile(r".{2,}(?:er|or|ist|ant|(?<!m)ent|ing)")
_ENDING = re.compile(r"(?<=..)[iy]?(?:er|or|ist|ant|ent|ing|ee|ed|en|es|e|(?<!s)s)?$")
_VERB = re.compile(r".*([^su]s|ed)")
_IRREGULAR = {
    *("born", "bought", "built", "found", "gave", "held", "knew", "known", "led", "made", "met", "read"),
    *("sang", "saw", "sent", "sold", "taught", "took", "won", "wrote"),
}
_DOERS_IN_EE = {"attendee", "escapee", "referee", "retiree", "trustee"}
_LONG_STEM = 6


def split(text: str) -> list[str]:
    """At spaces and marks, and inside camelCase."""
    return [word.lower() for word in _WORD.findall(text)]


def words(text: Literal) -> list[Items]:
    return [Items(map(Literal, _words(text)))]


def _words(text: Literal) -> list[str]:
    """A "sub category" is one word, since the role "category" is the other end."""
    return re.sub(
        r"\b(sub|super) ", r"\1", " ".join(w for w in split(text.text) if w not in _FILLERS)
    ).split()


def ends(listed: Items) -> list[tuple[Literal, Literal]]:
    return [(listed[0], listed[-1])] if listed else []


def opening(text: Literal) -> list[Literal]:
    return [Literal(_opening(text))]


def _opening(text: Literal) -> str:
    return _OPENINGS.get(next(iter(split(text.text)), ""), "")


def is_preposition(word: Literal) -> bool:
    return word.text in _PREPOSITIONS


def akin(word: Literal, other: Literal) -> bool:
    """A long stem may go on, as that of "participant" does in "participates"."""
    stems = _stem(word.text), _stem(other.text)
    short, long = sorted(stems, key=len)
    is_same = short == long or stems[0] == other.text or stems[1] == word.text
    return is_same or (len(short) >= _LONG_STEM and long.startswith(short))


def _stem(word: str) -> str:
    return re.sub(r"(.)\1$", r"\1", _ENDING.sub("", word, count=1))


def is_doer(word: Literal) -> bool:
    return word.text in _DOERS_IN_EE or _DOER.fullmatch(word.text) is not None


def verb_form(text: Literal) -> list[Literal]:
    """Only regular verbs are known, and a plural looks like one."""
    first, *others = _words(text) or [""]
    if "by" in others:
        return [Literal("by")]
    if not first.endswith(("ed", "en")):
        return [Literal("active")] if first.endswith("s") and not _opening(text) else []
    if "to" in others:
        return [Literal("to")]
    is_participle = _opening(text) == "is" or not _PREPOSITIONS.isdisjoint(others)
    return [Literal("participle" if is_participle else "active")]


def part_in(noun: Literal, verb: Literal) -> list[Literal]:
    if not akin(noun, verb):
        return []
    if verb.text.startswith(noun.text) and verb.text != noun.text:
        return [Literal("same")]
    if is_doer(noun):
        return [Literal("doer")]
    return [Literal("done-to")] if noun.text.endswith(("ee", "ed")) else []


def noun_in(label: Literal) -> Iterator[tuple[Literal, Literal]]:
    """The noun of "has part" or "part" is what the object is. That of "is part of" is what the subject is."""
    said = _words(label)
    is_subject = said[-1:] == ["of"] or (_opening(label) == "is" and _PREPOSITIONS.isdisjoint(said))
    noun = " ".join(said).removesuffix(" of").split()
    if noun and noun[0] in _PREPOSITIONS:  # As in "at location".
        noun = noun[1:]
    if noun and noun[-1] not in _PREPOSITIONS:
        is_verb = any(word in _IRREGULAR or _VERB.fullmatch(word) for word in (noun[0], noun[-1]))
        if not is_verb or _opening(label) == "has":
            yield Literal(" ".join(noun)), Literal("subject" if is_subject else "object")


def camel_case(text: str, is_class: bool) -> str:
    first, *others = split(re.sub(r"['’]", "", text)) or ["term"]
    return (first.capitalize() if is_class else first) + "".join(word.capitalize() for word in others)
