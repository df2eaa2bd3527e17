"""RDFS and OWL."""

from collections.abc import Mapping, Sequence
from typing import Any

from schemaxlate.common.syntaxes import RDF_SYNTAXES
from schemaxlate.engine.library import ProgramSpec
from schemaxlate.hub.language import Documents, Language, Output
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub


def _programs() -> Sequence[ProgramSpec]:
    from schemaxlate.languages.owl.programs import READING, SPECIES, SYNTAX, WRITING

    return SYNTAX, READING, WRITING, SPECIES


def _read(documents: Documents, run: Run) -> Hub | None:
    if documents.graph is None:
        return None
    from schemaxlate.languages.owl.reading import read_ontology

    return read_ontology(documents.graph, documents.rtm, documents.embedded, run)


def _write(hub: Hub, run: Run, species: str = "auto", reason: bool = False) -> Output:
    """The rules have the species among the options of the run."""
    from schemaxlate.languages.owl.reasoning import check_satisfiability
    from schemaxlate.languages.owl.writing import from_hub

    owl = from_hub(hub, run)
    if reason:
        check_satisfiability(owl.triples, run)
    return owl


def _check_options(options: Mapping[str, Any]) -> None:
    if options.get("reason"):
        from schemaxlate.languages.owl.reasoning import hermit_command

        hermit_command()


OWL = Language(
    name="owl",
    title="OWL",
    syntaxes=RDF_SYNTAXES,
    programs=_programs,
    read=_read,
    write=_write,
    has_shapes=lambda hub: not hub.facts["open-to"],
    options=("species", "reason"),
    check_options=_check_options,
)
