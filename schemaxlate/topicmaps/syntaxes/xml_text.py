"""What XML allows in a name and escapes in text. Nothing here needs an XML library."""

import re
from functools import cache

TEXT_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#xD;"})
"""Those of canonical XML."""

_NAME_START = (
    "A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)


@cache
def _name(is_ascii: bool) -> re.Pattern[str]:
    """The full classes are slow to compile, and few documents need them."""
    if is_ascii:
        return re.compile("[A-Z_a-z][A-Z_a-z0-9.-]*")
    return re.compile(f"[{_NAME_START}][{_NAME_START}0-9.\xb7\u0300-\u036f\u203f\u2040-]*")


def is_xml_name(text: str) -> bool:
    """One without a colon, as an id is."""
    return _name(text.isascii()).fullmatch(text) is not None
