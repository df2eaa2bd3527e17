"""SARIF, as the sarif-pydantic package reads it, and as GitHub's code scanning requires it."""

import gzip
import re
from dataclasses import replace

import pytest
from sarif_pydantic import Sarif

import schemaxlate
from schemaxlate.common.diagnostics import Diagnostic, Place
from schemaxlate.reporting.codes import meaning_of
from schemaxlate.validation.policy.codes import CODES
from tests.ontologies import EXAMPLES, turtle
from tests.reporting.samples import (
    AWKWARD,
    CONTROLS,
    CONTROLS_SHOWN,
    element,
    finding,
    opera,
    saying,
    translation,
    validation,
)
from tests.support import ROOT


@pytest.fixture(autouse=True)
def checkout(tmp_path, monkeypatch):
    (tmp_path / ".git").mkdir()
    monkeypatch.chdir(tmp_path)


def read(report):
    log = Sarif.model_validate_json(report.text("sarif").encode())
    assert log.version == "2.1.0"
    (run,) = log.runs
    rules = {rule.id: rule for rule in run.tool.driver.rules}
    for result in run.results:
        rule = rules[result.rule_id]
        assert 0 < len(rule.short_description.text) <= len(rule.full_description.text) <= 1024
        assert rule.help.text and result.message.text
    return run


def where(location):
    physical = location.physical_location
    return physical.artifact_location.uri, physical.region.start_line


def notifications(run):
    (invocation,) = run.model_dump(by_alias=True)["invocations"]
    return [each["message"]["text"] for each in invocation["toolExecutionNotifications"]]


def shown(message):
    """The text that a viewer shows, by sections 3.11.5 and 3.11.6. It must have no link or placeholder."""
    text = message.text.format()
    assert not re.search(r"(?<!\\)\]\(", text)
    return re.sub(r"\\([\\\[\]])", r"\1", text) if "](" in text else text


