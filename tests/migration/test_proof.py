"""The proof notices when a user's rule or a plan harms the data, and excuses only what is owned up to."""

import json

import pytest
from click.testing import CliRunner

import schemaxlate
from schemaxlate.cli import main
from schemaxlate.common.namespaces import OWL
from schemaxlate.migration.plans.maps import PlannedMap
from tests.validation.tmcl_text import HEAD

SKOS = "http://www.w3.org/2004/02/skos/core#"
MAP = """
ex:ann isa ex:Person; - "Ann"; - "Annie" @ex:rumour; ex:note: "kind" .
ex:bob isa ex:Person; isa ex:Pilot; - "Bob"; ex:note: "tall"; ex:note: "calm" .
ex:acme isa ex:Firm; - "Acme" .
ex:works-for(ex:worker: ex:ann, ex:employer: ex:acme)
"""
SCHEMA = """
ex:Person isa tmcl:topic-type; has-occurrence(ex:note, 0, 1) .
ex:note isa tmcl:occurrence-type .
"""
TURTLE = """@prefix ex: <http://example.org/> .
ex:ann a ex:Person ; ex:age 41 ; ex:knows ex:bob .
ex:bob a ex:Person ; ex:age 7 .
"""
PLAN = 'format = 1\n[prefixes]\nex = "http://example.org/"\n'
KEEP_SCOPE = '[theme."ex:rumour"]\n'
NAME_RULE = """
RULE name-to-literal
  "A name is a literal."
GIVEN   name-text(?item, ?topic, ?p, ?value, ?scope)
"""
SAID = "OUTPUT  said(?item, ?topic, ?p, ?value, ?scope)\nOUTCOME exact\n"


class Run:
    def __init__(self, status, report):
        self.status, self.report = status, report

    def texts(self, status, cause=None):
        found = (each for each in self.report["differences"] if each["status"] == status)
        return sorted(each["text"] for each in found if cause in (None, each["cause"]))

    def assert_fails_for(self, cause, *texts):
        assert (self.status, self.texts("unexplained", cause)) == (1, list(texts))


@pytest.fixture
def migrate(tmp_path):
    def run(data=MAP, *, schema=None, rules=None, plan=None, name="data.ctm"):
        (tmp_path / name).write_text(HEAD + data if name.endswith(".ctm") else data)
        arguments = ["migrate", tmp_path / name, "-o", tmp_path / "out", "--base", "http://example.com/m/"]
        for option, file, text in (
            ("--schema", "schema.ctm", schema and HEAD + schema),
            ("--rules", "own.rules", rules and f"VERSION 2\nPREFIX ex: <http://example.org/>\n{rules}"),
            ("--mapping", "own.toml", plan and PLAN + plan),
        ):
            if text:
                (tmp_path / file).write_text(text)
                arguments += [option, tmp_path / file]
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code in (0, 1), result.output
        return Run(result.exit_code, json.loads((tmp_path / "out/report.json").read_text()))

    return run


def test_sound_rules_pass(migrate):
    assert migrate(rules=NAME_RULE + SAID).status == 0


@pytest.mark.parametrize(
    ("statement", "kept"),
    [
        ('ex:code: "Person"', 'ex:code "Person"'),
        ('- ex:short: "Person"', 'ex:short "Person"'),
        ('- "Person" @<http://psi.ontopia.net/rfc-3066/de>', '"Person"@de'),
        ('- "Person" @ex:rumour', "rdftm:scope ex:rumour"),
    ],
)
def test_a_label_in_the_ontology_stands_for_no_other_statement_with_its_text(
    migrate, tmp_path, statement, kept
):
    data = f'ex:Person - "Person"; {statement} . ex:ann isa ex:Person .'
    assert migrate(data, plan=KEEP_SCOPE * ("rumour" in statement)).status == 0
    assert 'rdfs:label "Person"' in (tmp_path / "out/ontology.ttl").read_text()
    assert kept in (tmp_path / "out/data.ttl").read_text()


# Rules.


def test_a_name_that_no_rule_takes(migrate):
    run = migrate(rules=NAME_RULE + "WHERE   ?topic != ex:bob\n" + SAID)
    run.assert_fails_for("It did not come back", "The name 'Bob' of Bob")


def test_a_rule_that_makes_nothing_of_a_name_and_calls_that_exact(migrate):
    run = migrate('ex:ann isa ex:Person; - "Ann" .', rules=NAME_RULE + "OUTCOME exact\n")
    run.assert_fails_for("It did not come back", "The name 'Ann' of Ann")


def test_a_rule_that_owns_up_to_the_loss(migrate):
    run = migrate('ex:ann isa ex:Person; - "Ann" .', rules=NAME_RULE + 'OUTCOME lost\nREMEDY "Keep it."\n')
    assert (run.status, run.texts("lost")) == (0, ["The name 'Ann' of Ann"])


