"""Lays the classes out as a tree, though they may have several superclasses or stand in a loop."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from schemaxlate.common.terms import local_name
from schemaxlate.reporting.records import ClassOutline
from schemaxlate.reporting.wording import bounds
from schemaxlate.topicmaps.vocabulary import SUBJECT


class FieldRow(NamedTuple):
    label: str
    iri: str
    kind: str
    bounds: str
    values: str


@dataclass(frozen=True)
class Class:
    label: str
    iri: str
    parents: Sequence[int]
    """Positions in `Hierarchy.classes`."""
    fields: Sequence[FieldRow]
    checks: Sequence[str]
    left_out: int = 0
    """The number of further fields and checks, for which a page has no room."""


class Branch(NamedTuple):
    """A line of the tree."""

    position: int
    depth: int
    repeated: bool
    """The class has an earlier line, and its subclasses stand only there: the tree stays linear in size."""


@dataclass(frozen=True)
class Hierarchy:
    classes: Sequence[Class]
    tree: Sequence[Branch]
    universal: Class | None
    """The fields and checks that apply to every class."""


def hierarchy(outlines: Iterable[ClassOutline]) -> Hierarchy:
    by_iri = {outline.iri: outline for outline in outlines}
    for outline in list(by_iri.values()):
        for iri in outline.superclasses:
            if iri not in by_iri:
                by_iri[iri] = ClassOutline(iri, local_name(iri))
    top = by_iri.pop(SUBJECT, None)
    ordered = sorted(by_iri.values(), key=lambda outline: (outline.label.casefold(), outline.iri))
    positions = {outline.iri: position for position, outline in enumerate(ordered)}
    classes = [_class(outline, positions) for outline in ordered]
    universal = _class(top, {}) if top and (top.fields or top.checks) else None
    return Hierarchy(classes, list(tree_of(classes)), universal)


def _class(outline: ClassOutline, positions: dict[str, int]) -> Class:
    parents = {positions[iri] for iri in outline.superclasses if iri in positions and iri != outline.iri}
    fields = [
        FieldRow(
            field.label, field.iri, field.kind, bounds(field.minimum, field.maximum), ", ".join(field.values)
        )
        for field in outline.fields
    ]
    return Class(outline.label, outline.iri, sorted(parents), fields, outline.checks)


def tree_of(classes: Sequence[Class]) -> Iterator[Branch]:
    children: list[list[int]] = [[] for _ in classes]
    for position, entry in enumerate(classes):
        for parent in entry.parents:
            children[parent].append(position)
    placed: set[int] = set()
    for start in sorted(range(len(classes)), key=lambda position: bool(classes[position].parents)):
        if start in placed:
            continue
        pending = [(_root_above(classes, start), 0)]
        while pending:
            position, depth = pending.pop()
            yield Branch(position, depth, position in placed)
            if position not in placed:
                placed.add(position)
                pending.extend((child, depth + 1) for child in reversed(children[position]))


def _root_above(classes: Sequence[Class], position: int) -> int:
    """Climbs to a class without superclasses, or to one on a loop."""
    climbed = set()
    while classes[position].parents and position not in climbed:
        climbed.add(position)
        position = classes[position].parents[0]
    return position
