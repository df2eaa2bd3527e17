"""RDFS and OWL to and from facts."""
