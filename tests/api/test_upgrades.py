"""The plan that `diff` writes, and what `convert` does by it. The rule cases say which renames it has."""

from io import StringIO

import pytest
from rdflib import RDF, Graph, URIRef

import schemaxlate
from schemaxlate.api.inputs import Opened, open_inputs
from schemaxlate.api.runs import start_run
from schemaxlate.api.schemas import read_hub
from schemaxlate.api.upgrades import Upgrade
from schemaxlate.common.sources import Loader
from tests.ontologies import EXAMPLES
from tests.support import shared

BAKE = "http://example.org/bakery/"
HEAD = f'format = 1\nprefixes.bake = "{BAKE}"\n'


@pytest.fixture(scope="module")
def diff():
    return schemaxlate.diff(EXAMPLES / "bakery.ttl", EXAMPLES / "bakery-2.ttl")


@pytest.fixture
def plan(tmp_path):
    return tmp_path / "plan.toml"


@pytest.mark.parametrize(("name", "syntax"), [("monday.ttl", "turtle"), ("monday.ctm", "ctm")])
def test_only_the_term_without_a_successor_is_left(diff, plan, tmp_path, name, syntax):
    diff.write(plan)
    result = schemaxlate.convert(EXAMPLES / name, mapping=plan)
    result.write(tmp_path / name, syntax)
    assert [each.code for each in result.report.warnings] == ["doubtful-rename", "no-successor"]
    [use] = result.report.elements
    assert use.subject == BAKE + "goesWith"
    assert "goes" in (EXAMPLES / name).read_text("utf-8").splitlines()[use.place.line - 1]
    [finding] = schemaxlate.validate(tmp_path / name, schema=EXAMPLES / "bakery-2.ttl").report.findings
    assert "goesWith" in finding.message


@pytest.mark.parametrize("name", ["monday.ttl", "monday.ctm"])
def test_each_use_of_a_term_with_several_successors_is_reported(plan, name):
    plan.write_text(HEAD + '[term."bake:Flour"]\nsuccessors = ["bake:Rye", "bake:Wheat"]\n')
    report = schemaxlate.convert(EXAMPLES / name, mapping=plan).report
    [warning] = report.warnings
    assert warning.message == "bake:Flour has several successors, and stays in 2 statements."
    assert "one of bake:Rye or bake:Wheat" in warning.remedy
    assert sum(each.subject == BAKE + "Flour" for each in report.elements) == 2


def test_a_term_that_only_scopes_a_variant_is_reported(plan, tmp_path):
    plan.write_text(HEAD + '[term."bake:short"]\nsuccessors = []\n')
    (tmp_path / "data.ctm").write_text(f'<{BAKE}rye> - "Rye bread" ("Rye" @<{BAKE}short>) .')
    [warning] = schemaxlate.convert(tmp_path / "data.ctm", mapping=plan).report.warnings
    assert warning.message == "bake:short has no successor, and stays in 1 statement."


def test_roles_keep_their_iris_unless_the_plan_asks(plan):
    plan.write_text(HEAD + '[term."bake:bakedBy"]\niri = "bake:madeBy"\n')
    assert "subject:bakedBy" in schemaxlate.convert(EXAMPLES / "monday.ctm", mapping=plan).text("ctm")


@pytest.mark.parametrize("base", [None, "http://example.org/pets/"])
def test_a_type_with_only_an_id_is_renamed(plan, tmp_path, base):
    for name in ("dog", "hound"):
        declaration = f'{name} isa <http://psi.topicmaps.org/tmcl/topic-type>; - "Dog" .'
        (tmp_path / f"{name}.ctm").write_text(declaration)
    (tmp_path / "rex.ctm").write_text("rex isa dog .")
    schemaxlate.diff(tmp_path / "dog.ctm", tmp_path / "hound.ctm", base=base).write(plan)
    upgraded = schemaxlate.convert(tmp_path / "rex.ctm", mapping=plan).text("ctm")
    types = schemaxlate.convert(StringIO(upgraded), from_syntax="ctm").graph().objects(None, RDF.type)
    assert [*types] == [URIRef((base or "http://example.org/schema#") + "hound")]


def test_the_report_names_the_successor(diff):
    [text] = (
        each.text for each in diff.report.changes if (each.kind, each.label) == ("removed term", "Starter")
    )
    assert text == "The class Starter is removed; Leaven probably takes its place."


def test_edits_survive_and_a_second_run_adds_nothing(diff, plan):
    own = HEAD + '# Mine.\n[term."bake:Starter"]\n\n[property."bake:goesWith"]\nleave-out = true\n'
    plan.write_bytes(own.replace("\n", "\r\n").encode())
    diff.write(plan)
    first = plan.read_bytes()
    assert first.startswith(own.replace("\n", "\r\n").encode())
    assert (b"madeBy" in first, b"Leaven" in first, b"successors" in first) == (True, False, False)
    diff.write(plan)
    assert plan.read_bytes() == first


def test_a_file_that_is_no_plan_is_left_alone(diff, plan):
    plan.write_text("my notes\n")
    with pytest.raises(schemaxlate.SchemaxlateError, match="not TOML"):
        diff.write(plan)
    assert plan.read_text() == "my notes\n"


@pytest.mark.large
def test_soda_hall_is_upgraded_to_a_later_brick(plan, tmp_path):
    old, new, data = (
        shared(f"corpus/conformance/{each}.ttl") for each in ("brick-1.2", "brick-1.4", "soda-hall")
    )
    run = start_run(Loader(), (), domains="all", overlap="exact")
    hubs = (read_hub(open_inputs(each, run.loader), run, Opened()) for each in (old, new))
    Upgrade(*hubs, run).write(plan)
    schemaxlate.convert(data, mapping=plan).write(upgraded := tmp_path / "upgraded.ttl")

    replaced = {*Graph().parse(new).subjects(URIRef("https://brickschema.org/schema/Brick#isReplacedBy"))}
    before, after = Graph().parse(data), Graph().parse(upgraded)
    assert replaced & {*before.objects(None, RDF.type)}
    assert not replaced & {*after.objects(None, RDF.type)}
    assert {*before.subjects(RDF.type)} == {*after.subjects(RDF.type)}
    findings = schemaxlate.validate(upgraded, schema=new).report.findings
    assert [each.message for each in findings if "deprecated in favour of" in each.message] == []
