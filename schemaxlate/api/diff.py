"""Tells what changed between two schemas, and what that breaks."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from io import StringIO
from os import fspath

from schemaxlate.api.inputs import Inputs, Opened, Path, Paths, listed, open_inputs, require_choice
from schemaxlate.api.judges import Judge
from schemaxlate.api.runs import DOMAINS, start_run
from schemaxlate.api.upgrades import Upgrade
from schemaxlate.common.files import require_apart
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Loader
from schemaxlate.common.terms import Triple
from schemaxlate.comparison.changes import compare
from schemaxlate.comparison.schema import Schema
from schemaxlate.comparison.witnesses import NAMESPACE
from schemaxlate.hub.run import Run
from schemaxlate.hub.shapes.programs import with_axioms_for_shapes
from schemaxlate.rdf.writing import write_graph
from schemaxlate.reporting.comparison import Change, DiffReport
from schemaxlate.reporting.profiles import PROFILES, require_profile
from schemaxlate.reporting.wording import IMPACTS


@dataclass(frozen=True)
class Diff:
    """The result of `diff`."""

    report: DiffReport
    _inputs: Sequence[Path] = field(repr=False, compare=False)
    _upgrade: Upgrade = field(repr=False, compare=False)

    @property
    def verdict(self) -> str:
        """`breaking`, `undecided`, `compatible` or `same`."""
        return self.report.verdict

    def text(self) -> str:
        """The renames, as a plan with which `convert` upgrades data."""
        return self._upgrade.text()

    def write(self, path: Path) -> list[str]:
        """Writes that plan, and returns the name of its file. A plan that is there keeps all that it has."""
        require_apart(self._inputs, [fspath(path)])
        self._upgrade.write(path)
        return [fspath(path)]


def diff(
    old: Inputs,
    new: Inputs,
    *,
    data: "Inputs | None" = None,
    profile: str = "strict",
    domains: str = "all",
    constraints: str | None = None,
    base: str | None = None,
    fetch: bool = False,
    catalog: Paths = (),
    rules: Paths = (),
) -> Diff:
    """Compares two schemas, each in any language. The arguments are the options of `schemaxlate diff`."""
    require_profile(profile)
    require_choice("domains", domains, DOMAINS)
    loader = Loader(base, fetch=fetch, catalogs=listed(catalog))
    run = start_run(loader, rules, constraints, domains=domains, overlap="exact")
    before, after = (_Side(each, run, profile) for each in (old, new))
    upgrade = Upgrade(before.schema.hub, after.schema.hub, run)
    prefixes = {**before.schema.hub.prefixes, **after.schema.hub.prefixes, "witness": NAMESPACE}
    changes = [
        Change(
            id="",
            subject=each.subject,
            label=after.schema.names(each.subject),
            kind=each.kind,
            text=each.text,
            impact=each.impact,
            reason=each.reason,
            witness=each.witness and write_graph(each.witness.triples, prefixes, "turtle"),
            is_witness_valid=bool(each.witness and each.witness.is_valid),
        )
        for each in compare(before.schema, after.schema, profile, run, (before.faulted, after.faulted))
    ]
    changes.sort(key=lambda each: (each.subject, list(IMPACTS).index(each.impact), each.text))
    report = DiffReport(
        old=before.schema.hub.sources,
        new=after.schema.hub.sources,
        changes=changes,
        profile=profile,
        warnings=list(dict.fromkeys(loader.warnings)),
    )
    return Diff(report, loader.files, upgrade)


class _Side:
    def __init__(self, given: Inputs, run: Run, profile: str) -> None:
        self._judge = Judge(open_inputs(given, run.loader), Opened(), run)
        self._loader, self._errors = run.loader, PROFILES[profile]
        hub = self._judge.hub
        if hub.facts["shape-has"]:
            hub = with_axioms_for_shapes(
                hub, replace(run, options={**run.options, SX + "target": "diff"}, notes=[])
            )
        self.schema = Schema(hub, run)

    def faulted(self, triples: Collection[Triple]) -> dict[str, str]:
        loader = replace(self._loader, warnings=[], files=[], prefixes={})
        data = open_inputs(StringIO(write_graph(triples, {}, "ntriples")), loader, "ntriples")
        findings = self._judge.report(data, loader).findings
        return {
            each.topic or "": each.requirement
            for each in findings
            if each.severity == "error" and each.category in self._errors
        }
