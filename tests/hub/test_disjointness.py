from itertools import combinations

import pytest

from schemaxlate.hub.disjointness import disjoint_groups

TYPES = [f"urn:t{n:03}" for n in range(400)]


@pytest.mark.parametrize("step", [1, 10])
def test_a_few_overlaps_among_many_types_make_few_lists(step):
    overlaps = {frozenset([TYPES[n - 1], TYPES[n]]) for n in range(0, len(TYPES), step)}
    lists = list(disjoint_groups([(name,) for name in TYPES], [], [(tuple(each),) for each in overlaps])())
    said = {frozenset(pair) for members in lists for pair in combinations(members, 2)}
    assert said == set(map(frozenset, combinations(TYPES, 2))) - overlaps
    assert sum(map(len, lists)) < 15 * len(TYPES)
