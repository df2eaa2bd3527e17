"""OSL, the Ontopia Schema Language."""

from collections.abc import Sequence

from schemaxlate.engine.library import ProgramSpec
from schemaxlate.hub.language import Documents, Language, Output
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub


def _programs() -> Sequence[ProgramSpec]:
    from schemaxlate.languages.osl.programs import COMPANION_MAP, READING, WRITING

    return READING, COMPANION_MAP, WRITING


def _read(documents: Documents, run: Run) -> Hub | None:
    if not documents.others:
        return None
    from schemaxlate.languages.osl.reading import read_osl_schema

    return read_osl_schema(documents.others, documents.topic_map, documents.maps, run)


def _write(hub: Hub, run: Run) -> Output:
    from schemaxlate.languages.osl.writing import from_hub

    return from_hub(hub, run)


OSL = Language(
    name="osl",
    title="OSL",
    syntaxes=("osl",),
    programs=_programs,
    read=_read,
    write=_write,
    can_be_closed=True,
)
