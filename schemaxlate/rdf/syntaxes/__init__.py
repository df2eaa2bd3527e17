"""The RDF syntaxes: telling them apart, and reading each."""

from schemaxlate.rdf.syntaxes.detection import REFUSED, SYNTAXES, detect

__all__ = ["REFUSED", "SYNTAXES", "detect"]
