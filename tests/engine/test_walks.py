"""Reachability by numbering, against a plain search."""

from itertools import product
from random import Random

import pytest

from schemaxlate.engine.walks import Graph


def found_from(start, edges):
    found = {start}
    while more := {end for first, end in edges if first in found} - found:
        found |= more
    return found


@pytest.mark.parametrize("seed", range(60))
def test_every_pair_of_a_random_graph(seed):
    random = Random(seed)
    nodes = random.sample(range(25), 25)
    edges = [(node, random.choice(nodes[:n])) for n, node in enumerate(nodes) if n and random.random() < 0.9]
    edges += [tuple(random.choices(nodes, k=2)) for _ in range(seed % 12)]
    random.shuffle(edges)
    graph, leads = Graph(edges), {node: found_from(node, edges) for node in nodes}
    for start, end in product(nodes, nodes):
        assert graph.reaches(start, end) == (end in leads[start])
    on_cycles = {start for start, end in edges if start in leads[end]}
    assert dict(graph.loops()) == {
        node: min(other for other in leads[node] if node in leads[other]) for node in on_cycles
    }
