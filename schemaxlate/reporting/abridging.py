"""Cuts a report down to what an HTML page can hold and still open at once.

Each part of the page has a number of bytes to itself, so no input makes the whole larger than 8 MB.
"""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import is_dataclass, replace
from typing import TypeVar

from schemaxlate.common.graphs import components
from schemaxlate.reporting.escaping import visible
from schemaxlate.reporting.grouping import Group
from schemaxlate.reporting.hierarchy import Class, Hierarchy, tree_of
from schemaxlate.reporting.records import Form, Forms

T = TypeVar("T")
Entry = TypeVar("Entry", Class, Form)

LONGEST_TEXT = 1000
"""In characters. The others are in bytes."""
LIST = 150_000
_GROUPS = 1_500_000
_CLASSES = 3_000_000
_FORMS = 1_000_000
_TREE_LINE = 24
_FORM_CHOICE = 300
"""A form counts as this much larger, since the browser draws a choice for each at once."""


def shortened(text: str, limit: int = LONGEST_TEXT) -> str:
    return text if len(text) <= limit else f"{text[:limit]}... [of {len(text):,} characters]"


def as_json(value: object) -> str:
    """For a script element, which only a `<` could end."""
    return json.dumps(_plain(value), ensure_ascii=False, separators=(",", ":")).replace("<", r"\u003c")


def _plain(value: object) -> object:
    if isinstance(value, str):
        return visible(shortened(value))
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if is_dataclass(value):
        return {name: _plain(item) for name, item in vars(value).items()}
    return value


def _size(value: object) -> int:
    return len(as_json(value).encode()) + 1


def _fitting(items: Iterable[T], size: Callable[[T], int], room: int) -> Iterator[T]:
    for item in items:
        room -= size(item)
        if room < 0:
            return
        yield item


def drawn(items: Iterable[T], draw: Callable[[T], str], room: int = LIST) -> list[str]:
    """The markup for as many of the first items as fit."""
    return list(_fitting(map(draw, items), lambda markup: len(markup.encode()), room))


def some_rows(groups: Sequence[Group]) -> list[Group]:
    """The groups take turns to add a row, as do the batches of each, so the rare stay beside the common."""

    def places(at: int) -> Iterator[tuple[int, int, int]]:
        def of_batch(number: int) -> Iterator[tuple[int, int, int]]:
            return ((at, number, row) for row in range(len(groups[at].batches[number].rows)))

        return _in_turn(map(of_batch, range(len(groups[at].batches))))

    def size(place: tuple[int, int, int]) -> int:
        at, number, row = place
        batch = groups[at].batches[number]
        heading = 0 if number or row else _size(replace(groups[at], batches=()))
        return heading + _size(batch.rows[row] if row else replace(batch, rows=batch.rows[:1]))

    kept: dict[int, Counter[int]] = {}
    for at, number, _ in _fitting(_in_turn(map(places, range(len(groups)))), size, _GROUPS):
        kept.setdefault(at, Counter())[number] += 1
    return [_cut(groups[at], rows) for at, rows in kept.items()]


def _cut(group: Group, rows: Counter[int]) -> Group:
    batches = ((group.batches[at], number) for at, number in rows.items())
    return replace(group, batches=[replace(batch, rows=batch.rows[:number]) for batch, number in batches])


def _in_turn(queues: Iterable[Iterator[T]]) -> Iterator[T]:
    """The first of each, then the second of each, and so on."""
    while True:
        left = []
        for queue in queues:
            if (item := next(queue, None)) is not None:
                left.append(queue)
                yield item
        if not left:
            return
        queues = left


def top_classes(whole: Hierarchy) -> Hierarchy:
    def cut(entry: Class) -> Class:
        fields, checks = list(_fitting(entry.fields, _size, LIST)), list(_fitting(entry.checks, _size, LIST))
        left_out = len(entry.fields) + len(entry.checks) - len(fields) - len(checks)
        return replace(entry, fields=fields, checks=checks, left_out=left_out)

    classes = _topmost(
        whole.classes, cut, lambda entry: _size(entry) + _TREE_LINE * (1 + len(entry.parents)), _CLASSES
    )
    return replace(whole, classes=classes, tree=list(tree_of(classes)))


def top_forms(whole: Forms) -> Forms:
    seen: set[int] = set()

    def cut(form: Form) -> Form:
        return replace(form, fields=tuple(_fitting(form.fields, lambda at: _size(whole.fields[at]), LIST)))

    def size(form: Form) -> int:
        new = [whole.fields[at] for at in form.fields if at not in seen]
        seen.update(form.fields)
        return _FORM_CHOICE + _size([form, new])

    forms = _topmost(whole.forms, cut, size, _FORMS)
    used = _renumbering(at for form in forms for at in form.fields)
    forms = [replace(form, fields=tuple(used[at] for at in form.fields)) for form in forms]
    return Forms(forms, [whole.fields[at] for at in used])


def _topmost(
    entries: Sequence[Entry], cut: Callable[[Entry], Entry], size: Callable[[Entry], int], room: int
) -> list[Entry]:
    """Those that fit, in their order. None is kept without its parents, except in a loop that is cut."""
    depths: dict[int, int] = {}
    for loop in components({at: entry.parents for at, entry in enumerate(entries)}):
        above = (depths.get(parent, 0) for at in loop for parent in entries[at].parents)
        depths |= dict.fromkeys(loop, 1 + max(above, default=0))
    from_the_top = ((at, cut(entries[at])) for at in sorted(range(len(entries)), key=depths.__getitem__))
    kept = dict(_fitting(from_the_top, lambda pair: size(pair[1]), room))
    places = _renumbering(kept)
    return [
        replace(kept[at], parents=tuple(places[each] for each in kept[at].parents if each in places))
        for at in places
    ]


def _renumbering(positions: Iterable[int]) -> dict[int, int]:
    return {old: new for new, old in enumerate(sorted(set(positions)))}
