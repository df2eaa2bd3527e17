from random import Random

import pytest

from schemaxlate.common.graphs import components, reachable


def test_reachable_gives_each_node_once_and_nearest_first():
    assert reachable("aa", {"a": "bc", "b": "da", "x": "a"}) == list("abcd")


@pytest.mark.parametrize("seed", range(30))
def test_components_are_mutual_reachability_in_dependency_order(seed):
    random = Random(seed)
    edges = {node: random.sample(range(12), random.randrange(3)) for node in range(10)}
    nodes = set(reachable(edges, edges))
    leads = {node: set(reachable([node], edges)) for node in nodes}
    found = components(edges)
    position = {node: index for index, members in enumerate(found) for node in members}
    assert sorted(node for members in found for node in members) == sorted(nodes)
    for node in nodes:
        assert set(found[position[node]]) == {other for other in leads[node] if node in leads[other]}
        assert all(position[other] <= position[node] for other in leads[node])


def test_a_long_chain_needs_no_recursion():
    chain = {node: [node + 1] for node in range(20_000)}
    assert len(reachable([0], chain)) == len(components(chain)) == 20_001
    assert len(components({**chain, 20_000: [0]})) == 1
