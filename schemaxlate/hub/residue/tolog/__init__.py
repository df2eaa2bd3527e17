"""Writes the tolog twin of a residue query, in a form that Ontopia 5.1.0 runs wherever there is one."""

from schemaxlate.hub.residue.tolog.clauses import Clauses
from schemaxlate.hub.residue.tolog.writer import TologWriter

__all__ = ["Clauses", "TologWriter"]
