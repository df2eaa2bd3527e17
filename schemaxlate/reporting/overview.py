"""A report as people read it: the one view that the terminal, Markdown and HTML all draw."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from schemaxlate.reporting.grouping import Group, element_groups, finding_groups
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.records import Element, Finding
from schemaxlate.reporting.wording import (
    SCHEMA_LANGUAGES,
    SEVERITIES,
    counted,
    listed,
    outcome_meanings,
    target_name,
)


class Total(NamedTuple):
    status: str
    number: int
    meaning: str


@dataclass(frozen=True, kw_only=True)
class Overview:
    kind: Literal["translation", "inference", "validation", "migration"]
    title: str
    status: str
    """The outcome or severity that sets the tone of the verdict; `exact` when all is well."""
    verdict: str
    background: str = ""
    totals: Sequence[Total]
    groups: Sequence[Group]


def translation_overview(
    target: str, species: str | None, summary: Mapping[str, int], elements: Sequence[Element]
) -> Overview:
    name = target_name(target, species)
    faults = [outcome for outcome in (Outcome.LOST, Outcome.APPROXIMATED) if summary.get(outcome)]
    return Overview(
        kind="translation",
        title=f"{'Translation' if target in SCHEMA_LANGUAGES else 'Conversion'} to {name}",
        status=str(faults[0] if faults else Outcome.EXACT),
        verdict=_translation_verdict(name, summary, faults),
        background=SCHEMA_LANGUAGES.get(target, ""),
        totals=[
            Total(str(outcome), summary.get(outcome, 0), meaning)
            for outcome, meaning in outcome_meanings(target).items()
        ],
        groups=element_groups(elements),
    )


def _translation_verdict(name: str, summary: Mapping[str, int], faults: Sequence[Outcome]) -> str:
    if not summary["statements"]:
        return "The input has no statements."
    statements = counted(summary["statements"], "statement")
    if not faults:
        return f"{statements} reached {name}, with nothing lost or approximated."
    damage = [f"{summary[fault]:,} {'was' if summary[fault] == 1 else 'were'} {fault}" for fault in faults]
    return f"Of {statements}, {listed(damage)} on the way to {name}."


def validation_overview(valid: bool | None, findings: Sequence[Finding]) -> Overview:
    numbers = Counter(finding.severity for finding in findings)
    status, verdict = {
        True: ("exact", "Valid as far as it was checked" if numbers["unchecked"] else "Valid"),
        False: ("error", "Invalid"),
        None: ("unchecked", "Not fully checked"),
    }[valid]
    found = [counted(numbers["error"], "error") if numbers["error"] else "no errors"]
    if numbers["warning"]:
        found.append(counted(numbers["warning"], "warning"))
    if numbers["unchecked"]:
        found.append(f"{counted(numbers['unchecked'], 'constraint')} that could not be run")
    return Overview(
        kind="validation",
        title="Validation",
        status=status,
        verdict=f"{verdict}: {listed(found)}.",
        totals=[Total(severity, numbers[severity], meaning) for severity, meaning in SEVERITIES.items()],
        groups=finding_groups(findings),
    )
