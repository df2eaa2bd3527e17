"""XML Topic Maps: reads 1.0, 2.0 and 2.1, and writes 2.0."""

from schemaxlate.topicmaps.syntaxes.xtm.reader import read
from schemaxlate.topicmaps.syntaxes.xtm.writer import write

__all__ = ["read", "write"]
