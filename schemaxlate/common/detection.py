"""What both families look at to tell the syntax of a document without parsing it."""

import re
from pathlib import PurePath

_QUOTED = r"""(?:"[^"]*+"|'[^']*+')"""
# A comment that is left open runs to the end. Retrying at each opening would take quadratic time.
_COMMENT_OR_INSTRUCTION = r"(?><!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z))"
_DOCTYPE = rf"""<!DOCTYPE(?:[^\["'>]|{_QUOTED}|\[(?:{_COMMENT_OR_INSTRUCTION}|{_QUOTED}|[^\]"'])*+\])*+>"""
_XML_ROOT = re.compile(
    rf"""(?:\s|{_COMMENT_OR_INSTRUCTION}|{_DOCTYPE})*+
    <(?:[\w.-]++:)?(?P<name>[\w.-]++)
    (?P<attributes>(?:\s++[^\s=<>]++\s*+=\s*+{_QUOTED})*+)(?P<end>\s*+/?>)?""",
    re.DOTALL | re.VERBOSE,
)


def xml_root(text: str) -> re.Match[str] | None:
    """The first start tag: its local `name`, its `attributes`, and its `end`, unless it is malformed."""
    return _XML_ROOT.match(text)


def extension_of(name: str) -> str:
    """In lower case and with its dot. That of gzip does not count."""
    return PurePath(name.lower().removesuffix(".gz")).suffix


def end_of(pattern: re.Pattern[str], text: str, start: int = 0) -> int:
    """The position after what the pattern matches at `start`."""
    found = pattern.match(text, start)
    return found.end() if found else start
