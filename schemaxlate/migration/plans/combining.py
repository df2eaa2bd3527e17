"""Puts what --mapping and --base say in the place of what the plan in the folder says."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from schemaxlate.common.sources import Loader, Source
from schemaxlate.migration.plans.plan import RENAMING, Combined, Plan
from schemaxlate.migration.plans.reading import read_plan
from schemaxlate.migration.plans.writing import Guess, with_entries, with_values

_DISPLACES = {
    ("occurrence", "datatype"): "format",
    ("theme", "language"): "property",
    ("theme", "property"): "language",
}
"""A new value of the one key may not go with the old value of the other."""


def combined(source: Source, other: Source | None, base: str | None, loader: Loader) -> Source:
    """Each value that gives way gets a warning, since it may have been an edit."""
    as_written, other_base = read_plan(source), read_plan(other).base if other else None
    base = base or other_base or as_written.base
    own, given = read_plan(source, base), read_plan(other, base) if other else Plan()
    settings = {**given.settings, **({"base": base} if base else {})}
    before = {("iris", ""): as_written.settings}
    before |= {(section, term): own.entries(section)[term] for section, term in own.terms()}
    changes: dict[tuple[str, str], dict[str, Any]] = defaultdict(dict)
    for section, term, key, value in _given_values(own, given, settings):
        if before[section, term].get(key) != value:
            changes[section, term][key] = value
    text = with_values(source.text, own, changes) if changes else source.text
    new = [
        Guess(section, term, given.entries(section)[term], [f"From {given.name}."])
        for section, term in given.terms()
        if (section, term) not in before
    ]
    text = with_entries(text, own, new)
    result = Combined(source.name, text, source.iri, line_end=source.line_end, parts=[given, own])
    plan = read_plan(result)
    for (section, term), values in changes.items():
        for key in (key for key in values if key in before[section, term]):
            old = source.text.split("\n")[(own.place(section, term, key).line or 1) - 1].strip()
            winner = "--base" if key == "base" and other_base != base else given.name
            remedy = "To have it back, edit the plan and run without that option."
            place = plan.place(section, term, key)
            loader.warn("plan-overridden", f"{winner} overrides `{old}`.", remedy, place)
    return result


def _given_values(own: Plan, given: Plan, settings: Mapping[str, Any]) -> Iterator[tuple[str, str, str, Any]]:
    """Section, term, key and value, for the entries that `own` has. None is for a key that must go."""
    yield from (("iris", "", key, value) for key, value in settings.items())
    for section, term in own.terms():
        entry = given.entries(section).get(term, {})
        for key, value in entry.items():
            yield section, term, key, value
            displaced = _DISPLACES.get((section, key))
            if (
                displaced
                and displaced not in entry
                and value
                and value != own.entries(section)[term].get(key)
            ):
                yield section, term, displaced, None
        if term in given.renamed and RENAMING.get(section) in own.entries(section)[term]:
            yield section, term, RENAMING[section], given.renamed[term]
