"""Translates a schema."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from schemaxlate.api import syntaxes
from schemaxlate.api.inputs import Inputs, Path, Paths, open_inputs, require_choice
from schemaxlate.api.results import Result
from schemaxlate.api.runs import start_run
from schemaxlate.api.schemas import read_hub
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.memory import collection_paused, deep_stack
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Loader
from schemaxlate.reporting.ledger import account
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.reports import TranslationReport
from schemaxlate.schemas.hub import Hub, Output, Rendering, Run
from schemaxlate.schemas.outline import outline


class Target(NamedTuple):
    title: str
    syntaxes: tuple[str, ...]
    """The first is the default."""


TARGETS = {
    "tmcl": Target("TMCL", syntaxes.TOPIC_MAPS),
    "osl": Target("OSL", ("osl",)),
    "owl": Target("OWL", syntaxes.RDF),
    "shacl": Target("SHACL", syntaxes.RDF),
    "ontopoly": Target("Ontopoly", ("xtm",)),
}
"""Each has a function `schemas.NAME.writing.from_hub`."""

OVERLAPS = ("exact", "needed")
DOMAINS = ("all", "any")
SPECIES = ("auto", "lite", "dl", "owl2")


@collection_paused()
@deep_stack()
def translate(
    source: Inputs,
    *,
    to: str | None = None,
    mapping: "Inputs | None" = None,
    overlap: str = "exact",
    domains: str = "all",
    species: str = "auto",
    reason: bool = False,
    closed: bool = False,
    language: str | None = None,
    system: Path | None = None,
    data: "Inputs | None" = None,
    from_syntax: str | None = None,
    base: str | None = None,
    fetch: bool = False,
    catalog: Paths = (),
    rules: Paths = (),
    trace: bool = False,
) -> Result:
    """Translates a schema. `source` is a path, an rdflib Graph, an owlready2 ontology, or several.

    The arguments are the options of `schemaxlate translate`; `from_syntax` is `--from`.
    Raises `SchemaxlateError` if the run cannot happen, as with a malformed file or a contradictory mapping.
    """
    require_choice("the target", to, TARGETS)
    require_choice("overlap", overlap, OVERLAPS)
    require_choice("domains", domains, DOMAINS)
    require_choice("species", species, SPECIES)
    owl_options = _owl_options(species, reason)
    loader = Loader(base, fetch=fetch)
    opened = open_inputs(source, loader, from_syntax)
    target = to or ("tmcl" if opened.rdf else "owl")
    if target != "owl" and (reason or species != "auto"):
        raise SchemaxlateError(
            "option-needs-owl",
            f"--species and --reason are about OWL, and the output is {TARGETS[target].title}.",
            "Add --to owl, or leave them out.",
        )
    if target != "ontopoly" and (language or system or data):
        raise SchemaxlateError(
            "option-needs-ontopoly",
            f"--language, --system and --data are about Ontopoly, and the output is {TARGETS[target].title}.",
            "Add --to ontopoly, or leave them out.",
        )
    options = {
        "target": target,
        "overlap": overlap,
        "domains": domains,
        "closed": "yes" if closed else "no",
        **owl_options,
    }
    run = start_run(loader, rules, **options)
    if target == "ontopoly":
        # As for TMCL, a schema that stays in a topic map takes on nothing of RDF.
        hub = read_hub(opened, replace(run, options={**run.options, SX + "target": "tmcl"}), mapping, catalog)
        return into_target(hub, run, target, trace, language=language, system=system, data=data)
    hub = read_hub(opened, run, mapping, catalog)
    return into_target(hub, run, target, trace)


def into_target(
    hub: Hub,
    run: Run,
    target: str,
    trace: bool,
    reporter: Callable[..., TranslationReport] = TranslationReport,
    **for_editor: Any,
) -> Result:
    """The second half of a translation, for a hub from any source."""
    output: Output
    if target == "ontopoly":
        from schemaxlate.api.ontopoly import Editor

        editor = Editor(hub, run, **for_editor)
        output, reporter = editor.output, partial(editor.report, reporter)
    else:
        output = import_module(f"schemaxlate.schemas.{target}.writing").from_hub(hub, run)

    def report(rendering: Rendering, syntax: str) -> TranslationReport:
        # What TMCL needs a query for, another target may say in its own words. Its own rules tell.
        inward = [
            stage._replace(waived=None if target == "tmcl" else Outcome.RESIDUE) for stage in hub.stages
        ]
        summary, elements = account(hub.input, [*inward, *output.stages], rendering.harm, trace)
        return reporter(
            target=target,
            sources=hub.sources,
            summary=summary,
            elements=elements,
            species=output.species,
            warnings=[*run.loader.warnings, *rendering.warnings],
            notes=run.notes,
            outline=partial(outline, hub.facts),
        )

    return Result(
        TARGETS[target].title, TARGETS[target].syntaxes, output.render, report, hub.prefixes, run.loader.files
    )


def _owl_options(species: str, reason: bool) -> dict[str, str]:
    if not reason:
        return {"species": species}
    from schemaxlate.schemas.owl.reasoning import hermit_command

    hermit_command()  # If it cannot run, say so before any work.
    return {"species": species, "reason": "true"}
