"""The report of a migration: its proof, and the ledger of each file that it wrote."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from schemaxlate.common.diagnostics import Diagnostic
from schemaxlate.common.graphs import edges
from schemaxlate.reporting import serializing
from schemaxlate.reporting.grouping import Batch, Group, Remark, Row, element_groups, finding_groups, group_of
from schemaxlate.reporting.ledger import summarise
from schemaxlate.reporting.outcomes import UNFAITHFUL
from schemaxlate.reporting.overview import Overview, Total
from schemaxlate.reporting.records import Difference, Finding
from schemaxlate.reporting.reports import Report, TranslationReport, ValidationReport
from schemaxlate.reporting.wording import counted, listed

_STATUSES = {
    "unexplained": "Differs, and neither the plan nor a rule says why. Do not rely on the result.",
    "lost": "Not in the result, by a rule that says so.",
    "approximated": "In the result, but comes back changed, by a rule that says so.",
    "planned": "Changed because the plan asks for it.",
    "equivalent": "Comes back in other words, with the same meaning.",
}
DOCUMENTATION = {
    *("name", "occurrence", "binary", "identifier", "typing", "other-item", "spelled", "spelled-with"),
    *("ontopoly-setting", "ontopoly-flag", "ontopoly-field-name"),
}
"""The relations for those statements of a Topic Maps schema that constrain nothing."""

_ORIGINS = {
    "given": "The schema is {files}.",
    "tmcl": "The schema is the TMCL in the map itself.",
    "ontopoly": "The schema is the map's own Ontopoly ontology.",
    "beside": "The schema is {files}, which lies beside the map.",
    "inferred": "There was none, so one was inferred from the data. That makes the first verdict trivial.",
}


@dataclass(frozen=True, kw_only=True)
class MigrationReport(Report):
    """Whether a migration is proved, and every difference between its source and its result."""

    target: str
    """`rdf` or `topic-maps`."""
    sources: Sequence[str]
    schema_origin: str
    """`given`, `tmcl`, `ontopoly`, `beside` or `inferred`."""
    schemas: Sequence[str]
    before: ValidationReport
    after: ValidationReport
    differences: Sequence[Difference]
    ledgers: Mapping[str, TranslationReport]
    """By the name of the file. That of the data comes first."""
    machinery: int
    """The number of statements that only served an editor or stated the schema."""
    doubts: Sequence[str]
    """The headings of the entries that are marked as doubtful in the plan."""
    notes: Sequence[str] = ()
    warnings: Sequence[Diagnostic] = ()

    @property
    def unexplained(self) -> int:
        return sum(each.statements for each in self.differences if each.status == "unexplained")

    @property
    def faults(self) -> list[Finding]:
        """Those that the source already had."""
        return [each for each in self.before.findings if each.severity != "warning"]

    def as_dict(self) -> dict[str, Any]:
        return {
            "format": serializing.VERSION,
            "kind": "migration",
            "proof": {
                "valid_before": self.before.valid,
                "valid_after": self.after.valid,
                "unexplained": self.unexplained,
            },
            "target": self.target,
            "sources": list(self.sources),
            "schema": {"origin": self.schema_origin, "files": list(self.schemas)},
            "machinery": self.machinery,
            "doubts": list(self.doubts),
            "notes": list(self.notes),
            "warnings": [serializing.warning(each) for each in self.warnings],
            "differences": [asdict(each) for each in self.differences],
            "findings_before": [serializing.finding(each) for each in self.before.findings],
            "findings_after": [serializing.finding(each) for each in self.after.findings],
            "summaries": {name: dict(ledger.summary) for name, ledger in self.ledgers.items()},
            "elements": [
                {"file": name, **serializing.element(each)}
                for name, ledger in self.ledgers.items()
                for each in ledger.elements
            ],
        }

    @property
    def steps(self) -> list[tuple[str, str]]:
        """The proof in words, each sentence under its heading."""
        numbers = self._numbers()
        differing = [f"{numbers[status]:,} {status}" for status in _STATUSES if numbers[status]]
        steps = [
            ("Schema", _ORIGINS[self.schema_origin].format(files=listed(list(self.schemas)))),
            ("Before", self.before._overview().verdict),
            ("After", self.after._overview().verdict),
            ("Back again", f"Differences: {listed(differing)}." if differing else "No differences."),
        ]
        steps += [(name, ledger._overview().verdict) for name, ledger in self._shown_ledgers.items()]
        if self.machinery:
            what = "the editor" if self.schema_origin == "ontopoly" else "an editor or the schema"
            steps.append(("Left out", f"{counted(self.machinery, 'statement')} that only served {what}."))
        if self.doubts:
            doubts = counted(len(self.doubts), "doubtful guess", "doubtful guesses")
            steps.append(("To check", f"{doubts}, marked so in plan.toml."))
        return steps

    @property
    def _shown_ledgers(self) -> dict[str, TranslationReport]:
        """Shapes need not repeat the documentation that the ontology beside them has."""
        data, schema, *others = self.ledgers
        shown = {name: self.ledgers[name] for name in (data, schema)}
        for name in others:
            ledger = self.ledgers[name]
            elements = [each for each in ledger.elements if each.relation not in DOCUMENTATION]
            statements = ledger.summary["statements"]
            shown[name] = replace(ledger, elements=elements, summary=summarise(statements, elements))
        return shown

    def _numbers(self) -> Counter[str]:
        numbers: Counter[str] = Counter()
        for each in self.differences:
            numbers[each.status] += each.statements
        return numbers

    def _overview(self) -> Overview:
        numbers, family = self._numbers(), "RDF" if self.target == "rdf" else "Topic Maps"
        damage = [f"{numbers[each]:,} {each}" for each in UNFAITHFUL if numbers[each]]
        if self.unexplained:
            status = "unexplained"
            number = counted(self.unexplained, "difference")
            verdict = f"Migrated to {family}, but not proved: {number} unexplained."
        else:
            summaries = [ledger.summary for ledger in self._shown_ledgers.values()]
            is_whole = not (damage or any(each["lost"] or each["approximated"] for each in summaries))
            status = "exact" if is_whole else "approximated"
            verdict = f"Migrated to {family}, with nothing unexplained" + (
                f": {listed(damage)}." if damage else "."
            )
        return Overview(
            kind="migration",
            title=f"Migration to {family}",
            status=status,
            verdict=verdict,
            totals=[Total(status, numbers[status], meaning) for status, meaning in _STATUSES.items()],
            groups=[*self.difference_groups, *self._fault_groups(), *self._ledger_groups()],
        )

    @property
    def difference_groups(self) -> list[Group]:
        groups = []
        for (status, cause), alike in edges(
            ((each.status, each.cause), each) for each in self.differences
        ).items():
            batches = [
                Batch([Remark("Why", why), Remark("Remedy", remedy)], list(map(_row, members)))
                for (why, remedy), members in edges(
                    ((each.reason, each.remedy), each) for each in alike
                ).items()
            ]
            amount = counted(sum(each.statements for each in alike), "difference")
            groups.append(group_of(status, cause, amount, batches))
        return sorted(
            groups, key=lambda group: (list(_STATUSES).index(group.status), -group.size, group.title)
        )

    def _fault_groups(self) -> list[Group]:
        return [
            replace(each, title=f"Already in the source: {each.title}")
            for each in finding_groups(self.faults)
        ]

    def _ledger_groups(self) -> list[Group]:
        told = {each.text for each in self.differences}
        return [
            replace(group, title=f"{name}: {group.title}")
            for name, ledger in self._shown_ledgers.items()
            for group in element_groups(
                e for e in ledger.elements if e.outcome in UNFAITHFUL and e.text not in told
            )
        ]


def _row(difference: Difference) -> Row:
    more = f", and {difference.statements - 1:,} more" if difference.statements > 1 else ""
    return Row(difference.text + more, difference.subject, difference.place)
