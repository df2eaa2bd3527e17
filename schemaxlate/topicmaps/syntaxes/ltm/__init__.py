"""The Linear Topic Map notation, LTM 1.3."""

from schemaxlate.topicmaps.syntaxes.ltm.reader import read
from schemaxlate.topicmaps.syntaxes.ltm.writer import write

__all__ = ["read", "write"]
