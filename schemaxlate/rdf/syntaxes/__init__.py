"""The RDF syntaxes: telling them apart, and a reader or writer for each."""

from schemaxlate.rdf.syntaxes.detection import REFUSED, SYNTAXES, detect

__all__ = ["REFUSED", "SYNTAXES", "detect"]
