"""SHACL that is made for form generators, and a page that draws it."""

from typing import Any

from schemaxlate.common.syntaxes import RDF_SYNTAXES
from schemaxlate.engine.library import ProgramSpec, Stand
from schemaxlate.hub.language import Language, Output
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub


def _writing() -> ProgramSpec:
    from schemaxlate.hub.forms.program import BUILTINS, FOLDERS, OUTPUTS

    return ProgramSpec("hub-to-forms", (*FOLDERS, "forms/writing"), BUILTINS, OUTPUTS, Stand.AFTER)


def _write(hub: Hub, run: Run, **options: Any) -> Output:
    from schemaxlate.languages.forms.writing import from_hub

    return from_hub(hub, run, _writing(), **options)


FORMS = Language(
    name="forms",
    title="forms",
    syntaxes=(*RDF_SYNTAXES, "html"),
    programs=lambda: [_writing()],
    write=_write,
    has_shapes=lambda hub: True,
    options=("language", "system", "data"),
    reads_source_as_for="shacl",
)
