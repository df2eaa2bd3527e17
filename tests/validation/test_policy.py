"""Profiles, severities, baselines and settings, through the function and the command."""

import json
import re
import shutil
from hashlib import blake2b
from pathlib import Path

import pytest
from click.testing import CliRunner

from schemaxlate import SchemaxlateError, Validator, validate
from schemaxlate.cli import main
from schemaxlate.reporting.records import Finding
from schemaxlate.validation.policy.codes import CODES
from schemaxlate.validation.policy.fingerprints import add_fingerprints
from tests.support import ROOT
from tests.validation.tmcl_text import HEAD, query_constraint

PREFIXES = """@prefix ex: <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
SCHEMA = """
ex:Person a owl:Class . ex:Firm a owl:Class .
ex:age a owl:DatatypeProperty; rdfs:domain ex:Person; rdfs:range xsd:integer .
ex:boss a owl:ObjectProperty; rdfs:range ex:Person .
"""
CONTRADICTION = 'ex:ann a ex:Person; ex:age "old" .\n'
MISMATCH = "ex:acme a ex:Firm; ex:age 3 .\n"
MISSING = "ex:bob a ex:Person; ex:boss ex:nobody .\n"
UNKNOWN = "ex:eve a ex:Persn; ex:age 5 .\n"
DATA = CONTRADICTION + MISMATCH + MISSING + UNKNOWN


@pytest.fixture(autouse=True)
def in_a_project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("schema.ttl", SCHEMA)
    write("data.ttl", DATA)


def write(name, text):
    head = {".ttl": PREFIXES, ".ctm": HEAD}.get(Path(name).suffix, "")
    Path(name).write_text(head + text, "utf-8")


def report(**options):
    return validate("data.ttl", schema="schema.ttl", **options).report


def errors(**options):
    return [each.category for each in report(**options).findings if each.severity == "error"]


def command(options="", status=0, start="validate data.ttl --schema schema.ttl"):
    result = CliRunner().invoke(main, f"{start} {options}".split(), catch_exceptions=False)
    assert result.exit_code == status, result.stderr
    return result.stderr


# Profiles and severities.


def test_a_profile_makes_warnings_of_the_other_categories():
    assert errors() == ["contradiction", "mismatch", "missing", "unknown", "unknown"]
    assert errors(profile="practical") == ["contradiction", "mismatch"]
    assert errors(profile="owl") == ["contradiction"]
    assert len(report(profile="owl").findings) == 5
    assert report(profile="owl").errors_by_profile == {"strict": 5, "practical": 2, "owl": 1}


def test_the_summary_counts_by_category_and_says_what_other_profiles_leave():
    assert command("--profile practical", 1).splitlines()[:3] == [
        "Invalid: 2 errors and 3 warnings.",
        "  Errors: 1 contradiction, 1 mismatch. Warnings: 1 missing, 2 unknown.",
        "  --profile strict would leave 5 errors, and --profile owl 1.",
    ]


def test_no_remedy_names_the_profile_that_was_given():
    assert "--profile practical" in report().text("json")
    assert "--profile practical" not in report(profile="practical").text("json")


@pytest.mark.parametrize("term", ["ex:age", "http://example.org/age", "<http://example.org/age>"])
def test_a_term_wins_over_a_code_and_a_code_over_a_category(term):
    severity = {term: "warning", "outside-domain": "error", "outside-range": "error", "missing": "off"}
    found = report(severity=severity | {"unknown": "off"}).findings
    assert [(each.code, each.severity) for each in found] == [
        ("wrong-datatype", "warning"),
        ("outside-domain", "warning"),
        ("outside-range", "error"),
        ("outside-domain", "warning"),
    ]


def test_a_severity_wins_over_the_profile():
    assert errors(profile="owl", severity=["missing=error", "contradiction=warning"]) == ["missing"]


def test_a_term_of_a_topic_map_is_known_by_its_prefix_or_its_id():
    write("map.ctm", "ex:Person isa tmcl:topic-type . ex:x isa ex:Robot . ex:y isa droid .")
    assert not validate("map.ctm", severity=["ex:Robot=off"])
    assert validate("map.ctm", severity=["ex:Robot=off", "#droid=off"])


@pytest.mark.parametrize(
    ("options", "remedy"),
    [
        ("--severity mising=off", "Did you mean missing?"),
        ("--severity outside-domian=off", "Did you mean outside-domain?"),
        ("--severity missing=warn", "Did you mean warning?"),
        ("--severity missing", "Write it as in missing=warning."),
        ("--severity exx:age=off", "Did you mean ex:age?"),
        ("--severity not-checked=off", "Pass --allow-unchecked."),
        ("--update-baseline", "Name one with --baseline."),
    ],
)
def test_a_mistake_gets_the_nearest_valid_word(options, remedy):
    assert remedy in command(options, 2)


def test_a_misspelled_profile_or_term_is_pointed_out():
    with pytest.raises(SchemaxlateError, match="Did you mean practical"):
        report(profile="practicle")
    [warning] = report(severity={"ex:bosss": "off", "ex:shoeSize": "off"}).warnings
    assert (warning.code, warning.remedy) == ("severity-unused", "Did you mean <http://example.org/boss>?")


def test_every_code_of_a_finding_can_be_given_a_severity():
    page = (ROOT / "docs/reference/diagnostics.md").read_text("utf-8")
    codes = re.findall(r"(?m)^\| `([\w-]+)`", page.partition("\n## Findings")[2])
    assert set(codes) - {"not-checked"} == set(CODES)


def test_a_constraint_that_was_not_run_is_never_muted_or_accepted():
    write("map.ctm", query_constraint("select $x"))
    assert (
        validate("map.ctm", severity=["mismatch=off"], baseline="b.json", update_baseline=True).valid is None
    )
    [finding] = validate("map.ctm", allow_unchecked=True).report.findings
    assert "--allow-unchecked" not in finding.remedy


@pytest.mark.parametrize("language", ["ttl", "ctm"])
def test_tallies_follow_the_final_severities(language):
    if language == "ctm":
        command(start="translate schema.ttl -o schema.ctm")
    validator = Validator(f"schema.{language}")

    def conforming(**options):
        return {
            each.label: each.conforming for each in validator.validate("data.ttl", **options).report.types
        }

    assert conforming() == {"Firm": 0, "Persn": 0, "Person": 1}
    assert conforming(profile="owl") == {"Firm": 1, "Persn": 1, "Person": 1}
    assert conforming(severity=["ex:age=off"]) == {"Firm": 1, "Persn": 0, "Person": 2}
    assert conforming() == {"Firm": 0, "Persn": 0, "Person": 1}


# Causes.


def test_every_format_opens_with_the_largest_cause():
    write("data.ttl", CONTRADICTION + "".join(f"ex:p{n} a ex:Persn; ex:age 5 .\n" for n in range(600)))
    cause = "the unknown class ex:Persn; the schema has ex:Person"
    for text in (command(status=1), report().text("md"), report().text("html")):
        assert text.index(f"1,200 follow from {cause}") < text.index("xsd:integer")
    first, _ = report().as_dict()["causes"]
    assert (first["count"], first["text"]) == (1200, cause)


def test_the_summary_fits_one_screen():
    write("data.ttl", "".join(f"ex:x{n} a ex:Kind{n % 40} .\n" for n in range(400)))
    lines = command(status=1).splitlines()
    assert len(lines) <= 25
    assert "  The largest 5 of 40 causes explain 50 of the 400 errors." in lines


def test_findings_about_the_schema_are_one_line_unless_asked_for():
    write("schema.ttl", SCHEMA + MISMATCH)
    write("data.ttl", "ex:ann a ex:Person .")
    for text in (command(), report().text("md"), report().text("html")):
        assert "1 warning is about the schema itself" in text
        assert "ex:acme" not in text
    assert (report().as_dict()["findings"], report().as_dict()["unlisted_schema_findings"]) == ([], 1)
    assert "ex:acme" in command("--schema-findings")
    assert len(report(schema_findings=True).as_dict()["findings"]) == 1
    assert report(severity=["mismatch=error"]).valid


# Baselines.


def test_the_recipe_of_a_fingerprint_stays():
    identities = [("a", "file:///home/x/m.ctm#b"), ("a", "file:///ci/n.ctm#b"), ("file:///home/x/c",)]
    findings = [
        Finding("code", "error", None, "", None, None, None, "", identity=each) for each in identities
    ]
    add_fingerprints(findings)
    first, other = (blake2b(text, digest_size=8).hexdigest() for text in (b"code\x1fa\x1f#b", b"code\x1fc"))
    assert [each.fingerprint for each in findings] == [first, f"{first}-2", other]


def test_a_baseline_fails_only_on_new_errors_and_says_which_are_mended():
    assert "now accepts 5 errors" in command("--baseline b.json --update-baseline")
    assert command("--baseline b.json").startswith("Valid, but for the baseline: no new errors.")
    write("data.ttl", UNKNOWN + MISSING + "\n\n" + CONTRADICTION)
    assert "mended: ex:acme has the ex:age" in command("--baseline b.json")
    write("data.ttl", UNKNOWN + MISSING + CONTRADICTION + "ex:inc a ex:Firm; ex:age 3 .")
    said = command("--baseline b.json --report r.json", 1)
    assert said.startswith("Invalid: 1 new error.")
    assert "ex:inc" in said and "ex:ann" not in said
    written = json.loads(Path("r.json").read_text())
    assert [each["baselined"] for each in written["findings"]] == [True, True, True, True, False]
    assert [each["code"] for each in written["mended"]] == ["outside-domain"]


def test_the_file_does_not_depend_on_the_order_of_the_data():
    report(baseline="a.json", update_baseline=True)
    write("data.ttl", UNKNOWN + MISSING + MISMATCH + CONTRADICTION)
    report(baseline="b.json", update_baseline=True)
    assert Path("a.json").read_text() == Path("b.json").read_text()
    assert sum('"fingerprint"' in line for line in Path("a.json").read_text().splitlines()) == 5


def test_an_error_that_is_only_lowered_is_not_mended():
    report(baseline="b.json", update_baseline=True)
    assert report(baseline="b.json", profile="owl", severity=["unknown=off"]).baseline.mended == ()


@pytest.mark.parametrize("language", ["ttl", "ctm"])
def test_findings_that_are_alike_each_count(language):
    command(start="translate schema.ttl -o schema.ctm")
    validator = Validator(f"schema.{language}")

    def with_bosses(*labels, **options):
        write("data.ttl", "".join(f"ex:ann ex:boss _:{each} . _:{each} a ex:Firm .\n" for each in labels))
        return validator.validate("data.ttl", baseline="b.json", **options).report

    with_bosses("a", "b", update_baseline=True)
    assert with_bosses("y", "x").valid
    assert [each.is_baselined for each in with_bosses("a", "b", "c").findings] == [True, True, False]
    assert with_bosses("z").baseline.number_mended == 1


@pytest.mark.parametrize(
    ("name", "text", "schema"),
    [
        (
            "map.ctm",
            "thing isa tmcl:topic-type; has-name(tmdm:topic-name, 1, 1) . a isa thing . ? isa b .",
            None,
        ),
        ("relative.ttl", "<#a> a ex:Firm; ex:age 3 . <b> ex:boss <c> .", "schema.ttl"),
    ],
)
def test_a_baseline_holds_in_another_folder(name, text, schema):
    write(name, text)
    assert len(validate(name, schema=schema, baseline="b.json", update_baseline=True).report.findings) == 2
    Path("else where").mkdir()
    moved = shutil.move(name, f"else where/new-{name}")
    assert validate(moved, schema=schema, baseline="b.json")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (
            '\n    {"code": "unknown',
            '\n<<<<<<< HEAD\n    {"code": "unknown',
            "b.json:8: The baseline is not JSON",
        ),
        ('"format": 1', '"format": 2', "b.json:2: The baseline has the format 2"),
        ('"count": 1', '"count": "1"', "b.json:5: Entry 1 needs"),
        ('"findings"', '"others"', "b.json:1: The baseline has no list"),
    ],
)
def test_a_damaged_baseline_stops_the_run_and_can_be_written_anew(old, new, said):
    command("--baseline b.json --update-baseline")
    whole = Path("b.json").read_text()
    write("b.json", whole.replace(old, new))
    assert said in command("--baseline b.json", 2)
    command("--baseline b.json --update-baseline")
    assert Path("b.json").read_text() == whole


def test_a_missing_baseline_stops_the_run_and_no_other_file_is_replaced():
    assert "b.json: There is no such baseline." in command("--baseline b.json", 2)
    assert "This is not a baseline." in command("--baseline data.ttl --update-baseline", 2)
    assert Path("data.ttl").read_text() == PREFIXES + DATA
    assert "[output-is-input]" in command("--baseline b.json --update-baseline --report b.json", 2)


# Settings.

SETTINGS = """format = 1

