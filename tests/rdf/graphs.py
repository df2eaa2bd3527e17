"""Shorthand for the tests of this folder."""

import rdflib
from rdflib.compare import isomorphic

from schemaxlate.common.namespaces import OWL, RDF, RDFS, XSD
from schemaxlate.common.sources import Loader, Source
from schemaxlate.rdf.reading import read_graph
from schemaxlate.rdf.writing import to_rdflib

EX = "http://example.org/"
PREFIXES = {"": EX, "rdf": RDF, "rdfs": RDFS, "owl": OWL, "xsd": XSD}
HEADER = " ".join(f"@prefix {prefix}: <{iri}> ." for prefix, iri in PREFIXES.items()) + " "


def read(text, name="input", **options):
    """The graph, and the codes of the warnings."""
    loader = Loader()
    graph = read_graph([Source(name, text, EX + "doc")], loader, **options)
    return graph, [warning.code for warning in loader.warnings]


def turtle(text):
    return set(read(HEADER + text, follow_imports=False)[0].triples)


def rdfxml(body, attributes=""):
    return f'<rdf:RDF xmlns:rdf="{RDF}" xmlns:e="{EX}" {attributes}>{body}</rdf:RDF>'


def rdflib_agrees(triples, **source):
    """Whether rdflib reads these triples from a source, to the letter."""
    theirs = rdflib.Graph()
    rdflib.NORMALIZE_LITERALS = False
    try:
        for subject, predicate, value in rdflib.Graph().parse(**source):
            if isinstance(value, rdflib.Literal):
                datatype = None if value.datatype == rdflib.XSD.string else value.datatype
                value = rdflib.Literal(str(value), value.language and value.language.lower(), datatype)
            theirs.add((subject, predicate, value))
    finally:
        rdflib.NORMALIZE_LITERALS = True
    return isomorphic(to_rdflib(triples, {}), theirs)
