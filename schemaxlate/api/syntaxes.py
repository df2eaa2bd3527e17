"""The syntaxes that output can have, and which one a file name asks for."""

from collections.abc import Sequence
from pathlib import PurePath

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.syntaxes import RDF_SYNTAXES, TOPIC_MAP_SYNTAXES

ALL = (*TOPIC_MAP_SYNTAXES, "osl", *RDF_SYNTAXES, "q", "hub", "html")

_BY_EXTENSION = {
    **{f".{syntax}": syntax for syntax in ("ctm", "xtm", "ltm", "jtm", "cxtm", "osl", "jsonld", "q", "hub")},
    ".html": "html",
    ".ttl": "turtle",
    ".rdf": "rdfxml",
    ".owl": "rdfxml",
    ".nt": "ntriples",
}


def syntax_of(path: str) -> str | None:
    """None for a name with no extension, such as /dev/stdout."""
    extension = PurePath(path).suffix.lower()
    if extension and extension not in _BY_EXTENSION:
        raise SchemaxlateError(
            "unknown-extension",
            f"The extension {extension} does not say which syntax to write.",
            f"Use one of {' '.join(_BY_EXTENSION)}, or name the syntax with --syntax.",
            Place(path),
        )
    return _BY_EXTENSION.get(extension)


def require_syntax(syntax: str, offered: Sequence[str], what: str) -> None:
    if syntax not in offered:
        remedy = f"Use one of {', '.join(offered)}, or choose another schema language with --to."
        raise SchemaxlateError("wrong-syntax", f"{what} cannot be written as {syntax}.", remedy)
