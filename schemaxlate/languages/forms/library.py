"""Finds the local copy of shacl-form that --system names."""

from pathlib import Path

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.reach import is_file
from schemaxlate.common.sources import Loader

_IN_PACKAGE = Path("dist", "form-default.js")


def read_library(path: str, loader: Loader) -> str:
    """The text of the bundle. The path is that file, or the folder of the npm package."""
    file = Path(path) / _IN_PACKAGE if Path(path).is_dir() else Path(path)
    text = loader.open(file).text if file == Path(path) or is_file(file) else ""
    if "customElements.define" not in text or "shacl-form" not in text:
        raise SchemaxlateError(
            "not-shacl-form",
            "This is neither shacl-form's bundle nor the folder of its npm package.",
            f"Run `npm install @ulb-darmstadt/shacl-form`, and name its {_IN_PACKAGE.as_posix()}.",
            Place(path),
        )
    return text
