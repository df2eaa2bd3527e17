"""Past a limit, a run stops cheaply and names it. Below the limits, depth and length do no harm."""

import gzip
import json
from pathlib import Path

import pytest

from schemaxlate.common import limits
from schemaxlate.common.namespaces import SX, XSD
from tests.processes import GIGABYTE, PREFIXES, assert_stops, finish, start
from tests.support import ROOT

RDF = 'xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://example.org/"'
TMCL = "%include <http://www.isotopicmaps.org/tmcl/templates.ctm>\n%prefix tmcl <http://psi.topicmaps.org/tmcl/>\n"
CATASTROPHIC, NEAR_MATCH = "(a|aa)+", "a" * 80 + "b"
FACET = f'"pattern", "{CATASTROPHIC}", "{XSD}string"'
ENTITIES = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
TEMPLATES = "".join(f"def t{n + 1}($x) t{n}($x) t{n}($x) end\n" for n in range(40))
DOUBLING = "".join(f"_:e{n + 1} owl:unionOf (_:e{n} _:e{n}) ." for n in range(40))
TOLOG_RULES = "".join(f"r{n + 1}($X, $Y) :- r{n}($X, $Z), r{n}($Z, $Y).\n" for n in range(20))


def chain(extension, link):
    return {f"{n}.{extension}": link.replace("NEXT", f"{n + 1}.{extension}") for n in range(60)}


def patterned(pattern):
    return f"""{TMCL} code isa tmcl:occurrence-type; matches-regexp("{pattern}").
        thing isa tmcl:topic-type; has-occurrence(code, 0, *). it isa thing; code: "{NEAR_MATCH}"."""


PAST_A_LIMIT = {
    "xml-depth": ("convert 0.rdf", "xml-limit", "2,048", {"0.rdf": f"<r:RDF {RDF}>{'<a>' * 100_000}"}),
    "entities": (
        *("convert 0.rdf", "xml-limit", "5 times"),
        {"0.rdf": f'<!DOCTYPE r:RDF [<!ENTITY e0 "ha">{ENTITIES}]><r:RDF {RDF}><A><p>&e9;</p></A></r:RDF>'},
    ),
    "json-depth": ("convert 0.jsonld", "nested-too-deeply", "500", {"0.jsonld": '{"@graph":' * 100_000}),
    "triple-terms": (
        "convert 0.ttl",
        "nested-too-deeply",
        "500",
        {"0.ttl": PREFIXES + ":a :b <<( " * 100_000},
    ),
    "context-depth": (
        "convert 0.jsonld",
        "context-limit",
        "50 levels",
        chain("jsonld", '{"@context": "NEXT"}'),
    ),
    "context-size": (
        *("convert 0.jsonld", "context-limit", "50,000,000"),
        {"0.jsonld": json.dumps({"@context": ["c"] * 9999}), "c": '{"@context": {}}' + " " * 10**6},
    ),
    "includes": ("convert 0.ctm", "include-depth", "50", chain("ctm", "%include <NEXT>\n")),
    "merges": ("convert 0.ltm", "merge-depth", "50", chain("ltm", '#MERGEMAP "NEXT"\n')),
    "ctm-depth": ("convert 0.ctm", "ctm-too-deep", "64", {"0.ctm": "a isa " + "[isa " * 100_000}),
    "ctm-comments": ("convert 0.ctm", "ctm-syntax", "16", {"0.ctm": "#(" * 999 + ")#" * 999}),
    "templates": (
        *("convert 0.ctm", "ctm-expansion-limit", "1,000,000"),
        {"0.ctm": f"def t0($x) ? isa $x. end\n{TEMPLATES}t40(a)"},
    ),
    "expression": (
        *("translate 0.ttl", "expression-too-large", "600"),
        {"0.ttl": f"{PREFIXES} :A rdfs:subClassOf {'[ owl:complementOf ' * 700} :B {']' * 700} ."},
    ),
    "expression-size": (
        *("translate 0.ttl", "expression-too-large", "2,000,000"),
        {"0.ttl": f"{PREFIXES} :A rdfs:subClassOf _:e40 . _:e0 owl:complementOf :B . {DOUBLING}"},
    ),
    "functional-depth": (
        *("translate 0.ofn", "nested-too-deeply", "500"),
        {"0.ofn": "Ontology(SubClassOf(<urn:a> " + "ObjectComplementOf(" * 100_000},
    ),
    "tmql-depth": (
        *("query 0.ctm --tmql @query", "tmql-unsupported", "10,000"),
        {"0.ctm": "a.", "query": "fn:uniq ( " * 100_000},
    ),
    "tolog-depth": (
        *("query 0.ctm --tolog @query", "tolog-too-complex", "64"),
        {"0.ctm": "a.", "query": "topic($X), " + "not(" * 100_000},
    ),
    "tolog-clauses": (
        *("query 0.ctm --tolog @query", "tolog-too-complex", "20,000"),
        {"0.ctm": "a.", "query": f"r0($X, $Y) :- $X = $Y. {TOLOG_RULES} topic($X), r20($X, $Y)?"},
    ),
    "rule-depth": (
        *("rules --rules 0.rules", "rule-syntax", "30"),
        {"0.rules": "TABLE deep(term)\n" + "[" * 100_000},
    ),
    "regexp-time": ("validate 0.ctm", "regexp-limit", "2 seconds", {"0.ctm": patterned(CATASTROPHIC)}),
    "regexp-size": ("validate 0.ctm", "regexp-limit", "1,000,000", {"0.ctm": patterned("(a{9999}){9999}")}),
    "regexp-in-tmql": (
        *("query 0.ctm --tmql @query", "regexp-limit", "2 seconds"),
        {"0.ctm": patterned(".*"), "query": f"%prefix sx {SX}\nsx:facet ( {FACET} )"},
    ),
    "regexp-in-a-facet": (
        *("validate 0.ttl --schema 1.ttl", "regexp-limit", "2 seconds"),
        {
            "0.ttl": f'{PREFIXES} :it a :Thing; :code "{NEAR_MATCH}" .',
            "1.ttl": f"""{PREFIXES} :Thing a owl:Class . :code a owl:DatatypeProperty; rdfs:range [
                a rdfs:Datatype; owl:onDatatype xsd:string;
                owl:withRestrictions ([ xsd:pattern "{CATASTROPHIC}" ] [ xsd:minLength 1 ]) ] .""",
        },
    ),
}


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(("line", "code", "limit", "files"), PAST_A_LIMIT.values(), ids=PAST_A_LIMIT)
def test_past_a_limit(line, code, limit, files):
    for name, text in files.items():
        Path(name).write_text(text)
    assert_stops(start(*line.split()), code, limit)


