"""Gathers elements and findings into groups, so that what they share is said once."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from schemaxlate.common.diagnostics import Place
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.records import Cause, Element, Engines, Finding, TypeTally
from schemaxlate.reporting.wording import SEVERITIES, counted

ACCEPTED = "accepted"
"""The status of an error that the baseline holds."""


class Remark(NamedTuple):
    label: str
    text: str
    is_name: bool = False


class Row(NamedTuple):
    """An element or a finding."""

    text: str
    identifier: str
    place: str = ""


@dataclass(frozen=True)
class Batch:
    """The rows of a group that have one explanation, with the part of it that the others lack."""

    remarks: Sequence[Remark]
    rows: Sequence[Row]


@dataclass(frozen=True)
class Group:
    status: str
    """An outcome or a severity."""
    title: str
    size: int
    """The number of rows."""
    amount: str
    """The size in words."""
    remarks: Sequence[Remark]
    """What holds for every row."""
    batches: Sequence[Batch]

    @property
    def at_hand(self) -> int:
        """The number of rows in the batches, which is less than `size` if they were cut down."""
        return sum(len(batch.rows) for batch in self.batches)

    def first(self, limit: int) -> list[Batch]:
        """The batches, cut off after `limit` rows in all."""
        kept = []
        for batch in self.batches:
            if limit <= 0:
                break
            kept.append(replace(batch, rows=batch.rows[:limit]))
            limit -= len(batch.rows)
        return kept


def element_groups(elements: Iterable[Element]) -> list[Group]:
    """A group for each outcome and construct: the weakest outcome first, then the largest group."""
    members: dict[tuple[Outcome, str], list[Element]] = defaultdict(list)
    for element in elements:
        members[element.outcome, element.construct].append(element)
    groups = [_element_group(alike) for alike in members.values()]
    return _ordered(groups, list(reversed(Outcome)))


def finding_groups(findings: Iterable[Finding]) -> list[Group]:
    """A group for each code and requirement. Errors come first, and never share a group with warnings."""
    members: dict[tuple[str, str, str], list[Finding]] = defaultdict(list)
    for finding in findings:
        status = ACCEPTED if finding.is_baselined else finding.severity
        members[status, finding.code, finding.requirement].append(finding)
    groups = [_finding_group(status, alike) for (status, _, _), alike in members.items()]
    return _ordered(groups, [*SEVERITIES, ACCEPTED])


def worst_first(types: Iterable[TypeTally]) -> list[TypeTally]:
    return sorted(types, key=lambda tally: (tally.conforming - tally.checked, tally.label, tally.iri))


def _engines(engines: Engines | None) -> Remark:
    if engines is None:
        return Remark("Engines", "")
    twin = (
        f"Its tolog twin runs in {' and '.join(engines.tolog)}." if engines.tolog else "It has no tolog twin."
    )
    return Remark("Engines", f"The TMQL runs in {' and '.join(engines.tmql)}. {twin}")


def _element_group(elements: Sequence[Element]) -> Group:
    rows: dict[tuple[str, str, Engines | None, str | None], list[Row]] = defaultdict(list)
    for element in elements:
        explanation = element.reason, element.remedy, element.engines, element.rule
        rows[explanation].append(Row(element.text, element.subject))
    batches = [
        Batch([Remark("Why", reason), Remark("Remedy", remedy), _engines(engines), _rule(rule)], alike)
        for (reason, remedy, engines, rule), alike in rows.items()
    ]
    statements = sum(element.statements for element in elements)
    amount = counted(statements, "statement")
    if statements != len(elements):
        amount = f"{counted(len(elements), 'element')}, {amount}"
    return group_of(str(elements[0].outcome), elements[0].construct, amount, batches)


def _rule(name: str | None) -> Remark:
    return Remark("Rule", name, is_name=True) if name else Remark("Rule", "No rule took it.")


def _finding_group(status: str, findings: Sequence[Finding]) -> Group:
    rows: dict[tuple[str, Cause | None, str, str], list[Row]] = defaultdict(list)
    for finding in findings:
        explanation = finding.remedy, finding.cause, _constraint(finding), finding.category
        rows[explanation].append(Row(finding.message, finding.topic or "", place_of(finding)))
    first = findings[0]
    batches = [
        Batch(
            [
                Remark("Cause", f"It follows from {cause.text}." if cause else ""),
                Remark("Remedy", remedy),
                Remark("Constraint", constraint, is_name=True),
                Remark("Category", category, is_name=True),
                Remark("Code", first.code, is_name=True),
            ],
            alike,
        )
        for (remedy, cause, constraint, category), alike in rows.items()
    ]
    return group_of(status, first.requirement or first.code, counted(len(findings), "finding"), batches)


def place_of(finding: Finding) -> str:
    if not finding.file:
        return ""
    return finding.file if finding.line is None else f"{finding.file}:{finding.line}"


def _constraint(finding: Finding) -> str:
    """Its identifier and its place. One with no identifier of its own is already known by its place."""
    name, place = finding.constraint or "", finding.constraint_place
    if place is None or name.startswith(f"{place.file}:") or name == place.file:
        return name
    where = str(Place(place.file, place.line))
    return f"{name} ({where})" if name else where


def group_of(status: str, title: str, amount: str, batches: Sequence[Batch]) -> Group:
    """Lifts the remarks that all batches share to the group, and drops the empty ones."""
    shared = [
        remark
        for remark in batches[0].remarks
        if remark.text and all(remark in batch.remarks for batch in batches)
    ]
    distinct = [
        Batch([remark for remark in batch.remarks if remark.text and remark not in shared], batch.rows)
        for batch in batches
    ]
    # A batch without remarks leads, or it would seem to stand under those of the one before.
    distinct.sort(key=lambda batch: (bool(batch.remarks), -len(batch.rows)))
    return Group(status, title, sum(len(batch.rows) for batch in batches), amount, shared, distinct)


def _ordered(groups: Iterable[Group], statuses: Sequence[str]) -> list[Group]:
    return sorted(groups, key=lambda group: (statuses.index(group.status), -group.size, group.title))
