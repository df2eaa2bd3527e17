"""Shapes as someone would write them by hand for an ontology, and pySHACL's time beside that for ours."""

import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import pyshacl
from rdflib import OWL, RDF, RDFS, SH, XSD, BNode, Graph, Literal, URIRef
from rdflib.collection import Collection
from rdflib.term import Node

import schemaxlate

CORPUS = {
    ("doap.rdf", "foaf.rdf"): ["doap-apache-httpd.rdf", "doap-apache-mod_ftp.rdf"],
    ("prov-o.ttl",): ["prov-nidm-fsl.ttl", "prov-nidm-spm.ttl"],
    ("skos.rdf",): ["skos-uat.rdf"],
}
"""Each ontology with those that it imports, and its data."""
_COUNTS = {
    OWL.minCardinality: [SH.minCount],
    OWL.maxCardinality: [SH.maxCount],
    OWL.cardinality: [SH.minCount, SH.maxCount],
}

Said = list[tuple[Node, Node]]


def direct_shapes(ontology: Graph) -> Graph:
    """One plain shape for each domain, range, cardinality and disjointness.

    A shape for a property targets its subproperties too, since no engine finds those in the data graph.
    """
    shapes = Graph()

    def shape(said: Said) -> BNode:
        node = BNode()
        for predicate, value in said:
            shapes.add((node, predicate, value))
        return node

    def is_in(limit: Node) -> Said:
        if limit in (RDFS.Resource, OWL.Thing):
            return []
        if limit == RDFS.Literal:
            return [(SH.nodeKind, SH.Literal)]
        if isinstance(limit, URIRef):
            return [(SH.datatype if limit.startswith(str(XSD)) else SH["class"], limit)]
        members = ontology.value(limit, OWL.unionOf)
        each: list[Node] = [shape(is_in(member)) for member in ontology.items(members)] if members else []
        return [(SH["or"], Collection(shapes, BNode(), each).uri)] if each else []

    def node_shapes() -> Iterator[Said]:
        for side, target in ((RDFS.domain, SH.targetSubjectsOf), (RDFS.range, SH.targetObjectsOf)):
            for prop, limit in ontology.subject_objects(side):
                if said := is_in(limit):
                    lower = ontology.transitive_subjects(RDFS.subPropertyOf, prop)
                    yield [*said, *((target, each) for each in lower if each)]
        for prop in ontology.subjects(RDF.type, OWL.FunctionalProperty):
            counted = shape([(SH.path, prop), (SH.maxCount, Literal(1))])
            yield [(SH.targetSubjectsOf, prop), (SH.property, counted)]
        for prop in ontology.subjects(RDF.type, OWL.InverseFunctionalProperty):
            counted = shape([(SH.path, shape([(SH.inversePath, prop)])), (SH.maxCount, Literal(1))])
            yield [(SH.targetObjectsOf, prop), (SH.property, counted)]
        for owner, restriction in ontology.subject_objects(RDFS.subClassOf):
            for predicate, bounds in _COUNTS.items():
                for number in ontology.objects(restriction, predicate):
                    said = [(SH.path, prop) for prop in ontology.objects(restriction, OWL.onProperty)]
                    said += [(bound, Literal(int(str(number)))) for bound in bounds]
                    yield [(SH.targetClass, owner), (SH.property, shape(said))]
        for one, other in ontology.subject_objects(OWL.disjointWith):
            yield [(SH.targetClass, one), (SH["not"], shape(is_in(other)))]

    for said in node_shapes():
        shape([(RDF.type, SH.NodeShape), *said])
    return shapes


def _seconds(data: Graph, shapes: Graph) -> float:
    start = time.process_time()
    pyshacl.validate(data, shacl_graph=shapes, inference="none")
    return time.process_time() - start


def beside_direct_shapes(corpus: Path) -> Iterator[list[str]]:
    """Of the check alone. Parsing the data takes the same time on both sides, and would flatter ours."""
    yield ["Data", "Triples", "Direct", "`--lean`", "Standing alone"]
    for names, files in CORPUS.items():
        source, ontology = [corpus / "ontologies" / name for name in names], Graph()
        for path in source:
            ontology.parse(path)
        texts = (
            schemaxlate.translate(source, to="shacl", lean=lean).text("turtle") for lean in (True, False)
        )
        sides = [direct_shapes(ontology), *(Graph().parse(data=text, format="turtle") for text in texts)]
        for file in files:
            data = Graph().parse(corpus / "data" / file)
            both = data + ontology
            rounds = [[*map(_seconds, (both, both, data), sides)] for _ in range(7)]
            direct, *ours = map(median, zip(*rounds, strict=True))
            cells = (f"{each:.3f} s = {each / direct:.2f}" for each in ours)
            yield [f"`{file}`", f"{len(data):,}", f"{direct:.3f} s", *cells]
