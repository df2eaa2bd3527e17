"""OR, AND, and NOT over several conditions."""

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.engine.provenance import trace
from tests.engine.programs import OUTCOMES, load, rule, run, words

HEAD = "LOOKUP node(a)\nLOOKUP red(a)\nLOOKUP edge(a, b)\nLOOKUP out(a)\n"
FACTS = {"node": "a b c d", "red": "b c", "edge": "ab ac ba bd cc"}


@pytest.mark.parametrize(
    ("conditions", "expected"),
    [
        ("red(?x) OR edge(_, ?x) AND edge(?x, _)", "a b c"),
        ("(red(?x) OR edge(_, ?x)) AND NOT edge(?x, _)", "d"),
        ("node(?x); ?x = x:a;  # A comment.;OR ?x = x:d", "a d"),
        ("node(?x); NOT (edge(?x, ?y) AND red(?y))", "b d"),
        ("node(?x); NOT (edge(?x, ?y) AND NOT red(?y))", "a c d"),
        ("node(?x); NOT (red(?x) OR edge(?x, _))", "d"),
        ("node(?x); NOT (edge(?x, ?y) AND NOT (edge(?y, ?z) AND ?z = ?x))", "c d"),
        ("node(?x); NOT (edge(?x, ?y) AND red(?y)); NOT (edge(?y, ?x) AND ?y = x:a)", "d"),
        ("edge(?x, ?y); NOT (edge(?y, ?z) AND red(?z))", "a b"),
        ("node(?x); NOT (2 = COUNT ?y OF edge(?x, ?y))", "c d"),
        ("?x = x:b OR out(?y) AND edge(?y, ?x) AND NOT (edge(?x, ?z) AND ?z = ?x)", "a b d"),
    ],
)
def test_a_rule_finds_what_its_conditions_say(conditions, expected):
    assert words(run(HEAD + rule("r", f"GIVEN {conditions}", "OUTPUT out(?x)"), **FACTS)["out"]) == expected


def test_each_alternative_takes_its_own_facts_and_a_negated_group_takes_none():
    text = "RELATION p(a)\nRELATION q(a)\nRELATION r(a)\n" + rule(
        "either", "GIVEN p(?x) OR q(?x); NOT (r(?x) AND ?x = x:b)", "OUTCOME carried"
    )
    fates = trace(run(text, p="a b", q="c", r="a b"), [], OUTCOMES, {})
    outcomes = {name + row[0]: OUTCOMES[fate.rank] for name in "pqr" for row, fate in fates[name].items()}
    assert outcomes == {"pa": "carried", "pb": "lost", "qc": "carried", "ra": "lost", "rb": "lost"}


def test_a_helper_needs_no_sentence():
    assert words(run(HEAD + "RULE r\nGIVEN red(?x)\nOUTPUT out(?x)", **FACTS)["out"]) == "b c"


@pytest.mark.parametrize(
    ("conditions", "code"),
    [
        ("red(?x) OR red(?y)", "rule-unbound-variable"),
        ("red(?x); NOT (?y < ?x AND red(?x))", "rule-unbound-variable"),
        ("NOT (red(?x) AND node(?x))", "rule-unbound-variable"),
        ("red(?x); NOT (edge(?x, ?y) AND out(?y))", "rule-cycle"),
        ("red(?x); NOT (edge(?x, ?y) AND blue(?y))", "rule-unknown-name"),
        ("red(?x) OR", "rule-syntax"),
        ("red(?x) OR node(?x);" * 9, "rule-syntax"),
    ],
)
def test_a_faulty_rule_is_refused(conditions, code):
    with pytest.raises(SchemaxlateError, match=code):
        load(HEAD + rule("r", f"GIVEN {conditions}", "OUTPUT out(?x)"))
