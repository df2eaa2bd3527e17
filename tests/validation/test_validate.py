"""The function and the command, on files."""

import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

from schemaxlate.api.validate import validate
from schemaxlate.cli.validate import command
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.reporting.records import Finding, TypeTally
from tests.validation.tmcl_text import HEAD, query_constraint

SCHEMA = """
ex:Person isa tmcl:topic-type; has-name(tmdm:topic-name, 1, 1) .
ex:born isa tmcl:occurrence-type; - "birth date" .
ex:once isa tmcl:topic-occurrence-constraint; tmcl:card-max: 1 .
tmcl:constrained-topic-type(tmcl:constraint: ex:once, tmcl:constrained: ex:Person)
tmcl:constrained-statement(tmcl:constraint: ex:once, tmcl:constrained: ex:born)
"""
BOB = '\nex:bob isa ex:Person; - "Bob" .'
ANN = '\nex:ann isa ex:Person; - "Ann"; ex:born: 1990-01-01; ex:born: 1991-01-01 .'
FOREIGN = query_constraint("select $x")
OSL = """<tm-schema match="loose"><topic><instanceOf><subjectIndicatorRef href="http://example.org/Person"/>
</instanceOf><baseName min="2"><scope/></baseName></topic></tm-schema>"""


@pytest.fixture(autouse=True)
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(name, text):
        (tmp_path / name).write_text(HEAD + text if name.endswith(".ctm") else text, "utf-8")
        return name

    return write


def run(write, data, schema=SCHEMA, **options):
    return validate(write("data.ctm", data), schema=write("schema.ctm", schema), **options)


def refusal_of(*arguments, **options):
    with pytest.raises(SchemaxlateError) as refusal:
        validate(*arguments, **options)
    return refusal.value.diagnostic.code


def test_a_finding_says_who_what_and_where(write):
    result = run(write, BOB + ANN)
    assert not result
    [found] = result.report.findings
    assert [replace(found, identity=(), fingerprint="")] == [
        Finding(
            code="occurrence-count",
            severity="error",
            topic="http://example.org/ann",
            message="Ann has 2 birth dates; a Person has at most 1.",
            constraint="http://example.org/once",
            file="data.ctm",
            line=3,
            requirement="A Person has at most 1 birth date",
            remedy="Remove the surplus, or change the constraint at schema.ctm:4.",
            terms=("http://example.org/born",),
            category="contradiction",
            constraint_place=Place("schema.ctm", 4),
        )
    ]
    assert result.report.types == [TypeTally("http://example.org/Person", "Person", 2, 1)]


def test_a_role_named_after_its_association_is_said_once(write):
    knows = """ex:r - "subject of knows" . has-role(ex:knows, ex:r, 1, 1)
    plays-role(ex:Person, ex:r, ex:knows, 1, *)
    ex:r isa tmcl:role-type . ex:knows isa tmcl:association-type ."""
    [finding] = run(write, BOB, SCHEMA + knows).report.findings
    assert finding.message == 'Bob has no "subject of knows" roles; a Person has at least 1.'


def test_a_denial_is_told_in_words(write):
    denial = query_constraint("ex:Person >> instances", more='; tmcl:description: "Nothing is a Person."')
    [finding] = run(write, BOB, SCHEMA + denial).report.findings
    assert finding.message == "Bob breaks the rule: Nothing is a Person."


@pytest.mark.parametrize(
    ("data", "extra", "severities"),
    [
        (BOB, ANN, ["warning"]),
        ("ex:ann .", ANN, ["error"]),
        (BOB, "ex:Person ex:status: 1 .", ["warning"]),
        ("ex:Person ex:status: 1 .", "", ["error"]),
        (BOB, "ex:Person isa ex:Metaclass .", ["warning"]),
        ("ex:Person isa ex:Metaclass .", "", ["error"]),
    ],
)
def test_what_only_the_schema_holds_is_a_warning(write, data, extra, severities):
    result = run(write, data, SCHEMA + extra)
    assert [finding.severity for finding in result.report.findings] == severities
    assert result.valid is (severities == ["warning"])


def test_local_identifiers_meet_only_under_one_base(write):
    data, schema = "x isa thing .", "thing isa tmcl:topic-type ."
    [finding] = run(write, data, schema).report.findings
    assert "schema.ctm#thing>, not <" in finding.remedy
    assert [each.code for each in run(write, data, schema, open=True).report.warnings] == ["no-shared-type"]
    assert run(write, data, schema, base="http://example.org/map").valid
    assert not run(write, data, schema, base="http://example.org/map", open=True).report.warnings