def test_a_name_that_goes_to_another_property(migrate):
    """The ledger has the scoped one as approximated, but for a reason that has no bearing on this."""
    run = migrate(rules=NAME_RULE + SAID.replace("?p", "ex:other"), plan=KEEP_SCOPE)
    names = ["'Acme' of Acme", "'Ann' of Ann", "'Annie' of Ann", "'Bob' of Bob"]
    run.assert_fails_for("It came back changed", *(f"The name {each}" for each in names))


def test_a_name_that_loses_its_scope(migrate):
    run = migrate(rules=NAME_RULE + SAID.replace("?scope", "[]"), plan=KEEP_SCOPE)
    run.assert_fails_for("It came back changed", "The name 'Annie' of Ann")


def test_an_association_that_is_turned_round(migrate):
    rule = """
RULE association-to-triple
  "An association of two roles is a triple."
GIVEN   association-item(?item, ?type, ?roles, [?one, ?other], ?scope)
WHERE   main-way(?type, ?roles, ?scope, ?from, ?p, ?themes)
        [?from, ?o, ?s] IN [[1, ?one, ?other], [2, ?other, ?one]]
OUTPUT  said(?item, ?s, ?p, ?o, ?themes)
OUTCOME exact
"""
    migrate(rules=rule, plan=KEEP_SCOPE).assert_fails_for(
        "It came back changed", "The works-for association of Ann, Acme"
    )


def test_a_value_that_appears_and_the_finding_that_it_brings(migrate):
    rule = """
RULE own-note
  "Everyone gets a note."
GIVEN   typing-item(?topic, ex:Person)
OUTPUT  graph-triple(?topic, ex:note, "new")
OUTCOME exact
"""
    run = migrate('ex:ann isa ex:Person; ex:note: "kind" .', schema=SCHEMA, rules=rule)
    run.assert_fails_for("It came back, but was not in the source", "The note occurrence 'new' of ann")
    [finding] = run.texts("unexplained", "A finding is new")
    assert "2 values for ex:note" in finding


USE_RULE = """
RULE use-occurrence
  "An occurrence constraint says who has the property."
GIVEN   has-occurrence(?c, ?type, _, _)
OUTPUT  use(occurrences(?type), ?c, 0, *)
"""
TWO_NOTES = 'ex:ann isa ex:Person; ex:note: "1"; ex:note: "2" .'


@pytest.mark.parametrize("plan", [None, '[occurrence."ex:note"]\ndatatype = "xsd:string"\n'])
def test_a_fault_that_vanishes_with_a_bound(migrate, plan):
    run = migrate(TWO_NOTES, schema=SCHEMA, rules=USE_RULE + "OUTCOME exact\n", plan=plan)
    run.assert_fails_for("A fault is no longer found", "ann has 2 notes; a Person has at most 1.")


def test_a_fault_that_vanishes_with_a_bound_that_is_reported(migrate):
    run = migrate(TWO_NOTES, schema=SCHEMA, rules=USE_RULE + 'OUTCOME approximated\nREMEDY "Count."\n')
    assert (run.status, len(run.texts("approximated", "A fault is no longer found"))) == (0, 1)


def test_an_abstract_type_that_is_stated_beside_its_subtype(migrate):
    schema = "ex:Pet isa tmcl:topic-type; is-abstract() .\n"
    schema += "".join(f"{each} isa tmcl:topic-type; ako ex:Pet .\n" for each in ("ex:Cat", "ex:Dog"))
    run = migrate("ex:tom isa ex:Pet; isa ex:Cat .", schema=schema)
    assert (run.status, len(run.texts("approximated", "A fault is no longer found"))) == (0, 1)


def test_an_instance_of_an_abstract_type_is_held_to_its_only_subtype(migrate):
    schema = """ex:Pet isa tmcl:topic-type; is-abstract() . ex:lives isa tmcl:occurrence-type .
        ex:Cat isa tmcl:topic-type; ako ex:Pet; has-occurrence(ex:lives, 1, 1) ."""
    run = migrate("ex:tom isa ex:Pet .", schema=schema)
    assert (run.status, len(run.texts("approximated", "A finding is new"))) == (0, 1)


def test_a_fault_of_the_source_stays_and_does_not_fail(migrate):
    run = migrate(TWO_NOTES, schema=SCHEMA)
    assert run.status == 0
    assert run.report["proof"] == {"valid_before": False, "valid_after": False, "unexplained": 0}


def test_a_triple_that_a_rule_adds_on_the_way_to_a_map(migrate):
    rule = """
RULE own-type
  "Whoever is known is famous."
GIVEN   _ ex:knows ?o
OUTPUT  typed(?o, ex:Star)
OUTCOME exact
"""
    run = migrate(TURTLE, rules=rule, name="data.ttl")
    run.assert_fails_for("It came back, but was not in the source", "ex:bob rdf:type ex:Star")


