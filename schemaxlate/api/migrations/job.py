"""What both directions of a migration are given, and what they return."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from schemaxlate.api.inputs import Opened
from schemaxlate.api.judges import judge
from schemaxlate.api.prepared import PreparedSchema
from schemaxlate.api.results import Result
from schemaxlate.api.targets import result_of, write
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Source
from schemaxlate.common.terms import is_iri
from schemaxlate.data.conversion import Converted, T
from schemaxlate.hub.names import prefixes_for
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages import LANGUAGES
from schemaxlate.migration.plans.changes import Changes
from schemaxlate.migration.plans.plan import Plan
from schemaxlate.migration.plans.reading import read_plan
from schemaxlate.migration.plans.writing import Guess, new_plan, with_guesses
from schemaxlate.migration.proof.round_trip import Side
from schemaxlate.reporting.ledger import Account
from schemaxlate.reporting.records import Difference
from schemaxlate.reporting.reports import TranslationReport, ValidationReport
from schemaxlate.reporting.wording import capitalised


@dataclass
class Job:
    run: Run
    data: Opened
    schemas: Opened
    output: Callable[[str, str], Source]
    """Given the name and text of a file of the result, that file as a source."""
    plan_file: Source | None
    """The plan so far."""

    def plan(self) -> Plan:
        return read_plan(self.plan_file or self.output("plan.toml", new_plan({})), self.run.loader.base)

    def add_to_plan(self, guesses: Sequence[Guess], declared: Mapping[str, str]) -> None:
        """Its settings and prefixes are only ever written to a new plan."""
        entries = [each for each in guesses if each.term]
        if self.plan_file is None:
            settings = next((each for each in guesses if not each.term), None)
            self.start_plan(settings, entries, declared)
        assert self.plan_file
        text = with_guesses(self.plan_file.text, self.plan(), entries)
        self.plan_file = replace(self.plan_file, content=text)

    def start_plan(
        self, settings: Guess | None, entries: Sequence[Guess], declared: Mapping[str, str]
    ) -> None:
        values = (value for each in entries for key, value in each.values.items() if key in ("from", "to"))
        iris = [term for term in (*(each.term for each in entries), *values) if is_iri(term) and ":" in term]
        offered = prefixes_for(iris, declared).items()
        used = {name: start for name, start in offered if any(iri.startswith(start) for iri in iris)}
        # With a prefix `urn`, an IRI of that scheme would be taken for a prefixed name.
        schemes = {iri.partition(":")[0] for iri in iris}
        used = {name: start for name, start in used.items() if name not in schemes}
        self.plan_file = self.output("plan.toml", new_plan(used, settings))

    def aside(self, target: str) -> Run:
        """For work that is only a means, whose notes and warnings are none of the user's concern."""
        loader = replace(self.run.loader, warnings=[])
        return replace(self.run.toward(target), loader=loader, notes=[], left_out=[], planned={})

    def validate(self, data: Opened, schemas: Opened, is_open: bool = False) -> ValidationReport:
        """As `schemaxlate validate` would, which knows nothing of the plan."""
        run = self.aside("")
        run.options = {name: value for name, value in run.options.items() if name != SX + "target"}
        return replace(judge(data, PreparedSchema(schemas, Opened(), run), run.loader, is_open), warnings=[])

    def translated(self, hub: Hub, target: str) -> Result:
        run, language = self.run.toward(target), LANGUAGES[target]
        hub = language.prepared(hub, run)
        return result_of(hub, run, language, write(hub, run, language, {}), trace=False)


@dataclass(frozen=True, kw_only=True)
class Outcome:
    files: Mapping[str, str]
    ledgers: Mapping[str, TranslationReport]
    schema_origin: str
    before: ValidationReport
    after: ValidationReport
    differences: Sequence[Difference]
    machinery: int = 0


def side_of(converted: Converted[T]) -> Side:
    assert converted.ledger
    return Side(*converted.ledger)


def data_ledger(account: Account, syntax: str, sources: Sequence[str]) -> TranslationReport:
    return TranslationReport(target=syntax, sources=sources, summary=account[0], elements=account[1])


def planned_differences(changes: Changes) -> list[Difference]:
    return [
        Difference(
            "planned" if change.entry else "equivalent",
            change.cause,
            change.subject,
            capitalised(changes.examples[change]),
            "",
            "",
            change.entry,
            number,
        )
        for change, number in changes.numbers.items()
    ]
