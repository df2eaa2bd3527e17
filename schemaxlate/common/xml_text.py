"""XML's escapes, and its names, which other syntaxes borrow. Nothing here needs an XML library."""

import re
from functools import cache

XML = "{http://www.w3.org/XML/1998/namespace}"
"""What the names of `xml:base` and `xml:lang` start with, as lxml spells them."""

TEXT_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#xD;"})
NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
"""The characters that no escape can put into XML 1.0."""

# The insides of character classes. Patterns with them are slow to compile, so wait for their use.
LETTERS = (
    "A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f\u2c00-\u2fef"
    "\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
NAME_CHARACTERS = LETTERS + "_0-9\xb7\u0300-\u036f\u203f\u2040.\\-"

NAME = f"[{LETTERS}_][{NAME_CHARACTERS}]*"
"""The pattern of a name without a colon, as an id is."""


def escape_text(text: str) -> str:
    """As canonical XML does. It is enough for an attribute that holds a legal IRI, too."""
    return text.translate(TEXT_ESCAPES)


def is_xml_name(text: str) -> bool:
    return _name(text.isascii()).fullmatch(text) is not None


@cache
def _name(is_ascii: bool) -> re.Pattern[str]:
    return re.compile("[A-Z_a-z][A-Z_a-z0-9.-]*" if is_ascii else NAME)
