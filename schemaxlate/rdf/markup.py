"""What the reader and the writer of RDF/XML agree on."""

from schemaxlate.common.xml_text import TEXT_ESCAPES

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


def escape_text(text: str) -> str:
    """As canonical XML does. It is enough for an attribute that holds a legal IRI, too."""
    return text.translate(TEXT_ESCAPES)
