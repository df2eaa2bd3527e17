"""Schemas that were written for Topic Maps, taken to OWL and to TMCL."""

import pytest
from rdflib import OWL, RDF, RDFS, SKOS, XSD, Graph, Literal, Namespace
from rdflib.collection import Collection
from rdflib.compare import isomorphic
from rdflib.namespace import FOAF

import schemaxlate
from tests.ontologies import run
from tests.support import shared, shared_files

EX = Namespace("http://example.org/")
HEAD = """
%prefix ex <http://example.org/>
%prefix foaf <http://xmlns.com/foaf/0.1/>
%prefix lang <http://psi.ontopia.net/rfc-3066/>
%prefix tmcl <http://psi.topicmaps.org/tmcl/>
%prefix tmdm <http://psi.topicmaps.org/iso13250/model/>
%prefix tmr <http://psi.ontopia.net/tm2rdf/#>
%prefix xsd <http://www.w3.org/2001/XMLSchema#>
%include <http://www.isotopicmaps.org/tmcl/templates.ctm>
"""
OPERA = """
ex:Person isa tmcl:topic-type; - "Person"; - "Persona" @lang:it; - "Pers." @ex:short;
  has-name(tmdm:topic-name, 1, 1);
  has-occurrence(ex:born, 0, 1);
  plays-role(ex:composer, ex:composed-by, 0, *) .
ex:Opera isa tmcl:topic-type; tmcl:description: "A drama that is sung.";
  plays-role(ex:work, ex:composed-by, 1, 2) .
ex:born isa tmcl:occurrence-type; has-datatype(xsd:integer) .
binary-association(ex:composed-by, ex:composer, ex:work)
"""
TMR = """
tmr:preferred-role(tmr:association-type: ex:composed-by, tmr:role-type: ex:composer)
tmr:name-property(tmr:type: ex:Person, tmr:property: foaf:name)
"""
SCHEMAS = [
    name
    for name in shared_files("corpus/tmcl/*", "corpus/cxtm/tmcl/**/valid/*.?tm")
    if not name.endswith(("toyTM.xtm", "empty.ctm", "empty.xtm"))  # These hold no schema.
]


@pytest.fixture
def ctm(tmp_path):
    def write(text, name="schema.ctm"):
        (tmp_path / name).write_text(HEAD + text, "utf-8")
        return tmp_path / name

    return write


def classes_in(graph, term, side):
    limit = graph.value(term, side)
    members = graph.value(limit, OWL.unionOf)
    return set(Collection(graph, members)) if members else {limit}


def flaws(result):
    return {(each.rule, each.outcome) for each in result.report.elements if each.outcome != "exact"}


def as_tmcl(source, folder):
    schemaxlate.translate(source, to="tmcl").write(folder / "again.ctm")
    return folder / "again.ctm"


def test_types_are_classes_and_properties(ctm):
    result = schemaxlate.translate(ctm(OPERA))
    expected = """
    @prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    :Person a owl:Class; rdfs:label "Person", "Persona"@it .
    :Opera a owl:Class; owl:disjointWith :Person; rdfs:comment "A drama that is sung." .
    :born a owl:DatatypeProperty, owl:FunctionalProperty; rdfs:domain :Person .
    :composed-by a owl:ObjectProperty; rdfs:domain :Opera; rdfs:range :Person .
    """
    graph = result.graph()
    assert set(Graph().parse(data=expected)) <= set(graph)
    assert graph.value(EX.born, RDFS.range) == XSD.integer
    assert graph.value(EX.Person, SKOS.altLabel) == Literal("Pers.")
    assert flaws(result) == {("scoped-name", "approximated"), ("bounds-on-label", "approximated")}
    assert any("leads from the role ex:work" in note for note in result.report.notes)


def test_owlready2_sees_the_restrictions(ctm):
    world = schemaxlate.translate(ctm(OPERA)).ontology().world
    opera, composed_by = world[str(EX.Opera)], world[str(EX["composed-by"])]
    assert composed_by.domain == [opera]
    assert {each.cardinality for each in opera.is_a if hasattr(each, "property")} == {1, 2}


def test_tmr_is_followed_from_the_map_or_from_a_mapping(ctm):
    inside = schemaxlate.translate(ctm(OPERA + TMR)).graph()
    assert inside.value(EX["composed-by"], RDFS.domain) == EX.Person
    assert (FOAF.name, RDF.type, OWL.FunctionalProperty) in inside
    assert isomorphic(inside, schemaxlate.translate(ctm(OPERA), mapping=ctm(TMR, "tmr.ctm")).graph())


def test_a_domain_has_the_players_of_a_subtype_of_its_role(ctm):
    more = (
        "ex:Ballet isa tmcl:topic-type; plays-role(ex:dance, ex:composed-by, 0, *) . ex:dance ako ex:work ."
    )
    graph = schemaxlate.translate(ctm(OPERA + more)).graph()
    assert classes_in(graph, EX["composed-by"], RDFS.domain) == {EX.Opera, EX.Ballet}


def test_text_that_may_be_scoped_may_have_a_language(ctm):
    schema = """
    ex:Tongue isa tmcl:topic-type .
    ex:motto isa tmcl:occurrence-type; has-datatype(xsd:string); has-scope(ex:Tongue, 0, 1) .
    """
    assert schemaxlate.translate(ctm(schema)).graph().value(EX.motto, RDFS.range) == RDF.PlainLiteral


