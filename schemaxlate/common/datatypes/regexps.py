"""XML Schema's regular expressions, translated to Python's."""

import re
from functools import lru_cache

_PIECE = re.compile(r"\\.|.", re.DOTALL)
_SINGLE_ESCAPES = r"nrt\|.?*+(){}-[]^"
_CLASS_ESCAPES = "sSiIcCdDwWpP"


@lru_cache(maxsize=4096)
def compile_regexp(pattern: str) -> re.Pattern[str]:
    """A pattern that matches only whole values. ValueError gives the cause if it is malformed."""
    from elementpath.regex import RegexError, translate_pattern

    def translated(text: str) -> str:
        return translate_pattern(text, back_references=False, lazy_quantifiers=False, anchors=False)

    try:
        # As written first, so that a complaint is about the user's own text.
        translated(pattern)
        return re.compile(translated(_prepared(pattern)))
    except re.error as error:
        raise ValueError(error.msg) from None
    except (RegexError, OverflowError) as error:
        raise ValueError(str(error)) from None
    except RecursionError:
        raise ValueError("the brackets are nested too deeply") from None


def _prepared(pattern: str) -> str:
    r"""Steers round two faults of elementpath.

    Outside a class it leaves \w and \s to Python, where they mean something else. Inside one it takes the
    backslash of a needless escape, such as \$, for a member.
    """
    pieces, depth = [], 0
    for piece in _PIECE.findall(pattern):
        depth += (piece == "[") - (piece == "]")
        if piece == "\\":
            raise ValueError("it ends in a backslash")
        if piece in (r"\w", r"\W", r"\s", r"\S") and not depth:
            piece = f"[{piece}]"
        elif len(piece) == 2 and piece[1] not in _SINGLE_ESCAPES + _CLASS_ESCAPES:
            if piece[1].isalnum():
                raise ValueError(f"{piece} is not an escape of XML Schema")
            piece = piece[1]
        pieces.append(piece)
    return "".join(pieces)
