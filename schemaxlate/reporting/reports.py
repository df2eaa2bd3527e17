"""The reports that results carry."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from os import PathLike
from pathlib import Path
from typing import Any, ClassVar, Literal, get_args

from schemaxlate.common.diagnostics import Diagnostic, Place, SchemaxlateError
from schemaxlate.common.output_files import Text, whole, write_text
from schemaxlate.reporting import causes, serializing
from schemaxlate.reporting.overview import Overview, translation_overview, validation_overview
from schemaxlate.reporting.records import BaselineComparison, ClassOutline, Element, Finding, Forms, TypeTally
from schemaxlate.reporting.wording import listed

Format = Literal["html", "md", "json", "sarif", "xml", "ttl"]
_FORMATS: tuple[Format, ...] = get_args(Format)


def format_of(path: str | PathLike[str], offered: Sequence[Format] = _FORMATS) -> Format:
    """The format that a report's file name asks for, which must be among those `offered`."""
    extension = Path(path).suffix.lower()[1:]
    for known in offered:
        if extension == known:
            return known
    if extension in _FORMATS:
        message = f"This kind of report cannot be written as .{extension}."
    else:
        message = "The file name does not say which format the report should have."
    remedy = f"End it in {listed([f'.{each}' for each in offered], 'or')}."
    raise SchemaxlateError("unknown-report-format", message, remedy, Place(str(path)))


class Report(ABC):
    """What every kind of report can do. The same report always gives the same bytes."""

    _formats: ClassVar[tuple[Format, ...]] = ("html", "md", "json")

    warnings: Sequence[Diagnostic]

    @abstractmethod
    def as_dict(self) -> dict[str, Any]:
        """The JSON report, as plain Python values."""

    @abstractmethod
    def _overview(self) -> Overview:
        """The report as people read it."""

    def text(self, format: Format) -> str:
        """The report in a format, which is named by its extension: `"json"`, `"sarif"` and so on."""
        return whole(self._content(format))

    def _content(self, format: Format) -> Text:
        if format not in self._formats:
            what = "a format of this kind of report" if format in _FORMATS else "a report format"
            remedy = f"Use {listed(list(self._formats), 'or')}."
            raise SchemaxlateError("unknown-report-format", f"{format!r} is not {what}.", remedy)
        if format == "json":
            return lambda: serializing.json_pieces(self.as_dict())
        from schemaxlate.reporting import rendering  # Jinja is slow to load.

        render = rendering.html if format == "html" else rendering.markdown
        return render(self._overview(), self)

    def write(self, path: str | PathLike[str]) -> None:
        """Writes the report in the format of the extension. A failure leaves an older file whole."""
        write_text(Path(path), self._content(format_of(path, self._formats)))


@dataclass(frozen=True, kw_only=True)
class TranslationReport(Report):
    """What became of each statement in a translation or a conversion."""

    _formats = ("html", "md", "json", "sarif")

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
    outline: Callable[[], Sequence[ClassOutline]] = field(default=tuple, repr=False, compare=False)
    """Finds the classes of the output, which only a report for people shows."""
    forms: Forms | None = None

    @cached_property
    def classes(self) -> Sequence[ClassOutline]:
        return self.outline()

    def counting(self, summary: Mapping[str, int], elements: Sequence[Element]) -> "TranslationReport":
        """The report, with further statements and what became of them."""
        totals = {name: number + summary[name] for name, number in self.summary.items()}
        return replace(self, summary=totals, elements=[*self.elements, *elements])

    def as_dict(self) -> dict[str, Any]:
        return {
            "format": serializing.VERSION,
            "kind": "translation",
            "target": self.target,
            "species": self.species,
            "sources": list(self.sources),
            "summary": dict(self.summary),
            "notes": list(self.notes),
            "warnings": [serializing.warning(warning) for warning in self.warnings],
            "elements": [serializing.element(element) for element in self.elements],
        }

    def _overview(self) -> Overview:
        return translation_overview(self.target, self.species, self.summary, self.elements)

    def _content(self, format: Format) -> Text:
        if format != "sarif":
            return super()._content(format)
        from schemaxlate.reporting import sarif

        return partial(sarif.of_translation, self)


@dataclass(frozen=True, kw_only=True)
class ValidationReport(Report):
    """Whether data conforms to a schema, and where it does not."""

    _formats = _FORMATS

    valid: bool | None
    """None when nothing failed but some constraint could not be checked."""
    sources: Sequence[str]
    schemas: Sequence[str]
    findings: Sequence[Finding]
    types: Sequence[TypeTally] = ()
    warnings: Sequence[Diagnostic] = ()
    profile: str = "strict"
    errors_by_profile: Mapping[str, int] = field(default_factory=dict)
    """How many errors each profile would leave, with those that the baseline accepts."""
    baseline: BaselineComparison | None = None
    lists_schemas_own: bool = False
    prefixes: Mapping[str, str] = field(default_factory=dict, repr=False, compare=False)
    """Those that the data and the schema declare."""
    has_shapes: bool = False
    conforms: bool | None = None
    """Whether the shapes gave no result of any severity, whatever the profile or the baseline makes of them.

    None if there are no shapes, or if nothing failed but some could not be checked.
    """

    @cached_property
    def listed_findings(self) -> Sequence[Finding]:
        """Those that a written report lists. It only counts the schema's own, unless they were asked for."""
        return self.findings if self.lists_schemas_own else causes.without_schemas_own(self.findings)

    @cached_property
    def _summary(self) -> causes.Summary:
        return causes.summary_of(self.listed_findings, len(self.findings) - len(self.listed_findings))

    @property
    def _remarks(self) -> list[str]:
        """The sentences that stand under the verdict."""
        summary, baseline = self._summary, self.baseline
        sentences = [
            summary.by_category(),
            causes.other_profiles(self.profile, self.errors_by_profile, summary.accepted > 0),
            summary.about_the_schema(),
            causes.about_the_baseline(baseline, summary.accepted) if baseline else "",
        ]
        return [sentence for sentence in sentences if sentence]

    def _content(self, format: Format) -> Text:
        if format not in ("sarif", "xml", "ttl"):
            return super()._content(format)
        from schemaxlate.reporting import junit, sarif, shacl

        writers = {"sarif": sarif.of_validation, "xml": junit.of_validation, "ttl": shacl.of_validation}
        return partial(writers[format], self)

    def as_dict(self) -> dict[str, Any]:
        summary, baseline = self._summary, self.baseline
        return {
            "format": serializing.VERSION,
            "kind": "validation",
            "valid": self.valid,
            **({"conforms": self.conforms} if self.has_shapes else {}),
            "sources": list(self.sources),
            "schemas": list(self.schemas),
            "profile": self.profile,
            "errors_by_profile": dict(self.errors_by_profile),
            "categories": {severity: dict(numbers) for severity, numbers in summary.categories.items()},
            "causes": [serializing.cause(cause) for cause in summary.leading],
            "unlisted_schema_findings": summary.unlisted,
            "baseline": serializing.baseline(baseline, summary.accepted) if baseline else None,
            "mended": [serializing.baseline_entry(entry) for entry in baseline.mended] if baseline else [],
            "warnings": [serializing.warning(warning) for warning in self.warnings],
            "types": [serializing.tally(tally) for tally in self.types],
            "findings": [serializing.finding(finding) for finding in self.listed_findings],
        }

    def _overview(self) -> Overview:
        return validation_overview(self.valid, self._summary, self.listed_findings)
