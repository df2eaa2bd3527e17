"""A writer for each RDF syntax. Each takes distinct triples with legal IRIs.

Their blank nodes have canonical labels, but for Turtle's writer, which often has no use for those.
"""