def test_a_huge_file_is_refused_unread():
    with Path("huge.ttl").open("wb") as sparse:
        sparse.truncate(limits.MAX_FILE_BYTES + 1)
    assert_stops(start("convert", "huge.ttl", memory=GIGABYTE // 4), "input-too-large", "4096 MiB")


@pytest.mark.parametrize(("level", "limit"), [(9, "200 times"), (1, "768 MiB")])
@pytest.mark.large
def test_a_gzip_bomb_is_refused_without_being_held(level, limit):
    Path("bomb.gz").write_bytes(gzip.compress(b"# a line of comment\n" * 2**16, level) * 700)
    assert_stops(start("convert", "bomb.gz", memory=GIGABYTE // 4), "input-too-large", limit)


def test_the_page_gives_every_limit():
    page = (ROOT / "docs/reference/limits.md").read_text("utf-8")
    for name, value in vars(limits).items():
        if name.isupper():
            assert (f" {value // 2**20} MiB" if name.endswith("BYTES") else f" {value:,} ") in page, name


def succeed(line):
    finish(start(*line.split(), "-q", memory=4 * GIGABYTE, seconds=120), 0)


@pytest.mark.large
def test_a_hierarchy_10_000_deep():
    steps = "".join(f":C{n + 1} a owl:Class; rdfs:subClassOf :C{n} .\n" for n in range(10_000))
    Path("deep.ttl").write_text(f"{PREFIXES} :C0 a owl:Class . :p rdfs:domain :C0 . {steps}")
    Path("data.ttl").write_text(f'{PREFIXES} :it a :C10000; :p "inherited" .')
    succeed("translate deep.ttl -o deep.ctm")
    succeed("translate deep.ctm -o back.nt")
    assert Path("back.nt").read_text().count("#subClassOf>") == 10_000
    succeed("validate data.ttl --schema deep.ttl")


@pytest.mark.large
def test_an_enumeration_of_100_000():
    members = " ".join(f":m{n}" for n in range(100_000))
    Path("long.ttl").write_text(f"{PREFIXES} :A a owl:Class; owl:oneOf ({members}) .")
    succeed("translate long.ttl -o long.ctm")
    succeed("translate long.ctm -o back.nt")
    assert Path("back.nt").read_text().count("#first>") == 100_000
