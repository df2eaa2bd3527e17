"""The Linear Topic Map notation, LTM 1.3."""
