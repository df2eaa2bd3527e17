"""A map gets the same verdict from its TMCL as its RDF gets from the SHACL, which pySHACL runs.

VERDICT_SEEDS=500 runs it long.
"""

import os
import random
from functools import cache
from typing import NamedTuple

import pyshacl
import pytest
from rdflib import Graph

import schemaxlate
from tests.verdicts.random_contexts import KINDS, ContextMap, ContextSchema

SEEDS = range(int(os.environ.get("VERDICT_SEEDS", "40")))
PLANS = ((0, 0, "none"), (0, 0.15, "none"), (0, 0.5, "of the kind"), (0.2, 0, "any"))
"""How often a map strays from the plain constraints and from the added ones, and the faults meant."""
ATTEMPTS = 4
"""At a map with just those faults: the bounds of a random schema are easily broken."""
KEEPS_THE_VERDICT = "scope-beside-triple"
"""The plain triple of a scoped statement says too much to a query, but the shapes see the scope."""


class Trial(NamedTuple):
    kind: str
    codes: set
    """Of the errors under the TMCL."""
    by_shacl: bool
    doubts: dict
    """The rules by which either report does not promise the same verdict, with their outcomes."""
    story: str


def doubts(result):
    return {
        each.rule: each.outcome
        for each in result.report.elements
        if each.outcome in ("approximated", "lost") and each.rule != KEEPS_THE_VERDICT
    }


def run_trials(seed, folder):
    chance = random.Random(seed)
    kind = list(KINDS)[seed % len(KINDS)]
    schema = ContextSchema(chance, kind)
    tmcl, shacl, ctm, turtle = (folder / name for name in ("s.ctm", "s.ttl", "d.ctm", "d.ttl"))
    tmcl.write_text(schema.ctm)
    translation = schemaxlate.translate(tmcl, to="shacl", closed=True)
    translation.write(shacl)
    shapes = Graph().parse(shacl)
    for slip, stray, meant in PLANS:
        for _ in range(ATTEMPTS):
            data = ContextMap(schema, chance, slip, stray)
            ctm.write_text(data.ctm)
            findings = schemaxlate.validate(ctm, schema=tmcl).report.findings
            codes = {each.code for each in findings if each.severity == "error"}
            if {"none": not codes, "of the kind": set() < codes <= KINDS[kind], "any": True}[meant]:
                break
        conversion = schemaxlate.convert(ctm, schema=tmcl)
        conversion.write(turtle)
        conforms, _, theirs = pyshacl.validate(Graph().parse(turtle), shacl_graph=shapes, inference="none")
        messages = [each.message for each in findings]
        story = "\n".join([*schema.lines, "", *data.lines, turtle.read_text(), *messages, theirs])
        yield Trial(kind, codes, conforms, doubts(translation) | doubts(conversion), story)


@pytest.fixture(scope="module")
def trials(tmp_path_factory):
    return cache(lambda seed: list(run_trials(seed, tmp_path_factory.mktemp("verdicts"))))


@pytest.fixture(scope="module")
def all_trials(trials):
    return [trial for seed in SEEDS for trial in trials(seed)]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_verdict_stays_the_same(seed, trials):
    for trial in trials(seed):
        assert trial.by_shacl == (not trial.codes) or trial.doubts, trial.story


@pytest.mark.large
def test_nothing_is_lost_and_few_cases_are_skipped(all_trials):
    assert [trial.doubts for trial in all_trials if "lost" in trial.doubts.values()] == []
    assert sum(bool(trial.doubts) for trial in all_trials) < 0.1 * len(all_trials)


@pytest.mark.large
def test_about_half_of_the_cases_are_valid(all_trials):
    verdicts = [not trial.codes for trial in all_trials if not trial.doubts]
    assert 0.35 < sum(verdicts) / len(verdicts) < 0.65


@pytest.mark.large
@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_constraint_is_met_and_is_the_only_one_broken(kind, all_trials):
    faults = [trial.codes for trial in all_trials if trial.kind == kind and not trial.doubts]
    assert set() in faults
    assert any(set() < codes <= KINDS[kind] for codes in faults)
