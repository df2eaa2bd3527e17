"""tolog over RDF and topic maps alike, as docs/reference/query.md describes it."""

from schemaxlate.query.tolog.evaluation import run

__all__ = ["run"]
