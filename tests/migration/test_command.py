"""`schemaxlate migrate` as a user and a script meet it, and its plan in the other commands."""

import errno
import json
import os
from dataclasses import replace
from pathlib import Path

import pytest
from click.testing import CliRunner
from rdflib import OWL, RDF, RDFS, SKOS, Literal

from schemaxlate.cli import main
from schemaxlate.reporting.records import Difference
from tests.migration.owner import (
    BASE,
    SONGS,
    among_the_examples,  # noqa: F401
    edit,
    files,
    graph,
    migrate,
)
from tests.reporting.samples import AWKWARD
from tests.reporting.test_html import browser, texts, visit  # noqa: F401

ALWAYS = {"plan.toml", "report.html", "report.json"}
WITH_PLAN = "--mapping out/plan.toml"


def command(line, *more, status=0):
    result = CliRunner().invoke(main, [*line.split(), *more], catch_exceptions=False)
    assert result.exit_code == status, result.stderr
    return result


def report():
    return json.loads(files()["report.json"])


def test_to_rdf():
    result = command(f"migrate songs.ltm -o out --base {BASE}")
    assert result.stdout == ""
    assert result.stderr.startswith("Migrated to RDF, with nothing unexplained.\n")
    assert "makes the first verdict trivial" in result.stderr
    assert files().keys() == {"data.ttl", "ontology.ttl", "shapes.ttl", *ALWAYS}
    assert report()["proof"] == {"valid_before": True, "valid_after": True, "unexplained": 0}
    assert report()["schema"] == {"origin": "inferred", "files": []}


def test_faults_of_the_source_are_listed_and_do_not_fail_it():
    assert command("migrate friday.ttl --schema bakery.ttl -o out --quiet").stderr == ""
    assert files().keys() == {"data.xtm", "schema.ctm", *ALWAYS}
    assert report()["proof"] == {"valid_before": False, "valid_after": False, "unexplained": 0}
    assert len(report()["findings_before"]) == len(report()["findings_after"]) == 4


def test_anything_unexplained_is_status_1_and_is_still_written(monkeypatch):
    stray = Difference("unexplained", "It came from nowhere", "", "A stray triple", "")
    monkeypatch.setattr("schemaxlate.api.migrations.to_rdf.misread_graph", lambda *_: [stray])
    shown = command("migrate songs.ltm -o out", status=1).stderr
    assert "not proved: 1 difference unexplained" in shown
    assert "A stray triple" in shown
    assert report()["proof"]["unexplained"] == 1


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("migrate songs.ltm -o night.ctm", "unwritable-file"),
        ("migrate songs.ltm -o -", "unwritable-file"),
        ("migrate songs.ltm monday.ttl -o new", "mixed-inputs"),
        ("migrate songs.ltm -o new --mapping bakery.ttl", "mapping-family"),
        ("migrate mine.toml -o new", "plan-as-input"),
        ("convert songs.ltm -o new.ttl --mapping mine.toml --mapping mine.toml", "several-plans"),
    ],
)
def test_a_run_that_cannot_happen_writes_nothing(line, code):
    Path("mine.toml").write_text("format = 1\n")
    before = sorted(Path().iterdir())
    assert f"[{code}]" in command(line, status=2).stderr
    assert sorted(Path().iterdir()) == before


def test_an_input_is_not_written_over():
    migrate()
    before = files()
    assert (
        "[output-is-input]" in command("migrate songs.ltm --schema out/ontology.ttl -o out", status=2).stderr
    )
    assert files() == before


@pytest.mark.parametrize(("step", "number"), [("fsync", 5), ("replace", 1), ("replace", 6), ("replace", 11)])
def test_all_files_are_replaced_or_none(monkeypatch, step, number):
    migrate()
    before, real, calls = files(), getattr(os, step), []

    def failing(*arguments):
        calls.append(arguments)
        if len(calls) == number:
            raise OSError(errno.ENOSPC, "No space left on device")
        return real(*arguments)

    monkeypatch.setattr(os, step, failing)
    assert "No space left" in command(f"migrate songs.ltm -o out --base {BASE}", status=2).stderr
    assert files() == before


def test_a_folder_in_the_place_of_a_file_leaves_the_others():
    Path("out/report.json").mkdir(parents=True)
    assert "[unwritable-file]" in command("migrate songs.ltm -o out", status=2).stderr
    assert [path.name for path in Path("out").iterdir()] == ["report.json"]


# The plan in the other commands.


def about_songs(data):
    return {
        triple for song in data.subjects(RDF.type, SONGS.Piece) for triple in data.triples((song, None, None))
    }


@pytest.fixture
def planned():
    migrate(base=BASE)
    edit('from = "#encore"\nto = "#opener"', 'from = "#opener"\nto = "#encore"')
    edit('"{id}"', '"{name}"')
    edit('"rdfs:label"', '"skos:prefLabel"')
    edit('":composed-by"', '":by"')
    edit("", '[term."#song"]\niri = ":Piece"\n')
    assert migrate()
    expected = about_songs(graph())
    assert (SONGS.The_Thaw, SONGS.follows, SONGS.Lantern_Song) in expected
    assert (SONGS.The_Thaw, SKOS.prefLabel, Literal("Tauwetter", lang="de")) in expected
    return expected