def test_topics_without_an_identifier_get_iris_under_the_base(ctm):
    path = ctm("city ako [isa tmcl:topic-type] .")
    graph = schemaxlate.translate(path, base="http://atlas.test/terms").graph()
    terms = Namespace("http://atlas.test/terms#")
    assert (terms.city, RDFS.subClassOf, terms["topic-1"]) in graph
    unbased = schemaxlate.translate(path)
    assert [warning.code for warning in unbased.report.warnings] == ["no-base"]
    assert path.parent.name not in unbased.text()


def test_data_beside_the_schema_is_counted_and_left_out(ctm):
    result = schemaxlate.translate(ctm(OPERA + 'ex:tosca isa ex:Opera . ex:stray - "Untyped" .'))
    assert "tosca" not in result.text()
    assert any("2 topics outside the schema" in note for note in result.report.notes)


def test_many_siblings_are_not_said_to_be_disjoint_pair_by_pair(ctm):
    path = ctm("".join(f"ex:t{n} isa tmcl:topic-type .\n" for n in range(300)))
    graph = schemaxlate.translate(path, species="owl2").graph()
    [axiom] = graph.subjects(RDF.type, OWL.AllDisjointClasses)
    assert len(Collection(graph, graph.value(axiom, OWL.members))) == 300
    assert 0 < schemaxlate.translate(path).text().count("owl:disjointWith") < 300


@pytest.mark.parametrize(
    "constraint",
    [
        "has-name(ex:Opera, tmdm:subject, 0, 1)",
        "has-occurrence(ex:Opera, tmcl:description, 1, 1)",
        "plays-role(ex:Opera, tmdm:subject, tmdm:subject, 1, 1)",
        "plays-role(ex:Opera, ex:stranger, ex:composed-by, 1, 1)",
        "has-role(tmdm:subject, ex:work, 1, 1)",
        "has-unique-value(tmdm:topic-name)",
        "has-datatype(tmdm:subject, xsd:string)",
        "ex:vague isa tmcl:association-type .",
    ],
)
def test_what_owl_cannot_say_has_a_reason(ctm, constraint):
    new = flaws(schemaxlate.translate(ctm(OPERA + constraint))) - flaws(schemaxlate.translate(ctm(OPERA)))
    assert new
    assert all(rule for rule, _ in new)


def test_output_does_not_depend_on_order_or_hash_seed(ctm, tmp_path):
    def output(text, seed):
        done = run("translate", ctm(text), cwd=tmp_path, PYTHONHASHSEED=seed)
        assert done.returncode == 0, done.stderr
        return done.stdout

    blocks = OPERA.replace(" .\n", " .\n\n").split("\n\n")
    assert output(OPERA + TMR, "1") == output(TMR + "\n".join(reversed(blocks)), "2")


def test_tmcl_to_tmcl_takes_on_nothing_of_rdf(ctm, tmp_path):
    assert not flaws(schemaxlate.translate(ctm(OPERA + TMR), to="tmcl"))
    again = as_tmcl(ctm(OPERA), tmp_path)
    assert '- "Pers." @ex:short' in again.read_text("utf-8")
    guided = schemaxlate.translate(again, mapping=ctm(TMR, "tmr.ctm")).graph()
    assert isomorphic(guided, schemaxlate.translate(as_tmcl(ctm(OPERA + TMR), tmp_path)).graph())
    assert isomorphic(guided, schemaxlate.translate(ctm(OPERA + TMR)).graph())


@pytest.mark.parametrize(
    ("data", "valid"),
    [
        ('ex:verdi isa ex:Person; - "Verdi"; ex:born: 1813 .', True),
        ('ex:verdi isa ex:Person; - "Verdi"; ex:born: "long ago" .', False),
        ("ex:tosca isa ex:Opera .", False),
    ],
)
def test_tmcl_to_tmcl_keeps_the_verdict(ctm, tmp_path, data, valid):
    scopes = "has-scope(tmdm:topic-name, tmdm:subject, 0, 1)"
    for schema in (ctm(OPERA + scopes + TMR), as_tmcl(ctm(OPERA + scopes + TMR), tmp_path)):
        assert schemaxlate.validate(ctm(data, "data.ctm"), schema=schema).valid is valid


@pytest.mark.parametrize("name", SCHEMAS)
def test_real_schemas_give_the_same_owl_by_way_of_tmcl(name, tmp_path):
    result = schemaxlate.translate(shared(name))
    assert all(rule for rule, _ in flaws(result))
    assert "file:" not in result.text()
    assert isomorphic(result.graph(), schemaxlate.translate(as_tmcl(shared(name), tmp_path)).graph())


def test_a_second_declaration_that_a_species_forbids_is_counted_as_lost(tmp_path):
    """OWL 2 DL lets no IRI be two kinds of property. In TMCL, only a hint remembers the second kind."""
    source = tmp_path / "source.ttl"
    source.write_text(f"<http://example.org/p> a <{OWL.ObjectProperty}>, <{OWL.AnnotationProperty}> .")
    schema = as_tmcl(source, tmp_path)
    whole, held = (schemaxlate.translate(schema, species=species) for species in ("auto", "owl2"))
    [(_, _, dropped)] = whole.graph() - held.graph()
    assert dropped == OWL.AnnotationProperty
    assert (whole.report.summary["lost"], held.report.summary["lost"]) == (0, 1)
    assert held.report.summary["exact"] == whole.report.summary["exact"]
    assert [each.subject for each in held.report.elements] == ["http://example.org/p"]
