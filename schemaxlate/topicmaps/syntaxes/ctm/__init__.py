"""The Compact Topic Maps syntax, CTM 1.0 (ISO/IEC 13250-6)."""

from schemaxlate.topicmaps.syntaxes.ctm.reader import read
from schemaxlate.topicmaps.syntaxes.ctm.writer import write

__all__ = ["read", "write"]
