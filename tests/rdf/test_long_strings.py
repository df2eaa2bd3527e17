"""Strings too long for pyoxigraph are read all the same."""

import json

import pytest

import schemaxlate
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import LANG_STRING, Literal
from schemaxlate.rdf.syntaxes import long_strings
from tests.rdf.graphs import EX, HEADER, read

HUGE = "a" * 17_000_000
HUGE_LITERALS = {
    "a.ttl": f'{HEADER} :s :p "%s" .',
    "a.nt": f'<{EX}s> <{EX}p> "%s" .',
    "a.jsonld": json.dumps({"@id": EX + "s", EX + "p": "%s"}),
}


@pytest.mark.large
@pytest.mark.parametrize("name", HUGE_LITERALS)
def test_a_literal_of_17_mb(name):
    graph, _ = read(HUGE_LITERALS[name] % HUGE, name)
    assert [value == Literal(HUGE) for _, _, value in graph.triples] == [True]


@pytest.mark.large
def test_sparql_sees_it_whole(tmp_path):
    (tmp_path / "a.ttl").write_text(f'{HEADER} :s :p "{HUGE}"@en .')
    query = "SELECT (STRLEN(?o) AS ?n) (LANG(?o) AS ?tag) { ?s ?p ?o }"
    assert schemaxlate.query(tmp_path / "a.ttl", sparql=query).rows == [["17000000", "en"]]


@pytest.mark.large
@pytest.mark.parametrize(
    ("name", "text"), [("a.ttl", HEADER + ":s :p <%s> ."), ("a.jsonld", '{"@id": "urn:%s", "urn:p": 1}')]
)
def test_an_iri_of_that_length_is_refused_as_such(name, text):
    with pytest.raises(SchemaxlateError, match="token-too-long"):
        read(text % HUGE, name)


@pytest.fixture
def all_are_long(monkeypatch):
    monkeypatch.setattr(long_strings, "_LONG", 4)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r'"a\t\"\\n\u00e9\U0001F600"@en', Literal('a\t"\\né😀', LANG_STRING, "en")),
        ("'it is \"so\"'^^xsd:token", Literal('it is "so"', XSD + "token")),
        ('"""one\n"two" # \'\n"""', Literal('one\n"two" # \'\n')),
        ("'''one\n''two'''", Literal("one\n''two")),
    ],
)
def test_a_long_string_means_what_a_short_one_would(all_are_long, written, meant):
    graph, _ = read(f"{HEADER} # it's a comment\n:s :p {written} .")
    assert graph.triples == [(EX + "s", EX + "p", meant)]


@pytest.mark.parametrize("fault", [":s :p .", r':s :p "bad \q escape" .', r':s :p "half \uD800" .'])
def test_a_fault_after_one_keeps_its_line(all_are_long, fault):
    with pytest.raises(SchemaxlateError, match=r"input:4:.*rdf-syntax"):
        read(f'{HEADER} :s :p """one\ntwo\nthree""" .\n{fault}')
