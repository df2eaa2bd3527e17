"""Random stratified programs, against an evaluator that tries every value for every variable.

A generated condition is its text, and a test of the facts under an assignment of the variables.
"""

import operator
from itertools import product
from random import Random

import pytest

from schemaxlate.engine import joins, planning
from schemaxlate.engine.evaluation import evaluate
from schemaxlate.engine.terms import Items
from tests.engine.programs import load, rule

VALUES = range(4)
VARIABLES = ["?a", "?b", "?c"]
LEVELS = [["e", "f"], ["p", "q"], ["r", "s"]]
COMPARISONS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, ">=": operator.ge}


def options(argument, assignment):
    return VALUES if argument == "_" else [assignment.get(argument, argument)]


def pairs(arguments, assignment):
    return set(product(*(options(argument, assignment) for argument in arguments)))


def closure(edges):
    while more := {(a, d) for a, b in edges for c, d in edges if b == c} - edges:
        edges = edges | more
    return edges


def spelled(relation, arguments):
    """Half the relations wrap their second column, so that matching has to look inside terms."""
    first, second = arguments
    return f"{relation}({first}, box([{second}]))" if relation in "fqs" else f"{relation}({first}, {second})"


def stored(relation, row):
    return (row[0], ("box", Items([row[1]]))) if relation in "fqs" else row


def atom(relation, arguments):
    return spelled(relation, arguments), lambda facts, at: bool(pairs(arguments, at) & facts[relation])


def check_on_lower_levels(random, lower, bound):
    relation, plain = random.choice(lower), random.choice(lower[::2])
    x, y = random.choices([*bound, *bound, 1], k=2)

    def given(test):
        return lambda facts, at: test(facts, at.get(x, x), at.get(y, y))

    def successors(facts, start):
        return {end for first, end in facts[plain] if first == start}

    def least_on_loop(facts, node):
        leads = closure(facts[plain])
        return min((other for other in VALUES if {(node, other), (other, node)} <= leads), default=None)

    sign = random.choice(list(COMPARISONS))
    text, test = random.choice(
        [
            atom(relation, (x, random.choice([y, "_"]))),
            (f"{x} {sign} {y}", given(lambda _, a, b: COMPARISONS[sign](a, b))),
            (f"{x} IN [{y}, 2]", given(lambda _, a, b: a in (b, 2))),
            (f"[{x}, {y}] IN [[0, 1], [2, 2]]", given(lambda _, a, b: (a, b) in ((0, 1), (2, 2)))),
            (f"{x} IN [3]", given(lambda _, a, b: a == 3)),
            (f"{plain}*({x}, {y})", given(lambda facts, a, b: a == b or (a, b) in closure(facts[plain]))),
            (f"LOOP {plain}({x}, {y})", given(lambda facts, a, b: least_on_loop(facts, a) == b)),
            (
                f"{y} = COUNT ?n OF {plain}(?g, ?n); ?g = {x}",
                given(lambda f, a, b: len(successors(f, a)) == b > 0),
            ),
            (
                f"{y} = MAX ?n OF {plain}({x}, ?n)",
                given(lambda f, a, b: max(successors(f, a), default=-1) == b),
            ),
        ]
    )
    if ";" in text or random.random() < 0.5:
        return text, test
    return f"NOT {text}", lambda facts, at: not test(facts, at)


def random_rule(random, level):
    lower = [relation for below in LEVELS[:level] for relation in below]
    arguments = [random.choices([*VARIABLES * 3, "_", 0], k=2) for _ in range(random.randint(1, 3))]
    conditions = [atom(random.choice(lower + LEVELS[level] * level), pair) for pair in arguments]
    bound = [variable for variable in VARIABLES if any(variable in pair for pair in arguments)]
    if random.random() < 0.6:
        conditions.append(check_on_lower_levels(random, lower, bound))
    random.shuffle(conditions)
    return conditions, random.choice(LEVELS[level]), random.choices([*bound * 4, 3], k=2)


def naively(levels, facts):
    for rules in levels:
        size = None
        while size != (size := sum(map(len, facts.values()))):
            for (conditions, relation, head), values in product(rules, product(VALUES, repeat=3)):
                assignment = dict(zip(VARIABLES, values, strict=True))
                if all(test(facts, assignment) for _, test in conditions):
                    facts[relation] |= pairs(head, assignment)
    return facts


@pytest.fixture(params=["as it is", "as if the facts were many"])
def planner(request, monkeypatch):
    """Only large relations are narrowed, and indexed on demand."""
    if request.param != "as it is":
        monkeypatch.setattr(planning, "_MUCH_LARGER", 0)
        monkeypatch.setattr(planning, "_FEW_VALUES", 2)
        monkeypatch.setattr(planning, "MANY_ROWS", 0)
        monkeypatch.setattr(joins, "MANY_ROWS", 0)


@pytest.mark.parametrize("seed", range(150))
def test_the_engine_agrees_with_naive_evaluation(seed, planner):
    random = Random(seed)
    relations = [relation for level in LEVELS for relation in level]
    every_pair = list(product(VALUES, VALUES))
    facts = {relation: set(random.sample(every_pair, 5 if relation in "ef" else 0)) for relation in relations}
    levels = [[random_rule(random, level) for _ in range(5)] for level in (1, 2)]
    written = [
        rule(
            f"r{n}", "GIVEN " + ";".join(text for text, _ in conditions), f"OUTPUT {spelled(relation, head)}"
        )
        for n, (conditions, relation, head) in enumerate(levels[0] + levels[1])
    ]
    random.shuffle(written)
    text = "TERM box(a)\n" + "".join([*(f"RELATION {relation}(a, b)\n" for relation in relations), *written])
    given = {r: [stored(r, row) for row in facts[r]] for r in "ef"}
    database = evaluate(load(text), given, keep_indexes=seed % 2 == 0)
    for relation, rows in naively(levels, facts).items():
        assert database[relation].members == {stored(relation, row) for row in rows}, text
