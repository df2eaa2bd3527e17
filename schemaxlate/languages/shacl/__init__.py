"""SHACL."""

from collections.abc import Sequence

from schemaxlate.common.namespaces import SH, SX
from schemaxlate.common.syntaxes import RDF_SYNTAXES
from schemaxlate.engine.library import ProgramSpec
from schemaxlate.hub.language import Documents, Language, Output
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.reporting.profiles import require_profile

_OF_SHAPES = (SH, "http://datashapes.org/dash#")


def _programs() -> Sequence[ProgramSpec]:
    from schemaxlate.languages.shacl.programs import ALONE, WRITING
    from schemaxlate.languages.shacl.reading_program import READING

    return READING, WRITING, ALONE


def _sift(documents: Documents, run: Run) -> Documents:
    if documents.graph is None:
        return documents
    predicates = {predicate for _, predicate, _ in documents.graph.triples}
    if SX + "constraints" not in run.options and not any(each.startswith(_OF_SHAPES) for each in predicates):
        return documents
    from schemaxlate.languages.shacl.reading import take_shapes

    return take_shapes(documents, documents.graph, run)


def _write(hub: Hub, run: Run, lean: bool = False, profile: str = "strict") -> Output:
    from schemaxlate.languages.shacl.writing import from_hub

    return from_hub(hub, run, lean, profile)


SHACL = Language(
    name="shacl",
    title="SHACL",
    syntaxes=RDF_SYNTAXES,
    programs=_programs,
    sift=_sift,
    write=_write,
    has_shapes=lambda hub: True,
    options=("lean", "profile"),
    check_options=lambda options: require_profile(options.get("profile", "strict")),
    can_be_closed=True,
)