# Plans.


def test_two_topics_that_a_plan_gives_one_iri(migrate):
    run = migrate(plan='[term."ex:bob"]\niri = "ex:ann"\n')
    run.assert_fails_for("Two things became one", "Ann and Bob")


def test_two_resources_that_a_plan_gives_one_iri(migrate):
    run = migrate(TURTLE, plan='[term."ex:bob"]\niri = "ex:ann"\n', name="data.ttl")
    run.assert_fails_for("Two things became one", "http://example.org/ann and http://example.org/bob")


def test_two_iris_that_differ_only_in_an_escape(migrate):
    data = '[a : t = "A" @"http://example.org/a b"] [b : t = "B" @"http://example.org/a%20b"]'
    migrate(data, name="data.ltm").assert_fails_for("Two things became one", "A and B")


def test_two_types_that_a_plan_joins_are_told(migrate):
    run = migrate(plan='[term."ex:Pilot"]\niri = "ex:Person"\n')
    assert (run.status, run.texts("approximated", "Two types became one")) == (0, ["Person and Pilot"])


def test_statements_that_become_one_are_told(migrate):
    data = 'ex:ann isa ex:Person; ex:age: "7"; ex:age: " 7" .'
    run = migrate(data, plan='[occurrence."ex:age"]\ndatatype = "xsd:integer"\n')
    assert run.texts("approximated", "Two statements became one") == [
        "The age occurrence ' 7' of ann and the age occurrence '7' of ann"
    ]


def test_all_that_goes_with_a_type_that_is_left_out_is_counted(migrate):
    """The type; Bob, his name, his two notes and that he is a pilot; and apart, that he is a person."""
    run = migrate(plan='[term."ex:Pilot"]\nleave-out = true\n')
    numbers = {each["cause"]: each["statements"] for each in run.report["differences"]}
    assert (numbers["It was left out"], numbers["It was left out with another of its types"]) == (6, 1)


def test_the_other_identifiers_of_a_renamed_topic_are_told(migrate):
    run = migrate("ex:ann isa ex:Person; <urn:x:ann> .", plan='[term."ex:ann"]\niri = "ex:anne"\n')
    assert run.texts("lost") == ["The subject identifier urn:x:ann of ann"]


def test_a_fault_in_following_the_plan_is_noticed(migrate, monkeypatch):
    monkeypatch.setattr(PlannedMap, "_add_association", lambda self, association: None)
    migrate().assert_fails_for("It was changed or left out", "The works-for association of Ann, Acme")


# What is no difference, and what is told.


def test_data_that_goes_with_the_schema_is_told(migrate):
    data = """
ex:limit isa tmcl:abstract-constraint; ex:note: "Ann asked for it" .
tmcl:constrained-topic-type(tmcl:constraint: ex:limit, tmcl:constrained: ex:Idea)
ex:Idea isa tmcl:topic-type .
ex:ann isa ex:Person .
"""
    assert migrate(SCHEMA + data).texts("lost", "It went with the machinery") == [
        "The note occurrence 'Ann asked for it' of limit"
    ]


def test_an_association_with_roles_that_the_schema_lacks(migrate):
    schema = SCHEMA + "ex:meets isa tmcl:association-type ."
    run = migrate("ex:ann isa ex:Person . ex:meets(ex:host: ex:ann, ex:guest: ex:bob)", schema=schema)
    assert (run.status, len(run.texts("equivalent", "An association came back as a topic"))) == (0, 1)


def test_the_ids_that_an_included_file_gives_are_not_lost(migrate, tmp_path):
    (tmp_path / "more.ltm").write_text('[bob : person = "Bob"]')
    run = migrate('#INCLUDE "more.ltm"\n[ann : person = "Ann"]', name="data.ltm")
    assert (run.status, run.texts("lost")) == (0, [])


def test_an_iri_with_a_space_is_escaped(migrate, tmp_path):
    run = migrate('[a : t @"http://example.org/a b"] {a, mail, "mailto:a@example.org "}', name="data.ltm")
    turtle = (tmp_path / "out/data.ttl").read_text()
    assert run.status == 0
    assert "a%20b" in turtle
    assert "<mailto:a@example.org>" in turtle


def test_a_blank_node_where_the_ontology_has_notes(tmp_path):
    (data := tmp_path / "data.ttl").write_text(TURTLE + f"ex:ann <{SKOS}changeNote> [ ex:age 1 ] .")
    (ontology := tmp_path / "o.ttl").write_text(f"<{SKOS}changeNote> a <{OWL}AnnotationProperty> .")
    assert schemaxlate.migrate(data, tmp_path / "out", schema=ontology)
    assert 'as = "mixed"' in (tmp_path / "out/plan.toml").read_text()