@pytest.mark.parametrize(
    ("data", "options", "valid", "status"),
    [
        (BOB, [], True, 0),
        (ANN, [], False, 1),
        (BOB + FOREIGN, [], None, 2),
        (BOB + FOREIGN, ["--allow-unchecked"], True, 0),
        (ANN + FOREIGN, [], False, 1),
        ("x isa alien .", ["--open"], True, 0),
    ],
)
def test_the_command_exits_by_the_verdict_and_always_reports(write, tmp_path, data, options, valid, status):
    files = [write("data.ctm", data), "--schema", write("schema.ctm", SCHEMA)]
    result = CliRunner().invoke(command, [*files, *options, "--report", "r.json", "--report", "r.html"])
    assert (result.exit_code, result.stdout) == (status, "")
    assert json.loads((tmp_path / "r.json").read_text())["valid"] is valid
    assert result.stderr.splitlines()[0] in (tmp_path / "r.html").read_text()


def test_quiet_prints_nothing(write):
    result = CliRunner().invoke(command, [write("all.ctm", SCHEMA + ANN), "--quiet"])
    assert (result.exit_code, result.output) == (1, "")


def test_data_never_passes_for_lack_of_a_schema(write):
    assert refusal_of(write("data.ctm", BOB), open=True) == "no-schema"
    result = validate("data.ctm")
    assert (result.valid, [warning.code for warning in result.report.warnings]) == (False, ["no-schema"])


def test_an_osl_schema_goes_to_its_own_validator(write):
    result = validate([write("data.ctm", BOB), write("more.ctm", SCHEMA)], schema=write("s.osl", OSL))
    assert [finding.topic for finding in result.report.findings] == ["http://example.org/bob"]
    assert [warning.code for warning in result.report.warnings] == ["tmcl-not-checked"]


def test_inputs_that_cannot_be_judged_are_refused(write):
    data, osl, rdf = write("data.ctm", BOB), write("s.osl", OSL), write("a.ttl", "<urn:a> <urn:b> <urn:c> .")
    assert refusal_of(rdf) == "no-schema"
    assert refusal_of([rdf, data], schema=osl) == refusal_of(data, schema=[rdf, osl]) == "mixed-inputs"
    assert refusal_of([data, osl]) == "schema-as-data"
    assert refusal_of(data, schema=[osl, write("t.osl", OSL)]) == "mixed-schemas"
    assert refusal_of([]) == "no-input"


def test_a_users_table_adds_a_dialect(write):
    rules = write("mine.rules", "TABLE constraint-spelling\n tmcl:no-instances tmcl:abstract-constraint\n")
    schema = "c isa tmcl:no-instances . "
    schema += "tmcl:constrained-topic-type(tmcl:constraint: c, tmcl:constrained: ex:Person)"
    assert [each.code for each in run(write, BOB, SCHEMA + schema, rules=rules).report.findings] == [
        "abstract-type"
    ]


def test_a_kind_that_a_users_table_adds_is_not_checked(write):
    rules = write("mine.rules", "TABLE template\n tmcl:mine [tmcl:regexp]\n")
    assert run(write, BOB, SCHEMA + 'c isa tmcl:mine; tmcl:regexp: "a" .', rules=rules).valid is None


@pytest.mark.parametrize(("kind", "warnings"), [("poet", []), ("baker", ["schema-matches-nothing"])])
def test_an_osl_schema_that_checks_no_topic_says_so(kind, warnings, tmp_path):
    data, schema = tmp_path / "map.ctm", tmp_path / "poets.osl"
    data.write_text(f"ann isa <http://example.org/{kind}> .")
    poet = '<instanceOf><subjectIndicatorRef href="http://example.org/poet"/></instanceOf>'
    schema.write_text(f"<tm-schema><topic>{poet}</topic></tm-schema>")
    assert [warning.code for warning in validate(data, schema=schema).report.warnings] == warnings


def test_a_constraint_without_an_identifier_is_known_by_its_place(write):
    [finding] = run(write, "ex:bob isa ex:Person .").report.findings
    assert finding.constraint == "schema.ctm:2"
