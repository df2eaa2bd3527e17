"""The two promises to users, tried on the files that README.md lists."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pyshacl
import pytest
import rdflib
from rdflib.compare import isomorphic

import schemaxlate
from tests.axioms import axioms
from tests.maps import assert_same_map, read_file, read_text
from tests.ontologies import run
from tests.support import program

FILES = Path(__file__).with_name("files")
BASE = "http://example.org/released/"
SHOP = "http://example.org/shop/"
TMCL = ["bakery.ctm", "bakery.xtm", "bakery.ltm", "bakery.jtm"]
# Friday's four slips: no starter, butter in a dairy-free loaf, a bad till code and no price.
FRIDAY = ["baguette", "baguette", "croissant", "ryeLoaf"]


@pytest.fixture(autouse=True)
def among_the_files(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FILES, tmp_path / "files"))


def at_fault(data, schema, **options):
    findings = schemaxlate.validate(data, schema=schema, **options).report.findings
    return sorted(each.topic.removeprefix(SHOP) for each in findings if each.severity == "error")


def graph(path):
    return rdflib.Graph().parse(path)


@pytest.mark.parametrize("schema", TMCL)
def test_tmcl_gives_the_verdicts_of_its_ontology(schema):
    assert at_fault("monday.ttl", schema) == at_fault("monday.xtm", schema) == []
    assert at_fault("friday.ttl", schema) == at_fault("friday.ctm", schema) == FRIDAY


@pytest.mark.parametrize("schema", TMCL)
def test_tmcl_comes_back_as_its_ontology(schema):
    back = schemaxlate.translate(schema, to="owl")
    assert axioms(back.graph()) == axioms(graph("bakery.ttl"))
    assert back.report.summary["lost"] == back.report.summary["approximated"] == 0


def test_the_osl_pair_finds_the_one_slip_that_osl_can_say():
    pair = ["bakery.osl", "bakery.types.xtm"]
    assert (at_fault("monday.ttl", pair), at_fault("friday.ttl", pair)) == ([], ["croissant"])
    assert at_fault("monday.ttl", "from-osl.ctm") == []
    assert set(at_fault("friday.ttl", "from-osl.ctm")) == {"croissant"}


def test_the_ontopoly_map_has_its_types_and_bounds():
    text = schemaxlate.translate("ontopoly.xtm", to="tmcl").text()
    assert "has-occurrence(bakery:price, 1, 1)" in text
    assert "bakery:Sourdough isa tmcl:topic-type;\n  ako bakery:Bread" in text


def test_the_shapes_give_their_verdicts_in_pyshacl():
    verdicts = [
        pyshacl.validate(graph(day), shacl_graph=graph("shapes.ttl"))[0]
        for day in ("monday.ttl", "friday.ttl")
    ]
    assert verdicts == [True, False]


def test_the_mapping_changes_no_byte():
    assert (
        schemaxlate.translate("bakery.ttl", mapping="mapping.ttl").text()
        == schemaxlate.translate("bakery.ttl").text()
    )


@pytest.mark.parametrize("style", ["natural", "rtm", "rdftm"])
def test_converted_rdf_keeps_its_verdict_and_its_triples(style):
    assert at_fault(f"friday-{style}.xtm", "bakery.ctm") == FRIDAY
    back = schemaxlate.convert(f"friday-{style}.xtm", schema="bakery.ctm").graph()
    assert set(graph("friday.ttl")) <= set(back)
    assert {str(p) for _, p, _ in set(back) - set(graph("friday.ttl"))} <= {
        "http://example.org/bakery/goesWith"
    }


@pytest.mark.parametrize("style", ["natural", "rtm", "rdftm", "graph"])
def test_a_converted_map_is_still_what_its_style_writes(style):
    assert isomorphic(
        schemaxlate.convert("night.ctm", style=style, base=BASE).graph(), graph(f"night-{style}.ttl")
    )


def test_a_converted_map_fits_its_translated_schema():
    assert at_fault("night-natural.ttl", "observatory.ttl") == []


@pytest.mark.parametrize(("stored", "style"), [("night-graph.ttl", "graph"), ("night.q", "natural")])
def test_the_lossless_forms_give_the_map_back(stored, style):
    back = schemaxlate.convert(stored, style=style, base=BASE).text("xtm")
    assert_same_map(read_text(back, base=BASE), read_file(FILES / "night.ctm"), item_identifiers="ignored")


def test_q_gives_the_graph_back():
    assert isomorphic(schemaxlate.convert("friday.q").graph(), graph("friday.ttl"))


def is_within(old, new):
    """Further keys are welcome, and sentences may be reworded."""
    if isinstance(old, dict):
        wording = {"message", "reason", "remedy", "requirement"}
        return all(key in new and (key in wording or is_within(old[key], new[key])) for key in old)
    if isinstance(old, list):
        return len(old) == len(new) and all(map(is_within, old, new))
    return old == new


@pytest.mark.parametrize(
    ("stored", "make"),
    [
        ("translation.json", lambda: schemaxlate.translate("bakery.ttl").report),
        ("conversion.json", lambda: schemaxlate.convert("monday.ttl", schema="bakery.ttl", base=BASE).report),
        ("validation.json", lambda: schemaxlate.validate("friday.ttl", schema="bakery.ttl").report),
        ("inference.json", lambda: schemaxlate.infer("monday.ttl").report),
        ("answer.json", lambda: schemaxlate.query("monday.ttl", sparql="select ?x {?x a bake:Sourdough}")),
    ],
)
def test_a_report_still_has_all_that_it_had(stored, make):
    old, new = json.loads(Path(stored).read_text("utf-8")), json.loads(make().text("json"))
    if stored == "validation.json":
        # The butter in the baguette is now cited at its own statement, and not where the baguette begins.
        [butter] = [each for each in old["findings"] if (each["code"], each["line"]) == ("denied", 24)]
        butter["line"] = 28
        old["findings"].sort(key=lambda each: each["line"])
    assert is_within(old | {"target": new["target"]} if stored == "conversion.json" else old, new)


def test_the_rule_file_keeps_its_effect():
    result = schemaxlate.translate(["bakery.ttl", "house.ttl"], rules="house.rules")
    assert "is-abstract()" in result.text() and "has-name(bake:tillCode, 0, 1)" in result.text()
    assert result.report.notes == ["bake:Bread is abstract by our own rules."]
    assert [each.rule for each in result.report.elements if each.outcome == "lost"] == ["transitive"]
    # The baguette is of no particular kind of bread, and the croissant has been in the oven.
    found = at_fault("friday.ttl", ["bakery.ttl", "house.ttl"], rules="house.rules")
    assert found == sorted([*FRIDAY, "baguette", "croissant"])


def test_the_program_runs():
    finished = subprocess.run([sys.executable, "program.py"], capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stderr


@pytest.mark.parametrize("line", (FILES / "commands.txt").read_text("utf-8").splitlines())
def test_each_flag_is_taken(line):
    status, *arguments = line.split()
    if "--reason" in arguments:
        program("java")
    finished = run(*arguments, cwd=Path.cwd())
    assert finished.returncode == int(status), finished.stderr
    assert b"Usage:" not in finished.stderr
