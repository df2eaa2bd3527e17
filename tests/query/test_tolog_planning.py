"""The order of clauses changes neither the answer nor the work."""

import random
from itertools import permutations, product

import pytest

from schemaxlate.query.tolog import compiler
from tests.query.asking import ask, graph_of

SIZE = 200
CHAIN = "".join(f"ex:n{n} a ex:T ; ex:next ex:n{n + 1} ; ex:code {n} .\n" for n in range(SIZE))
AFTER = "after($A, $B) :- { ex:next($A, $B) | after($A, $C), ex:next($C, $B) }. "


@pytest.fixture
def rows_made(monkeypatch):
    """The size of the greatest relation of each run, to measure work without a clock."""
    sizes, evaluate = [], compiler.evaluate

    def measured(program, facts):
        database = evaluate(program, facts)
        sizes.append(max(len(database[name]) for name in program.declarations))
        return database

    monkeypatch.setattr(compiler, "evaluate", measured)
    return sizes


@pytest.mark.parametrize(
    ("clauses", "count"),
    [
        (["instance-of($X, ex:T)", "instance-of($Y, ex:T)", "ex:next($X, $Y)", "$X /= $Y"], SIZE - 1),
        (["ex:code($X, $A)", "ex:code($Y, $B)", "$A = $B"], SIZE),
        (["topic($X)", "topic($Y)", "{ ex:next($X, $Y) | ex:next($Y, $X) }"], SIZE + 1),
        (["ex:next($X, $Y)", "not(topic($Z), ex:next($Y, $Z))"], 1),
        (["ex:next($X, $Y)", "{ topic($Z), ex:next($Y, $Z) }"], SIZE),
        (["after($Y, $X)", "ex:code($Y, 0)", "topic($X)"], SIZE),
    ],
)
def test_no_order_makes_a_cross_product(clauses, count, rows_made):
    graph = graph_of(CHAIN)
    for order in permutations(clauses):
        assert ask(f"{AFTER} select count($X) from {', '.join(order)}?", None, graph) == [str(count)]
    assert max(rows_made) < 3 * SIZE


def test_negation_and_optional_clauses_inside_a_recursion():
    graph = graph_of(
        "ex:a ex:to ex:b, ex:c . ex:b ex:to ex:d . ex:c ex:to ex:e ; ex:shut 1 . ex:d ex:to ex:a ."
    )
    rules = """shut($X) :- ex:shut($X, $Any).
        open($A, $B) :- $A = $B, topic($A).
        open($A, $B) :- open($A, $C), ex:to($C, $B), not(shut($B)).
        marked($B, $M) :- { $B = ex:a | marked($A, $N), ex:to($A, $B) }, { ex:shut($B, $M) }."""
    assert ask(f"{rules} open(ex:a, $X)?", None, graph) == ["a", "b", "d"]
    assert ask(f"{rules} marked($X, $M)?", None, graph) == ["a -", "b -", "c 1", "d -", "e -"]
    assert ask(f"{rules} marked($X, 1)?", None, graph) == ["c"]


def test_rules_that_call_each_other():
    rules = "even($X) :- { ex:code($X, 0) | odd($Y), ex:next($Y, $X) }. odd($X) :- ex:next($Y, $X), even($Y)."
    query = f"{rules} select count($X) from odd($X), not(even($X))?"
    assert ask(query, None, graph_of(CHAIN)) == [str(SIZE // 2)]


NODES = "abcd"


def random_clauses(random, links, known, depth):
    """Shuffled clauses over the known variables and one more, and what they mean."""
    new = f"$V{len(known)}x{random.randrange(10**6)}"
    scope, tests, texts = [*known, new], [], []

    def link(one, other):
        name = random.choice(sorted(links))
        one, other = random.sample([one, other], 2)
        texts.append(f"{name}({one}, {other})")
        tests.append(lambda values: (values[one], values[other]) in links[name])

    link(random.choice(known), new)
    for _ in range(random.randint(0, 2)):
        kind = random.choice(["link", "differ", *["not", "or"] * bool(depth)])
        one, other = random.choices(scope, k=2)
        if kind == "link":
            link(one, other)
        elif kind == "differ":
            texts.append(f"{one} /= {other}")
            tests.append(lambda values, one=one, other=other: values[one] != values[other])
        else:
            (a, first), (b, second) = (random_clauses(random, links, scope, depth - 1) for _ in range(2))
            texts.append(f"not({a})" if kind == "not" else f"{{ {a} | {b} }}")
            tests.append(lambda v, f=first, s=second, kind=kind: not f(v) if kind == "not" else f(v) or s(v))
    random.shuffle(texts)
    return ", ".join(texts), lambda v: any(all(test(v | {new: node}) for test in tests) for node in NODES)


@pytest.mark.parametrize("seed", range(60))
def test_random_queries_agree_with_trying_every_value(seed):
    chance = random.Random(seed)
    pairs = list(product(NODES, repeat=2))
    links = {name: set(chance.sample(pairs, 5)) for name in ("ex:p", "ex:q")}
    turtle = "".join(f"ex:{a} {name} ex:{b} .\n" for name in links for a, b in sorted(links[name]))
    graph = graph_of(turtle + "".join(f"ex:{node} a ex:T .\n" for node in NODES))
    links["reach"] = set(links["ex:p"])
    for via, start, end in product(NODES, repeat=3):
        if {(start, via), (via, end)} <= links["reach"]:
            links["reach"].add((start, end))
    text, holds = random_clauses(chance, links, ["$X", "$Y"], 3)
    query = f"""reach($A, $B) :- {{ ex:p($A, $B) | reach($A, $C), reach($C, $B) }}.
        select $X, $Y from {text}, instance-of($X, ex:T), instance-of($Y, ex:T)?"""
    assert ask(query, None, graph) == [f"{x} {y}" for x, y in pairs if holds({"$X": x, "$Y": y})], query
