"""`translate --only` keeps some classes and what they need."""

import pytest
from rdflib import OWL, RDF, RDFS, Graph, Namespace
from rdflib.collection import Collection

import schemaxlate
from tests.support import shared
from tests.validation.tmcl_text import HEAD

EX, SCHEMA = Namespace("http://example.org/"), Namespace("https://schema.org/")
PREFIXES = f"@prefix : <{EX}> . @prefix owl: <{OWL}> . @prefix rdfs: <{RDFS}> .\n"

CONCERNING_EVENTS = """
:Thing a owl:Class .
:Event a owl:Class; rdfs:label "Happening"; rdfs:subClassOf :Thing; owl:disjointWith :Person .
:Concert a owl:Class; rdfs:subClassOf :Event .
:Place a owl:Class; rdfs:label "Place"; rdfs:subClassOf :Thing .
:Person a owl:Class .
:Status a owl:Class .
:cancelled a :Status; rdfs:label "Cancelled" .
:location a owl:ObjectProperty, owl:FunctionalProperty; rdfs:range :Place; rdfs:subPropertyOf :near .
:near a owl:ObjectProperty; rdfs:domain :Thing .
:status a owl:ObjectProperty; rdfs:domain :Event; rdfs:range :Status .
:encore a owl:DatatypeProperty; rdfs:domain :Concert .
[] a owl:Axiom; owl:annotatedSource :status; owl:annotatedProperty rdfs:range; owl:annotatedTarget :Status;
   rdfs:comment "Agreed." .
"""
UNION = ":location rdfs:domain [ a owl:Class; owl:unionOf (:Event :Ship :Person) ] ."
THE_REST = """
:Ship a owl:Class; rdfs:label "Ship"; rdfs:subClassOf :Thing, [ a owl:Restriction; owl:onProperty :port ] .
:Restaurant a owl:Class; rdfs:subClassOf :Place; owl:disjointWith :Ship .
:Place rdfs:subClassOf [ a owl:Restriction; owl:onProperty :owner; owl:someValuesFrom :Ship ];
   rdfs:seeAlso :Restaurant .
:owner a owl:ObjectProperty; rdfs:domain :Place .
:port a owl:ObjectProperty; rdfs:domain :Ship; rdfs:subPropertyOf :location .
:visited a owl:ObjectProperty; rdfs:domain :Ship; rdfs:range :Event .
:near owl:propertyChainAxiom (:port :near) .
:titanic a :Ship .
[] a owl:Axiom; owl:annotatedSource :Ship; owl:annotatedProperty rdfs:subClassOf; owl:annotatedTarget :Thing;
   rdfs:comment "Doubtful." .
"""
DROPPED = ("Ship", "Restaurant", "owner", "port", "visited", "titanic", "Doubtful")


@pytest.fixture
def schema(tmp_path):
    path = tmp_path / "schema.ttl"
    path.write_text(PREFIXES + CONCERNING_EVENTS + UNION + THE_REST)
    return path


def graph_of(turtle):
    return Graph().parse(data=PREFIXES + turtle)


def test_the_part_is_what_concerns_the_class_with_its_union_narrowed(schema):
    part = schemaxlate.translate(schema, to="owl", only=["Event"]).graph()
    expected = graph_of(CONCERNING_EVENTS + UNION.replace(":Ship ", ""))
    union = part.value(part.value(EX.location, RDFS.domain), OWL.unionOf)
    assert set(Collection(part, union)) == {EX.Event, EX.Person}
    named = {triple for triple in expected if all(type(each).__name__ != "BNode" for each in triple)}
    assert named <= set(part)
    assert len(part) == len(expected)


@pytest.mark.parametrize("target", ["tmcl", "owl", "shacl", "osl", "ontopoly", "hub"])
def test_no_target_mentions_what_was_dropped(schema, target):
    text = schemaxlate.translate(schema, to=target, only=["Event"]).text()
    assert "encore" in text
    assert [name for name in DROPPED if f":{name}" in text or f"/{name}" in text or f'"{name}' in text] == []


def test_the_report_counts_only_the_statements_of_the_part(schema):
    assert schemaxlate.translate(schema).report.summary["approximated"]
    report = schemaxlate.translate(schema, only=["Event"], trace=True).report
    kept, rest = len(graph_of(CONCERNING_EVENTS + UNION)), len(graph_of(THE_REST))
    assert report.summary["statements"] == sum(each.statements for each in report.elements) == kept
    assert report.summary["approximated"] == report.summary["lost"] == 0
    [note] = (each for each in report.notes if "--only" in each)
    assert note.startswith("--only left out 2 of 8 classes, 3 of ")
    assert f"{rest} of {kept + rest} statements" in note


def test_what_a_target_loses_of_a_narrowed_axiom_is_still_reported(tmp_path):
    path = tmp_path / "schema.ttl"
    path.write_text(
        PREFIXES
        + """:p a owl:ObjectProperty; rdfs:domain [ owl:unionOf (:A :B) ]; rdfs:subPropertyOf :q .
             :q a owl:ObjectProperty ."""
    )
    report = schemaxlate.translate(path, to="osl", only=["A"]).report
    assert "osl-lacks-residue" in {each.rule for each in report.elements}


def test_the_hub_records_the_chosen_classes(schema):
    lines = schemaxlate.translate(schema, to="hub", only=["Event", "Ship"]).text().splitlines()
    chosen = [line for line in lines if line.startswith("chosen-class")]
    assert chosen == ["chosen-class(example:Event)", "chosen-class(example:Ship)"]


