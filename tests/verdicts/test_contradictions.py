"""What is an error under `--profile owl` is inconsistent to HermiT, once different IRIs are different things.

VERDICT_SEEDS=100 with `pytest -s` runs it long, and prints the share of HermiT's that we find.
"""

import os
import random

import rdflib
from rdflib import OWL, RDF, RDFS, XSD
from rdflib.collection import Collection

import schemaxlate
from tests.equivalence import for_hermit
from tests.species import are_consistent
from tests.verdicts.random_ontologies import INDIVIDUALS, Generator, data_turtle

SEEDS = range(int(os.environ.get("VERDICT_SEEDS", "10")))


def samples(seed):
    """Within OWL DL: no property has both resources and literals, and none is a label too."""
    generator = Generator(random.Random(seed))
    generator.mixed, generator.valued = [], ["u", "v"]
    axioms = [
        each
        for each in generator.ontology()
        if not (each[0] == "InverseFunctionalProperty" and each[1] in generator.valued)
        # HermiT's parser keeps the properties in a set, and so loses this axiom.
        and not (each[0] == "propertyDisjointWith" and each[1] == each[2])
    ]
    data = filter(None, (generator.data(axioms, valid=False) for _ in range(4)))
    return generator.turtle(axioms), [data_turtle(each) for each in data]


def _declare_expressions(graph):
    """HermiT's parser passes over an expression whose node has no type."""

    def is_data(node):
        members = graph.value(node, OWL.oneOf) or graph.value(node, OWL.unionOf)
        if members:
            return is_data(graph.value(members, RDF.first))
        return (
            isinstance(node, rdflib.Literal)
            or node.startswith(str(XSD))
            or (node, OWL.onDatatype, None) in graph
        )

    for predicate in (OWL.onDatatype, OWL.oneOf, OWL.unionOf, OWL.intersectionOf, OWL.complementOf):
        for node in list(graph.subjects(predicate)):
            graph.add((node, RDF.type, RDFS.Datatype if is_data(node) else OWL.Class))


def with_unique_names(turtle):
    graph = for_hermit(rdflib.Graph().parse(data=turtle, format="turtle"))
    _declare_expressions(graph)
    names = [rdflib.URIRef("http://example.org/" + name) for name in INDIVIDUALS]
    axiom, members = rdflib.BNode(), Collection(graph, rdflib.BNode(), names)
    graph += [(axiom, RDF.type, OWL.AllDifferent), (axiom, OWL.distinctMembers, members.uri)]
    graph += ((name, RDF.type, OWL.NamedIndividual) for name in names)
    return graph


def test_each_contradiction_is_one_to_hermit(tmp_path):
    texts, found = [], []
    for ontology, data_sets in map(samples, SEEDS):
        (tmp_path / "ontology.ttl").write_text(ontology)
        validator = schemaxlate.Validator(tmp_path / "ontology.ttl")
        for data in data_sets:
            (tmp_path / "data.ttl").write_text(data)
            findings = validator.validate(tmp_path / "data.ttl", profile="owl").report.findings
            texts.append(ontology + data)
            found.append([each.message for each in findings if each.severity == "error"])
    verdicts = are_consistent(list(map(with_unique_names, texts)), tmp_path)

    unsound = [
        (text, errors) for text, errors, fits in zip(texts, found, verdicts, strict=True) if errors and fits
    ]
    assert not unsound, "\n".join(f"{text}{errors}" for text, errors in unsound)
    caught = [bool(errors) for errors, fits in zip(found, verdicts, strict=True) if fits is False]
    print(f"{len(texts)} data sets, {verdicts.count(None)} refused; {sum(caught)} of {len(caught)} found")
    assert len(caught) > len(texts) / 5
    assert sum(caught) > len(caught) * 0.7
