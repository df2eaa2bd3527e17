"""`diff` on a random ontology and mutations of it, against the reading of `World`.

VERDICT_SEEDS=500 runs it long.
"""

import os
import random
from functools import cache
from io import StringIO

import pytest
from rdflib import RDF, RDFS, XSD, Graph, Literal

import schemaxlate
from tests.verdicts.random_ontologies import Generator, data_turtle
from tests.verdicts.reading import Value, World

SEEDS = range(int(os.environ.get("VERDICT_SEEDS", "40")))


def mutated(axioms, generator):
    """With an axiom more, one less, or another of the same kind in its place."""
    chosen, how = generator.random.choice(axioms), generator.random.choice(["add", "drop", "swap", "swap"])
    rest = [each for each in axioms if each != chosen]
    alike = (each for _ in range(200) if (each := generator.axiom())[0] == chosen[0] and each != chosen)
    return {"add": [*axioms, generator.axiom()], "drop": rest, "swap": [*rest, next(alike, chosen)]}[how]


@cache
def case(seed):
    generator = Generator(random.Random(seed))
    old = generator.ontology()
    new = old
    for _ in range(1 + seed % 3):
        new = list(dict.fromkeys(mutated(new, generator))) or new
    texts = [generator.turtle(each) for each in (old, new)]
    return generator, old, new, schemaxlate.diff(*map(StringIO, texts)).report, "\n".join(texts)


def as_data(witness):
    def term(node):
        if not isinstance(node, Literal):
            return {RDF.type: "a", RDFS.label: "label"}.get(node) or node.rsplit("/", 1)[1]
        if node.datatype == XSD.integer:
            return Value(int(node))
        return Value(
            node.toPython() if node.datatype is None else (str(node), node.datatype), node.language or ""
        )

    return {tuple(map(term, triple)) for triple in Graph().parse(data=witness, format="turtle")}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_change_that_breaks_some_data_is_never_called_harmless(seed):
    generator, old, new, report, story = case(seed)
    if report.verdict in ("same", "compatible"):
        for _ in range(25):
            data = generator.data(old, valid=True)
            world = World(new, data)
            is_broken = world.broken() and not World(old, data).broken()
            assert not is_broken or world.meets_an_exception(), story + data_turtle(data)


@pytest.mark.parametrize("seed", SEEDS)
def test_each_witness_breaks_what_the_old_schema_let_be(seed):
    _, old, new, report, story = case(seed)
    for change in report.changes:
        assert (change.witness is not None) == (change.impact == "breaking")
        if change.witness:
            before, after = (World(each, as_data(change.witness)).broken() for each in (old, new))
            assert after, story + change.witness
            assert not (before and change.is_witness_valid), story + change.witness


@pytest.mark.large
def test_at_most_one_case_in_ten_is_undecided():
    verdicts = [case(seed)[3].verdict for seed in SEEDS]
    assert {"breaking", "compatible", "same"} <= set(verdicts)
    assert verdicts.count("undecided") <= len(verdicts) / 10
