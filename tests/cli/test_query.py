"""`schemaxlate query`, and the function behind it."""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from click.testing import CliRunner

import schemaxlate
from schemaxlate.cli import main
from tests.ontologies import EX, run
from tests.support import shared

FACTBOOK = """
%prefix ex <http://example.org/>
ex:denmark isa ex:Country; - "Denmark" .
ex:oman isa ex:Country; - "Oman" .
ex:nepal isa ex:Country; - "Nepal" .
ex:has(ex:country : ex:denmark, ex:natural-resource : ex:petroleum)
ex:has(ex:country : ex:oman, ex:natural-resource : ex:petroleum)
ex:has(ex:country : ex:nepal, ex:natural-resource : ex:timber)
ex:imports(ex:country : ex:nepal, ex:goods : ex:petroleum)
"""
DIRECTORY = """
@prefix ex: <http://example.org/> .
ex:denmark ex:mapsTo ex:Denmark . ex:Denmark ex:travel [ ex:links ex:dunes, ex:ferries ] .
ex:oman ex:mapsTo ex:Oman . ex:Oman ex:business [ ex:links ex:ports ] .
ex:nepal ex:mapsTo ex:Nepal . ex:Nepal ex:travel [ ex:links ex:treks ] .
ex:denmark a ex:Kingdom . ex:tonga a ex:Kingdom .
"""
TMQL = f"%prefix ex {EX}\n"
PAGES = "?country ex:mapsTo/ex:travel/ex:links ?page"


@pytest.fixture(autouse=True)
def among_the_data(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("factbook.ctm").write_text(FACTBOOK)
    Path("directory.ttl").write_text(DIRECTORY)


def query(*arguments, status=0, stdin=None):
    result = CliRunner().invoke(main, ["query", *map(str, arguments)], input=stdin, catch_exceptions=False)
    assert result.exit_code == status, result.stderr
    return result


def rows(*arguments):
    return json.loads(query(*arguments, "--format", "json").stdout)["rows"]


@pytest.mark.parametrize("number", range(35))
def test_a_residue_case_gives_its_violators(number):
    case = json.loads(shared("cases/residue/cases.json").read_text("utf-8"))[number]
    found = rows(shared("cases/residue/map.ctm"), "--tmql", case["tmql"])
    assert found == [[topic] for topic in sorted(case["violators"])]


def test_lacher_and_deckers_question_over_their_graph():
    text = f"""SELECT ?page {{
        ?y tms:roleLabel ex:country ; rdf:object ?country .
        ?x tms:roleLabel ex:natural-resource ; rdf:object ex:petroleum ; rdf:subject ?z .
        ?z tms:associationMember ?country .
        {PAGES} }}"""
    found = rows("factbook.ctm", "directory.ttl", "--style", "graph", "--sparql", text)
    assert sorted(set(map(tuple, found))) == [(EX + "dunes",), (EX + "ferries",)]


def test_the_same_question_in_the_natural_style_as_a_table():
    text = f"SELECT ?country ?page {{ ?country ex:has|^ex:has ex:petroleum . {PAGES} }}"
    result = query("factbook.ctm", "directory.ttl", "--sparql", text)
    assert result.stdout == "country  page\n-------  ----------\nDenmark  ex:dunes\nDenmark  ex:ferries\n"
    assert result.stderr.endswith("2 rows\n")


def test_tmql_joins_the_families_in_q_files_too():
    text = TMQL + "ex:Country >> instances INTERSECT ex:Kingdom >> instances"
    assert rows("factbook.ctm", "directory.ttl", "--tmql", text) == [[EX + "denmark"]]
    schemaxlate.convert("factbook.ctm").write("factbook.q")
    schemaxlate.convert("directory.ttl").write("directory.q")
    assert rows("factbook.q", "directory.q", "--tmql", text) == [[EX + "denmark"]]


def test_tolog_joins_the_families():
    text = f"""using ex for i"{EX}"
        select $C from ex:has($C : ex:country, ex:petroleum : ex:natural-resource), ex:mapsTo($C, $D)?"""
    assert rows("factbook.ctm", "directory.ttl", "--tolog", text) == [[EX + "denmark"], [EX + "oman"]]


def test_a_loss_in_conversion_is_not_silent():
    result = query("directory.ttl", "--style", "rtm", "--tmql", "tm:subject >> instances")
    assert "lost or approximated 12 statements" in result.stderr


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "ex:Country >> instances\n  MINUS ex:Kingdon",
            f"q.tmql:3:9: No topic has the subject identifier {EX}Kingdon",
        ),
        ("ex:kingdon", f"Did you mean {EX}Kingdom?"),
        ("ex:Country >> supertypes", "q.tmql:2:15: This is outside the TMQL subset: expected one of"),
    ],
)
def test_a_fault_in_tmql_is_placed(text, words):
    Path("q.tmql").write_text(TMQL + text)
    assert words in query("factbook.ctm", "directory.ttl", "--tmql", "@q.tmql", status=2).stderr


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ([], "one-query"),
        (["--tmql", "a", "--sparql", "b"], "one-query"),
        (["--sparql", "@absent.rq"], "missing-file"),
        (["--sparql", "@q.rq", "-o", "q.rq"], "output-is-input"),
        (["--sparql", "ASK {}", "--timeout", "nan"], "bad-option"),
        (["--sparql", "ASK {} # \udcff"], "bad-option"),
        (["--sparql", "ASK {}", "--base", "here"], "bad-base"),
    ],
)
def test_bad_usage(arguments, code):
    assert f"[{code}]" in query("factbook.ctm", *arguments, status=2).stderr


