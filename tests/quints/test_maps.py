"""Topic maps as quints."""

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Source
from schemaxlate.common.terms import ANY_URI, Literal
from schemaxlate.quints import text
from schemaxlate.quints.from_map import from_map
from schemaxlate.quints.graphs import from_graph
from schemaxlate.quints.to_map import read_into
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.syntaxes import write_map
from tests.lossless import REAL_MAPS, assert_nothing_lost, read_rdf
from tests.maps import BASE, read_file, read_text
from tests.support import shared
from tests.topicmaps.random_maps import random_map
from tests.topicmaps.test_conformance import READABLE, read


def map_of(written, base=BASE):
    builder = Builder(base)
    read_into(text.read(Source("test.q", written, base)), builder)
    return builder.finish()


def through_q(topic_map, base=None):
    return map_of(text.write(from_map(topic_map)), base or topic_map.base)


def lines_of(source, syntax="ltm"):
    topic_map = read_text(source, syntax)
    assert_nothing_lost(through_q(topic_map), topic_map)
    return set(text.write(from_map(topic_map)).splitlines())


def data_of(model):
    return {(q.subject, q.property, q.context, q.value) for q in model.quints if q.context != "Q"}


def test_tosca_has_one_shape_in_both_families():
    topic_map = read_text(
        """[tosca : opera = "Tosca"] [puccini : person = "Giacomo Puccini"]
        {tosca, premiere-date, [[1900-01-14]]} {tosca, synopsis, "http://example.org/synopsis"}
        composed-by(tosca : work, puccini : composer)""",
        "ltm",
    )
    graph = read_rdf(
        """@prefix : <http://example.org/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
        :tosca a :opera; :label "Tosca"; :premiere-date "1900-01-14"; :composed-by :puccini;
            :synopsis "http://example.org/synopsis"^^xsd:anyURI .
        :puccini a :person; :label "Giacomo Puccini" ."""
    )

    def shape(type, name, composed_by):
        return {
            ("tosca", type, "U", "opera"),
            ("tosca", name, "U", Literal("Tosca")),
            ("tosca", "premiere-date", "U", Literal("1900-01-14")),
            ("tosca", "synopsis", "U", Literal("http://example.org/synopsis", ANY_URI)),
            ("tosca", composed_by, "U", "puccini"),
            ("puccini", type, "U", "person"),
            ("puccini", name, "U", Literal("Giacomo Puccini")),
        }

    assert data_of(from_graph(graph, BASE)) == shape("type", "label", "composed-by")
    assert data_of(from_map(topic_map)) == shape("type-instance.2", "topic-name", "composed-by.2")


def test_associations_of_one_kind_share_a_template_whatever_the_order_of_roles():
    lines = lines_of("job(ann : worker, acme : firm) job(acme : firm, bob : worker)")
    assert {
        "job.2 ASSOCIATION_TYPE _ Q job",
        "job.2 SUBJECT_ROLE _ Q worker",
        "job.2 OBJECT_ROLE _ Q firm",
    } <= lines
    fields = [line.split() for line in lines]
    assert {(each[0], each[4]) for each in fields if each[1] == "job.2"} == {("ann", "acme"), ("bob", "acme")}


def test_a_sort_name_is_a_quint_about_the_name():
    model = from_map(read_text('[ann = "Ann Berg"; "berg, ann"]', "ltm"))
    [name] = [quint for quint in model.quints if quint.value == Literal("Ann Berg")]
    [variant] = model.about(name.identity)
    assert (variant.property, variant.value) == ("VARIANT", Literal("berg, ann"))
    assert [(each.property, each.value) for each in model.about(variant.context)] == [
        ("SCOPE_MEMBER", "sort")
    ]


def test_equal_names_in_two_scopes_stay_apart():
    assert {
        'fish topic-name _ U "Fish"',
        'fish topic-name _ scope "Fisk"',
        'fish topic-name _ scope.2 "Fisk"',
        "scope SCOPE_MEMBER _ Q norwegian",
        "scope.2 SCOPE_MEMBER _ Q swedish",
    } <= lines_of('[fish = "Fish" = "Fisk" / norwegian = "Fisk" / swedish]')


