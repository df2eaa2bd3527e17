"""Bounds on what one input may cost, set well above real use. docs/inputs.md lists them."""

MAX_INPUT_BYTES = 768 * 2**20
"""Of one document, after unpacking. The largest ontologies in common use are a few hundred megabytes."""
