"""SHACL, as a target."""
