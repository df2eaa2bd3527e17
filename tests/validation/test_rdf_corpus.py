"""Published data against its ontologies. What should be found is worked out again with rdflib."""

from collections import Counter

import pytest
from rdflib import OWL, RDF, RDFS, BNode, Graph, Literal
from rdflib.collection import Collection

import schemaxlate
from tests.support import shared

PAIRS = {
    "doap-apache-httpd.rdf": "doap.rdf",
    "doap-apache-mod_ftp.rdf": "doap.rdf",
    "skos-uat.rdf": "skos.rdf",
    "prov-nidm-fsl.ttl": "prov-o.ttl",
    "prov-nidm-spm.ttl": "prov-o.ttl",
}


def paths(name):
    return shared(f"corpus/data/{name}"), shared(f"corpus/ontologies/{PAIRS[name]}")


def findings(name, **options):
    data, ontology = paths(name)
    return schemaxlate.validate(data, schema=ontology, **options).report.findings


def graphs(name):
    data, ontology = (Graph().parse(path) for path in paths(name))
    if PAIRS[name] == "doap.rdf":
        ontology.parse(shared("corpus/ontologies/foaf.rdf"))  # DOAP imports it.
    return data, ontology


@pytest.mark.parametrize("name", PAIRS)
def test_the_unknown_terms_are_those_that_the_ontology_never_mentions(name):
    data, ontology = graphs(name)
    known = {term for triple in ontology for term in triple}
    errors = [each for each in findings(name) if each.severity == "error"]
    assert Counter(each.constraint for each in errors if each.code == "unknown-property") == Counter(
        str(property) for _, property in set(data.subject_predicates()) if property not in known
    )
    assert sum(each.code == "unknown-class" for each in errors) == sum(
        kind not in known for _, kind in data.subject_objects(RDF.type)
    )
    assert all(each.line for each in errors)


@pytest.mark.parametrize("name", [name for name in PAIRS if not name.startswith("prov")])
def test_doap_and_skos_data_has_no_other_fault(name):
    assert not [each for each in findings(name, open=True) if each.severity != "warning"]


@pytest.mark.parametrize("name", [name for name in PAIRS if name.startswith("prov")])
def test_prov_data_relies_on_classes_that_it_does_not_state(name):
    """Its resources have NIDM's classes, which only NIDM's own ontology puts under PROV's."""
    data, ontology = graphs(name)

    def fits(node, wanted):
        if isinstance(wanted, BNode):
            return any(fits(node, each) for each in Collection(ontology, ontology.value(wanted, OWL.unionOf)))
        kinds = data.objects(node, RDF.type)
        return wanted == OWL.Thing or any(
            wanted in ontology.transitive_objects(kind, RDFS.subClassOf) for kind in kinds
        )

    expected = set()
    for subject, property, value in data:
        if isinstance(value, Literal) and (property, RDF.type, OWL.ObjectProperty) in ontology:
            expected.add(("wrong-kind-of-value", str(property), subject, value))
        for code, side, node in (
            ("outside-domain", RDFS.domain, subject),
            ("outside-range", RDFS.range, value),
        ):
            if not (
                isinstance(node, Literal) or all(fits(node, c) for c in ontology.objects(property, side))
            ):
                expected.add((code, str(property), node))

    found = [each for each in findings(name, open=True) if each.severity != "warning"]
    assert Counter((each.code, each.constraint) for each in found) == Counter(each[:2] for each in expected)
