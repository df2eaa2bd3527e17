"""TMCL, the constraint language of Topic Maps (ISO/IEC 19756)."""

from collections.abc import Sequence

from schemaxlate.common.syntaxes import TOPIC_MAP_SYNTAXES
from schemaxlate.engine.library import ProgramSpec
from schemaxlate.hub.language import Documents, Language, Output
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub


def _programs() -> Sequence[ProgramSpec]:
    from schemaxlate.languages.tmcl.programs import READING, SYNTAX, WRITING

    return SYNTAX, READING, WRITING


def _read(documents: Documents, run: Run) -> Hub | None:
    if documents.topic_map is None:
        return None
    from schemaxlate.languages.tmcl.reading import read_tmcl

    return read_tmcl(documents.topic_map, documents.maps, run)


def _write(hub: Hub, run: Run) -> Output:
    from schemaxlate.languages.tmcl.writing import from_hub

    return from_hub(hub, run)


TMCL = Language(
    name="tmcl",
    title="TMCL",
    syntaxes=TOPIC_MAP_SYNTAXES,
    programs=_programs,
    read=_read,
    write=_write,
    has_residue=True,
)
