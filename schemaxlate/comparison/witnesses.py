"""Finds data that shows a change to break something, and has a validator confirm it."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from schemaxlate.common.terms import Triple, local_name
from schemaxlate.comparison.examples.batches import together
from schemaxlate.comparison.examples.building import FRESH, Example, examples
from schemaxlate.comparison.examples.world import TYPE
from schemaxlate.comparison.followed_ends import looked_back
from schemaxlate.comparison.formulas import Formula
from schemaxlate.comparison.transitions import Transition
from schemaxlate.reporting.records import Finding

Validator = Callable[[Collection[Triple]], Mapping[str, Sequence[Finding]]]
"""It gives the resources that have an error, each with its errors."""

NAMESPACE = "http://example.org/witness/"
_FORMULAS = 6
_TRIES = 12
_CANDIDATES = 8
"""How many examples are validated for one change."""
_RUNS, _RUNS_IF_LARGE = 60, 3
_LARGE = 2000
"""With so many requirements, one run of the validators takes about as long as reading a schema."""


class Witness(NamedTuple):
    triples: list[Triple]
    resource: str
    """It has an error under the new schema, and none under the old."""
    is_valid: bool
    """Whether the old schema finds no error at all."""
    faults: Mapping[str, Sequence[Finding]]
    """The errors of each such resource. Some may come from other changes."""


def witnesses(
    breaches: Mapping[int, Iterable[Formula]], transition: Transition, old: Validator, new: Validator
) -> dict[int, Witness]:
    """For as many of the changes as the bounds of the search allow."""
    candidates = {
        number: islice(_candidates(each, transition), _CANDIDATES) for number, each in breaches.items()
    }
    found: dict[int, Witness] = {}
    shared = looked_back([transition.earlier, transition.later])
    is_large = len(transition.earlier.requirements) + len(transition.later.requirements) > _LARGE
    waiting: dict[int, Example] = {}
    failed: Iterable[int] = candidates
    for _ in range(_RUNS_IF_LARGE if is_large else _RUNS):
        waiting |= {number: example for number in failed if (example := next(candidates[number], None))}
        if not (batch := together(waiting, shared)):
            break
        for number, witness in _confirmed(batch, old, new):
            if witness.is_valid or number not in found:
                found[number] = witness
        waiting = {number: example for number, example in waiting.items() if number not in batch}
        failed = [number for number in batch if not (number in found and found[number].is_valid)]
    return {number: _readable(witness) for number, witness in found.items()}


def _candidates(formulas: Iterable[Formula], transition: Transition) -> Iterator[Example]:
    """Those that seem wholly valid come first. The formulas take turns."""
    partial: list[Example] = []
    seen: set[frozenset[Triple]] = set()

    def valid(formula: Formula) -> Iterator[Example]:
        for example in examples(formula, transition.theory, transition.removed, _TRIES):
            if (key := frozenset(example.triples)) not in seen:
                seen.add(key)
                if example.is_valid:
                    yield example
                else:
                    partial.append(example)

    turns = []
    for formula in islice(formulas, _FORMULAS):
        turns.append(more := valid(formula))
        yield from islice(more, 1)
    yield from filter(None, chain.from_iterable(zip_longest(*turns)))
    yield from sorted(partial, key=lambda example: len(example.triples))


def _confirmed(batch: Mapping[int, Example], old: Validator, new: Validator) -> Iterator[tuple[int, Witness]]:
    apart = {number: _renamed(example.triples, f"{{}}.{number}".format) for number, example in batch.items()}
    triples = list(chain.from_iterable(apart.values()))
    after = new(triples)
    before = old(triples) if after else {}
    for number, own in apart.items():
        nodes = [node for s, p, o in own for node in (s, o if p != TYPE else s) if isinstance(node, str)]
        # An individual of the schema may be at fault through another example.
        ours = [node for node in nodes if node.startswith(FRESH) or node == batch[number].resource]
        if faults := {node: after[node] for node in ours if node in after and node not in before}:
            yield number, Witness(own, next(iter(faults)), before.keys().isdisjoint(nodes), faults)


def _renamed(triples: Iterable[Triple], rename: Callable[[str], str]) -> list[Triple]:
    def of(node: str) -> str:
        return rename(node) if node.startswith(FRESH) else node

    return [(of(s), p, of(o) if isinstance(o, str) else o) for s, p, o in triples]


def _readable(witness: Witness) -> Witness:
    """Each made-up resource is called after its class."""
    classes = {s: str(o) for s, p, o in reversed(witness.triples) if p == TYPE}
    names: dict[str, str] = {}

    def name(node: str) -> str:
        if node not in names:
            word = re.sub(r"[^A-Za-z0-9_]", "", local_name(classes.get(node, "thing"))) or "thing"
            stem = NAMESPACE + word[0].lower() + word[1:]
            names[node] = next(
                each for n in range(1, len(names) + 2) if (each := f"{stem}{n}") not in names.values()
            )
        return names[node]

    triples = _renamed(witness.triples, name)
    faults = {names.get(node, node): errors for node, errors in witness.faults.items()}
    return Witness(triples, names.get(witness.resource, witness.resource), witness.is_valid, faults)
