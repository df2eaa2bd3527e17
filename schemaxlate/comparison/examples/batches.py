"""Which examples can be validated together. A run of the validator costs much the same for one as for all."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from schemaxlate.common.datatypes import typed_value
from schemaxlate.common.terms import Literal
from schemaxlate.comparison.examples.building import FRESH, Example
from schemaxlate.comparison.examples.world import TYPE
from schemaxlate.comparison.formulas import Members


@dataclass
class _Reach:
    """The terms through which examples could meet: the schema's individuals, and literals."""

    changed: set[object] = field(default_factory=set)
    """Those that gain something which a requirement looks at."""
    named: set[object] = field(default_factory=set)

    def meets(self, other: "_Reach") -> bool:
        return not (self.changed.isdisjoint(other.named) and self.named.isdisjoint(other.changed))


def together(examples: Mapping[int, Example], looked_back: Members) -> dict[int, Example]:
    """Some that cannot meet, as many as come easily.

    `looked_back` has the properties that some requirement follows from a value to what has it.
    """
    reaches = {number: _reach(example, looked_back) for number, example in examples.items()}
    taken, batch = _Reach(), {}
    for number, own in sorted(reaches.items(), key=lambda each: len(each[1].changed)):
        if not own.meets(taken):
            taken.changed |= own.changed
            taken.named |= own.named
            batch[number] = examples[number]
    return batch


def _reach(example: Example, looked_back: Members) -> _Reach:
    values = [(p, typed_value(o) if type(o) is Literal else o) for _, p, o in example.triples if p != TYPE]
    changed = [
        example.resource,
        *(s for s, _, _ in example.triples),
        *(o for p, o in values if p in looked_back),
    ]
    shared: set[object] = {each for each in changed if not str(each).startswith(FRESH)}
    return _Reach(shared, shared | {o for _, o in values if not str(o).startswith(FRESH)})