def test_a_reified_role_keeps_its_own_quint():
    lines = lines_of("job(ann : worker ~ post, acme : firm)")
    [identity] = [line.split()[4] for line in lines if line.startswith("post REIFIES")]
    assert {f"association worker {identity} U ann", "association TYPE _ U job"} <= lines


def test_subject_locators_alone_and_beside_identifiers():
    assert {
        "page NODE_URI _ Q <http://x.org/page>",
        "page TYPE_INSTANCE _ Q INFORMATION_RESOURCE",
        "about NODE_URI _ Q <http://x.org/about>",
        "about SUBJECT_LOCATOR _ Q <http://x.org/both>",
    } <= lines_of('[a %"http://x.org/page"] [b %"http://x.org/both" @"http://x.org/about"]')


def test_one_type_of_both_a_name_and_an_occurrence():
    lines = lines_of('ann - nick: "A"; nick: "A".', "ctm")
    assert {'ann nick _ U "A"', 'ann nick.2 _ U "A"', "nick.2 OCCURRENCE_TYPE _ Q nick"} <= lines


def test_a_topic_may_be_called_what_the_vocabulary_is():
    assert "tm TOPIC _ Q TYPE.2" in lines_of("TYPE(Q : U, TOPIC : tm, Q : VARIANT)")


@pytest.mark.parametrize("path", REAL_MAPS)
def test_a_real_map_comes_back_in_another_folder(path):
    topic_map = read_file(shared(path))
    written = text.write(from_map(topic_map))
    assert shared(path).parent.as_uri() not in written
    moved = map_of(written, "file:///elsewhere/map.q")
    assert write_map(moved, "cxtm", []) == write_map(topic_map, "cxtm", [])


@pytest.mark.parametrize("case", READABLE)
def test_a_case_of_the_cxtm_suite_comes_back(case):
    topic_map = read(case)
    assert_nothing_lost(through_q(topic_map), topic_map)


@pytest.mark.large
def test_random_maps_come_back():
    for topic_map in map(random_map, range(200)):
        assert_nothing_lost(through_q(topic_map), topic_map)


SMALL = "%Q 1\ntm TOPIC _ Q a\ntm TOPIC _ Q n\nn META_TYPE _ Q TOPIC_NAME\n"


def test_a_topic_with_no_iri_is_known_by_its_identifier():
    [name] = map_of(SMALL + 'a n _ U "A"').by_item_identifier[BASE + "#a"].names
    assert (name.value, name.type.item_identifiers) == ("A", [BASE + "#n"])


@pytest.mark.parametrize(
    ("quints", "cause"),
    [
        ('b n _ U "B"', "no place for this n of b"),
        ('a a _ U "A"', "a needs one META_TYPE"),
        ("a n _ U a", "n needs one ASSOCIATION_TYPE and has 0"),
        ("a n _ U <urn:x>", "a name must be a string"),
        ('a n _ c "A"', "the context c has no SCOPE_MEMBER"),
        ('a n _ c "A"\nc SCOPE_MEMBER _ Q b', "b stands where a TOPIC"),
        ('a n x U "A"\nx VARIANT _ U "a"', "must add to that of its name"),
        ('a NODE_URI _ Q "a"', "NODE_URI takes an IRI"),
        ("a REIFIES _ Q n", "can be reified"),
        ("x TYPE _ U a\ntm ASSOCIATION _ Q x", "needs one TYPE and a role"),
        ("other TOPIC _ Q a", "no place for this TOPIC of other"),
    ],
)
def test_a_quint_that_is_no_part_of_the_map_is_refused_at_its_line(quints, cause):
    with pytest.raises(SchemaxlateError, match=cause) as raised:
        map_of(SMALL + quints)
    found = raised.value.diagnostic
    assert (found.code, found.place.line) == ("q-misfit", 5 + quints.count("\n"))
