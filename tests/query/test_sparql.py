from contextlib import suppress
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest
from pyoxigraph import QuerySolutions, Store

import schemaxlate
from schemaxlate import SchemaxlateError

EX = "http://example.org/"
DATA = """
@prefix ex: <http://example.org/> .
@prefix service: <http://example.org/service/> .
ex:ann ex:age "040"^^<http://www.w3.org/2001/XMLSchema#int> ; ex:ok true ;
    service:from "SERVICE <x> {}"@from .
ex:bo ex:age 7 ; ex:pet [] .
"""


@pytest.fixture
def ask(tmp_path):
    (tmp_path / "data.ttl").write_text(DATA)
    return lambda text: schemaxlate.query(tmp_path / "data.ttl", sparql=text)


@pytest.fixture(scope="module")
def server():
    class Recorder(BaseHTTPRequestHandler):
        def do_GET(self):
            self.server.requests.append(self.path)
            self.send_error(404)

        do_POST = do_GET

    with HTTPServer(("127.0.0.1", 0), Recorder) as listening:
        listening.requests = []
        listening.url = f"http://127.0.0.1:{listening.server_port}/"
        Thread(target=listening.serve_forever, daemon=True).start()
        yield listening
        listening.shutdown()


def refusal(ask, text):
    with pytest.raises(SchemaxlateError) as raised:
        ask(text)
    return raised.value.diagnostic


def test_select_with_an_unbound_variable_and_a_rewritten_literal(ask):
    result = ask("SELECT ?who ?age ?ok { ?who ex:age ?age OPTIONAL { ?who ex:ok ?ok } }")
    assert result.columns == ["who", "age", "ok"]
    assert result.rows == [[EX + "ann", "40", "true"], [EX + "bo", "7", None]]


def test_the_order_of_the_query_is_kept(ask):
    assert ask("SELECT ?age { ?who ex:age ?age } order by ?age").rows == [["7"], ["40"]]


def test_columns_come_as_they_were_written(ask):
    result = ask("SELECT * { ?who ex:age ?age FILTER (?age < 9) }")
    assert (result.columns, result.rows) == (["who", "age"], [[EX + "bo", "7"]])
    assert ask("SELECT (STR(?a) AS ?b) ?a { ?a ex:age 7 }").columns == ["b", "a"]


def test_ask_construct_and_describe(ask):
    assert ask("ASK { ex:bo ex:age 7 }").rows == [["true"]]
    assert ask("ASK { ex:bo ex:age 8 }").rows == [["false"]]
    assert ask("CONSTRUCT { [] ex:of ?who } { ?who ex:age 7 }").rows == [["_:new1", EX + "of", EX + "bo"]]
    described = ask("DESCRIBE ex:bo")
    assert described.columns == ["subject", "predicate", "object"]
    assert [row[1] for row in described.rows] == [EX + "age", EX + "pet"]
    assert described.rows == ask("DESCRIBE ex:bo").rows


def test_the_forbidden_words_are_harmless_in_names_strings_and_comments(ask):
    text = """PREFIX From: <http://example.org/service/>  # SERVICE <x> { } FROM <y>
        SELECT ?service { ?service service:from "SERVICE <x> {}"@from ; From:from ?from
        FILTER (?from != '\\\\u0046ROM') }"""
    assert ask(text).rows == [[EX + "ann"]]


CALLS = [
    "SELECT * { SERVICE <URL> { ?s ?p ?o } }",
    "ASK { sErViCe SILENT <URL> { ?s ?p ?o } }",
    "SELECT*{SERVICE#comment\n<URL>{?s?p?o}}",
    "SELECT * { # comment\rSERVICE <URL> { ?s ?p ?o } }",
    "PREFIX : <URL> SELECT * { SERVICE:x { ?s ?p ?o } }",
    "PREFIX : <URL> PREFIX serzice: <URL> SELECT * { OPTIONAL { ?a ?b ?c } SERVICE:x { ?s ?p ?o } }",
    "PREFIX : <URL> SELECT * { FILTER(1<2)SERVICE:x#>\n{ ?s ?p ?o } }",
    r"""SELECT * { BIND("#\"'" AS ?a) BIND('\\' AS ?b) SERVICE <URL> { ?s ?p ?o } }""",
    r"PREFIX e: <URL> SELECT * { BIND(e:a\#b AS ?a) SERVICE <URL> { ?s ?p ?o } }",
    "SELECT * { FILTER EXISTS { SERVICE <URL> { ?s ?p ?o } } }",
]
OTHERS = [
    r"SELECT * { \u0053ER\U00000056ICE <URL> { ?s ?p ?o } }",
    "SELECT * { ?a ?b trueSERVICE <URL> { ?s ?p ?o } }",
    "PREFIX : <URL> PREFIX trueSERZICE: <URL> SELECT * { ?a ?b trueSERVICE:x { ?s ?p ?o } }",
    "SELECT * FROM <URL> { ?s ?p ?o }",
    "SELECT*FROM NAMED<URL>{ ?s ?p ?o }",
    "PREFIX : <URL> SELECT ?s FROM:x { ?s ?p ?o }",
    "LOAD <URL>",
    "INSERT DATA { <URL> <URL> 1 }",
    "SELECT * {} ; LOAD <URL>",
]


@pytest.mark.parametrize("text", CALLS)
def test_unchecked_these_would_reach_the_server(server, text):
    with suppress(OSError, RuntimeError):
        found = Store().query(text.replace("URL", server.url))
        if isinstance(found, QuerySolutions):
            list(found)
    assert server.requests
    server.requests.clear()


@pytest.mark.parametrize("text", CALLS + OTHERS)
def test_nothing_reaches_the_server(ask, server, text):
    code = refusal(ask, text.replace("URL", server.url)).code
    assert code in ("sparql-refused", "sparql-syntax", "sparql-unknown-prefix")
    assert server.requests == []


@pytest.mark.parametrize(
    ("text", "code", "place", "words"),
    [
        ("SELECT ?from\n { SERVICE ?x { } }", "sparql-refused", "<query>:2:4", "SERVICE is not allowed"),
        ("# drop\nCLEAR ALL", "sparql-refused", "<query>:2:1", "CLEAR is an update"),
        ("SELECT * { ?s fof:name ?o }", "sparql-unknown-prefix", "<query>:1:15", "Did you mean foaf:?"),
        ("SELECT * { <ann> ?p ?o }", "sparql-syntax", "<query>:1:12", "<ann> is relative"),
        ("SELECT * {\n?s ?p }", "sparql-syntax", "<query>:2:", "not valid SPARQL"),
        ("SELECT ?x { ?s ?p ?o } GROUP BY ?s", "sparql-syntax", "<query>:1:", "variable that is unbound"),
        ("SELECT (service:f(1) AS ?x) {}", "sparql-failed", "<query>", f"<{EX}service/f>"),
    ],
)
def test_faults_are_placed_and_named(ask, text, code, place, words):
    found = refusal(ask, text)
    assert found.code == code
    assert str(found.place).startswith(place)
    assert words in str(found)
