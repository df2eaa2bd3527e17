"""The report of an inferred schema: the counts behind it, and what became of it in the target."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from schemaxlate.reporting.overview import Overview
from schemaxlate.reporting.reports import TranslationReport
from schemaxlate.reporting.wording import counted, target_name


@dataclass(frozen=True, slots=True)
class Evidence:
    """Why a constraint was inferred."""

    subject: str
    constraint: str
    text: str
    """The count in words: "212 of 212 instances of Opera have a premiere date"."""
    holding: int
    total: int


@dataclass(frozen=True, slots=True)
class Outlier:
    """A topic that breaks what nearly all keep. A statement is told by its owner, or its first player."""

    topic: str
    label: str
    found: int
    file: str | None
    line: int | None


@dataclass(frozen=True, slots=True)
class NearMiss:
    """A constraint that a few topics keep out of the schema."""

    subject: str
    kind: str
    """`lacking` or `repeating`."""
    text: str
    holding: int
    total: int
    outliers: tuple[Outlier, ...]


@dataclass(frozen=True, kw_only=True)
class InferenceReport(TranslationReport):
    """Its statements are the inferred declarations and constraints."""

    evidence: Sequence[Evidence]
    near_misses: Sequence[NearMiss]

    def as_dict(self) -> dict[str, Any]:
        return super().as_dict() | {
            "kind": "inference",
            "near_misses": [
                asdict(miss) | {"outliers": list(map(asdict, miss.outliers))} for miss in self.near_misses
            ],
            "evidence": list(map(asdict, self.evidence)),
        }

    def _overview(self) -> Overview:
        overview = super()._overview()
        misses = counted(len(self.near_misses), "near miss", "near misses")
        return replace(
            overview,
            kind="inference",
            title=f"Schema inferred as {target_name(self.target, self.species)}",
            verdict=f"Inferred a schema, with {misses}. {overview.verdict}",
        )
