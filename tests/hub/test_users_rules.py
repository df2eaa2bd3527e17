"""What a user's rules add passes through the same safeguards as ours, and stays where it belongs."""

import pytest

import schemaxlate
from tests.ontologies import EX, turtle

ONTOLOGY = """
:Person a owl:Class . :Pupil rdfs:subClassOf :Person . :Robot a owl:Class .
:age a owl:DatatypeProperty; rdfs:domain :Person .
:owns a owl:ObjectProperty; rdfs:domain :Person; rdfs:range :Robot .
"""


def rules(folder, text):
    (folder / "own.rules").write_text(f"PREFIX ex: <{EX}>\n{text}")
    return folder / "own.rules"


def needing(given, output):
    return f'RULE house-needs\n"It is needed."\nGIVEN {given}\nOUTPUT {output}\nOUTCOME exact\n'


@pytest.mark.parametrize(
    ("given", "outcomes"),
    [
        ("?c ex:needs ?p", ["residue"]),
        ("topic-type(?c) AND ?c IN [ex:Pupil, ex:Robot] AND ?p = ex:age", None),
    ],
)
def test_a_bound_does_not_permit_what_the_domain_forbids(given, outcomes, tmp_path):
    own = rules(tmp_path, needing(given, "has-occurrence(?c, ?p, 1, *)"))
    schema = turtle(tmp_path / "schema.ttl", ONTOLOGY + ":Pupil :needs :age . :Robot :needs :age .")
    result = schemaxlate.translate(schema, rules=own)
    assert result.text().count("has-occurrence(ex:age, 1, *)") == 1
    assert outcomes is None or [each.outcome for each in result.report.elements] == outcomes

    def is_valid(data):
        return schemaxlate.validate(turtle(tmp_path / "data.ttl", data), schema=schema, rules=own).valid

    assert is_valid(":x a :Pupil; :age 9 .") and is_valid(":x a :Robot, :Person; :age 9 .")
    assert not is_valid(":x a :Pupil .") and not is_valid(":x a :Robot, :Person .")
    assert not is_valid(":x a :Robot; :age 9 .")


def test_a_bare_permission_outside_the_range_is_reported(tmp_path):
    output = f"plays-role(?c, <https://w3id.org/schemaxlate/object/{EX}owns>, ex:owns, 0, *)"
    own = rules(tmp_path, needing("?c ex:ownable _", output))
    schema = turtle(tmp_path / "schema.ttl", ONTOLOGY + ":Pupil :ownable true .")
    [element] = schemaxlate.translate(schema, rules=own).report.elements
    assert (element.outcome, element.rule) == ("lost", "permission-outside-domain")


def test_a_bound_is_merged_with_the_permission(tmp_path):
    own = rules(tmp_path, needing("?c ex:needs ?p", "has-occurrence(?c, ?p, 1, 2)"))
    text = schemaxlate.translate(
        turtle(tmp_path / "schema.ttl", ONTOLOGY + ":Person :needs :age ."), rules=own
    ).text()
    assert "has-occurrence(ex:age, 1, 2)" in text and "has-occurrence(ex:age, 0, *)" not in text


@pytest.mark.parametrize("output", ["is-abstract(?c)", "topic-type(?c)"])
def test_a_rule_for_schemas_leaves_data_alone(output, tmp_path):
    own = rules(tmp_path, needing('?c ex:abstract "yes"', output))
    result = schemaxlate.convert(turtle(tmp_path / "data.ttl", ':A :abstract "yes" .'), rules=own)
    assert '"yes"' in result.text() and result.report.summary["exact"] == 1


def test_tolog_sees_the_mapping_that_is_in_force(tmp_path):
    data, names = turtle(tmp_path / "data.ttl", ':x :code "A1" .'), "topic-name($T, $N), value($N, $V)?"
    assert schemaxlate.query(data, tolog=names).rows == []
    own = rules(tmp_path, "TABLE well-known\n  ex:code sx:name\n")
    assert [row[-1] for row in schemaxlate.query(data, tolog=names, rules=own).rows] == ["A1"]


@pytest.mark.parametrize(
    ("output", "target", "cause"),
    [
        ('is-abstract("literal")', "tmcl", "is-abstract(type) whose type is not an IRI"),
        ("ako(?c, 3)", "owl", "whose supertype is not an IRI"),
        ("has-occurrence(?c, [ex:age], 0, 1)", "shacl", "whose occurrence-type is not an IRI"),
        ("disjoint(?c)", "osl", "whose types is not a list of IRIs"),
        ("residue(?c, rdfs:subClassOf)", "ontopoly", "whose axiom is not a compound"),
    ],
)
def test_a_term_of_the_wrong_kind_is_refused_at_its_rule(output, target, cause, tmp_path):
    harmless = "RULE house-abstract\nGIVEN topic-type(ex:Robot)\nOUTPUT is-abstract(ex:Robot)\n"
    own = rules(tmp_path, harmless + needing("?c rdf:type owl:Class", output))
    with pytest.raises(schemaxlate.SchemaxlateError) as raised:
        schemaxlate.translate(turtle(tmp_path / "schema.ttl", ONTOLOGY), to=target, rules=own)
    fault = raised.value.diagnostic
    assert (fault.code, fault.place.line) == ("rule-wrong-term", 5)
    assert cause in fault.message


def test_a_term_of_the_wrong_kind_is_refused_at_its_table(tmp_path):
    own = rules(tmp_path, 'TABLE is-abstract\n  "Robot"\n')
    with pytest.raises(schemaxlate.SchemaxlateError, match=r"own.rules:2.*is not an IRI"):
        schemaxlate.translate(turtle(tmp_path / "schema.ttl", ONTOLOGY), rules=own)
