"""A plan, as it was read. docs/plans.md describes the format."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from schemaxlate.common.diagnostics import Place
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

FORMAT = 1

Path = tuple[str, ...]
"""Where a value stands: its section, the term of its entry if the section has entries, and its key."""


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
        """The `property` of a theme or of the default name type is no new IRI, but one for their names."""
        found = self.values("term", "iri") | self.values("property", "iri")
        for section in ("association", "occurrence", "name"):
            found |= self.values(section, "property")
        found.pop(TOPIC_NAME, None)
        return found

    @property
    def left_out(self) -> set[str]:
        return {term for section, term in self.terms() if self.sections[section][term].get("leave-out")}

    def place(self, section: str, term: str, key: str = "") -> Place:
        entry = section, self.spellings[section, term]
        return Place(self.name, self.lines.get((*entry, key)) or self.lines.get(entry))

    def heading(self, section: str, term: str) -> str:
        return f'[{section}."{self.spellings[section, term]}"]'
