"""The ontology of Ontopoly, the editor of Ontopia."""

from collections.abc import Sequence
from typing import Any

from schemaxlate.engine.library import ProgramSpec
from schemaxlate.hub.language import Documents, Language, Output
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.ontopoly.vocabulary import holds_ontology


def _programs() -> Sequence[ProgramSpec]:
    from schemaxlate.languages.ontopoly.programs import FORM_MODEL, READING, WRITING

    return READING, FORM_MODEL, WRITING


def _read(documents: Documents, run: Run) -> Hub | None:
    if documents.others or documents.topic_map is None or not holds_ontology(documents.topic_map):
        return None
    from schemaxlate.languages.ontopoly.reading import read_ontopoly

    return read_ontopoly(documents.topic_map, documents.maps, run)


def _write(hub: Hub, run: Run, **options: Any) -> Output:
    from schemaxlate.languages.ontopoly.writing import from_hub

    return from_hub(hub, run, **options)


ONTOPOLY = Language(
    name="ontopoly",
    title="Ontopoly",
    syntaxes=("xtm",),
    programs=_programs,
    read=_read,
    write=_write,
    options=("language", "system", "data"),
    reads_source_as_for="tmcl",
)
