"""The Compact Topic Maps syntax, CTM 1.0 (ISO/IEC 13250-6)."""
