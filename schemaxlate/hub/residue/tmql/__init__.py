"""Writes the TMQL for a class of violators. `recovery` reads it back, so the two change together."""

from schemaxlate.hub.residue.tmql.writer import TmqlWriter

__all__ = ["TmqlWriter"]
