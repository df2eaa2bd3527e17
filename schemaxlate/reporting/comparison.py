"""The report of `diff`."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import groupby
from typing import Any, NamedTuple

from schemaxlate.common.diagnostics import Diagnostic, Place
from schemaxlate.common.output_files import Text
from schemaxlate.rdf.prefixes import speller
from schemaxlate.reporting import serializing
from schemaxlate.reporting.overview import Overview, Total
from schemaxlate.reporting.records import LazyPlace, resolved
from schemaxlate.reporting.reports import Format, Report
from schemaxlate.reporting.wording import IMPACTS, counted, listed
from schemaxlate.topicmaps.vocabulary import SUBJECT

_VERBS = ("changed", "added", "removed")
_MANY = 25
"""Release notes give one line to a pattern that so many terms share."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    """One difference between two schemas."""

    id: str
    """A digest of what changed. It does not depend on files, lines, labels or the other changes."""
    subject: str
    """The IRI of the term that it is listed under."""
    label: str
    """What the sentences call that term."""
    kind: str
    """`added term`, `removed term`, `hierarchy`, `requirement`, `deprecation`, `annotation` and so on."""
    text: str
    impact: str
    reason: str = ""
    """Why it has this impact. For a breaking change, what is wrong with the witness."""
    brief: str = ""
    """A cosmetic change in a few words: "definition changed"."""
    pattern: str = field(default="", compare=False, repr=False)
    """What a harmless change says of its term, if many terms may share it: "individuals are removed"."""
    witness: str | None = None
    """Turtle in which a resource has an error under the new schema, and none under the old."""
    witness_ctm: str | None = None
    """The same as a topic map, if both schemas are for Topic Maps."""
    witness_resource: str | None = None
    """The IRI of that resource."""
    is_witness_valid: bool = False
    """Whether the old schema finds no error at all in the witness."""
    origins: Sequence[Place | LazyPlace | None] = field(default=(None, None), compare=False, repr=False)
    touched: int | None = None
    """How many resources of the user's data are in its scope. None without data."""
    broken: int | None = None
    """How many of those it gives an error that they did not have."""

    @property
    def old_place(self) -> Place | None:
        """Where the old schema states the matter, or else the term. None if it has neither."""
        return resolved(self.origins[0])

    @property
    def new_place(self) -> Place | None:
        return resolved(self.origins[1])

    @property
    def example(self) -> str | None:
        """The witness, in the family of the schemas."""
        return self.witness_ctm or self.witness

    @property
    def example_syntax(self) -> str:
        return "ctm" if self.witness_ctm else "turtle"

    @property
    def effect(self) -> str:
        """What it does to the user's data, if anything."""
        if not self.touched:
            return ""
        errors = f", and gives a new error to {self.broken:,}" if self.broken else ""
        return f"It touches {counted(self.touched, 'resource')} of the data{errors}."


def _urgency(change: Change) -> tuple[int, int, bool, bool]:
    """Orders the changes of one impact: by what they do to the user's data, then by their kind."""
    is_slight = change.kind in ("added term", "annotation")
    return -(change.broken or 0), -(change.touched or 0), change.kind != "removed term", is_slight


class DataEffect(NamedTuple):
    """What all the changes together do to the user's data. Each resource counts once."""

    sources: Sequence[str]
    resources: int
    touched: int
    broken: int
    unattributed: int
    """Of the broken ones, those whose new errors we could trace to no one change."""
    restated: int
    """Those that had errors, and now have others that no change explains. They do not count as broken."""

    @property
    def text(self) -> str:
        said = (
            f"Of {counted(self.resources, 'resource')} in the data, the changes touch {self.touched:,},"
            f" and give a new error to {f'{self.broken:,}' if self.broken else 'none'}."
        )
        if self.unattributed:
            said += f" For {self.unattributed:,} we cannot name the change; `validate` lists the errors."
        if self.restated:
            said += f" For {self.restated:,} that had errors already, no change explains why they differ."
        return said


class TermChanges(NamedTuple):
    subject: str
    label: str
    name: str
    """Its prefixed name. Empty for the schema as a whole."""
    changes: Sequence[Change]

    @property
    def brief(self) -> str:
        """Its cosmetic changes in one line: "definition and example changed; scope note added"."""
        briefs = sorted(each.brief or each.text.removesuffix(".") for each in self.changes)
        split = [each.rpartition(" ") for each in briefs]
        alike = ((verb, [what for what, _, last in split if last == verb]) for verb in _VERBS)
        others = (each for each in briefs if not each.endswith(_VERBS))
        return "; ".join([*(f"{listed(what)} {verb}" for verb, what in alike if what), *others]) + "."


