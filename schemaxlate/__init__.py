"""Translate schemas between RDFS/OWL and Topic Maps."""
