import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemaxlate.common.terms import Literal
from schemaxlate.rdf.blanks import canonical_labels, relabel
from tests.rdf.graphs import turtle


def assert_canonical(triples, tries=5):
    labels = canonical_labels(triples)
    assert len(set(labels.values())) == len(labels)
    assert all(re.fullmatch("_:b[0-9a-f]{10}", label) for label in labels.values())
    expected = set(relabel(triples, labels))
    for seed in range(tries):
        chance = random.Random(seed)
        renaming = dict(zip(labels, chance.sample(list(labels), len(labels)), strict=True))
        other = relabel(chance.sample(triples, len(triples)), renaming)
        assert set(relabel(other, canonical_labels(other))) == expected


NODES = st.sampled_from([f"_:{number}" for number in range(8)] + ["urn:a"])


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.lists(st.tuples(NODES, st.sampled_from(["p", "q"]), NODES | st.just(Literal("_:1"))), unique=True))
def test_any_small_graph(triples):
    assert_canonical(triples)


def ring(name, size):
    return [(f"_:{name}{n}", "p", f"_:{name}{(n + 1) % size}") for n in range(size)]


def test_nodes_that_look_alike_but_are_not_interchangeable():
    rings = ring("a", 3) + ring("b", 3) + ring("c", 6)
    assert_canonical(rings + [("_:hub", "q", node) for node, _, _ in rings], tries=20)


@pytest.mark.parametrize(
    "triples",
    [
        ring("a", 5000),
        ring("a", 5000)[1:],
        [("_:hub", "p", f"_:{n}") for n in range(5000)],
        [(f"_:{n}", "p", "_:hub") for n in range(5000)],
    ],
    ids=["ring", "chain", "star", "shared"],
)
def test_large_shapes(triples):
    assert_canonical(triples, tries=1)


def test_twins_stay_two():
    assert len(turtle(":a :p [ :q [ :r 1 ] ], [ :q [ :r 1 ] ] .")) == 6


def test_an_edit_elsewhere_renames_nothing():
    assert turtle(":a :p [ :q ( 1 2 ) ] .") < turtle(":a :p [ :q 0 ], [ :q ( 1 2 ) ] . _:x :p _:x .")
