"""The graph style: the model of a topic map in RDF."""

import pytest
import rdflib

from schemaxlate.common.terms import Literal
from schemaxlate.data.model_graph import to_graph, to_map
from schemaxlate.rdf.writing import write_graph
from schemaxlate.topicmaps.builder import Builder
from tests.lossless import REAL_MAPS, assert_nothing_lost, read_rdf
from tests.maps import BASE, read_file, read_text
from tests.support import shared
from tests.topicmaps.random_maps import random_map
from tests.topicmaps.test_conformance import READABLE, read

PREFIXES = f"""PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
PREFIX tms: <http://www-db.stanford.edu/rdftmmapping/tm-schema#>
PREFIX psi1: <http://www.topicmaps.org/xtm/1.0/psi1.xtm#>
PREFIX : <{BASE}#>
"""
FACTBOOK = """[denmark = "Denmark"] [iceland = "Iceland"]
has(denmark : country, petroleum : natural-resource) has(iceland : country, fish : natural-resource)"""


def written(topic_map, syntax="turtle"):
    graph = to_graph(topic_map, None).data
    return write_graph(graph.triples, graph.prefixes, syntax)


def assert_comes_back(topic_map, syntax="turtle"):
    back = to_map(read_rdf(written(topic_map, syntax), syntax), None)
    assert back.account([], "ctm")[1] == []
    assert_nothing_lost(back.data, topic_map)


def test_sparql_finds_the_country_that_has_petroleum():
    graph = rdflib.Graph().parse(data=written(read_text(FACTBOOK, "ltm")), format="turtle")
    question = """SELECT ?country ?name {
        [] tms:roleLabel :natural-resource; rdf:object :petroleum; rdf:subject ?has .
        [] tms:roleLabel :country; rdf:object ?country; rdf:subject ?has .
        ?has a tms:a; tms:associationMember ?country . ?country a tms:t .
        ?naming tms:associationTemplate psi1:at-topic-basename; tms:associationMember ?country .
        [] tms:roleLabel psi1:role-basename; rdf:subject ?naming; rdf:object ?name }"""
    rows = [tuple(map(str, row)) for row in graph.query(PREFIXES + question)]
    assert rows == [(BASE + "#denmark", "Denmark")]


def test_one_subject_identifier_is_the_node_and_the_rest_hang_on_it():
    triples = to_graph(read_text("<urn:a> <urn:b>.", "ctm"), None).data.triples
    assert {(p.rpartition("#")[2], o.rpartition("#")[2]) for s, p, o in triples if s == "urn:a"} == {
        ("type", "t"),
        ("sir", "urn:b"),
    }


def test_a_graph_with_only_the_terms_of_the_paper():
    graph = read_rdf(
        PREFIXES
        + """:denmark-has-petroleum a tms:a; tms:associationMember :denmark, :petroleum .
        [] rdf:subject :denmark-has-petroleum; rdf:object :denmark; tms:roleLabel :country .
        [] rdf:subject :denmark-has-petroleum; rdf:object :petroleum; tms:roleLabel :natural-resource .
        _:n a tms:a; tms:associationTemplate psi1:at-topic-basename;
            tms:associationMember :denmark, "Denmark" .
        [] rdf:subject _:n; rdf:object :denmark; tms:roleLabel psi1:role-topic .
        [] rdf:subject _:n; rdf:object "Denmark"; tms:roleLabel psi1:role-basename ."""
    )
    back = to_map(graph, None)
    assert back.account([], "ctm")[0]["exact"] == len(graph.triples) == 19
    denmark = back.data.by_subject_identifier[BASE + "#denmark"]
    assert [name.value for name in denmark.names] == ["Denmark"]
    roles = back.data.by_item_identifier[BASE + "#denmark-has-petroleum"].roles
    assert {(role.type.identifier, role.player.identifier) for role in roles} == {
        (BASE + "#country", BASE + "#denmark"),
        (BASE + "#natural-resource", BASE + "#petroleum"),
    }


def test_other_triples_are_reported():
    graph = to_graph(read_text(FACTBOOK, "ltm"), None).data
    graph.triples.append((BASE + "#denmark", "urn:x:motto", Literal("none")))
    summary, [element] = to_map(graph, None).account([], "ctm")
    assert (summary["lost"], summary["exact"]) == (1, len(graph.triples) - 1)
    assert (element.construct, element.text) == ("other triple", "denmark motto 'none'")


def test_an_association_that_lacks_a_role_label_is_left_out_whole():
    graph = to_graph(read_text("has(denmark : country, petroleum : resource)", "ltm"), None).data
    graph.triples = [
        t for t in graph.triples if not (t[1].endswith("roleLabel") and t[2].endswith("country"))
    ]
    back = to_map(graph, None)
    summary, elements = back.account([], "ctm")
    assert back.data.associations == []
    # Four triples of the a-node, five of one arc and the four that are left of the other.
    assert summary["lost"] == 13
    assert any("a member has no role label" in element.reason for element in elements)


@pytest.mark.parametrize("datatype", ["http://www.w3.org/1999/02/22-rdf-syntax-ns#langString", "urn:a b"])
def test_iris_and_datatypes_that_rdf_does_not_allow(datatype):
    builder = Builder(BASE)
    topic = builder.by_subject_identifier("http://example.org/a b")
    builder.add_occurrence(topic, builder.by_subject_locator("urn:both"), "x", datatype)
    builder.add_type(topic, builder.by_subject_identifier("urn:both"))
    assert_comes_back(builder.finish())


@pytest.mark.parametrize("path", REAL_MAPS)
def test_a_real_map_comes_back(path):
    assert_comes_back(read_file(shared(path)), "ntriples")


@pytest.mark.parametrize("case", READABLE)
def test_a_case_of_the_cxtm_suite_comes_back(case):
    assert_comes_back(read(case))


@pytest.mark.parametrize("syntax", ["turtle", "rdfxml", "ntriples", "jsonld"])
def test_random_maps_come_back(syntax):
    for seed in range(30):
        assert_comes_back(random_map(f"{syntax}{seed}"), syntax)
