"""Seeded damage to a text, for the tests that a reader gives only results and clean refusals."""

import re
from copy import deepcopy

_PIECES = re.compile(r'"(?:\\.|[^"\\\n])*"|[?$]?[\w:-]+|\s+|.')
STRAYS = ["\0", "\\", "\n", '"', "é", "²", "9" * 5000, "-1", "*", "_", *"()[]{}<>%#@,."]


def damaged(text, chance):
    """Mostly swaps a piece for one that looks like it, so that the damage gets past the tokens."""
    pieces = _PIECES.findall(text)
    for _ in range(chance.randint(1, 2)):
        at = chance.choice([at for at, piece in enumerate(pieces) if piece.strip()])
        alike = [piece for piece in pieces if _sort(piece) == _sort(pieces[at])]
        swaps = [*chance.choices(alike, k=4), chance.choice(pieces), chance.choice(STRAYS), ""]
        pieces[at] = chance.choice(swaps)
    return "".join(pieces)


def _sort(piece):
    return ("word", ":" in piece, piece.isupper()) if piece[:1].isalpha() else piece[:1]


ODD_VALUES = [
    *(0, -1, 2, 1.5, 10**30, float("inf"), True, False, [], [[]], [1], {}, {"a": {}}),
    *("", " ", "-", ".", ":", "#", "a b", "é", "\0", "a\nb", "\\", "{", "%", "a=off", "x" * 5000),
    *(
        ":a b",
        "#a#b",
        "//",
        "://",
        "1:/a",
        "no:a",
        "urn:",
        "http://[",
        "http://a b/<",
        "rdf:type",
        "owl:Thing",
    ),
]


def members(value):
    """Each table or list in a parsed document, with each of its keys."""
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from members(value[key])


def damaged_document(document, chance):
    """Drops, misspells, repeats or retypes a member of parsed TOML or JSON, or gives it another's value."""
    document = deepcopy(document)
    found = list(members(document))
    holder, key = chance.choice(found)
    other, others_key = chance.choice(found)
    alike = [each[at] for each, at in found if type(each[at]) is type(holder[key])]
    value = deepcopy(chance.choice(chance.choice([alike, ODD_VALUES, [[holder[key]], *ODD_VALUES]])))
    match chance.randrange(6):
        case 0:
            del holder[key]
        case 1 if isinstance(holder, list):
            holder.append(holder[key])
        case 1:
            odd = chance.choice([each for each in ODD_VALUES if isinstance(each, str)])
            holder[chance.choice([key[:-1], key.upper(), str(others_key), odd])] = holder.pop(key)
        case 2 if isinstance(holder, dict):
            holder[str(others_key)] = deepcopy(other[others_key])
        case _:
            holder[key] = value
    return document


def damaged_bytes(content, chance):
    at = chance.randrange(len(content))
    stray = chance.choice([b"", b"\0", b"\xff", b"\r", b"\xc2\xa0", b"[" * 5000, b"9" * 5000, b"\\ud800"])
    return chance.choice([content[:at], content[:at] + stray + content[at + chance.randrange(3) :]])
