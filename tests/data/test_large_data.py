"""Large data takes other paths, which save memory. With the thresholds lowered, small data takes them too."""

import json
from io import StringIO

import pytest

import schemaxlate
from schemaxlate.common import limits
from schemaxlate.data.programs import TO_GRAPH
from schemaxlate.data.to_graph import portions
from schemaxlate.data.to_graph.statements import ItemStatements
from schemaxlate.engine.model import atoms
from schemaxlate.topicmaps.syntaxes import write_map
from tests.ontologies import EXAMPLES
from tests.rules.cases import observe, read_cases
from tests.support import shared, shared_files
from tests.topicmaps.random_maps import random_map

STYLES = ("natural", "rtm", "rdftm")
PREFIX = "%prefix ex <http://example.org/>\n"
SCHEMA_PREFIXES = (
    "%prefix sx <https://w3id.org/schemaxlate/>\n%prefix tmcl <http://psi.topicmaps.org/tmcl/>\n"
)
MEETING = "ex:c . ex:b . ex:a ex:t: <http://example.org/b> @ex:then . ex:t(ex:x: ex:a, ex:y: ex:b) "
"""An occurrence with a scope and an association without one, which are the same triple."""


def outcome(source, syntax="ntriples", **options):
    result = schemaxlate.convert(source() if callable(source) else source, trace=True, **options)
    text, report = result.text(syntax), json.loads(result.report.text("json"))
    # Elements with the same words may come in either order, and a warning may cite another of its topics.
    report["elements"] = sorted(map(json.dumps, report["elements"]))
    return text, report | {"warnings": [each["message"] for each in report["warnings"]]}


def assert_alike(monkeypatch, at_once, source, **options):
    whole = outcome(source, **options)
    with monkeypatch.context() as patch:
        patch.setattr(limits, "STATEMENTS_AT_ONCE", at_once)
        assert outcome(source, **options) == whole
    return whole


@pytest.fixture
def overlaps(monkeypatch):
    """For each conversion in portions, whether it had to give way to the whole."""
    found, overlap = [], portions._Gathered.overlap
    monkeypatch.setattr(portions._Gathered, "overlap", lambda self: found.append(overlap(self)) or found[-1])
    return found


@pytest.mark.parametrize(
    "case",
    [case for case in read_cases() if case.call.startswith("convert")],
    ids=lambda case: f"{case.table}: {case.title}",
)
@pytest.mark.large
def test_each_case_of_the_rules_with_one_statement_at_a_time(case, tmp_path, monkeypatch):
    whole = observe(case, tmp_path)
    monkeypatch.setattr(limits, "STATEMENTS_AT_ONCE", 1)
    assert observe(case, tmp_path) == whole


@pytest.mark.parametrize("seed", [0, 1, 2, *(pytest.param(n, marks=pytest.mark.large) for n in range(3, 45))])
def test_a_random_map_in_portions(seed, monkeypatch, overlaps):
    text = write_map(random_map(seed), "jtm", [])
    assert_alike(monkeypatch, 3, lambda: StringIO(text), style=STYLES[seed % 3])
    assert len(overlaps) == 1


