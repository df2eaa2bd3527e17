"""Residue: the axioms that TMCL's own constraints cannot say, and that a query checks instead.

Each is written as a TMQL query for whatever breaks it, as the same query in tolog (its *twin*), and as a
sentence. `recovery` reads the TMQL back as the axiom.
"""
