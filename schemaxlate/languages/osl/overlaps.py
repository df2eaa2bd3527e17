"""Finds the topmost types that may overlap a type, for its `otherClass` elements.

Only the types that are said to be disjoint with some other have a bit in the masks here.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import reduce
from hashlib import sha256
from operator import or_
from typing import NamedTuple

from schemaxlate.common.graphs import components, edges
from schemaxlate.common.namespaces import SX
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.topicmaps.vocabulary import SUBJECT

_MANY_SIBLINGS = 50
"""Any more are gathered in groups, or each would list nearly all the others."""
_GROUP_SIZE = 8
_ROOT, _WHOLE, _PART = SX + "root", SX + "whole", SX + "part"


def root_types(types: Iterable[Row], subtyping: Iterable[Row]) -> list[str]:
    """Those that have no supertype, but for the others of their loop."""
    parents = _parents(types, subtyping)
    loops = map(set, components(parents))
    return sorted(
        name for loop in loops if all(loop.issuperset(parents[each]) for each in loop) for name in loop
    )


class _Branch(NamedTuple):
    """A type, or a group of siblings."""

    term: Term
    parts: "Sequence[_Branch]"
    """Those of a group."""
    above: int
    """What it is, or is under. For a group, what any of its types is."""
    within: int
    """The same for it and all its subtypes."""
    own: int
    """The bits of its types, or 0 if one of them has none."""


class Overlaps:
    def __init__(self, types: Collection[Row], subtyping: Collection[Row], disjoint: Iterable[Row]) -> None:
        parents = _parents(types, subtyping)
        children = edges((upper, lower) for lower, uppers in parents.items() for upper in uppers)
        lists = sorted([name for name in names if name in parents] for (names,) in disjoint)
        named = dict.fromkeys(name for names in lists for name in names)
        bits = {name: 1 << number for number, name in enumerate(named)}
        above = _spread(bits, parents)
        within = _spread(above, {name: children.get(name, []) for name in parents})
        branches = {name: _Branch(name, (), above[name], within[name], bits.get(name, 0)) for name in parents}
        self._rivals = _spread(_stated_rivals(lists, bits), parents)
        self._roots = _grouped([branches[name] for name in root_types(types, subtyping)])
        self._below = {
            upper: _grouped([branches[name] for name in sorted(lower)]) for upper, lower in children.items()
        }

    def topmost(self, name: str) -> Iterator[tuple[Term, str]]:
        """Walks down from the roots, as far as a type has subtypes that are disjoint with this one."""
        if name not in self._rivals:
            return
        rivals = self._rivals[name]
        yield from ((root.term, _ROOT) for root in _fitting(self._roots, rivals, with_subtypes=False))
        found = list(_fitting(self._roots, rivals))
        seen = {branch.term for branch in found}
        for branch in found:
            is_partial = branch.within & rivals
            yield branch.term, _PART if is_partial else _WHOLE
            for child in _fitting(self._below.get(branch.term, ()), rivals) if is_partial else ():
                if child.term not in seen:
                    seen.add(child.term)
                    found.append(child)


def _fitting(branches: Iterable[_Branch], rivals: int, with_subtypes: bool = True) -> Iterator[_Branch]:
    """The types that are under no rival, in the largest groups that have none in or under them."""
    for branch in branches:
        if not (branch.within if branch.parts and with_subtypes else branch.above) & rivals:
            yield branch
        elif not branch.own or branch.own & rivals != branch.own:
            yield from _fitting(branch.parts, rivals, with_subtypes)


def _grouped(siblings: Sequence[_Branch]) -> Sequence[_Branch]:
    if len(siblings) <= _MANY_SIBLINGS:
        return siblings
    while len(siblings) > _GROUP_SIZE:
        siblings = [_group(siblings[at : at + _GROUP_SIZE]) for at in range(0, len(siblings), _GROUP_SIZE)]
    return siblings


def _group(parts: Sequence[_Branch]) -> _Branch:
    if len(parts) == 1:
        return parts[0]
    types = Items(name for part in parts for name in (part.term[2] if part.parts else [part.term]))
    iri = f"{SX}any-of/types-{sha256(repr(types).encode()).hexdigest()[:12]}"
    return _Branch(
        ("group", iri, types),
        parts,
        _union(part.above for part in parts),
        _union(part.within for part in parts),
        _union(part.own for part in parts) if all(part.own for part in parts) else 0,
    )


def _parents(types: Iterable[Row], subtyping: Iterable[Row]) -> dict[str, list[str]]:
    parents: dict[str, list[str]] = {name: [] for (name,) in types if name != SUBJECT}
    for lower, upper in subtyping:
        if lower in parents and upper in parents:
            parents[lower].append(upper)
    return parents


def _stated_rivals(lists: Iterable[list[str]], bits: Mapping[str, int]) -> dict[str, int]:
    rivals: dict[str, int] = defaultdict(int)
    for names in lists:
        for in_order in (names, names[::-1]):
            before = 0
            for name in in_order:
                rivals[name] |= before
                before |= bits[name]
    return rivals


def _spread(masks: Mapping[str, int], along: Mapping[str, list[str]]) -> dict[str, int]:
    """For each type, the union of its own mask and those of all that it leads to."""
    spread: dict[str, int] = {}
    for loop in components(along):
        onward = (spread.get(other, 0) for name in loop for other in along[name])
        spread |= dict.fromkeys(loop, _union([*(masks.get(name, 0) for name in loop), *onward]))
    return spread


def _union(masks: Iterable[int]) -> int:
    """One mask alone is shared, and not copied."""
    return reduce(or_, [mask for mask in masks if mask] or [0])
