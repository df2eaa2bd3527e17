"""What the reader and the writer of RDF/XML agree on."""

SYNTAX_NAMES = frozenset(
    [
        "RDF",
        "about",
        "ID",
        "nodeID",
        "resource",
        "datatype",
        "parseType",
        "aboutEach",
        "aboutEachPrefix",
        "bagID",
    ]
)
"""Names in the RDF namespace that belong to the syntax, and so can be neither class nor property."""