@dataclass(frozen=True, kw_only=True)
class DiffReport(Report):
    """What changed between two schemas, and what that breaks."""

    _formats = ("html", "md", "json", "sarif")

    old: Sequence[str]
    new: Sequence[str]
    changes: Sequence[Change]
    """Those of one term stand together, the worst first."""
    profile: str = "strict"
    data: DataEffect | None = None
    warnings: Sequence[Diagnostic] = ()
    prefixes: Mapping[str, str] = field(default_factory=dict, repr=False, compare=False)

    @property
    def sources(self) -> list[str]:
        return [*self.new, *self.old]

    @cached_property
    def summary(self) -> dict[str, int]:
        """The number of changes with each impact."""
        numbers = Counter(change.impact for change in self.changes)
        return {impact: numbers[impact] for impact in IMPACTS}

    @property
    def verdict(self) -> str:
        """The worst impact, or `same` if no change is more than cosmetic."""
        return next((each for each, number in self.summary.items() if number and each != "cosmetic"), "same")

    def as_dict(self) -> dict[str, Any]:
        return {
            "format": serializing.VERSION,
            "kind": "diff",
            "verdict": self.verdict,
            "old": list(self.old),
            "new": list(self.new),
            "profile": self.profile,
            "summary": dict(self.summary),
            "data": self.data._asdict() | {"sources": list(self.data.sources)} if self.data else None,
            "warnings": [serializing.warning(warning) for warning in self.warnings],
            "changes": [self._described(change) for change in self.changes],
        }

    def _described(self, change: Change) -> dict[str, Any]:
        old, new = change.old_place, change.new_place
        witness = {
            "witness_ctm": change.witness_ctm,
            "witness_resource": change.witness_resource,
            "witness_valid_before": change.is_witness_valid,
        }
        return {
            "id": change.id,
            "subject": change.subject,
            "label": change.label,
            "kind": change.kind,
            "text": change.text,
            "impact": change.impact,
            "reason": change.reason,
            "witness": change.witness,
            **(witness if change.witness else {}),
            "old_file": old and old.file,
            "old_line": old and old.line,
            "new_file": new and new.file,
            "new_line": new and new.line,
            **({"touched": change.touched, "broken": change.broken} if self.data else {}),
        }

    @cached_property
    def _sweeping(self) -> dict[str, int]:
        """The patterns that many terms share, with the number of those."""
        pairs = {(each.pattern, each.subject) for each in self.changes if each.pattern}
        numbers = Counter(pattern for pattern, _ in sorted(pairs))
        return {pattern: number for pattern, number in numbers.most_common() if number >= _MANY}

    def _by_urgency(self, impact: str) -> list[Change]:
        return sorted((each for each in self.changes if each.impact == impact), key=_urgency)

    def _terms(
        self, impact: str, kind: str = "", but: str = "", most: int | None = None, sweeping: bool = True
    ) -> list[TermChanges]:
        """The changes with an impact, by term. If not all fit, those that matter most are kept."""
        chosen = [
            each
            for each in self.changes
            if each.impact == impact and each.kind != but and kind in ("", each.kind)
            if sweeping or each.pattern not in self._sweeping
        ]
        kept = {each.id for each in sorted(chosen, key=_urgency)[:most]}
        spell = speller(self.prefixes)
        by_term = groupby(
            (each for each in chosen if each.id in kept), lambda each: (each.subject, each.label)
        )
        return [
            TermChanges(subject, label, "" if subject == SUBJECT else spell(subject), list(changes))
            for (subject, label), changes in by_term
        ]

    def _overview(self) -> Overview:
        numbers = [f"{number:,} {impact}" for impact, number in self.summary.items() if number]
        amount = f"{counted(len(self.changes), 'change')} ({', '.join(numbers)})" if numbers else "no changes"
        opening = {
            "breaking": "The new schema breaks some data",
            "undecided": "The new schema may break some data",
            "compatible": "The new schema breaks no data",
            "same": "The schemas accept the same data",
        }[self.verdict]
        where = "" if self.profile == "strict" else f" in the {self.profile} profile"
        return Overview(
            kind="diff",
            title="Schema changes",
            status="compatible" if self.verdict == "same" else self.verdict,
            verdict=f"{opening}{where}: {amount}.",
            totals=[Total(impact, self.summary[impact], meaning) for impact, meaning in IMPACTS.items()],
            groups=(),
        )

    def _content(self, format: Format) -> Text:
        if format != "sarif":
            return super()._content(format)
        from schemaxlate.reporting import sarif

        return partial(sarif.of_diff, self)
