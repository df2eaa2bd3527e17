"""A faulty constraint stops `validate` and `translate`, but never the data."""

import pickle

import pytest
from click.testing import CliRunner

import schemaxlate
from schemaxlate.cli import main
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader, Source
from schemaxlate.hub.programs import Rules
from schemaxlate.validation.judging import Case, judge
from tests.validation.tmcl_text import HEAD

SOUND = HEAD + "ex:Person isa tmcl:topic-type; has-name(tmdm:topic-name, 1, 1) .\n"
ANN = 'ex:ann isa ex:Person; - "Ann" .\n'
FAULTS = {
    "tmcl-missing-argument": "ex:c isa tmcl:abstract-constraint .",
    "tmcl-unknown-type": 'ex:c isa tmcl:no-such-constraint; tmcl:card-min: 1; - "odd" .',
    "tmcl-bad-bound": "ex:Person has-name(tmdm:topic-name, 3, 2) .",
    "tmcl-bad-regexp": 'ex:Person has-subject-identifier(1, 1, "[") .',
    "tmcl-wrong-kind": "ex:Person has-occurrence(ex:Person, 1, 1) .",
}


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(name, text):
        (tmp_path / name).write_text(text)
        return name

    return write


def places(diagnostics):
    return [(each.code, each.place.line) for each in diagnostics]


@pytest.mark.parametrize("code", FAULTS)
def test_translating_on_gives_what_the_sound_part_gives(write, code):
    result = schemaxlate.translate(write("faulty.ctm", SOUND + FAULTS[code]), keep_going=True)
    assert result.text() == schemaxlate.translate(write("sound.ctm", SOUND)).text()
    assert places(result.report.warnings) == [(code, 2)]
    assert [each.rule for each in result.report.elements].count("faulty-constraint") == 1


@pytest.mark.parametrize("is_own", [True, False])
def test_convert_keeps_going(write, is_own):
    schema = SOUND + FAULTS["tmcl-missing-argument"]
    if is_own:
        result = schemaxlate.convert(write("map.ctm", schema + ANN))
    else:
        result = schemaxlate.convert(write("map.ctm", HEAD + ANN), schema=write("schema.ctm", schema))
    assert 'rdfs:label "Ann"' in result.text()
    assert places(result.report.warnings) == [("tmcl-missing-argument", 2)]
    assert result.report.summary["lost"] == 1


def test_a_schema_of_nothing_but_faults_is_not_taken_for_data(write):
    result = schemaxlate.translate(write("a.ctm", HEAD + FAULTS["tmcl-missing-argument"]), keep_going=True)
    assert result.report.summary["lost"] == 1


def test_a_type_with_a_faulty_subtyping_stays(write):
    subtyping = "tmdm:supertype-subtype(tmdm:subtype: ex:Person)"
    result = schemaxlate.translate(write("a.ctm", SOUND + subtyping), keep_going=True)
    assert "ex:Person a owl:Class" in result.text()
    assert places(result.report.warnings) == [("tmcl-bad-subtyping", 1)]


@pytest.mark.parametrize("code", FAULTS)
def test_the_sound_constraints_judge_the_data(code):
    loader = Loader()
    source = Source("map.ctm", f"{SOUND}{FAULTS[code]}\n{ANN}ex:bob isa ex:Person .", "file:///map.ctm")
    case = Case([source], None, [], [])
    findings, _ = judge(case, is_open=False, rules=Rules(), loader=loader, keeps_going=True)
    assert [(each.code, each.topic) for each in findings] == [("name-count", "http://example.org/bob")]
    assert places(loader.warnings) == [(code, 2)]


@pytest.mark.parametrize("command", ["translate", "validate"])
def test_otherwise_every_fault_is_listed(write, command):
    schema = write("a.ctm", f"{SOUND}{FAULTS['tmcl-missing-argument']}\n{FAULTS['tmcl-bad-bound']}")
    result = CliRunner().invoke(main, [command, schema])
    assert result.exit_code == 2
    first, second = result.stderr.splitlines()
    assert first.startswith("error: a.ctm:2:") and first.endswith("[tmcl-missing-argument]")
    assert second.startswith("error: a.ctm:3:") and second.endswith("[tmcl-bad-bound]")
    assert ("--keep-going" in second) == (command == "translate")


def test_the_error_can_cross_to_another_process(write):
    with pytest.raises(SchemaxlateError) as caught:
        schemaxlate.validate(write("a.ctm", SOUND + FAULTS["tmcl-bad-bound"]))
    assert pickle.loads(pickle.dumps(caught.value)).diagnostic == caught.value.diagnostic
