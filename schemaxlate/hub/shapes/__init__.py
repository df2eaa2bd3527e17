"""Shapes in the hub: as RDF, and as the axioms that other languages have for them."""
