"""SHACL, as a target."""

from schemaxlate.common.syntaxes import RDF_SYNTAXES
from schemaxlate.hub.language import Language, Output
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.shacl.programs import WRITING
from schemaxlate.reporting.profiles import require_profile


def _write(hub: Hub, run: Run, lean: bool = False, profile: str = "strict") -> Output:
    from schemaxlate.languages.shacl.writing import from_hub

    return from_hub(hub, run, lean, profile)


SHACL = Language(
    name="shacl",
    title="SHACL",
    syntaxes=RDF_SYNTAXES,
    programs=(WRITING,),
    write=_write,
    options=("lean", "profile"),
    check_options=lambda options: require_profile(options.get("profile", "strict")),
    can_be_closed=True,
)
