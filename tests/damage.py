"""Seeded damage to a text, for the tests that a reader gives only results and clean refusals."""

import re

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