[validate]
schema = "schema.ttl"
profile = "owl"

[validate.severity]
"ex:age" = "warning"
"""


def test_settings_are_found_above_and_their_paths_are_relative_to_them(monkeypatch):
    write("schemaxlate.toml", SETTINGS.replace("[validate]", '[validate]\nbaseline = "b.json"'))
    Path("below").mkdir()
    monkeypatch.chdir("below")
    assert "Settings: ../schemaxlate.toml" in command("--update-baseline", start="validate ../data.ttl")
    assert json.loads(Path("../b.json").read_text())["findings"] == []


def test_flags_win_over_settings_and_python_does_not_read_them():
    write("schemaxlate.toml", SETTINGS)
    command()
    assert command("--profile strict", 1).startswith("Invalid: 2 errors")
    assert command("--severity http://example.org/age=error", 1).startswith("Invalid: 3 errors")
    assert command("--no-settings", 1).startswith("Invalid: 5 errors")
    assert len(errors()) == 5


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("profile", "profil", "5: profil is not a setting. Did you mean profile?"),
        ('"owl"', '"owll"', "5: 'owll' is not a choice for profile. Did you mean owl?"),
        ('profile = "owl"', 'open = "yes"', "5: open must be true or false."),
        ('"schema.ttl"', "[1]", "4: schema must be a text."),
        ("[validate]", "[valdate]", "3: valdate is not a setting. Did you mean validate?"),
        ("[validate]", "", "4: schema is not in a table."),
        ('"warning"', '"warn"', "8: 'warn' is not a level of severity."),
        ('"ex:age"', "ex:age", "8:3: This is not TOML"),
        ("format = 1", "format = 2", "1: This release reads settings of format 1."),
    ],
)
def test_a_mistake_in_the_settings_has_a_place_and_a_remedy(old, new, said):
    write("schemaxlate.toml", SETTINGS.replace(old, new))
    assert f"schemaxlate.toml:{said}" in command(status=2)
