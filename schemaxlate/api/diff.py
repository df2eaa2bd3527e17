"""Tells what changed between two schemas, and what that breaks."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from io import StringIO
from os import fspath

from schemaxlate.api.inputs import (
    Inputs,
    Opened,
    Path,
    Paths,
    new_loader,
    open_inputs,
    require_choice,
)
from schemaxlate.api.judges import judge
from schemaxlate.api.prepared import PreparedSchema
from schemaxlate.api.runs import DOMAINS, start_run
from schemaxlate.api.upgrades import Upgrade
from schemaxlate.common.graphs import edges
from schemaxlate.common.output_files import require_apart
from schemaxlate.common.sources import Loader
from schemaxlate.common.terms import Triple
from schemaxlate.comparison.blame import QueryTerms
from schemaxlate.comparison.changes import compare
from schemaxlate.comparison.describing import Describer
from schemaxlate.comparison.differences import Difference
from schemaxlate.comparison.effects import Effect, Effects, new_errors
from schemaxlate.comparison.schema import Schema
from schemaxlate.comparison.witnesses import NAMESPACE
from schemaxlate.hub.run import Run
from schemaxlate.hub.shapes.programs import with_axioms_for_shapes
from schemaxlate.rdf.graph import Graph
from schemaxlate.rdf.writing import write_graph
from schemaxlate.reporting.comparison import DataEffect, DiffReport
from schemaxlate.reporting.profiles import PROFILES, require_profile
from schemaxlate.reporting.records import Finding
from schemaxlate.topicmaps.syntaxes import write_map
from schemaxlate.validation.ontology.nodes import NodeNames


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
    from_syntax: str | None = None,
    base: str | None = None,
    fetch: bool = False,
    catalog: Paths = (),
    confine: Path | None = None,
    rules: Paths = (),
) -> Diff:
    """Compares two schemas, each in any language.

    The other arguments are the options of `schemaxlate diff`; `from_syntax` is `--from`.
    Raises `SchemaxlateError` if the run cannot happen, as with an unreadable file or a bad schema.
    """
    require_profile(profile)
    require_choice("domains", domains, DOMAINS)
    loader = new_loader(base, fetch, catalog, confine)
    run = start_run(loader, rules, constraints, domains=domains, overlap="exact")
    given = open_inputs(data, loader) if data else None
    before, after = (_Side(open_inputs(each, loader, from_syntax), run, profile) for each in (old, new))
    as_ctm = None if before.is_rdf or after.is_rdf else before.as_ctm
    judges = partial(before.faulted, as_ctm=as_ctm), partial(after.faulted, as_ctm=as_ctm)
    differences = compare(before.schema, after.schema, profile, run, judges, for_maps=as_ctm is not None)
    total, effects = (
        _effects(given, before, after, differences) if given else (None, [None] * len(differences))
    )
    upgrade = Upgrade(before.schema.hub, after.schema.hub, run)
    describer = Describer(before.schema, after.schema, as_ctm, upgrade.successions)
    report = DiffReport(
        old=before.schema.hub.sources,
        new=after.schema.hub.sources,
        changes=describer.changes(differences, effects),
        data=total,
        prefixes=describer.prefixes,
        profile=profile,
        warnings=list(dict.fromkeys(loader.warnings)),
    )
    return Diff(report, loader.files, upgrade)


class _Side:
    def __init__(self, given: Opened, run: Run, profile: str) -> None:
        self._prepared, self.is_rdf = PreparedSchema(given, Opened(), run), bool(given.rdf)
        self._loader, self._errors = run.loader, PROFILES[profile]
        hub = self._prepared.hub
        if hub.facts["shape-has"]:
            hub = with_axioms_for_shapes(hub, replace(run.toward("diff"), notes=[]))
        self.schema = Schema(hub, run)
        self._query_terms = QueryTerms(self.schema)

    def faulted(
        self, triples: Collection[Triple], as_ctm: Callable[[list[Triple], dict[str, str]], str] | None
    ) -> dict[str, list[Finding]]:
        """An example is judged in the family in which it will be shown."""
        text = as_ctm(list(triples), {}) if as_ctm else write_graph(triples, {}, "ntriples")
        data = open_inputs(StringIO(text), self._quiet_loader(), "ctm" if as_ctm else "ntriples")
        return edges((each.topic or "", each) for each in self.errors(data))

    def errors(self, data: Opened) -> list[Finding]:
        findings = judge(data, self._prepared, self._quiet_loader()).findings
        errors = (each for each in findings if each.severity == "error" and each.category in self._errors)
        return list(map(self._query_terms.added_to, errors))

    def graph(self, data: Opened) -> Graph:
        return self._prepared.graph_of(data, self._loader)

    def as_ctm(self, triples: list[Triple], prefixes: dict[str, str]) -> str:
        topic_map = self._prepared.map_of(Graph(triples, prefixes), NAMESPACE, self._quiet_loader())
        return write_map(topic_map, "ctm", [])

    def _quiet_loader(self) -> Loader:
        """Its warnings would be about our own examples, or repeat what reading the data has said."""
        return replace(self._loader, warnings=[], files=[], prefixes={})


def _effects(
    data: Opened, before: _Side, after: _Side, differences: Sequence[Difference]
) -> tuple[DataEffect, Sequence[Effect | None]]:
    """The data is validated once under each schema, however many changes there are."""
    former = before.errors(data)
    errors = new_errors(former, after.errors(data), before.is_rdf == after.is_rdf)
    graph = before.graph(data)
    effects = Effects(
        before.schema, after.schema, graph.triples, NodeNames(graph, data.base).identifier, errors
    )
    each = list(map(effects.of, differences))
    unexplained = {error.topic for error in errors if error.topic}.difference(*(one.broken for one in each))
    unattributed = unexplained.difference(error.topic for error in former)
    broken = unattributed.union(*(one.broken for one in each))
    touched = broken.union(*(one.touched for one in each))
    counts = map(len, (effects.resources, touched, broken, unattributed, unexplained - unattributed))
    return DataEffect(data.names, *counts), each
