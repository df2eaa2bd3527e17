"""What pySHACL and HermiT make of a folder that `migrate` wrote."""

import re

import pyshacl
from rdflib import OWL, RDF, Graph, URIRef

from tests.species import entails


def by_pyshacl(folder):
    """Whether the data conforms, and the report's text."""
    data, shapes = (Graph().parse(folder / name) for name in ("data.ttl", "shapes.ttl"))
    conforms, _, text = pyshacl.validate(data, shacl_graph=shapes, inference="none")
    return conforms, text


def is_consistent(folder, scratch):
    """Only a contradiction entails something of a resource that nothing mentions."""
    unfounded = Graph()
    unfounded.add((stranger := URIRef("urn:test:Stranger"), RDF.type, OWL.Class))
    unfounded.add((URIRef("urn:test:stranger"), RDF.type, stranger))
    both = Graph().parse(folder / "data.ttl").parse(folder / "ontology.ttl")
    # HermiT gets RDF/XML, in which the IRI of a property must end in a name.
    # rdflib would also put a percent sign in one.
    unfit = {p: URIRef(p + "/x") for p in both.predicates() if not re.search(r"[/#:][A-Za-z_][\w.-]*$", p)}
    premise = Graph()
    premise += (tuple(unfit.get(term, term) for term in triple) for triple in both)
    return not entails(premise, unfounded, scratch)
