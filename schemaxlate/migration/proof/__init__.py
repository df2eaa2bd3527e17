"""Compares what went into a migration with what came out."""