@pytest.mark.large
@pytest.mark.parametrize("path", shared_files("corpus/wild/*tm", "corpus/topicmaps/*tm", "corpus/ontopoly/*"))
def test_a_real_map_in_portions(path, monkeypatch, overlaps):
    size = schemaxlate.convert(shared(path)).report.summary["statements"]
    assert_alike(monkeypatch, size // 7, shared(path))
    assert overlaps == [False]


def test_a_topic_is_lost_only_if_no_portion_has_it_in_a_triple(monkeypatch, overlaps):
    text = (
        PREFIX + "ex:a . ex:b . ex:c . ex:alone . ex:t(ex:x: ex:a, ex:y: ex:b) ex:t(ex:x: ex:b, ex:y: ex:c)"
    )
    _, report = assert_alike(monkeypatch, 1, lambda: StringIO(text))
    assert report["summary"]["lost"] == 1 and overlaps == [False]


def test_the_commonest_roles_are_those_of_the_whole_map(monkeypatch):
    usual = "".join(f"ex:t(ex:a: ex:p{n}, ex:b: ex:q{n})\n" for n in range(3))
    text, _ = assert_alike(monkeypatch, 1, lambda: StringIO(PREFIX + usual + "ex:t(ex:y: ex:r, ex:z: ex:s)"))
    assert text.count("> <http://example.org/t> <") == 3


def test_a_map_whose_portions_meet_in_a_scoped_triple_is_converted_whole(monkeypatch, overlaps):
    triples, _ = assert_alike(monkeypatch, 1, lambda: StringIO(PREFIX + MEETING))
    assert overlaps == [True] and triples.count("#Statement>") == 2


def test_a_map_that_was_taken_apart_can_still_be_written_as_one(monkeypatch, overlaps):
    whole = schemaxlate.convert(EXAMPLES / "songs.ltm").text("ctm")
    monkeypatch.setattr(limits, "STATEMENTS_AT_ONCE", 20)
    result = schemaxlate.convert(EXAMPLES / "songs.ltm")
    assert result.text("turtle") and overlaps == [False]
    assert result.text("ctm") == whole


def test_with_a_users_rules_the_map_stays_whole(tmp_path, monkeypatch, overlaps):
    (tmp_path / "own.rules").write_text("VERSION 2\n", "utf-8")
    monkeypatch.setattr(limits, "STATEMENTS_AT_ONCE", 1)
    assert schemaxlate.convert(EXAMPLES / "songs.ltm", rules=tmp_path).text() and overlaps == []


@pytest.mark.parametrize(("value", "approximated"), [("plain", 0), (r"bell \u0007", 1)])
def test_what_xtm_cannot_hold_is_traced_after_the_facts_were_let_go(value, approximated, monkeypatch):
    text = f'''@prefix : <http://example.org/> . :a :p "first", "{value}", "z" ; :q :b . :b :p 1, :c .'''
    _, report = assert_alike(monkeypatch, 1, lambda: StringIO(text), syntax="xtm")
    assert report["summary"]["approximated"] == approximated


def test_what_a_type_holds_is_kept_although_the_schema_declares_that_in_another_portion(monkeypatch):
    text = PREFIX + SCHEMA_PREFIXES + "sx:holds isa tmcl:occurrence-type . ex:page sx:holds: sx:literals ."
    triples, _ = assert_alike(monkeypatch, 1, lambda: StringIO(text), style="rdftm")
    assert "<http://example.org/page> <https://w3id.org/schemaxlate/holds> " in triples


def test_a_faulty_constraint_is_counted_once_where_the_map_is_converted_again(monkeypatch, overlaps):
    schema = "ex:T isa tmcl:topic-type . ex:faulty isa tmcl:abstract-constraint . "
    _, report = assert_alike(monkeypatch, 1, lambda: StringIO(PREFIX + SCHEMA_PREFIXES + MEETING + schema))
    assert overlaps == [True] and sum("faulty constraint" in each for each in report["elements"]) == 1


# Each relates two facts that a portion has only for its own statements. Keep a rule out of this list unless
# the two are sure to be in one portion; otherwise let the survey learn one of them.
JOINS_WITHIN_A_PORTION = {
    "of one statement": """association-to-reverse-triple occurrence-to-value reifier-to-resource
        said-to-triple scope-beside-triple statement-described typing-to-triple unasserted untyped-by-schema
        variant-to-triples""",
    "of one topic": """identifier-of-information-resource identifier-to-same-as locator-meets-identifier
        locator-to-information-resource locator-to-plain-iri locator-to-same-as name-to-own-property
        name-to-property named-by naming-by-subject""",
    "checked again once all portions are done": "described-beside-scoped topic-in-no-triple",
}


def test_no_new_rule_relates_statements_that_portions_may_part():
    rules = TO_GRAPH.program().rules
    learnt = {*portions._LEARNT_BY_SURVEY, "association-count"}
    local = {*ItemStatements.relations, "untyped-item"}

    def local_atoms(rule):
        return [atom for atom in atoms(rule.conditions) if atom.relation in local]

    while more := {a.relation for rule in rules if local_atoms(rule) for a in rule.output} - learnt - local:
        local |= more
    joining = {rule.name for rule in rules if len(local_atoms(rule)) > 1}
    assert joining == {name for names in JOINS_WITHIN_A_PORTION.values() for name in names.split()}