def test_each_fault_of_friday_is_on_its_line(monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    run = read(schemaxlate.validate("friday.ttl", schema="bakery.ttl").report)
    lines = (EXAMPLES / "friday.ttl").read_text("utf-8").splitlines()
    assert [result.level for result in run.results] == ["error"] * 4
    (pattern,) = (result for result in run.results if result.rule_id == "regexp-mismatch")
    uri, line = where(pattern.locations[0])
    assert uri.endswith("friday.ttl") and '"BO2"' in lines[line - 1]
    assert '"[BP][0-9]{{2}}"' in pattern.message.text
    assert len({result.partial_fingerprints["primaryLocationLineHash"] for result in run.results}) == 4


def test_a_finding_has_its_rule_level_place_and_constraint():
    found = replace(finding(7, code="abstract-type"), constraint_place=Place("opera.ctm", 3))
    run = read(validation([finding(1, "warning"), finding(2, "unchecked"), found]))
    assert [(each.level, where(each.locations[0])[1]) for each in run.results] == [
        ("error", 7),
        ("warning", 2),
        ("warning", 1),
    ]
    result = run.results[0]
    assert result.message.text == "Person 7 has 2 birth dates Remove one. See [the constraint](1)."
    (related,) = result.related_locations
    assert (related.id, where(related), related.message.text) == (1, ("opera.ctm", 3), found.requirement)
    rule = run.tool.driver.rules[0]
    assert rule.short_description.text == "An abstract type has a direct instance."
    assert rule.help.text == "Use a subtype."


def test_every_code_of_a_finding_has_its_meaning_from_the_manual_in_plain_text():
    assert meaning_of("unknown-class").cause == "The schema has no such class."
    for code in [*CODES, "not-checked"]:
        meaning = meaning_of(code)
        assert meaning.remedy != meaning_of("no-such-code").remedy and "](" not in "".join(meaning), code


def test_valid_data_has_an_empty_list_of_results():
    """Without the list, GitHub would not close the alerts of the run before."""
    warning = Diagnostic("missing-import", "Cannot find music.", "Add it.", Place("opera.ttl", 4))
    run = read(validation(valid=True, warnings=[warning]))
    assert run.results == []
    assert notifications(run) == ["opera.ttl:4: Cannot find music. Add it. [missing-import]"]


def test_a_baseline_gives_every_result_a_state_and_makes_a_note_of_what_it_accepts(tmp_path):
    data = turtle(tmp_path / "data.ttl", ":ann a :Robot .")
    schema = turtle(tmp_path / "schema.ttl", ":Person a owl:Class .")

    def states(**options):
        results = read(schemaxlate.validate(data, schema=schema, **options).report).results
        return [(each.model_dump(by_alias=True).get("baselineState"), each.level) for each in results]

    assert states() == [(None, "error")]
    states(baseline="known.txt", update_baseline=True)
    turtle(data, ":ann a :Robot . :bob a :Ghost .")
    assert states(baseline="known.txt") == [("new", "error"), ("unchanged", "note")]
    turtle(data, ":bob a :Ghost .")
    assert states(baseline="known.txt") == [("new", "error")]


def test_a_path_starts_at_the_root_of_the_checkout(tmp_path, monkeypatch):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/link.ttl").symlink_to("../real.ttl")
    monkeypatch.chdir(tmp_path / "data")
    uris = {
        "a b#é:1.ttl": "data/a%20b%23%C3%A9%3A1.ttl",
        "../top.ttl": "top.ttl",
        str(tmp_path / "data/whole.ttl"): "data/whole.ttl",
        "link.ttl": "real.ttl",
        str(ROOT / "outside.ttl"): (ROOT / "outside.ttl").as_uri(),
    }
    run = read(validation([replace(finding(5), file=file) for file in uris]))
    assert [where(each.locations[0]) for each in run.results] == [(uri, 5) for uri in uris.values()]
    bases = [each.locations[0].physical_location.artifact_location.uri_base_id for each in run.results]
    assert bases == [*run.original_uri_base_ids] * 4 + [None]


@pytest.mark.parametrize("file", [None, "https://example.org/cast.ctm"])
def test_what_is_in_no_local_file_is_shown_on_the_first_input(file):
    found = replace(finding(5), file=file, constraint_place=file and Place(file, 2))
    (result,) = read(validation([found])).results
    assert where(result.locations[0]) == ("cast.ctm", 1)
    assert result.related_locations is None


@pytest.mark.parametrize("text", [*AWKWARD, "{0} \\[a](1)", CONTROLS], ids=ascii)
def test_text_stays_text(text):
    for report in saying(text):
        (result,) = read(report).results
        assert (CONTROLS_SHOWN if text == CONTROLS else text) in shown(result.message)


def test_a_log_is_cut_to_what_github_takes_and_keeps_the_errors():
    report = validation([*(finding(number, "warning") for number in range(1, 100_000)), finding(100_000)])
    run = read(report)
    assert len(run.results) == 25_000 and run.results[0].level == "error"
    assert "leaves out 75,000 findings of 100,000" in notifications(run)[0]
    assert len(gzip.compress(report.text("sarif").encode(), 1)) < 10**7


def test_a_translation_has_only_its_losses_and_the_worst_first():
    run = read(opera())
    assert [(each.rule_id, each.level) for each in run.results] == [
        ("lost", "error"),
        ("approximated", "warning"),
        ("approximated", "warning"),
    ]
    assert (
        run.results[0].message.text == "Lost: A restriction on Aria has no property. It has no counterpart."
    )


def test_losses_that_read_alike_have_fingerprints_of_their_own():
    results = read(translation([element("a", "x:y", "Twice", "lost")] * 2)).results
    assert results[0].partial_fingerprints != results[1].partial_fingerprints


def test_a_loss_keeps_its_fingerprint_when_its_line_moves(tmp_path):
    def loss(lines_before):
        text = ":A a owl:Class .\n" + "\n" * lines_before + ":A rdfs:subClassOf [ owl:minCardinality 1 ] ."
        return read(schemaxlate.translate(turtle(tmp_path / "a.ttl", text)).report).results[0]

    assert [where(loss(lines).locations[0]) for lines in (0, 5)] == [("a.ttl", 3), ("a.ttl", 8)]
    assert loss(0).partial_fingerprints == loss(5).partial_fingerprints


def test_a_change_stands_in_the_new_schema_and_points_to_the_old(tmp_path):
    classes = ":A a owl:Class ; rdfs:comment '{}' .\n:B a owl:Class .\n"
    old = turtle(tmp_path / "old.ttl", classes.format("a"))
    new = turtle(tmp_path / "new.ttl", classes.format("b") + ":C a owl:Class .\n:A owl:disjointWith :B .")
    report = schemaxlate.diff(old, new).report
    breaking, compatible = read(report).results
    assert (breaking.level.value, where(breaking.locations[0])) == ("error", ("new.ttl", 5))
    assert where(breaking.related_locations[0]) == ("old.ttl", 2)
    assert (compatible.level.value, where(compatible.locations[0])) == ("note", ("new.ttl", 4))
    assert breaking.partial_fingerprints == {"primaryLocationLineHash": report.changes[0].id}
