"""Chooses `a` or `an` by how a word is spoken, as far as its spelling tells."""

import re

_VOWEL_SOUND = re.compile(
    r"(?i)(?!uni(?![mn]|den)|u[bcrstv][aeiou]|url|uu|eu|onc?e\b)[aeiou]|h(?:our|eir|ono|onest)|8|1[18]\b"
)
_CAPITALS = re.compile(r"[A-Z]+(?![a-z])")
"""In `XMLFile` and `XRay`, the last capital begins the next word."""
_SPOKEN_AS_A_WORD = re.compile(r"(?=.{4})(?:[^AEIOU]|S[CHKLMNPTW]|F[LR])?[AEIOU]")
"""As `FOAF` and `SKOS` are, while `HVAC` and `FAQ` are spelled out."""
_LETTERS_WITH_A_VOWEL_SOUND = "AEFHILMNORSX"


def article(noun: str) -> str:
    """`an` for Opera, hour and HVAC unit; `a` for university, URL and NATO member."""
    word = noun.lstrip('"“')
    capitals = _CAPITALS.match(word)
    if capitals and not _SPOKEN_AS_A_WORD.match(capitals[0]):
        return "an" if word[0] in _LETTERS_WITH_A_VOWEL_SOUND else "a"
    return "an" if _VOWEL_SOUND.match(word) else "a"


def indefinite(noun: str) -> str:
    """`a Person`, `an Opera`."""
    return f"{article(noun)} {noun}"
