"""A report as people read it: the one view that the terminal, Markdown and HTML all draw."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from schemaxlate.reporting.causes import Summary
from schemaxlate.reporting.grouping import ACCEPTED, Group, element_groups, finding_groups
from schemaxlate.reporting.outcomes import UNFAITHFUL, Outcome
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
    kind: Literal["translation", "inference", "validation", "migration", "diff"]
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
    faults = [outcome for outcome in UNFAITHFUL if summary.get(outcome)]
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


def validation_overview(valid: bool | None, summary: Summary, findings: Sequence[Finding]) -> Overview:
    status, verdict = validation_verdict(valid, summary)
    numbers = {**summary.numbers, "warning": summary.numbers["warning"] + summary.unlisted}
    totals = [Total(severity, numbers[severity], meaning) for severity, meaning in SEVERITIES.items()]
    if summary.accepted:
        totals.append(Total(ACCEPTED, summary.accepted, "An error that the baseline accepts for now."))
    return Overview(
        kind="validation",
        title="Validation",
        status=status,
        verdict=verdict,
        totals=totals,
        groups=finding_groups(findings),
    )


def validation_verdict(valid: bool | None, summary: Summary) -> tuple[str, str]:
    """The status and the sentence."""
    numbers = summary.numbers
    status, verdict = {
        True: ("exact", "Valid as far as it was checked" if numbers["unchecked"] else "Valid"),
        False: ("error", "Invalid"),
        None: ("unchecked", "Not fully checked"),
    }[valid]
    if valid and summary.accepted:
        verdict += ", but for the baseline"
    noun = "new error" if summary.accepted else "error"
    found = [counted(numbers["error"], noun) if numbers["error"] else f"no {noun}s"]
    if warnings := numbers["warning"] + summary.unlisted:
        found.append(counted(warnings, "warning"))
    if numbers["unchecked"]:
        found.append(f"{counted(numbers['unchecked'], 'constraint')} that could not be run")
    return status, f"{verdict}: {listed(found)}."
