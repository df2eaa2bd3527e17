"""OSL as the source of a translation."""

import pytest
from rdflib import OWL, RDFS, SH, Namespace, URIRef

import schemaxlate
from tests.support import program, shared

EX = Namespace("http://example.org/schema#")
JILL = ("corpus/topicmaps/jill.xtm.osl", "corpus/topicmaps/jill.xtm")
OPERA = ("corpus/topicmaps/ItalianOpera.ltm.osl", "corpus/topicmaps/ItalianOpera.ltm")

SCHEMA = """<tm-schema match="strict">
  <ruleset id="aged">
    <occurrence min="1" max="1"><instanceOf><internalTopicRef href="#age"/></instanceOf></occurrence>
  </ruleset>
  <topic match="strict">
    <instanceOf><internalTopicRef href="#poet"/></instanceOf>
    <otherClass><internalTopicRef href="#cook"/></otherClass>
    <ruleref rule="aged"/>
    <baseName min="1" max="1">
      <scope><instanceOf><internalTopicRef href="#era"/></instanceOf></scope>
    </baseName>
  </topic>
  <topic match="strict"><instanceOf><internalTopicRef href="#cook"/></instanceOf></topic>
  <topic match="strict"><instanceOf><internalTopicRef href="#town"/></instanceOf></topic>
</tm-schema>"""


@pytest.fixture
def schema(tmp_path):
    path = tmp_path / "people.osl"
    path.write_text(SCHEMA)
    return path


def test_classes_are_disjoint_unless_other_class_says_otherwise(schema):
    graph = schemaxlate.translate(schema).graph()
    pairs = {frozenset(pair) for pair in graph.subject_objects(OWL.disjointWith)}
    assert pairs == {frozenset([EX.poet, EX.town]), frozenset([EX.cook, EX.town])}


def test_a_ruleset_constrains_the_class_that_includes_it(schema):
    assert (EX.age, RDFS.domain, EX.poet) in schemaxlate.translate(schema).graph()


def test_each_class_and_constraint_is_a_statement(schema):
    report = schemaxlate.translate(schema, to="tmcl").report
    assert report.summary["statements"] == 9
    assert [(each.outcome, each.text) for each in report.elements] == [
        ("approximated", "Each poet has exactly 1 name in the scope one era")
    ]


def test_two_schemas_are_refused(schema, tmp_path):
    other = tmp_path / "other.osl"
    other.write_text(SCHEMA)
    with pytest.raises(schemaxlate.SchemaxlateError) as raised:
        schemaxlate.translate([schema, other])
    assert raised.value.diagnostic.code == "several-osl-schemas"


def test_the_tmcl_for_jill_accepts_her_map_and_keeps_its_constraints(tmp_path):
    tmcl, nameless = tmp_path / "jill.ctm", tmp_path / "nameless.ctm"
    schemaxlate.translate([shared(each) for each in JILL], to="tmcl").write(tmcl)
    assert schemaxlate.validate(shared(JILL[1]), schema=tmcl).valid
    nameless.write_text("jack isa http://psi.ontopia.net/jill/#developer .")
    assert schemaxlate.validate([shared(JILL[1]), nameless], schema=tmcl).valid is False


@pytest.mark.parametrize("files", [JILL, OPERA, OPERA[:1]], ids=["jill", "opera", "opera alone"])
def test_no_class_is_unsatisfiable(files):
    program("java")
    report = schemaxlate.translate([shared(each) for each in files], reason=True).report
    assert "HermiT finds the ontology consistent, and no class unsatisfiable." in report.notes


def test_tmr_leads_the_conversion_of_a_map_under_its_osl(tmp_path):
    (tmp_path / "tmr.ctm").write_text(
        "%prefix tmr <http://psi.ontopia.net/tm2rdf/#>\n"
        "tmr:preferred-role(tmr:association-type: <http://psi.ontopia.net/jill/#employment>,"
        " tmr:role-type: employer)"
    )
    osl, topic_map = map(shared, JILL)
    graph = schemaxlate.convert(topic_map, schema=osl, mapping=tmp_path / "tmr.ctm").graph()
    assert list(graph.objects(None, URIRef("http://psi.ontopia.net/jill/#employment-link"))) == [EX.jill]


def test_a_bound_that_was_a_shape_comes_back_from_the_pair_as_a_shape(tmp_path):
    (tmp_path / "shapes.ttl").write_text(
        f"PREFIX sh: <{SH}> PREFIX : <http://example.org/>"
        ":S sh:targetClass :A; sh:property [ sh:path :p; sh:nodeKind sh:Literal; sh:maxCount 3 ] ."
    )
    schemaxlate.translate(tmp_path / "shapes.ttl", to="osl").write(tmp_path / "out.osl")
    hub = schemaxlate.translate([tmp_path / "out.osl", tmp_path / "out.types.xtm"], to="hub").text()
    assert any(line.startswith("shape-has(") and 'sh:maxCount, "3"' in line for line in hub.splitlines())
