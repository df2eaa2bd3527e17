"""SHACL, as a target."""

from schemaxlate.common.syntaxes import RDF_SYNTAXES
from schemaxlate.hub.language import Language, Output
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.shacl.programs import WRITING


def _write(hub: Hub, run: Run) -> Output:
    from schemaxlate.languages.shacl.writing import from_hub

    return from_hub(hub, run)


SHACL = Language(
    name="shacl", title="SHACL", syntaxes=RDF_SYNTAXES, programs=(WRITING,), write=_write, can_be_closed=True
)
