import random
from itertools import combinations

import pytest

from tests.validation.tmcl_text import codes_of, findings_of
from tests.verdicts.reading import closure


@pytest.mark.parametrize("seed", range(40))
def test_overlap_agrees_with_trying_every_pair(seed):
    chance = random.Random(seed)
    types = [f"t{n}" for n in range(7)]
    supertypes = {type: chance.sample(types, chance.choice([0, 0, 1, 1, 2])) for type in types}
    subtypings = [(type, each) for type in types for each in supertypes[type]]
    declarations = [chance.sample(types, chance.randint(2, 5)) for _ in range(chance.randint(0, 4))]
    topics = {f"x{n}": chance.sample(types, chance.randint(1, 3)) for n in range(20)}

    def may_overlap(a, b):
        is_related = a in closure([b], subtypings) or b in closure([a], subtypings)
        return is_related or any(a in each and b in each for each in declarations)

    expected = {
        topic
        for topic, direct in topics.items()
        if not all(may_overlap(*pair) for pair in combinations(closure(direct, subtypings), 2))
    }
    lines = [f"{type} isa tmcl:topic-type ." for type in types]
    lines += [f"{type} ako {each} ." for type, each in subtypings]
    lines += [f"{topic} isa {type} ." for topic, direct in topics.items() for type in direct]
    for n, declaration in enumerate(declarations):
        lines.append(f"d{n} isa tmcl:overlap-declaration .")
        lines += [f"tmcl:overlaps(tmcl:allows: d{n}, tmcl:allowed: {type})" for type in declaration]
    assert {finding.topic.rpartition("#")[2] for finding in findings_of("\n".join(lines))} == expected


def test_a_long_chain_hands_down_its_declaration_and_constraints():
    chain = "".join(f"t{n + 1} ako t{n} .\n" for n in range(3000))
    top = "t0 isa tmcl:topic-type; has-name(tmdm:topic-name, 1, 1) .\n"
    assert codes_of(top + chain + "x isa t3000 .") == ["name-count"]
