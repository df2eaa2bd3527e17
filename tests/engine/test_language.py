import math
from random import Random

import pytest

from schemaxlate.common.terms import LANG_STRING, STRING, Literal
from schemaxlate.engine.evaluation import evaluate
from schemaxlate.engine.model import Builtin
from schemaxlate.engine.relations import Relation
from schemaxlate.engine.terms import Items, order
from tests.engine.programs import load, rule, run, words

FACTS = """
TERM pair(left, right)
LOOKUP found(value)
LOOKUP empty(value)
TABLE edge(from, to)
  x:a x:b
  x:b x:c   # b and c make a loop
  x:c x:b
TABLE edge
  x:a x:d
  x:e x:e
TABLE triple(subject, predicate, object)
  x:a x:age 40
  x:a x:likes pair(x:b, [1, 2])
  x:b x:likes pair(x:c, [3])
"""


def found(conditions, **facts):
    program = load(FACTS + rule("ask", f"GIVEN {conditions}", "OUTPUT found(?v)"))
    return sorted((value for (value,) in evaluate(program, facts)["found"]), key=order)


@pytest.mark.parametrize(
    ("conditions", "values"),
    [
        ("edge(x:a, ?v)", "bd"),
        ("edge(?v, ?v)", "e"),
        ("edge(?v, _); edge(_, ?v)", "bce"),
        ("edge(?v, ?w); edge(?w, ?v); ?v != ?w", "bc"),
        ("NOT edge(?v, _); edge(_, ?v)", "d"),
        ("edge(?v, _); NOT edge(?v, ?v); NOT empty(_)", "abc"),
        ("edge(?v, _); empty(_)", ""),
        ("x:a x:age ?v", [40]),
        ("?v x:likes pair(_, [_, _])", "a"),
        ("_ x:likes pair(?v,\n [3])", "c"),
        ("edge(?v, _); NOT ?v x:likes pair(x:b, _)", "bce"),
        ("?v = <urn:x#y>", ["urn:x#y"]),
        ("?v = *", [math.inf]),
        (r'?v = "a \"b\" \\ # c' + '\n   d"', [Literal(r'a "b" \ # c d')]),
        ('?w = 1; ?v = "is {?w}."', [Items([Literal("is "), 1, Literal(".")])]),
        ("pair(?v, 2) = pair(1, 2)", [1]),
        ("[?v, _] = pair(1, 2)", []),
        ("?v = pair(1, [])", [("pair", 1, Items())]),
        ("?v IN [9, 10, *]; ?v > 9", [10, math.inf]),
        ("?v IN [1, 2, 3]; ?v >= 2; ?v <= 2", [2]),
        ("?v IN [1, 2]; NOT ?v < 2", [2]),
        ("edge(?v, _); NOT ?v IN [x:a, x:b]", "ce"),
        ("pair(?v, _) IN [1, pair(2, 3)]", [2]),
        ("?v IN [1, pair(2, 3)]; NOT ?v = pair(_, _)", [1]),
        ("?v IN pair(1, 2)", []),
        ("edge*(x:a, ?v)", "abcd"),
        ("edge*(?v, x:c)", "abc"),
        ("edge*(x:z, ?v)", "z"),
        ("edge(?v, _); NOT edge*(?v, x:b)", "e"),
        ("LOOP edge(?v, _)", "bce"),
        ("LOOP edge(x:c, ?v)", "b"),
        ("edge(?v, _); NOT LOOP edge(?v, _)", "a"),
        ("?v = COUNT ?x OF edge(?x, _)", [4]),
        ("?v = COUNT ?x OF empty(?x)", [0]),
        ("?v = COUNT ?x OF edge(?g, ?x); ?g = x:d", []),
        ("2 = COUNT ?x OF edge(?v, ?x)", "a"),
        ("edge(?v, _); NOT 1 = COUNT ?x OF edge(?v, ?x)", "a"),
        ("?v = MIN ?x OF edge(_, ?x)", "b"),
        ("?v = MAX ?x OF _ x:likes pair(?x, _)", "c"),
        ("?v = MAX ?x OF empty(?x)", []),
        ("?v = LIST ?x OF edge(?x, x:b)", [Items("ac")]),
    ],
)
def test_conditions(conditions, values):
    assert found(conditions) == list(values)


MIXED = '?v IN [x:a, <_:b>, "c", [], pair(1, 2), 3]; '


