import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from tests.engine.programs import load, rule

DECLARED = "RELATION edge(from, to)\nRELATION node(name)\nLOOKUP hint(name)\nTERM pair(left, right)\n"


def given(conditions, output="hint(1)"):
    return rule("r", f"GIVEN {conditions}", f"OUTPUT {output}")


@pytest.mark.parametrize(
    ("marked", "code", "words"),
    [
        ("☞edge(1, 2)", "rule-syntax", "Expected one of VERSION"),
        ("☞PREFIX a: b", "rule-syntax", "an <IRI>"),
        ("☞LOOKUP a(b c)", "rule-syntax", "Expected `,`"),
        ("☞RULE r\nGIVEN node(_)\nOUTCOME lost", "rule-syntax", "one sentence"),
        ("☞" + rule("r", "OUTPUT node(1)"), "rule-syntax", "either GIVEN or OTHERWISE"),
        ("☞" + rule("r", "GIVEN node(_)"), "rule-syntax", "neither OUTPUT nor OUTCOME"),
        ("☞" + rule("r", "OTHERWISE NOT node(1)", "OUTCOME lost"), "rule-syntax", "a fact to match"),
        (given("node(_); ☞GIVEN node(_)"), "rule-syntax", "only one GIVEN"),
        (given("node(_); ☞node(1"), "rule-syntax", "never closed"),
        (given('☞node("a)'), "rule-syntax", "never closed"),
        (given("☞node($a)"), "rule-syntax", "Unexpected character '$'"),
        (given("☞?a ?b"), "rule-syntax", "Expected a term"),
        (given("☞?a ?b ?c ?d"), "rule-syntax", "the end of the line"),
        (given("☞node(" + "[" * 2000), "rule-syntax", "nested more than"),
        ("TABLE hint\n☞?a", "rule-syntax", "cannot hold a variable"),
        (given(f"☞node({'9' * 5000})"), "rule-syntax", "too large"),
        ("☞TABLE hnit", "rule-unknown-name", "Unknown relation hnit"),
        (given("☞node(my:a)"), "rule-prefix", "my:"),
        (given("node(_); ☞edeg(_, _)"), "rule-unknown-name", "Did you mean edge?"),
        (given("node(_)", "hint(1); ☞pair(1, 2)"), "rule-unknown-name", "Unknown relation pair"),
        (given("☞node(edge(1, 2))"), "rule-unknown-name", "Unknown term edge"),
        (given("☞?n = COUNT ?a OF is-iri(?a)"), "rule-unknown-name", "Unknown relation is-iri"),
        ("TABLE hint\n1\n☞[piar(1, 2)]", "rule-unknown-name", "Did you mean pair?"),
        (given("☞NOT edge(_)"), "rule-arity", "edge(from, to) takes 2 arguments, but has 1"),
        (given("☞node(pair(1))"), "rule-arity", "pair takes 2"),
        (given("☞is-iri(1, 2)"), "rule-arity", "takes 1 argument,"),
        (given("☞node*(1)"), "rule-arity", "A walk along node"),
        ("TABLE hint\n1\n☞1 2", "rule-arity", "hint(name) takes 1"),
        ("TABLE hint\n1\n☞pair(1)", "rule-arity", "pair takes 2"),
        (given("node(_)", "hint(1); ☞hint(?a)"), "rule-unbound-variable", "?a is unbound"),
        (given("node(_)", "☞hint(_)"), "rule-unbound-variable", "_ is unbound"),
        (given("node(_); ☞NOT edge(_, ?b)"), "rule-unbound-variable", "?b is unbound"),
        (given("node(?a); ☞?a < ?b"), "rule-unbound-variable", "?b is unbound"),
        (given("☞?a = ?b"), "rule-unbound-variable", "?a is unbound"),
        (given("☞edge*(?a, ?b)"), "rule-unbound-variable", "?a is unbound"),
        (given("node(_); ☞edge*(_, ?b)"), "rule-unbound-variable", "is unbound"),
        (given("node(?a); ☞NOT edge*(_, _)"), "rule-unbound-variable", "_ is unbound"),
        (given("node(_); ☞NOT (edge*(?a, ?b) AND ?a != ?b)"), "rule-unbound-variable", "?a is unbound"),
        (given("node(?a) OR node(?c); ☞edge*(?a, ?b)"), "rule-unbound-variable", "?a is unbound"),
        (given("☞edge+(?a, ?b)"), "rule-syntax", "Unexpected character '+'"),
        (given("☞length(?a, ?b)"), "rule-unbound-variable", "?a is unbound"),
        (given("☞?n = COUNT ?b OF node(?a)"), "rule-unbound-variable", "?b is unbound"),
        (given("?n = COUNT ?a OF node(?a)", "☞hint(?a)"), "rule-unbound-variable", "?a is unbound"),
        (given("node(?a); ☞NOT ?n = COUNT ?a OF node(?a)"), "rule-unbound-variable", "?n is unbound"),
        ("☞" + rule("r", "GIVEN node(_)", "OUTCOME fine"), "rule-outcome", "Use one of exact"),
        (rule("r", "☞OTHERWISE hint(_)", "OUTCOME lost"), "rule-otherwise", "the lookup hint"),
        ("☞" + given("NOT hint(2)"), "rule-cycle", "through itself"),
        ("☞" + given("?n = COUNT ?a OF hint(?a)"), "rule-cycle", "aggregates"),
        ("☞" + given("edge*(1, ?a)", "edge(?a, 1)"), "rule-cycle", "walks edge"),
        ("☞" + rule("r", "OTHERWISE edge(?a, ?b)", "OUTPUT edge(?b, ?a)"), "rule-cycle", "no other rule"),
        (
            rule("back", "GIVEN hint(?a)", "OUTPUT node(?a)") + "☞" + given("NOT node(1)"),
            "rule-cycle",
            "through the rule back (test.rules:5)",
        ),
    ],
)
def test_a_fault_is_refused_on_loading_with_its_line(marked, code, words):
    text = DECLARED + marked
    with pytest.raises(SchemaxlateError) as refusal:
        load(text.replace("☞", ""))
    diagnostic = refusal.value.diagnostic
    assert diagnostic.code == code
    assert words in str(diagnostic)
    assert diagnostic.place[:2] == ("test.rules", text.partition("☞")[0].count("\n") + 1)
