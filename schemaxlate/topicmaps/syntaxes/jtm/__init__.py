"""JSON Topic Maps: reads 1.0 and 1.1, and writes 1.1."""

from schemaxlate.topicmaps.syntaxes.jtm.reader import read
from schemaxlate.topicmaps.syntaxes.jtm.writer import write

__all__ = ["read", "write"]
