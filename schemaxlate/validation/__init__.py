"""Checks data against an ontology, SHACL, TMCL or OSL."""
