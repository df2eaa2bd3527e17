"""Translates a schema."""

from dataclasses import replace

from schemaxlate.api.inputs import Inputs, Path, Paths, open_inputs, require_choice
from schemaxlate.api.results import Result
from schemaxlate.api.runs import start_run
from schemaxlate.api.schemas import read_hub
from schemaxlate.api.targets import TARGETS, into_target
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.memory import collection_paused, deep_stack
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Loader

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


def _owl_options(species: str, reason: bool) -> dict[str, str]:
    if not reason:
        return {"species": species}
    from schemaxlate.schemas.owl.reasoning import hermit_command

    hermit_command()  # If it cannot run, say so before any work.
    return {"species": species, "reason": "true"}