@pytest.mark.parametrize(
    ("conditions", "values"),
    [
        (MIXED + "is-iri(?v)", ["a"]),
        (MIXED + "is-blank(?v)", ["_:b"]),
        (MIXED + "is-literal(?v)", [Literal("c")]),
        (MIXED + "is-list(?v)", [Items()]),
        (MIXED + "is-compound(?v)", [("pair", 1, 2)]),
        ('?v IN [x:ab, "ac", x:ba]; starts-with(?v, "a")', ["ab", Literal("ac")]),
        ('?w IN ["a", x:a]; datatype-of(?w, ?v)', [STRING]),
        ("_ x:says ?w; language-of(?w, ?v)", [Literal("no")]),
        ('?w IN [" +07", "-1", "1.0", "٤", x:a]; natural(?w, ?v)', [7]),
        ('?v IN ["1", "2"]; NOT natural(?v, 1)', [Literal("2")]),
        ("local-name(<http://example.org/a#b>, ?v)", [Literal("b")]),
        ('?n = 2; make-iri("urn:{?n}", ?v)', ["urn:2"]),
        ('make-text([x:a, "-", 1], ?v)', [Literal("a-1")]),
        ('?t IN [x:int, "int"]; make-literal(1, ?t, ?v)', [Literal("1", "int")]),
        ('?w IN [[1, 1], "abc"]; length(?w, ?v)', [2]),
        ("part(pair(1, [2]), ?v)", [1, 2, Items([2]), ("pair", 1, Items([2]))]),
        ("?w IN [[x:c, x:a, x:c], [x:a, x:b]]; ranks(?w, ?v)", [Literal("2 1 2")]),
        ('?w IN [[x:a, x:c], [x:a], 1, x:xy]; arranged(?w, "2 1 2", ?v)', [Items("cac")]),
    ],
)
def test_builtins(conditions, values):
    said = [("a", "says", Literal("hei", LANG_STRING, "no")), ("a", "says", Literal("hi"))]
    assert found(conditions, triple=said) == values


def test_a_builtin_may_read_a_finished_relation_and_have_several_outputs():
    numbered = Builtin("numbered", 0, 2, lambda rows: lambda: enumerate(sorted(rows)), reads=("copy",))
    text = "LOOKUP in(a)\nLOOKUP copy(a)\nLOOKUP out(n)\n"
    text += rule("number", "GIVEN numbered(?n, _)", "OUTPUT out(?n)")
    text += rule("copy", "GIVEN in(?a)", "OUTPUT copy(?a)")
    assert list(evaluate(load(text, [numbered]), {"in": [("a",), ("b",)]})["out"]) == [(0,), (1,)]


def test_a_rule_keeps_its_words_and_place():
    written = 'RULE r\n  "One\n   line."\nGIVEN\n  my:a my:b ?c\nOUTCOME lost\nREMEDY "Mend it."'
    [read] = load(f"PREFIX my: <urn:my:>\nRELATION triple(s, p, o)\n{written}\n\n# Next\nTERM t()").rules
    assert (read.sentence, read.outcome, read.remedy) == ("One line.", "lost", "Mend it.")
    assert (read.text, str(read.place)) == (written, "test.rules:3")
    assert read.given[0].arguments[0] == "urn:my:a"


GRAPH = "RELATION edge(a, b)\nRELATION path(a, b)\nRELATION other(a, b)\n"
CLOSURE = rule("step", "GIVEN edge(?a, ?b)", "OUTPUT path(?a, ?b)") + rule(
    "join", "GIVEN path(?a, ?b); path(?b, ?c)", "OUTPUT path(?a, ?c)"
)


def test_recursion_reaches_its_fixed_point_before_it_is_negated():
    one_way = rule("one-way", "GIVEN path(?a, ?b); NOT path(?b, ?a)", "OUTPUT other(?a, ?b)")
    database = run(GRAPH + one_way + CLOSURE, edge="ab bc cb cd")
    assert words(database["path"]) == "ab ac ad bb bc bd cb cc cd"
    assert words(database["other"]) == "ab ac ad bd cd"


def test_every_otherwise_rule_sees_all_that_ordinary_rules_left():
    database = run(
        GRAPH
        + "RELATION third(a)\n"
        + rule("rest", "OTHERWISE edge(?a, ?b)", "OUTPUT other(?a, ?b)")
        + rule("rest-too", "OTHERWISE edge(?a, ?b); edge(?b, _)", "OUTPUT third(?a)")
        + rule("loops", "GIVEN edge(?a, ?a)", "WHERE edge(_, ?a)", "OUTPUT path(?a, ?a)"),
        edge="aa ba cd",
    )
    assert (words(database["other"]), words(database["third"])) == ("ba cd", "b")


def test_a_relation_is_shared_between_runs_unless_a_rule_adds_to_it():
    edges, paths = Relation([("a", "b")]), Relation([("b", "c")])
    database = evaluate(load(GRAPH + CLOSURE), {"edge": edges, "path": paths})
    assert database["edge"] is edges
    assert (words(paths), words(database["path"])) == ("bc", "ab ac bc")


def test_any_two_terms_are_ordered():
    ordered = [1, 10, math.inf, "a", Literal("a"), Items(), Items([1]), Items([1, 1]), Items([Items([1]), 2])]
    ordered += [Items([Items([1, 1])]), ("f", 2), ("f", "a"), ("g", 1)]
    assert sorted(Random(0).sample(ordered, len(ordered)), key=order) == ordered


def test_terms_of_any_depth_are_ordered():
    low, high = 1, 2
    for _ in range(3000):
        low, high = ("f", Items([low])), ("f", Items([high]))
    assert order(low) < order(high)
