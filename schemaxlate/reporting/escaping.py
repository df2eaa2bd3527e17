"""Keeps users' text as text, whatever it holds and wherever it is shown."""

import re

UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
"""Controls, line separators, marks that reorder the text around them, and lone surrogates."""

_MARKDOWN = re.compile(
    r"""
      [\\`*_\[\]<>|&~$\#@]
    | :(?=//|[\w+-]+:)      # a bare link or an emoji
    | (?<=www)\.
    | ^[-+=]                # a list or a heading's underline
    """,
    re.VERBOSE,
)
_LIST_NUMBER = re.compile(r"^(\d+)([.)])(?= |$)")


def visible(text: str) -> str:
    r"""One line that is safe to print and to encode: an escape character shows as `\x1b`."""
    return UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


def clipped(text: str, limit: int = 300) -> str:
    return text if len(text) <= limit else text[: limit - 3] + "..."


def markdown_text(text: str) -> str:
    """Text that GitHub's Markdown shows as it is, in a paragraph, a list or a table."""
    return _LIST_NUMBER.sub(r"\1\\\2", _MARKDOWN.sub(r"\\\g<0>", visible(text).strip()))


def markdown_code(text: str) -> str:
    """A code span. Not for a table, where a pipe would end the cell."""
    text = visible(text)
    if "`" not in text:
        return f"`{text or ' '}`"
    fence = "`" * (max(map(len, re.findall("`+", text))) + 1)
    return f"{fence} {text} {fence}"
