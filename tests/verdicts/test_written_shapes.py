"""The shapes of an ontology give its verdict: standing alone or lean, in each profile, and read back.

VERDICT_SEEDS=500 runs it long.
"""

import os
import random
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pyshacl
import pytest
from rdflib import SH, Graph

import schemaxlate
from tests.verdicts.random_ontologies import Generator, data_turtle
from tests.verdicts.reading import World

SEEDS = range(int(os.environ.get("VERDICT_SEEDS", "12")))


class Case(NamedTuple):
    ontology: Path
    samples: list[tuple[Path, bool]]
    """Each data file, and whether it is valid by the reading of `World`."""

    def shapes(self, **options):
        text = schemaxlate.translate(self.ontology, to="shacl", **options).text("turtle")
        return Graph().parse(data=text, format="turtle")

    def story(self, data):
        return self.ontology.read_text() + data.read_text()


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    @cache
    def case(seed):
        folder, generator = tmp_path_factory.mktemp("shapes"), Generator(random.Random(seed))
        axioms = generator.ontology()
        (folder / "ontology.ttl").write_text(generator.turtle(axioms))
        samples = []
        for number, valid in enumerate((True, False, False, False)):
            if triples := generator.data(axioms, valid):
                (folder / f"{number}.ttl").write_text(data_turtle(triples))
                samples.append((folder / f"{number}.ttl", not World(axioms, triples).broken()))
        return Case(folder / "ontology.ttl", samples)

    return case


def severities(shapes, *files):
    """Those of pySHACL's results, each of which must have one of our messages."""
    graph = Graph()
    for file in files:
        graph.parse(file)
    _, report, text = pyshacl.validate(graph, shacl_graph=shapes, inference="none")
    assert isinstance(report, Graph), text
    results = list(report.objects(None, SH.result))
    ours = set(shapes.objects(None, SH.message))
    assert all(report.value(each, SH.resultMessage) in ours for each in results), text
    return {report.value(each, SH.resultSeverity) for each in results}


@pytest.mark.parametrize("seed", SEEDS)
def test_lean_shapes_with_the_ontology_give_the_verdict_of_those_that_stand_alone(seed, cases):
    case = cases(seed)
    alone, lean = case.shapes(), case.shapes(lean=True)
    for data, is_valid in case.samples:
        expected = set() if is_valid else {SH.Violation}
        assert severities(alone, data) == expected, case.story(data)
        assert severities(lean, data, case.ontology) == expected, case.story(data)


@pytest.mark.parametrize("seed", SEEDS)
def test_read_back_they_give_the_verdict_of_the_ontology(seed, cases, tmp_path):
    case = cases(seed)
    alone, lean, practical = (
        schemaxlate.Validator(
            schemaxlate.translate(case.ontology, to="shacl", **options).write(tmp_path / name)
        )
        for name, options in [("a.ttl", {}), ("l.ttl", {"lean": True}), ("p.ttl", {"profile": "practical"})]
    )
    for data, is_valid in case.samples:
        assert alone.validate(data).valid == is_valid, case.story(data)
        assert lean.validate([data, case.ontology]).valid == is_valid, case.story(data)
        assert bool(practical.validate(data).report.findings) != is_valid, case.story(data)


@pytest.fixture(scope="module")
def errors(cases):
    """For each sample, whether `validate` finds an error in the profile, and whether the shapes do."""

    @cache
    def compare(seed, profile):
        case = cases(seed)
        shapes, validator = case.shapes(profile=profile), schemaxlate.Validator(case.ontology)
        pairs = []
        for data, is_valid in case.samples:
            found = severities(shapes, data)
            assert bool(found) != is_valid, case.story(data)
            pairs.append((not validator.validate(data, profile=profile).valid, SH.Violation in found, data))
        return pairs

    return compare


@pytest.mark.parametrize("profile", ["practical", "owl"])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_profile_finds_every_fault_and_makes_no_error_that_validate_does_not(seed, profile, cases, errors):
    for by_validate, by_shapes, data in errors(seed, profile):
        assert by_validate or not by_shapes, cases(seed).story(data)


@pytest.mark.parametrize("profile", ["practical", "owl"])
@pytest.mark.large
def test_most_errors_of_a_profile_are_violations(profile, errors):
    found = [
        by_shapes for seed in SEEDS for by_validate, by_shapes, _ in errors(seed, profile) if by_validate
    ]
    assert sum(found) > 0.8 * len(found), found
