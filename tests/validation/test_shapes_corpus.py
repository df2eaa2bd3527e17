"""The W3C's tests of SHACL Core, and published shapes beside pySHACL."""

from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
import rdflib
from rdflib.namespace import RDF, RDFS, SH

import schemaxlate
from tests.support import shared, shared_files
from tests.validation.shacl_reports import our_results, pyshacl_results, results_in

MF = rdflib.Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
SHT = rdflib.Namespace("http://www.w3.org/ns/shacl-test#")

W3C = [
    path
    for path in shared_files("corpus/shacl/core/*/*.ttl")
    if not path.endswith(("manifest.ttl", "-data.ttl", "-shapes.ttl")) or path.endswith("shacl-shacl.ttl")
]


def w3c_case(path):
    """The files of data and of shapes, the manifest, and the report in it that is expected."""
    manifest = rdflib.Graph().parse(shared(path).resolve())
    ((test, action),) = manifest.subject_objects(MF.action)
    data, shapes = (
        url2pathname(urlparse(manifest.value(action, each)).path) for each in (SHT.dataGraph, SHT.shapesGraph)
    )
    return data, shapes, manifest, manifest.value(test, MF.result)


def test_no_w3c_test_is_left_out():
    shared("corpus/shacl/core")
    assert len(W3C) == 98


@pytest.mark.parametrize("path", W3C)
def test_w3c(path):
    data, shapes, manifest, expected = w3c_case(path)

    validation = schemaxlate.validate(data, schema=shapes, constraints="shacl")

    assert validation.report.as_dict()["conforms"] is manifest.value(expected, SH.conforms).toPython()
    assert our_results(validation) == results_in(manifest, expected)


CATALOGUE = """
@prefix dcat: <http://www.w3.org/ns/dcat#> . @prefix dct: <http://purl.org/dc/terms/> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix : <http://example.org/> .

:catalogue a dcat:Catalog; dct:title "Town"@en; dct:description "Open data"@en; dct:publisher :town, :county;
    dcat:dataset :trees, :bins, :nowhere .
:town a foaf:Agent; foaf:name "Town" .
:county a foaf:Agent .
:trees a dcat:Dataset; dct:title "Trees"@en; dct:description "Each tree"@en; dcat:distribution :csv .
:bins a dcat:Dataset; dct:description :text; dct:issued "2020-01-01"^^xsd:date, "2021-01-01"^^xsd:date .
:csv a dcat:Distribution; dcat:accessURL "trees.csv"; dcat:byteSize "big" .
"""


def test_dcat_ap_finds_what_pyshacl_does(tmp_path):
    shapes = shared("corpus/shacl/dcat-ap-3.0.0.ttl")
    (data := tmp_path / "catalogue.ttl").write_text(CATALOGUE)
    found = our_results(schemaxlate.validate(data, schema=shapes, constraints="shacl"))
    assert found == pyshacl_results(rdflib.Graph().parse(data), rdflib.Graph().parse(shapes))
    assert {f"<http://example.org/{name}>" for name in ("catalogue", "county", "bins", "csv")} <= {
        each[0] for each in found
    }


def test_brick_faults_the_resources_that_pyshacl_does():
    brick, data = (
        shared("corpus/conformance/brick-1.4.ttl"),
        shared("cases/faults/conformance/bad-building.ttl"),
    )
    validation = schemaxlate.validate(data, schema=brick, constraints="shacl")
    stated, ontology = rdflib.Graph().parse(data), rdflib.Graph().parse(brick)
    # All of Brick as data takes pySHACL a minute, so it gets what Brick says of the classes that are used.
    used = {
        upper
        for kind in stated.objects(None, RDF.type)
        for upper in ontology.transitive_objects(kind, RDFS.subClassOf)
    }
    own = {node.n3() for node in stated.subjects()}
    stated += [each for kind in used for each in ontology.triples((kind, None, None))]
    expected = {each for each in pyshacl_results(stated, ontology) if each[0] in own}
    assert our_results(validation) == expected
    assert {each[0] for each in expected} == own
