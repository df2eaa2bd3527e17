"""The topic map around a TMCL or OSL schema, as facts."""
