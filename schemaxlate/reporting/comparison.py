"""The report of `diff`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from schemaxlate.common.diagnostics import Diagnostic
from schemaxlate.reporting import serializing

IMPACTS = ("breaking", "undecided", "compatible", "cosmetic")


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    subject: str
    """The IRI of the term that it is listed under."""
    text: str
    impact: str
    reason: str = ""
    """Why it is harmless, or undecided."""
    witness: str | None = None
    """Data in which a resource has an error under the new schema, and none under the old."""
    is_witness_valid: bool = False
    """Whether the old schema finds no error at all in it."""


@dataclass(frozen=True, kw_only=True)
class DiffReport:
    changes: Sequence[Change]
    warnings: Sequence[Diagnostic] = ()

    @property
    def verdict(self) -> str:
        impacts = {change.impact for change in self.changes}
        return next((impact for impact in IMPACTS[:-1] if impact in impacts), "same")

    def as_dict(self) -> dict[str, Any]:
        changes = [
            {"subject": c.subject, "text": c.text, "impact": c.impact, "witness": c.witness}
            for c in self.changes
        ]
        return {"format": serializing.VERSION, "kind": "diff", "verdict": self.verdict, "changes": changes}
