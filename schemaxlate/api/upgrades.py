"""Writes the renames between two versions of a schema as a plan, which upgrades data."""

import pathlib
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import unquote

from schemaxlate.api.inputs import Path
from schemaxlate.common.output_files import write_text
from schemaxlate.common.sources import Loader, Source
from schemaxlate.comparison.renames import Succession, successions
from schemaxlate.hub.maps.origin import RDF_ORIGIN
from schemaxlate.hub.maps.terms import namespace_for
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.migration.plans.plan import generated_roles
from schemaxlate.migration.plans.reading import read_plan
from schemaxlate.migration.plans.writing import Guess, new_plan, spelled_term, with_guesses
from schemaxlate.rdf.prefixes import WELL_KNOWN

_INTRODUCTION = """\
# How data moves to the new version of its schema: schemaxlate convert DATA --mapping THIS-FILE -o OUTPUT
# Each entry has its reason above it. Your edits stay when `schemaxlate diff` writes here again.
# When you have checked an entry that is marked as doubtful, delete the mark.
# A term with `successors` stays in the data, and is reported, until you give it an iri or leave-out = true.
"""
_EVIDENCE = {
    "replaced": "{} is replaced by {}.",
    "equivalent": "{} is equivalent to {}.",
    "namespace": "{} has moved to {}, along with other terms of its namespace.",
    "local name": "A guess: {} has the same local name as {}, which is new.",
    "label and definition": "A guess: {} has the same label and definition as {}, which is new.",
    "label": "A guess: {} has the same label as {}, which is new.",
    "definition": "A guess: {} has the same definition as {}, which is new.",
}


class Upgrade:
    def __init__(self, old: Hub, new: Hub, run: Run) -> None:
        """The hubs have axioms in place of their shapes."""
        self.successions = successions(old, new, run)
        self._old_roles, self._new_roles = ({row[0] for row in hub.facts["role-type"]} for hub in (old, new))
        self._prefixes = _prefixes(old.prefixes, new.prefixes, self.successions)
        self._base = run.loader.base
        self._has_ids = (RDF_ORIGIN,) not in old.facts["origin"]

    def text(self, existing: Source | None = None) -> str:
        """An `existing` plan keeps all that it has, and gets entries for the terms that it has none for."""
        settings = Guess("iris", "", {"base": self._base}, ()) if self._base and self._has_ids else None
        source = existing or Source("<plan>", new_plan(self._prefixes, settings, _INTRODUCTION), "")
        plan = read_plan(source)
        settled = {*plan.renamed, *plan.left_out}
        entries = [
            self._entry(each, lambda term: spelled_term(term, plan.prefixes))
            for term, each in self.successions.items()
            if term not in settled
        ]
        entries += [twin for each in entries if (twin := self._by_id(each)) and twin.term not in settled]
        return with_guesses(source.text, plan, entries).replace("\n", source.line_end)

    def write(self, path: Path) -> None:
        file = pathlib.Path(path)
        existing = Loader().open(str(path)) if file.is_file() and file.stat().st_size else None
        write_text(file, self.text(existing))

    def _by_id(self, entry: Guess) -> Guess | None:
        """A type with only an id has an IRI under the base in the hub, but not yet in the data."""
        name = entry.term.removeprefix(namespace_for(self._base))
        if not (self._has_ids and name != entry.term and "iri" in entry.values):
            return None
        return replace(
            entry, term="#" + unquote(name), reasons=[*entry.reasons, "This is for its id in a map."]
        )

    def _entry(self, each: Succession, spell: Callable[[str], str]) -> Guess:
        state = "is gone" if each.is_gone else "is deprecated"
        reasons = [_EVIDENCE[lead.evidence].format(spell(lead.term), spell(lead.next)) for lead in each.leads]
        values: dict[str, Any] = {"successors": each.successors}
        if each.successor:
            values = {"iri": each.successor}
            roles = zip(generated_roles(each.term), generated_roles(each.successor), strict=True)
            if any(old in self._old_roles and new in self._new_roles for old, new in roles):
                values["rename-roles"] = True
        elif each.successors:
            reasons.append(f"It {state}, and has several successors. Give the right one as its iri.")
        else:
            reasons = [f"{spell(each.term)} {state}, and has no successor."]
        return Guess("term", each.term, values, reasons, each.is_guess or len(each.successors) > 1)


def _prefixes(
    old: Mapping[str, str], new: Mapping[str, str], found: Mapping[str, Succession]
) -> dict[str, str]:
    """Those that the plan needs. Where the namespace of a prefix has changed, the former is `old-PREFIX`."""
    former = {name if new.get(name, iri) == iri else f"old-{name}": iri for name, iri in old.items()}
    declared = {name: iri for name, iri in {**former, **new}.items() if name not in WELL_KNOWN}
    terms = {term for each in found.values() for term in (each.term, *each.successors)}
    used = {spelled_term(term, declared).partition(":")[0] for term in terms}
    return {name: iri for name, iri in declared.items() if name in used}
