"""RDF graphs as quints."""

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader, Source
from schemaxlate.quints import text
from schemaxlate.quints.graphs import from_graph, to_triples
from schemaxlate.rdf.reading import read_graph
from schemaxlate.rdf.writing import write_graph
from tests.lossless import read_rdf
from tests.maps import BASE
from tests.support import shared, shared_files

PREFIXES = """@prefix : <http://example.org/> . @prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


def triples_of(written):
    return to_triples(text.read(Source("test.q", written, BASE)))


def lines_of(graph):
    """Having checked that the graph comes back from them."""
    written = text.write(from_graph(graph, BASE))
    assert write_graph(triples_of(written), {}, "ntriples") == write_graph(graph.triples, {}, "ntriples")
    return set(written.splitlines())


def test_a_person_in_foaf():
    graph = read_rdf(PREFIXES + '[] foaf:name "Ann Berg"; :sort-name "berg, ann"; foaf:mbox <mailto:ann> .')
    assert {line for line in lines_of(graph) if not line.startswith("%")} == {
        'blank name _ U "Ann Berg"',
        'blank sort-name _ U "berg, ann"',
        "blank mbox _ U ann",
        "name NODE_URI _ Q <http://xmlns.com/foaf/0.1/name>",
        "mbox NODE_URI _ Q <http://xmlns.com/foaf/0.1/mbox>",
        "sort-name NODE_URI _ Q <http://example.org/sort-name>",
        "ann NODE_URI _ Q <mailto:ann>",
    }


def test_a_language_is_a_context():
    assert {
        'fish label _ scope "Fisk"',
        'fish label _ scope.2 "Fisk"',
        "scope SCOPE_MEMBER _ Q no",
        "no NODE_URI _ Q <http://psi.ontopia.net/rfc-3066/no>",
    } <= lines_of(read_rdf(PREFIXES + ':fish :label "Fisk"@no, "Fisk"@sv, "Fisk" .'))


def test_values_keep_their_spelling_and_an_iri_differs_from_its_text():
    values = '"007"^^xsd:integer, "7"^^xsd:integer, :b, "http://example.org/b"^^xsd:anyURI, "b"^^xsd:anyURI'
    assert {
        'a p _ U "007"^^<http://www.w3.org/2001/XMLSchema#integer>',
        "a p _ U b",
        "a p _ U <http://example.org/b>",
        'a p _ U "b"^^<http://www.w3.org/2001/XMLSchema#anyURI>',
    } <= lines_of(read_rdf(PREFIXES + f":a :p {values} ."))


def test_only_an_asserted_statement_is_reified():
    claim = "a rdf:Statement; rdf:subject :a; rdf:predicate :p; rdf:object"
    lines = lines_of(read_rdf(PREFIXES + f":a :p :b . :fact {claim} :b . :rumour {claim} :c ."))
    [(reifier, _, _, _, identity)] = [line.split() for line in lines if " REIFIES " in line]
    assert reifier == "fact"
    assert f"a p {identity} U b" in lines


@pytest.mark.parametrize("path", shared_files("corpus/data/*"))
def test_real_data_comes_back(path):
    loader = Loader()
    graph = read_graph([loader.open(shared(path))], loader, follow_imports=False)
    assert len(lines_of(graph)) > len(graph.triples) > 0


@pytest.mark.parametrize(
    ("quints", "cause"),
    [
        ("a r _ U b", "the property r has no NODE_URI"),
        ("a p x U b\nx p _ U b", "x is not a resource"),
        ('c SCOPE_MEMBER _ Q p\na p _ c "A"', "the context c is not the language"),
        ("p NODE_URI _ Q <urn:other>", "no place for this NODE_URI"),
        ("a p x U b\nr REIFIES _ Q x", "no place for this REIFIES"),
    ],
)
def test_what_rdf_cannot_hold_is_refused_at_its_line(quints, cause):
    with pytest.raises(SchemaxlateError, match=cause) as raised:
        triples_of("%Q 1\np NODE_URI _ Q <urn:p>\n" + quints)
    assert raised.value.diagnostic.place.line == 3 + quints.count("\n")
