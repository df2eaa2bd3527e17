"""Class expressions: their parts, their words, and their queries."""
