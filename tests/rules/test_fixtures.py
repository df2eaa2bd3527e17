from collections import Counter

import pytest

from schemaxlate.common.bundled import bundled
from schemaxlate.engine.checks import check
from schemaxlate.engine.strata import stratify
from schemaxlate.reporting.ledger import OUTCOMES
from schemaxlate.schemas.programs import PROGRAMS, Rules
from tests.rules.cases import atoms, firings, read_cases, row_fits, run

CASES = read_cases()


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.title)
def test_fixture(case, tmp_path, monkeypatch):
    databases = run(case, tmp_path, monkeypatch)
    assert case.all("RULE")
    for (name, *outcome), body in case.all("RULE"):
        rule, taken, output = firings(name, databases)
        assert outcome == ([rule.outcome] if rule.outcome else []), name
        expected = atoms(body)
        assert any(prefix != "NOT" for prefix, _, _ in expected), f"{name}: the fixture expects nothing"
        unexplained = set(output)
        for prefix, relation, patterns in expected:
            facts = taken if prefix == "TAKES" else output
            found = {fact for fact in facts if fact[0] == relation and row_fits(patterns, fact[1])}
            assert bool(found) == (prefix != "NOT"), f"{name}: {prefix} {relation}{patterns} in {facts}"
            unexplained -= found
        assert body.strip().endswith("...") or not unexplained, name


def test_each_rule_has_a_fixture():
    pinned = {words[0] for case in CASES for words, _ in case.all("RULE")}
    assert sorted({rule.name for rule in Rules().library.rules()} ^ pinned) == []


def test_no_two_rules_have_one_name():
    names = Counter(rule.name for rule in Rules().library.rules())
    assert [name for name, count in names.items() if count > 1] == []


def test_each_folder_is_in_a_program():
    folders = {path.parent.name for path in bundled("rules").glob("*/*.rules")}
    assert folders == {folder for program in PROGRAMS.values() for folder in program}


@pytest.mark.parametrize("name", PROGRAMS)
def test_program_is_well_formed(name):
    """The product checks our own tables only when a user's rules join them."""
    program = Rules().library.program(PROGRAMS[name])
    check(program, OUTCOMES)
    assert sum(len(stratum.rules) for stratum in stratify(program)) == len(program.rules)
