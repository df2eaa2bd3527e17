import owlready2
import pytest
import rdflib

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.rdf.reading import read_graph
from schemaxlate.rdf.writing import to_owlready, to_rdflib
from tests.rdf.graphs import EX, turtle

ZOO = r"""
    <http://example.org/> a owl:Ontology .
    :age a owl:DatatypeProperty .
    :Dog a owl:Class ; rdfs:label "chien \"é\"\n\\n😀"@fr ; rdfs:comment "plain" ;
        rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :age ; owl:maxCardinality 1 ] .
    :rex a :Dog ; :age 7 ."""


def test_through_rdflib_and_back():
    triples = turtle(ZOO + ':rex :age "007"^^xsd:int .')
    graph = read_graph([to_rdflib(triples, {"ex": EX})], Loader())
    assert set(graph.triples) == triples
    assert list(graph.prefixes) == ["ex", "owl", "rdf", "rdfs", "xsd"]


def test_the_graphs_of_a_dataset_are_merged():
    dataset = rdflib.Dataset()
    dataset.graph(rdflib.URIRef(EX + "g")).add((rdflib.URIRef(EX + "a"), rdflib.RDF.type, rdflib.OWL.Class))
    assert set(read_graph([dataset], Loader()).triples) == turtle(":a a owl:Class .")


def test_through_owlready_and_back():
    ontology = to_owlready(turtle(ZOO))
    assert ontology.world is not owlready2.default_world
    assert (ontology.rex.is_a, ontology.rex.age) == ([ontology.Dog], [7])
    assert set(read_graph([ontology], Loader()).triples) == turtle(ZOO)


def test_owlready_does_not_load_imports(tmp_path):
    triples = turtle(ZOO + f"<{EX}> owl:imports <{(tmp_path / 'absent.owl').as_uri()}> .")
    loader = Loader()
    assert set(read_graph([to_owlready(triples)], loader).triples) == triples
    assert [warning.code for warning in loader.warnings] == ["missing-import"]


def test_the_loaded_imports_of_an_owlready_ontology_come_along():
    world = owlready2.World()
    main, library = world.get_ontology(EX + "main"), world.get_ontology(EX + "lib")
    main.imported_ontologies.append(library)
    library.imported_ontologies.append(main)
    with library:
        type("Dog", (owlready2.Thing,), {})
    loader = Loader()
    assert turtle(f"<{EX}lib#Dog> a owl:Class .") < set(read_graph([main], loader).triples)
    assert loader.warnings == []


def test_a_number_that_owlready_cannot_hold():
    with pytest.raises(SchemaxlateError, match="seven"):
        to_owlready(turtle(':rex :age "seven"^^xsd:integer .'))
