"""TMCL to and from facts."""
