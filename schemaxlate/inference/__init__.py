"""Infers a schema from data. Python surveys and counts; rules/data/inference says what the counts mean."""
