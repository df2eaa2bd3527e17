"""In data that uses only the terms of a part, an instance of a chosen class has an error under the part just
when it has one under the whole schema.

VERDICT_SEEDS=500 runs it long.
"""

import os
import random
import re
from functools import cache
from typing import NamedTuple

import pytest

import schemaxlate
from tests.validation.tmcl_text import HEAD
from tests.verdicts.random_ontologies import Generator, data_turtle
from tests.verdicts.random_tmcl import Map, Schema
from tests.verdicts.reading import World, closure

SEEDS = range(int(os.environ.get("VERDICT_SEEDS", "20")))


class Trial(NamedTuple):
    by_whole: bool
    by_part: bool
    """Whether the instance has an error."""
    is_smaller: bool
    story: str


def declared(schema, **choices):
    """The local names of the classes, and of the properties and their types, in the schema's hub."""
    text = schemaxlate.translate(schema, to="hub", **choices).text()
    return set(re.findall(r"^(?:[a-z]+-type|maps-to)\([\w-]*:(\w+)[,)]", text, re.MULTILINE))


def at_fault(data, schema):
    findings = schemaxlate.validate(data, schema=schema).report.findings
    return {re.split("[/#]", each.topic or "")[-1] for each in findings if each.severity == "error"}


def kept_whole(chosen, subclasses):
    return closure(closure({chosen}, [(upper, lower) for lower, upper in subclasses]), subclasses)


def ontology_trials(seed, folder):
    chance = random.Random(seed)
    generator = Generator(chance)
    generator.classes, generator.links = ["A", "B", "C", "D", "E", "F", "G"], ["p", "q", "r", "s"]
    # A property without a domain is always kept, so most are given one.
    properties = [each for each in generator.links + generator.valued if chance.random() < 0.8]
    axioms = generator.ontology() + [
        ("domain", each, chance.choice(generator.classes)) for each in properties
    ]
    whole, data = folder / "whole.ttl", folder / "data.ttl"
    whole.write_text(generator.turtle(axioms))
    chosen = chance.choice(generator.classes)
    part = folder / ("part.ttl", "part.ctm")[seed % 2]
    schemaxlate.translate(whole, to=("owl", "tmcl")[seed % 2], only=[chosen]).write(part)
    kept = declared(whole, only=[chosen])
    is_smaller = kept < declared(whole)
    full = kept_whole(chosen, list(World(axioms, set())._named_subclasses()))
    for _ in range(4):
        triples = {("ann", "a", chosen), *(generator.triple() for _ in range(chance.randint(1, 10)))}
        triples = {(s, p, o) for s, p, o in triples if (o if p == "a" else p) in kept}
        world = World(axioms, triples)
        if world.meets_an_exception():
            continue
        data.write_text(data_turtle(triples))
        by_whole, by_part = at_fault(data, whole), at_fault(data, part)
        story = f"{chosen}\n{whole.read_text()}\n{data.read_text()}\n{part.read_text()}"
        # The independent reading tells only whether all the data fits.
        assert world.broken() or not by_part, story
        if all(classes <= full for classes in world.classes.values()):
            assert bool(world.broken()) == bool(by_part), story
        for each, classes in world.classes.items():
            if chosen in classes and classes <= full:
                yield Trial(each in by_whole, each in by_part, is_smaller, f"{each} {story}")


def tmcl_trials(seed, folder):
    chance = random.Random(seed)
    schema = Schema(chance)
    whole, part, data = (folder / f"{name}.ctm" for name in ("whole", "part", "data"))
    whole.write_text(schema.ctm)
    chosen = chance.choice(schema.types)
    schemaxlate.translate(whole, to="tmcl", only=[chosen]).write(part)
    dropped = declared(whole) - declared(whole, only=[chosen])
    full = kept_whole(chosen, list(schema.parent.items()))
    for slip in (0, 0, 0.12, 0.3):
        lines = Map(schema, chance, slip).lines
        lines = [line for line in lines if dropped.isdisjoint(re.findall(r"ex:(\w+)", line))]
        data.write_text("\n".join([HEAD, *lines, ""]))
        by_whole, by_part = at_fault(data, whole), at_fault(data, part)
        story = "\n".join([chosen, *schema.lines, "", *lines, part.read_text()])
        typings = re.findall(r"^ex:(\w+) isa (\S+) \.$", data.read_text(), re.MULTILINE)
        for topic in {topic for topic, _ in typings}:
            classes = {above for each, type in typings if each == topic for above in schema.lineage(type)}
            if chosen in classes and classes <= full:
                yield Trial(topic in by_whole, topic in by_part, bool(dropped), f"{topic} {story}")


@pytest.fixture(scope="module", params=[ontology_trials, tmcl_trials])
def trials(request, tmp_path_factory):
    return cache(lambda seed: list(request.param(seed, tmp_path_factory.mktemp("parts"))))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_verdict_on_a_chosen_class_stays_the_same(seed, trials):
    for trial in trials(seed):
        assert trial.by_whole == trial.by_part, trial.story


@pytest.mark.large
def test_many_parts_are_smaller_and_both_verdicts_occur_in_them(trials):
    verdicts = [trial.by_whole for seed in SEEDS for trial in trials(seed) if trial.is_smaller]
    assert len(verdicts) > len(SEEDS)
    assert 0.15 < sum(verdicts) / len(verdicts) < 0.85
