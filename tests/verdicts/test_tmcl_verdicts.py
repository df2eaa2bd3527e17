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
from tests.verdicts.random_tmcl import Map, Schema

SEEDS = range(int(os.environ.get("VERDICT_SEEDS", "20")))
SLIPS = (0, 0, 0.12, 0.3)
ATTEMPTS = 2
"""At a valid map, where none is meant to slip: the bounds of a random schema are easily broken."""


class Trial(NamedTuple):
    by_tmcl: bool
    by_shacl: bool
    is_exact: bool
    """Whether both reports promise the same verdict."""
    story: str


def is_exact(result):
    return result.report.summary["approximated"] == result.report.summary["lost"] == 0


def run_trials(seed, folder):
    chance = random.Random(seed)
    schema = Schema(chance)
    tmcl, shacl, ctm, turtle = (folder / name for name in ("s.ctm", "s.ttl", "d.ctm", "d.ttl"))
    tmcl.write_text(schema.ctm)
    translation = schemaxlate.translate(tmcl, to="shacl", closed=True)
    translation.write(shacl)
    shapes = Graph().parse(shacl)
    for slip in SLIPS:
        for _ in range(1 if slip else ATTEMPTS):
            data = Map(schema, chance, slip)
            ctm.write_text(data.ctm)
            if ours := schemaxlate.validate(ctm, schema=tmcl):
                break
        conversion = schemaxlate.convert(ctm, schema=tmcl)
        conversion.write(turtle)
        conforms, _, theirs = pyshacl.validate(Graph().parse(turtle), shacl_graph=shapes, inference="none")
        findings = [finding.message for finding in ours.report.findings]
        story = "\n".join([*schema.lines, "", *data.lines, turtle.read_text(), *findings, theirs])
        yield Trial(ours.valid, conforms, is_exact(translation) and is_exact(conversion), story)


@pytest.fixture(scope="module")
def trials(tmp_path_factory):
    return cache(lambda seed: list(run_trials(seed, tmp_path_factory.mktemp("verdicts"))))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_verdict_stays_the_same(seed, trials):
    for trial in trials(seed):
        assert trial.by_tmcl == trial.by_shacl or not trial.is_exact, trial.story


def test_most_cases_count_and_about_half_are_valid(trials):
    verdicts = [trial.by_tmcl for seed in SEEDS for trial in trials(seed) if trial.is_exact]
    assert len(verdicts) > len(SEEDS) * len(SLIPS) / 2
    assert 0.35 < sum(verdicts) / len(verdicts) < 0.65
