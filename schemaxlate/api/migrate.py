"""Moves data and its schema to the other family, and proves the result."""

import pathlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from os import fspath

from schemaxlate.api.guides import open_schemas
from schemaxlate.api.inputs import Input, Inputs, Path, Paths, new_loader, open_inputs
from schemaxlate.api.migrations.job import Job
from schemaxlate.api.migrations.to_rdf import to_rdf
from schemaxlate.api.migrations.to_topic_maps import to_topic_maps
from schemaxlate.api.plans import open_plan, plan_file_of
from schemaxlate.api.runs import start_run
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.output_files import require_apart, write_folder
from schemaxlate.common.reach import is_file
from schemaxlate.common.sources import Loader, Source
from schemaxlate.migration.plans.combining import combined
from schemaxlate.migration.plans.reading import read_plan
from schemaxlate.reporting.migration import MigrationReport

_PLAN = "plan.toml"
_OTHER_COMMANDS = (
    "`schemaxlate convert`",
    "`schemaxlate translate`",
    "`validate`",
    "tmr:preferred-role says",
)
"""A note that sends the user to one of these is about a step that a migration takes itself."""


@dataclass(frozen=True)
class Migration:
    """The result of `migrate`. It is true only if nothing is unexplained."""

    report: MigrationReport
    files: Sequence[str]
    """The names of those that were written."""

    def __bool__(self) -> bool:
        return self.report.unexplained == 0


def migrate(
    data: Inputs,
    output: Path,
    *,
    schema: "Inputs | None" = None,
    constraints: str | None = None,
    mapping: "Input | None" = None,
    from_syntax: str | None = None,
    base: str | None = None,
    fetch: bool = False,
    catalog: Paths = (),
    confine: Path | None = None,
    rules: Paths = (),
) -> Migration:
    """Migrates topic maps to RDF or RDF to a topic map, and writes the result to the folder `output`.

    `data` and `schema` are each a path, an open file, a Result or a graph, or several. The other
    arguments are the options of `schemaxlate migrate`; `from_syntax` is `--from`.
    Raises `SchemaxlateError`, and writes nothing, if the run cannot happen, as with a mistake in the plan.
    """
    folder, loader = pathlib.Path(output), new_loader(base, fetch, catalog, confine)
    loader.reach.require_no_link_out(folder, folder / _PLAN)
    _require_folder(output)
    plan_file = _plan_so_far(folder / _PLAN, mapping, loader)
    if plan_file:
        loader.base = read_plan(plan_file, base).base
    run = start_run(loader, rules, constraints, overlap="exact", domains="all", species="auto", closed="no")
    run.keeps_going = True
    given, schemas = open_inputs(data, loader, from_syntax), open_schemas(schema, loader)
    given.require_one_family()
    given.refuse_osl("Name it with --schema.")
    schemas.require_one_family()

    def as_output(name: str, text: str) -> Source:
        return Source(str(folder / name), text, (folder / name).absolute().as_uri())

    job = Job(run, given, schemas, as_output, plan_file)
    outcome = to_topic_maps(job) if given.rdf else to_rdf(job)
    assert job.plan_file
    plan_file = combined(job.plan_file, None, base, loader)  # A new plan may lack the base.
    report = MigrationReport(
        target="topic-maps" if given.rdf else "rdf",
        sources=given.names,
        schema_origin=outcome.schema_origin,
        schemas=job.schemas.names,
        before=outcome.before,
        after=outcome.after,
        differences=sorted(outcome.differences),
        ledgers=outcome.ledgers,
        machinery=outcome.machinery,
        doubts=read_plan(plan_file).doubts,
        notes=[each for each in dict.fromkeys(run.notes) if not any(map(each.__contains__, _OTHER_COMMANDS))],
        warnings=list(dict.fromkeys(loader.warnings)),
    )
    files = {**outcome.files, _PLAN: plan_file.text.replace("\n", plan_file.line_end)}
    reports = {f"report.{ending}": report._content(ending) for ending in ("html", "json")}
    paths = [fspath(folder / name) for name in (*files, *reports)]
    loader.reach.require_no_link_out(*paths)
    require_apart(loader.files, paths)
    write_folder(folder, {**files, **reports})
    return Migration(report, paths)


def _require_folder(output: Path) -> None:
    """Before the work is done, and not after."""
    if fspath(output) in ("", "-") or is_file(pathlib.Path(output)):
        message, remedy = "A migration writes several files, and this is no folder.", "Name a folder."
        raise SchemaxlateError("unwritable-file", message, remedy, Place(fspath(output)))


def _plan_so_far(own: pathlib.Path, mapping: "Input | None", loader: Loader) -> Source | None:
    """The plan in the folder, with what --mapping and --base say in place of what it says."""
    # Unlike an input, a plan may be written over.
    opener = Loader(warnings=loader.warnings, reach=loader.reach)
    given = plan_file_of(open_plan(mapping, opener)) if mapping else None
    if is_file(own):
        return combined(opener.open(own), given, loader.base, loader)
    return given and replace(combined(given, None, loader.base, loader), name=fspath(own))
