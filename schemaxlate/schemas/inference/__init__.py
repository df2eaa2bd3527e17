"""Infers a schema from data. Python surveys and counts; rules/data-to-hub says what the counts mean."""