@pytest.mark.parametrize("name", [str(EX.Event), "example:Event", "Happening"])
def test_a_class_has_several_names(schema, name):
    assert (
        schemaxlate.translate(schema, only=name).text()
        == schemaxlate.translate(schema, only=["Event"]).text()
    )


@pytest.mark.parametrize(
    ("name", "code", "words"),
    [
        ("Evnt", "term-not-in-schema", "Did you mean example:Event"),
        ("encore", "term-not-in-schema", "no class called encore"),
        ("Person", "ambiguous-term", "http://other.org/Person"),
    ],
)
def test_a_name_that_is_not_one_class_is_refused(schema, name, code, words):
    schema.write_text(schema.read_text() + "<http://other.org/Person> a owl:Class .")
    with pytest.raises(schemaxlate.SchemaxlateError) as raised:
        schemaxlate.translate(schema, only=[name])
    problem = raised.value.diagnostic
    assert problem.code == code
    assert words in f"{problem.message} {problem.remedy}"


def test_an_abstract_player_brings_its_subtypes_and_a_role_is_had_from_either_end(tmp_path):
    path = tmp_path / "schema.ctm"
    types = "".join(f"ex:{name} isa tmcl:topic-type .\n" for name in ("album", "artist", "band", "label"))
    path.write_text(
        f"""{HEAD}\n{types}
        ex:band ako ex:artist . is-abstract(ex:artist)
        ex:made isa tmcl:association-type . ex:maker isa tmcl:role-type . ex:work isa tmcl:role-type .
        has-role(ex:made, ex:maker, 1, 1) has-role(ex:made, ex:work, 1, 1)
        plays-role(ex:artist, ex:maker, ex:made, 0, *) plays-role(ex:album, ex:work, ex:made, 0, *)
        ex:born isa tmcl:occurrence-type . has-occurrence(ex:artist, ex:born, 1, 1)"""
    )
    of_album, of_band = (
        schemaxlate.translate(path, to="tmcl", only=[each]).text() for each in ("album", "band")
    )
    assert "ex:band" in of_album
    assert "ex:born" not in of_album
    assert "ex:album" in of_band
    assert "ex:label" not in of_album + of_band


def test_a_part_of_schema_org_is_small():
    source = shared("corpus/ontologies/schemaorg-30.0.ttl")
    result = schemaxlate.translate(source, to="owl", only=["Event", "Recipe"])
    terms = set(result.graph().subjects(RDF.type))
    assert len(terms) < 450
    kept = ("MusicEvent", "CreativeWork", "Place", "location", "cookTime", "EventCancelled", "VeganDiet")
    assert {SCHEMA[name] for name in kept} <= terms
    assert terms.isdisjoint(SCHEMA[name] for name in ("Restaurant", "Book", "birthDate", "Monday"))
    assert result.report.summary["lost"] == 0


SHAPES = """
@prefix sh: <http://www.w3.org/ns/shacl#> .
:Event a owl:Class; owl:equivalentClass :Occasion .
:EventShape sh:targetClass :Event; sh:property [ sh:path :venue; sh:class :Place; sh:node :Named ] .
:OccasionShape sh:targetClass :Occasion; sh:property [ sh:path :date; sh:minCount 1 ] .
:Named sh:property [ sh:path :name; sh:minCount 1 ] .
:VenueShape sh:targetObjectsOf :venue; sh:nodeKind sh:IRI .
:Place a rdfs:Class, sh:NodeShape; sh:property [ sh:path :area; sh:minCount 1; sh:message "No area." ] .
:ShipShape sh:targetClass :Ship; sh:property [ sh:path :port; sh:class :Place ] .
:PortShape sh:targetSubjectsOf :port; sh:class :Ship .
"""


@pytest.mark.parametrize("target", ["owl", "tmcl"])
@pytest.mark.parametrize("chosen", ["Event", "Occasion"])
@pytest.mark.parametrize(
    ("data", "is_valid"),
    [
        (':e a :Event; :date 1; :venue :v . :v a :Place; :name "V" .', True),
        (":e a :Occasion .", False),
        (":e a :Event; :date 1; :venue :v . :v a :Place .", False),
        (':e a :Event; :date 1; :venue :v . :v :name "V" .', False),
        (':e a :Event; :date 1; :venue [ a :Place; :name "V" ] .', False),
    ],
)
def test_shapes_are_kept_with_all_that_they_reach(tmp_path, target, chosen, data, is_valid):
    whole, sample = tmp_path / "whole.ttl", tmp_path / "data.ttl"
    whole.write_text(PREFIXES + SHAPES)
    sample.write_text(PREFIXES + data)
    part = schemaxlate.translate(whole, to=target, only=[chosen])
    assert [name for name in (":area", "No area", "Ship", ":port") if name in part.text()] == []
    assert schemaxlate.validate(sample, schema=part).valid == is_valid


@pytest.mark.parametrize("chosen", ["Event", "Occasion"])
def test_the_shapes_of_equivalent_classes_are_kept(tmp_path, chosen):
    path = tmp_path / "whole.ttl"
    path.write_text(PREFIXES + SHAPES)
    part = schemaxlate.translate(path, to="owl", only=[chosen]).graph()
    assert {EX.EventShape, EX.OccasionShape} <= set(part.subjects())
