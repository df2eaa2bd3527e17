"""A user's rule that builds terms for ever is stopped and named. One that ends is left to do so."""

import pytest

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.engine.budget import watched_rules
from schemaxlate.engine.evaluation import evaluate
from schemaxlate.engine.strata import stratify
from tests.engine.programs import load, rule

HEAD = "TERM box(value)\nLOOKUP n(value)\nLOOKUP m(value)\nLOOKUP pair(first, second)\n"
HUNDRED = ", ".join(["?a"] * 100)
RUNAWAYS = {
    "a longer text": 'n(?a); make-text([?a, "x"], ?b)',
    "a doubled text": "n(?a); make-text([?a, ?a], ?b)",
    "a deeper list": "n(?a); ?b = [?a]",
    "a doubled list": "n(?a); ?b = [?a, ?a]",
    "a deeper compound": "n(?a); ?b = box(?a)",
    "a compound by its name": 'n(?a); compound("box", [?a, ?a], ?b)',
    "twice as many IRIs": 'n(?a); ?c IN ["0", "1"]; make-iri([?a, ?c], ?b)',
    "all pairs": "n(?a); n(?c); ?b = [?a, ?c]",
    "a text that is never output": "n(?a); "
    + "; ".join(f"make-text([{HUNDRED.replace('?a', '?a' + 'a' * n)}], ?aa{'a' * n})" for n in range(4))
    + "; starts-with(?aaaaa, ?a); local-name(?a, ?b)",
}


@pytest.fixture(autouse=True)
def small_limits(monkeypatch):
    monkeypatch.setattr(limits, "RESERVE_BYTES", 2**20)
    monkeypatch.setattr(limits, "MAX_TERM_BYTES", 2**16)


def run(own, bundled="", **facts):
    program = load(HEAD + bundled + own)
    ours = [each for each in program.rules if each.name == "bundled"]
    program.watched = watched_rules(program, stratify(program), ours)
    return evaluate(program, facts)


@pytest.mark.parametrize("conditions", RUNAWAYS.values(), ids=RUNAWAYS)
def test_a_runaway_is_named(conditions):
    with pytest.raises(SchemaxlateError, match=r"test\.rules:5: The rule grow .*rule-limit"):
        run(rule("grow", f"GIVEN {conditions}", "OUTPUT n(?b)"), n=[("a",)])


def test_a_list_too_deep_to_hash_is_a_runaway(monkeypatch):
    monkeypatch.setattr(limits, "RESERVE_BYTES", 2**27)
    monkeypatch.setattr(limits, "MAX_TERM_BYTES", 2**18)
    with pytest.raises(SchemaxlateError, match="rule-limit"):
        run(rule("grow", "GIVEN n(?a)", "OUTPUT n([[[[[[[[?a]]]]]]]])"), n=[("a",)])


def test_the_rule_that_feeds_one_of_ours_is_blamed():
    bundled = rule("bundled", "GIVEN n(?a)", "OUTPUT m(box(?a))")
    with pytest.raises(SchemaxlateError, match="The rule back "):
        run(rule("back", "GIVEN m(?a)", "OUTPUT n(?a)"), bundled, n=[("a",)])


def test_the_budget_grows_with_the_input():
    facts = [(str(number),) for number in range(10_000)]
    assert len(run(rule("wrap", "GIVEN n(?a)", "OUTPUT m([?a, box(?a)])"), n=facts)["m"]) == 10_000


def test_a_term_may_be_as_large_as_the_input():
    own = rule("copy", 'GIVEN n(?a); make-iri([?a, "!"], ?b)', "OUTPUT m(?b)")
    assert run(own, n=[("a" * 2**21,)])["m"].rows == [("a" * 2**21 + "!",)]


def test_a_rule_that_builds_nothing_has_no_budget():
    facts = [(str(number),) for number in range(200)]
    assert len(run(rule("all", "GIVEN n(?a); n(?b)", "OUTPUT pair(?a, ?b)"), n=facts)["pair"]) == 40_000
