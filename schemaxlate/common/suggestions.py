"""The word that the user probably meant."""

from collections.abc import Iterable


def nearest(word: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    from difflib import get_close_matches

    by_case = {each.lower(): each for each in sorted(known)}
    return next((by_case[each] for each in get_close_matches(word.lower(), by_case, 1, likeness)), None)


def suggestion(word: str, known: Iterable[str]) -> str:
    choices = list(known)
    close = nearest(word, choices)
    return f"Did you mean {close}?" if close else f"Use one of {', '.join(choices)}."
