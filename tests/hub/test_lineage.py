import random
from itertools import pairwise

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.hub.lineage import STRIDE, Lineage


def tangle(size):
    """A chain, with steps that skip ahead and a few that lead back into loops."""
    pick = random.Random(size)
    steps = [(n, n + 1) for n in range(size) if pick.random() < 0.995]
    steps += [(n, n + pick.randint(2, 40)) for n in range(0, size, 7)]
    steps += [(n + 2, n) for n in range(0, size, 90)]
    return [(f"t{start}", f"t{end}") for start, end in steps]


def test_a_line_has_all_that_a_plain_walk_finds():
    steps = tangle(1300)
    lineage, onward = Lineage(steps), edges(steps)
    everything = frozenset(name for step in steps for name in step)
    assert any(stretch.order == 2 for name in onward for stretch in lineage[name].stretches)
    for name in sorted(everything)[::9]:
        assert lineage[name].among(everything) == set(reachable([name], onward))


def test_the_last_of_some_types_lead_only_to_those_in_their_loop():
    lineage = Lineage([("a", "b"), ("b", "c"), ("c", "d"), ("d", "c"), ("e", "f")])
    assert lineage.last(["a", "c", "d", "e", "z"]) == ["c", "d", "e", "z"]


def test_the_closure_of_a_chain_has_a_few_strides_for_each_type():
    names = [f"t{n}" for n in range(3000)]
    pairs = Lineage(pairwise(names)).pairs(names)
    assert sum(1 for _ in pairs) < 2 * STRIDE * len(names)
