import random
import re

import pytest

from schemaxlate import SchemaxlateError
from schemaxlate.common.limits import MAX_TOLOG_DEPTH
from schemaxlate.common.namespaces import SX
from tests.query.asking import ask, graph_of, map_of

MAP = map_of(
    '%prefix dc <http://purl.org/dc/terms/>\npuccini - "P"; born: 1858 . wrote(by: puccini, work: tosca)'
)
GRAPH = graph_of("ex:ann foaf:knows ex:bob .")


def refusal(query):
    with pytest.raises(SchemaxlateError) as raised:
        ask(query, MAP, GRAPH)
    return raised.value.diagnostic


@pytest.mark.parametrize(
    ("query", "code", "words"),
    [
        ("^faof:knows($A, $B)?", "prefix", "Did you mean foaf?"),
        ("^dc:title($A, $B)?", "prefix", 'using dc for i"http://purl.org/dc/terms/"'),
        ('using ^ex for i"urn:x:" topic($X)?', "prefix", "already declared"),
        ("^foaf:nows($A, $B)?", "unknown-predicate", "Did you mean foaf:knows?"),
        ("^knows($A, $B)?", "unknown-predicate", "Did you mean foaf:knows?"),
        ("^instanceof($A, $B)?", "unknown-predicate", "Did you mean instance-of?"),
        ('^str:lenght("a", $B)?', "unknown-predicate", "Did you mean str:length?"),
        ("born(^pucini, $Y)?", "unknown-topic", "Did you mean puccini?"),
        ("wrote($X : ^wrok)?", "unknown-topic", "Did you mean work?"),
        ("foaf:knows(^ex:anne, $Y)?", "unknown-topic", "Did you mean ex:ann?"),
        ("select ^$Yaer from born($X, $Year)?", "unsafe-variable", "Did you mean $Year?"),
        ("select ^$Y from topic($X), not(born($X, $Y))?", "unsafe-variable", "outside `not`"),
        ("born($X, $Y), $Y < ^$Z?", "unsafe-variable", "$Z"),
        (f'topic($X), ^i"{SX}passes"($X, "colour", "red", "IRI")?', "arguments", "the tests are"),
        (f'topic($X), ^i"{SX}in-order"($X, "after", $X)?', "arguments", "The orders are"),
        ("^$A = $B?", "unsafe-variable", "$A"),
        ("r($A, $B) :- topic($A). r($X, ^$Y)?", "unsafe-variable", "$Y"),
        ("r($A) :- topic($A), ^$B > 1. topic($X)?", "unsafe-variable", "$B"),
        ("r($A) :- topic($A), not(^r($A)). r($X)?", "negation-cycle", "The rule r"),
        ("topic($X), ^{ born($X, $Y) }, $Y = 1858?", "idle-optional", "Remove its braces"),
        ("^wrote($A, $B)?", "arguments", "wrote($X1 : by, $X2 : work)"),
        ("^topic($A, $B)?", "arguments", "topic(topic)"),
        ("topic($A : ^work)?", "arguments", "no role types"),
        ("r($A) :- topic($A). ^r($A, $B) :- born($A, $B). r($X)?", "arguments", "r($A)"),
        ('sx:value($O, $V), ^sx:facet($V, "size", "1", "x")?', "arguments", "the facets are"),
        ("^topic($A) :- born($A, $B). topic($X)?", "rule-name", "built in"),
        ("select $X from born($X, $Y) order by ^$Y?", "order", "Select it too."),
        ('import ^"rules.tl" as r topic($X)?', "module", "never opens"),
        ('using r for ^"rules.tl" as module topic($X)?', "module", "never opens"),
        ("topic($X)^", "syntax", "closing `?`"),
        ('born($X, ^"1858)?', "syntax", "Close the string."),
        ("topic($X) ^/* and?", "syntax", "Close the comment"),
        ("topic($X) limit ^-1?", "syntax", "number of rows"),
        ("^delete puccini", "syntax", "changes data"),
    ],
)
def test_a_fault_is_refused_where_the_caret_is(query, code, words):
    found = refusal(query.replace("^", ""))
    assert (found.code, found.place) == (f"tolog-{code}", ("query", 2, query.index("^") + 1))
    assert words in str(found)


def nested(opening, closing, depth):
    return f"born($X, $Y), {opening * depth}topic($X){closing * depth}?"


def chained(body, depth):
    rules = (
        f"r{n}($X) :- {body.replace('next', f'r{n + 1}').replace('same', f'r{n}')}." for n in range(depth)
    )
    return f"{' '.join(rules)} r{depth}($X) :- born($X, $Y). r0($X)?"


@pytest.mark.parametrize(
    "query",
    [
        lambda depth: nested("not(not(", "))", depth // 2),
        lambda depth: nested("{ topic($X) | ", " }", depth),
        lambda depth: chained("next($X)", depth - 1),
        lambda depth: chained("born($X, $Y), { same($X) | not(not(next($X))) }", depth // 4 - 1),
    ],
)
def test_nesting_runs_up_to_the_limit_and_is_refused_far_beyond(query):
    assert len(ask(query(MAX_TOLOG_DEPTH), MAP)) == 1
    assert refusal(query(2000)).code == "tolog-too-complex"


@pytest.mark.large
def test_rules_that_double_at_each_call_are_refused():
    assert refusal(chained("next($X), next($X)", 40)).code == "tolog-too-complex"


@pytest.mark.large
def test_damaged_queries_are_answered_or_refused():
    sound = """r($A, $B) :- { foaf:knows($A, $B) | r($B, $A), not(born($A, $Y)) }.
        select $X, count($N) from r($X, $Z), { topic-name($X, $N), value($N, $V), str:length($V, $L) },
        not(wrote($X : by, tosca : work), $X /= "a"), in($K, 1, $Z), $K >= 0 order by $N desc limit 3?"""
    tokens, chance, answered = re.findall(r'[\w$:/=>"-]+|\S', sound), random.Random(1), 0
    for _ in range(600):
        damaged = list(tokens)
        for _ in range(chance.randint(1, 2)):
            at = chance.randrange(len(damaged))
            alike = [token for token in tokens if token[0] == damaged[at][0]]
            damaged[at : at + 1] = chance.choices(
                chance.choice([tokens, alike]), k=chance.choice([0, 1, 1, 1, 2])
            )
        try:
            ask(" ".join(damaged), MAP, GRAPH)
            answered += 1
        except SchemaxlateError as error:
            assert error.diagnostic.place.column
    assert 40 < answered < 560