@pytest.mark.parametrize(
    "steps",
    [
        [f"infer songs.ltm --to owl -o schema.ttl {WITH_PLAN}"],
        [f"infer songs.ltm -o schema.ctm {WITH_PLAN}", f"translate schema.ctm -o schema.ttl {WITH_PLAN}"],
    ],
)
@pytest.mark.large
def test_the_separate_commands_agree_with_migrate(planned, steps):
    for step in steps:
        command(step)
    assert (SONGS.by, RDFS.domain, SONGS.Piece) in graph("schema.ttl")
    for schema in ["", *(f"--schema {path}" for path in Path().glob("schema.*"))]:
        command(f"convert songs.ltm {schema} -o data.ttl {WITH_PLAN}")
        assert about_songs(graph("data.ttl")) == planned
        command("validate data.ttl --schema schema.ttl")
    command(f"validate songs.ltm --schema schema.ttl {WITH_PLAN}")


def test_a_schema_that_was_inferred_by_the_plan_can_be_given_to_migrate(planned):
    command(f"infer songs.ltm -o schema.ctm {WITH_PLAN}")
    assert migrate(schema="schema.ctm").report.after.valid
    assert about_songs(graph()) == planned


def test_a_schema_that_knows_nothing_of_the_plan_follows_it_too():
    migrate("night.ctm", schema="observatory.ctm")
    edit('property = "sky:magnitude"', 'property = "https://example.org/brightness"')
    edit("", '[term."sky:Star"]\niri = "https://example.org/Sun"\n')
    assert migrate("night.ctm", schema="observatory.ctm")
    command(f"translate observatory.ctm -o schema.ttl {WITH_PLAN}")
    assert Path("schema.ttl").read_bytes() == files()["ontology.ttl"]
    command(f"convert night.ctm --schema observatory.ctm -o data.ttl {WITH_PLAN}")
    command("validate data.ttl --schema out/ontology.ttl")
    command(f"validate night.ctm --schema observatory.ctm {WITH_PLAN}")
    assert (
        "Sun> a owl:Class" in command(f"explain https://example.org/Sun observatory.ctm {WITH_PLAN}").stdout
    )
    assert any(each.endswith("/Sun") for each in graph("schema.ttl").subjects(RDF.type, OWL.Class))


@pytest.mark.parametrize(
    ("name", "text"),
    [("own.ltm", '[thaw = "The Thaw" @"#melt"]'), ("own.ttl", f'<#melt> <{RDFS.label}> "The Thaw" .')],
)
def test_the_base_of_a_plan_resolves_relative_references_as_the_option_does(name, text):
    Path(name).write_text(text)
    migrate(name, base=BASE)
    command(f"convert {name} -o data.ttl {WITH_PLAN}")
    assert (SONGS["#melt"], RDFS.label, Literal("The Thaw")) in graph("data.ttl")


@pytest.mark.usefixtures("planned")
def test_a_query_sees_the_data_as_planned():
    question = f"SELECT ?later WHERE {{ <{BASE}The_Thaw> <{BASE}follows> ?later }}"
    assert "Lantern_Song" in command(f"query songs.ltm {WITH_PLAN} --format csv --sparql", question).stdout


def test_the_separate_commands_agree_with_migrate_from_rdf():
    migrate("monday.ttl", schema="bakery.ttl")
    edit('as = "occurrence"', 'as = "name"')
    edit('object-role = "Baker"', 'object-role = "Maker"\niri = "bake:madeBy"')
    assert migrate("monday.ttl", schema="bakery.ttl")
    command(f"translate bakery.ttl -o schema.ctm {WITH_PLAN}")
    command(f"convert monday.ttl --schema bakery.ttl -o data.xtm {WITH_PLAN}")
    for name in ("schema.ctm", "data.xtm"):
        assert Path(name).read_bytes() == files()[name]
    command(f"validate monday.ttl --schema bakery.ttl {WITH_PLAN}")
    assert "bake:tillCode rtm:maps-to rtm:basename" in command(f"mapping bakery.ttl {WITH_PLAN}").stdout
    assert "has-name(bake:tillCode" in command(f"explain bake:tillCode bakery.ttl {WITH_PLAN}").stdout


# The report.


def test_the_page_opens_with_the_proof(visit):  # noqa: F811
    page = visit(migrate("friday.ttl", schema="bakery.ttl").report)
    proof = "main section:first-of-type[aria-label='The proof']"
    assert texts(page, f"{proof} th")[:4] == ["Schema", "Before", "After", "Back again"]
    assert texts(page, f"{proof} td")[1:3] == ["Invalid: 4 errors."] * 2
    assert any("Already in the source" in each for each in texts(page, ".group"))


def test_text_from_the_data_stays_text_in_the_report(visit):  # noqa: F811
    awkward = AWKWARD[0]
    difference = Difference("unexplained", awkward, awkward, awkward, awkward, awkward, awkward)
    made = migrate("monday.ttl", schema="bakery.ttl").report
    made = replace(made, sources=[awkward], schemas=[awkward], notes=[awkward], differences=[difference])
    page = visit(made)
    assert page.locator("b", has_text="bold").count() == 0
    assert f"The schema is {awkward}." in texts(page, "td")
    assert r"The schema is \</script\>" in made.text("md")


@pytest.mark.large
def test_a_loss_in_the_schema_keeps_the_report_from_looking_exact():
    assert migrate("monday.ttl").report._overview().status == "exact"
    assert migrate("monday.ttl", schema="bakery.ttl").report._overview().status == "approximated"
