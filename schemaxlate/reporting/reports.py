"""The reports that results carry."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from schemaxlate.common.diagnostics import Diagnostic
from schemaxlate.reporting.records import ClassOutline, Element, Finding, TypeTally


@dataclass(frozen=True, kw_only=True)
class TranslationReport:
    """What became of each statement in a translation or a conversion."""

    target: str
    sources: Sequence[str]
    summary: Mapping[str, int]
    """The number of `statements`, then the number with each outcome."""
    elements: Sequence[Element]
    """All that is not exact; when traced, everything."""
    species: str | None = None
    warnings: Sequence[Diagnostic] = ()
    notes: Sequence[str] = ()
    """Choices made for the translation as a whole, in words."""
    classes: Sequence[ClassOutline] = ()


@dataclass(frozen=True, kw_only=True)
class ValidationReport:
    """Whether data conforms to a schema, and where it does not."""

    valid: bool | None
    """None when nothing failed but some constraint could not be checked."""
    sources: Sequence[str]
    schemas: Sequence[str]
    findings: Sequence[Finding]
    types: Sequence[TypeTally] = ()
    warnings: Sequence[Diagnostic] = ()
