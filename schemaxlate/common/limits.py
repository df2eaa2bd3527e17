"""Bounds on what one input may cost, set well above real use. docs/inputs.md lists them."""

MAX_INPUT_BYTES = 768 * 2**20
"""Of one document, after unpacking. The largest ontologies in common use are a few hundred megabytes."""

MAX_NESTING = 500
"""Of JSON-LD and of triple terms, whose parser recurses natively and would take the process down."""

MAX_EXPRESSION_DEPTH = 600
"""Of an OWL expression, where a list counts as a level."""

MAX_EXPRESSION_SIZE = 2_000_000
"""Its parts when written out. Blank nodes that are shared can double an expression at each level."""
