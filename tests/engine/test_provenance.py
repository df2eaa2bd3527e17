from schemaxlate.engine.evaluation import evaluate
from schemaxlate.engine.provenance import Fate, takers, trace
from tests.engine.programs import OUTCOMES, load, rule, run

DECLARED = "RELATION source(a)\nRELATION middle(a)\nRELATION target(a)\nLOOKUP hint(a)\nLOOKUP next(a, b)\n"
ENTER = rule("enter", "GIVEN source(?a)", "OUTPUT middle(?a)")
ADVANCE = rule("advance", "GIVEN middle(?a); next(?a, ?b)", "OUTPUT middle(?b)")


def harmed(*rules, later=None, **facts):
    """The outcome, and the rule to blame, of each source that is not exact."""
    fates = trace(run(DECLARED + "".join(rules), **facts), ["target"], OUTCOMES, later or {})
    return {a: (OUTCOMES[rank], rule and rule.name) for (a,), (rank, rule) in fates["source"].items()}


def leave(name, which, outcome):
    return rule(name, f"GIVEN middle(?a); ?a IN [{which}]", "OUTPUT target(?a)", f"OUTCOME {outcome}")


def test_a_fact_has_the_weakest_outcome_on_any_of_its_ways():
    rules = [leave("good", "x:a, x:b, x:c", "exact"), leave("fair", "x:b, x:c", "residue")]
    assert harmed(ENTER, *rules, leave("poor", "x:c", "approximated"), source="a b c") == {
        "b": ("residue", "fair"),
        "c": ("approximated", "poor"),
    }


def test_a_later_rule_does_not_make_good_an_earlier_one():
    first = rule("first", "GIVEN source(?a)", "OUTPUT middle(?a)", "OUTCOME carried")
    assert harmed(first, leave("last", "x:a", "residue"), source="a") == {"a": ("carried", "first")}


def test_a_fact_is_lost_if_it_or_what_it_became_is_not_taken():
    some = rule("some", "GIVEN source(?a); ?a != x:a", "OUTPUT middle(?a)")
    lost = ("lost", None)
    assert harmed(some, leave("leave", "x:c", "exact"), source="a b c") == {"a": lost, "b": lost}


def test_where_and_lookups_take_nothing():
    consult = rule("consult", "GIVEN source(x:a)", "WHERE source(x:b)", "OUTPUT target(1)")
    inform = rule("inform", "GIVEN source(x:c)", "OUTPUT hint(1)")
    walk = rule("count", "GIVEN ?n = COUNT ?a OF source(?a)", "OUTPUT target(?n)")
    assert harmed(consult, inform, walk, source="a b c").keys() == {"b", "c"}


def test_a_rule_with_an_outcome_takes_without_output():
    assert harmed(rule("drop", "GIVEN source(_)", "OUTCOME carried"), source="a") == {
        "a": ("carried", "drop")
    }


def test_what_befell_the_output_later_is_passed_back():
    later = {"target": {("a",): Fate(OUTCOMES.index("lost"), None)}}
    assert harmed(ENTER, leave("leave", "x:a, x:b", "exact"), later=later, source="a b") == {
        "a": ("lost", None)
    }


def test_a_tie_does_not_depend_on_the_order_of_rules():
    rules = [leave("one", "x:a", "carried"), leave("two", "x:a", "carried")]
    assert harmed(ENTER, *rules, source="a") == harmed(*rules[::-1], ENTER, source="a")


def test_an_outcome_passes_back_through_recursion():
    found = harmed(ENTER, ADVANCE, leave("leave", "x:d", "carried"), source="a", next="ab bc ca cd")
    assert found == {"a": ("carried", "leave")}


def test_facts_that_only_go_round_in_a_circle_are_lost():
    found = harmed(ENTER, ADVANCE, leave("leave", "x:d", "exact"), source="a c e", next="ab ba cd dc ee")
    assert found == {"a": ("lost", None), "e": ("lost", None)}


def test_a_long_chain_through_two_rules_is_traced():
    there = rule("there", "GIVEN source(?a); next(?a, ?b)", "OUTPUT middle(?b)")
    back = rule("back", "GIVEN middle(?a)", "OUTPUT source(?a)")
    facts = {"source": [(0,)], "next": [(n, n + 1) for n in range(5000)]}
    end = rule("end", "GIVEN source(5000)", "OUTCOME carried")
    fates = trace(evaluate(load(DECLARED + there + back + end), facts), [], OUTCOMES, {})
    assert fates["source"][(0,)].rule.name == "end"


def test_the_taker_named_is_one_with_an_outcome():
    judge = rule("a-judge", "GIVEN source(x:a)", "OUTCOME exact")
    found = takers(run(DECLARED + judge + ENTER, source="a b"), "source")
    assert {a: taker.name for (a,), taker in found.items()} == {"a": "a-judge", "b": "enter"}
