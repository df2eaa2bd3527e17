"""Says a simple regular expression in words."""

import re

_PIECE = re.compile(r"(\[[^][\\^]+\]|\\[d.+*?()|{}\\-]|[^][\\(){}|*+?^$])(?:([*+?])|\{(\d+)(,\d*)?\})?")
_NOUNS = {
    r"\d": "digit",
    "[0-9]": "digit",
    "[A-Z]": "capital letter",
    "[a-z]": "small letter",
    "[A-Za-z]": "letter",
    "[a-zA-Z]": "letter",
    ".": "character",
}
_SIGNS = {"*": "any number of", "+": "one or more", "?": "at most one"}


def pattern_in_words(pattern: str) -> str | None:
    """`[BP][0-9]{2}` gives "B or P, then 2 digits". None where words would be no clearer."""
    branches = [_sequence(branch) for branch in pattern.split("|")]
    return "; or ".join(filter(None, branches)) if all(branches) else None


def _sequence(pattern: str) -> str | None:
    pieces = list(_PIECE.finditer(pattern))
    if "".join(piece[0] for piece in pieces) != pattern:
        return None
    parts: list[str] = []
    for piece in pieces:
        atom, amount = piece[1], _amount(piece)
        if noun := _NOUNS.get(atom):
            parts.append(f"{amount or 'a'} {noun}{'' if amount in ('', '1', 'at most one') else 's'}")
        elif atom.startswith("["):
            members = [
                each.replace("-", " to ") if each[1:] else each for each in re.findall(".-.|.", atom[1:-1])
            ]
            parts.append(f"{amount} of ({', '.join(members)})" if amount else " or ".join(members))
        elif amount:
            parts.append(f"{amount} “{atom[-1]}”")
        elif parts and parts[-1].startswith("“"):
            parts[-1] = f"{parts[-1][:-1]}{atom[-1]}”"
        else:
            parts.append(f"“{atom[-1]}”")
    return ", then ".join(parts)


def _amount(piece: re.Match[str]) -> str:
    _, sign, least, most = piece.groups()
    if least and most:
        return f"{least} to {most[1:]}" if most[1:] else f"at least {least}"
    return least or _SIGNS.get(sign, "")
