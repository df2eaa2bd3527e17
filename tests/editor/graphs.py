"""Graphs as Oxigraph reads them, which is with every lexical form kept."""

from pyoxigraph import CanonicalizationAlgorithm, Dataset, RdfFormat, parse

PREFIXES = """
@prefix : <http://example.org/> . @prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix dash: <http://datashapes.org/dash#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
"""


def quads(text):
    return parse(PREFIXES + text, RdfFormat.TURTLE)


def canonical(source):
    """Of Turtle text, a file, or quads."""
    if isinstance(source, str):
        source = quads(source)
    dataset = Dataset(parse(path=source) if hasattr(source, "suffix") else source)
    dataset.canonicalize(CanonicalizationAlgorithm.UNSTABLE)
    return set(map(str, dataset))
