"""A translated schema is a topic map like any other, so it can go to RDF in the RDFTM style and back."""

import pytest

import schemaxlate
from tests.ontologies import EXAMPLES
from tests.support import shared


def there_and_back(ontology):
    schema = schemaxlate.translate(ontology)
    return schema, schemaxlate.convert(schemaxlate.convert(schema, style="rdftm"), style="rdftm")


@pytest.mark.large
def test_the_example_accepts_the_same_data():
    assert schemaxlate.diff(*there_and_back(EXAMPLES / "bakery.ttl")).verdict == "same"


@pytest.mark.large
@pytest.mark.parametrize("name", ["foaf.rdf", "org.ttl", "skos.rdf"])
def test_a_published_ontology_reads_back(name):
    _, back = there_and_back(shared("corpus/ontologies") / name)
    assert (back.report.summary["lost"], back.report.summary["approximated"]) == (0, 0)
