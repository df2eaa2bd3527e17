"""Data that fits an ontology still fits once both are translated, and data that breaks it still breaks it.

VERDICT_SEEDS=2000 runs it long.
"""

import os
import random

import pytest

import schemaxlate
from tests.verdicts.random_ontologies import Generator, data_turtle
from tests.verdicts.reading import World

SEEDS = range(int(os.environ.get("VERDICT_SEEDS", "20")))


def cases(seed):
    """An ontology, and data sets with the axioms that each breaks."""
    generator = Generator(random.Random(seed))
    axioms = generator.ontology()
    samples = [generator.data(axioms, valid) for valid in (True, False, True, False)]
    return generator.turtle(axioms), [
        (data_turtle(data), World(axioms, data).broken()) for data in samples if data
    ]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_verdict_stays_the_same(seed, tmp_path):
    turtle, samples = cases(seed)
    ontology, data = tmp_path / "ontology.ttl", tmp_path / "data.ttl"
    schema, converted = (tmp_path / f"{name}.{('ctm', 'xtm')[seed % 2]}" for name in ("schema", "data"))
    ontology.write_text(turtle)
    translation = schemaxlate.translate(ontology)
    translation.write(schema)
    assert translation.report.summary["approximated"] == translation.report.summary["lost"] == 0, turtle
    for number, (text, broken) in enumerate(samples):
        data.write_text(text)
        schemaxlate.convert(data, schema=(ontology, schema)[number // 2 % 2]).write(converted)
        result = schemaxlate.validate(converted, schema=schema)
        findings = [finding.message for finding in result.report.findings if finding.severity != "warning"]
        assert result.valid == (not broken), f"{turtle}\n{text}\nbroken: {broken}\nfound: {findings}"


@pytest.mark.large
def test_about_as_many_cases_are_valid_as_invalid():
    verdicts = [not broken for seed in range(100) for _, broken in cases(seed)[1]]
    assert 0.4 < sum(verdicts) / len(verdicts) < 0.65
