"""A plan, as it was read. docs/reference/plans.md describes the format."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from schemaxlate.common import toml
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Source
from schemaxlate.topicmaps.generated_roles import ROLE_NAMESPACES
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

FORMAT = 1
RENAMING = {
    "term": "iri",
    "property": "iri",
    "association": "property",
    "occurrence": "property",
    "name": "property",
}
"""The key that gives a term a new IRI, by section. The `property` of a theme is one for its names instead."""

Path = tuple[str, ...]
"""Where a value stands: its section, the term of its entry if the section has entries, and its key."""


def generated_roles(iri: str) -> list[str]:
    """The role types that the association type for an RDF property may have."""
    return [namespace + iri for namespace in ROLE_NAMESPACES]


@dataclass(frozen=True)
class Plan:
    """A term is a whole IRI, or the `#id` of a topic that has none."""

    name: str = "<plan>"
    settings: Mapping[str, Any] = field(default_factory=dict)
    """Those under [iris]."""
    prefixes: Mapping[str, str] = field(default_factory=dict)
    """With the empty one for the base."""
    sections: Mapping[str, Mapping[str, Mapping[str, Any]]] = field(default_factory=dict)
    """By section, term and key."""
    spellings: Mapping[tuple[str, str], str] = field(default_factory=dict)
    """How the file spells the term of each entry, by section and term."""
    lines: Mapping[Path, int] = field(default_factory=dict)
    doubts: Sequence[str] = ()
    """The headings that are marked as doubtful."""
    parts: Sequence["Plan"] = ()
    """The plans that it was combined from, if any, the one that wins first."""

    @property
    def base(self) -> str | None:
        return self.settings.get("base")

    @property
    def pattern(self) -> str:
        return str(self.settings.get("pattern", "{id}"))

    @property
    def prefer(self) -> list[str]:
        return list(self.settings.get("prefer", ()))

    def entries(self, section: str) -> Mapping[str, Mapping[str, Any]]:
        return self.sections.get(section, {})

    def values(self, section: str, key: str) -> dict[str, Any]:
        """By term, for the entries that have the key."""
        return {term: entry[key] for term, entry in self.entries(section).items() if key in entry}

    def terms(self) -> Iterator[tuple[str, str]]:
        """The section and the term of each entry."""
        return ((section, term) for section, entries in self.sections.items() for term in entries)

    @cached_property
    def renamed(self) -> dict[str, str]:
        """The `property` of the default name type is no new IRI, but one for its names."""
        found = {term: iri for each in RENAMING.items() for term, iri in self.values(*each).items()}
        found.pop(TOPIC_NAME, None)
        roles = (
            pair
            for term, is_asked in self.values("term", "rename-roles").items()
            if is_asked and term in found
            for pair in zip(generated_roles(term), generated_roles(found[term]), strict=True)
        )
        return dict(roles) | found

    @cached_property
    def unsettled(self) -> dict[str, tuple[str, ...]]:
        """The terms that are given up, but neither renamed nor left out, with their possible successors."""
        settled = {*self.renamed, *self.left_out}
        return {term: each for term, each in self.values("term", "successors").items() if term not in settled}

    @property
    def left_out(self) -> set[str]:
        return {term for section, term in self.terms() if self.sections[section][term].get("leave-out")}

    def place(self, section: str, term: str, key: str = "") -> Place:
        entry = (section, self.spellings[section, term]) if term else (section,)
        return Place(self.name, toml.line_at((*entry, key), self.lines))

    def mistake(self, message: str, remedy: str, section: str, term: str, key: str = "") -> SchemaxlateError:
        """It stops the run before a combined plan is written, so its place is in the part that has it."""
        having = (
            part
            for part in self.parts
            if (entry := part.entries(section).get(term)) is not None and (key in entry or not key)
        )
        return SchemaxlateError("plan-mistake", message, remedy, next(having, self).place(section, term, key))

    def heading(self, section: str, term: str) -> str:
        return f'[{section}."{self.spellings[section, term]}"]'


@dataclass(frozen=True)
class Combined(Source):
    """The text of a plan that is in no file yet, since --mapping or --base has changed it."""

    parts: Sequence[Plan] = ()
    """The plans that it was made of, the one that wins first."""
