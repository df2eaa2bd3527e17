"""Infers a schema from data."""

from functools import partial

from schemaxlate.api.inputs import (
    Inputs,
    Opened,
    Path,
    Paths,
    new_loader,
    open_inputs,
    require_choice,
)
from schemaxlate.api.results import Result
from schemaxlate.api.runs import start_run
from schemaxlate.api.targets import TARGETS, result_of, write
from schemaxlate.hub.run import Run
from schemaxlate.inference.schema import Inference, infer_schema
from schemaxlate.languages import LANGUAGES
from schemaxlate.reporting.inference import InferenceReport
from schemaxlate.topicmaps.syntaxes import read_maps


def infer(
    source: Inputs,
    *,
    to: str | None = None,
    closed: bool = False,
    mapping: Inputs = (),
    from_syntax: str | None = None,
    base: str | None = None,
    fetch: bool = False,
    catalog: Paths = (),
    confine: Path | None = None,
    rules: Paths = (),
    trace: bool = False,
) -> Result:
    """Infers the tightest reasonable schema that some data satisfies: TMCL for maps, and OWL for RDF.

    `source` is a path, an open file, a Result or a graph, or several to merge. The other arguments are
    the options of `schemaxlate infer`; `from_syntax` is `--from`. The report also has `evidence` and
    `near_misses`. Raises `SchemaxlateError` if the run cannot happen, as with a malformed file.
    """
    require_choice("the target", to, TARGETS)
    loader = new_loader(base, fetch, catalog, confine)
    opened = open_inputs(source, loader, from_syntax)
    opened.require_one_family()
    opened.refuse_osl("Use `schemaxlate translate`.")
    target = to or ("owl" if opened.rdf else "tmcl")
    run = start_run(
        loader, rules, target=target, overlap="exact", species="auto", closed="yes" if closed else "no"
    )
    if mapping:
        from schemaxlate.api.plans import follow_plan, only_plan, open_plan

        follow_plan(only_plan(open_plan(mapping, loader), run), run, opened, Opened())
    hub, evidence, near_misses = inferred(opened, run)
    reporter = partial(InferenceReport, evidence=evidence, near_misses=near_misses)
    language = LANGUAGES[target]
    return result_of(hub, run, language, write(hub, run, language, {}), trace, reporter)


def inferred(opened: Opened, run: Run) -> Inference:
    return _from_rdf(opened, run) if opened.rdf else _from_maps(opened, run)


def _from_maps(opened: Opened, run: Run) -> Inference:
    topic_map = read_maps(opened.maps, run.loader, opened.syntax)
    return infer_schema(topic_map, {}, [source.name for source in opened.maps], run)


def _from_rdf(opened: Opened, run: Run) -> Inference:
    from schemaxlate.data.to_map.unguided import to_unguided_map

    graph = opened.data_graph(run.loader)
    return infer_schema(*to_unguided_map(graph, run, opened.base), graph.sources, run)
