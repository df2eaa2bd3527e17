"""Takes a schema through the hub to a target, for `translate` and `explain`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from schemaxlate.api.guides import open_mapping
from schemaxlate.api.inputs import Inputs, Opened, Paths, open_inputs, require_choice
from schemaxlate.api.runs import DOMAINS, start_run
from schemaxlate.api.schemas import read_hub
from schemaxlate.api.targets import TARGETS, write
from schemaxlate.common.diagnostics import FaultySchemaError, SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.hub.language import Data, DataGraph, Language, Output, Placed
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages import LANGUAGES
from schemaxlate.reporting.ledger import summarise
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.syntaxes import read_maps

OVERLAPS = ("exact", "needed")
SPECIES = ("auto", "lite", "dl", "owl2")


class Translation(NamedTuple):
    hub: Hub
    run: Run
    target: Language
    output: Output


def run_translation(
    source: Inputs,
    loader: Loader,
    target_options: Mapping[str, Any],
    *,
    to: str | None,
    mapping: "Inputs | None",
    overlap: str,
    domains: str,
    constraints: str | None,
    closed: bool,
    from_syntax: str | None,
    rules: Paths,
    keep_going: bool = False,
    only: Sequence[str] = (),
) -> Translation:
    """`target_options` are those given that only some target takes."""
    species = target_options.get("species", "auto")
    require_choice("the target", to, TARGETS)
    require_choice("overlap", overlap, OVERLAPS)
    require_choice("domains", domains, DOMAINS)
    require_choice("species", species, SPECIES)
    for language in LANGUAGES.values():
        language.check_options(target_options)
    opened = open_inputs(source, loader, from_syntax)
    target = LANGUAGES[to or ("tmcl" if opened.rdf else "owl")]
    _check(target_options, target)
    choices = {
        "overlap": overlap,
        "domains": domains,
        "species": species,
        "closed": "yes" if closed else "no",
    }
    run = start_run(loader, rules, constraints, target=target.name, **choices)
    run.keeps_going = keep_going
    data = open_inputs(target_options["data"], loader) if "data" in target_options else Opened()
    guidance = open_mapping(mapping, run, data, opened)
    reading = run.toward(target.reads_source_as_for or target.name)
    try:
        hub = read_hub(opened, reading, guidance)
    except FaultySchemaError as error:
        *others, last = error.diagnostics
        remedy = f"{last.remedy} `translate --keep-going` leaves out what is faulty, and translates the rest."
        raise FaultySchemaError([*others, replace(last, remedy=remedy)]) from None
    if opened.is_mixed:
        run.notes.append("The numbers count the merged TMCL, and what the ontology lost on its way there.")
    if only:
        from schemaxlate.hub.selection import select

        hub = select(hub, only, run)
    if "data" in target_options:
        target_options = {**target_options, "data": _data(data, hub, run)}
    hub = target.prepared(hub, run)
    return Translation(hub, run, target, write(hub, run, target, target_options))


def _check(options: Mapping[str, Any], target: Language) -> None:
    for language in LANGUAGES.values():
        if options.keys() & {*language.options} - {*target.options}:
            *others, last = (f"--{name}" for name in language.options)
            flags = f"{', '.join(others)} and {last}"
            takers = [each for each in LANGUAGES.values() if each.options == language.options]
            about = " or ".join(each.title for each in takers)
            raise SchemaxlateError(
                f"option-needs-{language.name}",
                f"{flags} are about {about}, and the output is {target.title}.",
                f"Add {' or '.join(f'--to {each.name}' for each in takers)}, or leave them out.",
            )


def _data(opened: Opened, hub: Hub, run: Run) -> Data:
    def place_rdf(builder: Builder, run: Run) -> Placed | None:
        from schemaxlate.data.conversion import Guide
        from schemaxlate.data.to_map import add_graph

        guide = Guide(run, schema_for=lambda _: hub)
        return add_graph(opened.data_graph(run.loader), guide, builder) if opened.rdf else None

    return Data(opened.names, opened.maps, opened.osl, place_rdf, partial(_as_graph, opened, hub, run))


def _as_graph(opened: Opened, hub: Hub, run: Run) -> DataGraph:
    opened.require_one_family()
    opened.refuse_osl("Name it as the source, since --data takes data alone.")
    if opened.rdf:
        graph = opened.data_graph(run.loader)
        return DataGraph(opened.names, graph, lambda: (summarise(len(graph.triples), []), []))
    from schemaxlate.data.conversion import Guide
    from schemaxlate.data.to_graph import to_graph

    converted = to_graph(read_maps(opened.maps, run.loader), Guide(run, schema_for=lambda _: hub))
    return DataGraph(opened.names, converted.data, lambda: converted.account((), "turtle"))
