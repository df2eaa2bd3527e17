"""Shows how the properties of an ontology are kept in a topic map."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from schemaxlate.api.guides import open_mapping
from schemaxlate.api.inputs import Inputs, Opened, Path, Paths, listed, new_loader, open_inputs
from schemaxlate.api.runs import start_run
from schemaxlate.api.schemas import read_hub
from schemaxlate.common.diagnostics import Diagnostic, Place, SchemaxlateError
from schemaxlate.common.output_files import require_apart, write_text
from schemaxlate.languages.owl.mapping import write_mapping


@dataclass(frozen=True)
class PropertyMapping:
    """The result of `mapping`."""

    _turtle: str = field(repr=False)
    warnings: Sequence[Diagnostic]
    _inputs: Sequence[Path] = field(repr=False, compare=False)

    def text(self) -> str:
        """RTM in Turtle, with the reason for each choice as a comment."""
        return self._turtle

    def write(self, path: Path) -> None:
        require_apart(self._inputs, listed(path))
        write_text(listed(path)[0], self._turtle)


def mapping(
    source: Inputs,
    *,
    mapping: "Inputs | None" = None,
    from_syntax: str | None = None,
    base: str | None = None,
    fetch: bool = False,
    catalog: Paths = (),
    confine: Path | None = None,
    rules: Paths = (),
) -> PropertyMapping:
    """The mapping that `translate` uses when given the same arguments, ready to edit and pass back."""
    loader = new_loader(base, fetch, catalog, confine)
    opened = open_inputs(source, loader, from_syntax)
    if others := opened.maps + opened.osl:
        raise SchemaxlateError(
            "not-an-ontology",
            "This is from the Topic Maps family, and RTM maps the properties of RDF.",
            "Name an ontology.",
            Place(others[0].name),
        )
    run = start_run(loader, rules)
    hub = read_hub(opened, run, open_mapping(mapping, run, Opened(), opened))
    return PropertyMapping(write_mapping(hub.stages[0].database, hub.prefixes), loader.warnings, loader.files)