def test_the_extension_chooses_the_format_and_a_query_can_be_piped():
    assert query("directory.ttl", "--sparql", "@-", "-o", "out.csv", "-q", stdin="ASK {}").output == ""
    assert Path("out.csv").read_text() == "result\ntrue\n"


def test_a_limit_picks_the_same_rows_whatever_the_hash_seed():
    arguments = ("query", "factbook.ctm", "directory.ttl", "--sparql", "SELECT * { ?s ?p ?o } LIMIT 9")
    first, second = (run(*arguments, cwd=".", PYTHONHASHSEED=seed).stdout for seed in "12")
    assert first == second
    assert len(first.splitlines()) == 11


RUNAWAYS = {
    "sparql": f"SELECT (COUNT(*) AS ?n) {{ {' '.join(f'?s{n} ?p{n} ?o{n} .' for n in range(12))} }}",
    "tmql": 'sx:facet ( "pattern" , "(a|aa)+(a|aa)+b" , "http://www.w3.org/2001/XMLSchema#string" )',
    "tolog": f"{', '.join(f'topic($T{n})' for n in range(12))}?",
}


@pytest.mark.parametrize("language", RUNAWAYS)
def test_a_runaway_is_stopped_in_the_command_and_off_the_main_thread(language):
    Path("long.ctm").write_text(f'{FACTBOOK} ex:oman - "{"a" * 200}" .')
    result = query("long.ctm", f"--{language}", RUNAWAYS[language], "--timeout", "0.3", status=2)
    assert result.stdout == ""
    assert "[query-timeout]" in result.stderr
    with ThreadPoolExecutor() as pool:
        future = pool.submit(schemaxlate.query, "long.ctm", timeout=0.3, **{language: RUNAWAYS[language]})
    assert future.exception().diagnostic.code == "query-timeout"


@pytest.mark.parametrize(
    "program",
    [
        "import schemaxlate.query.answers; found = schemaxlate.query",
        "from schemaxlate.query import tmql; from schemaxlate import query as found",
        "import schemaxlate; schemaxlate.query; import schemaxlate.query.sparql; found = schemaxlate.query",
        "import schemaxlate; schemaxlate.validate; from schemaxlate import *; found = query",
    ],
)
def test_the_name_query_is_the_function_whatever_is_imported(program):
    check = "assert found('directory.ttl', sparql='ASK {}').rows == [['true']]"
    subprocess.run([sys.executable, "-c", f"{program}; {check}"], check=True)
