"""Starts a run: the rules that apply, and the options that they can read."""

from schemaxlate.api.inputs import Paths, listed
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Loader
from schemaxlate.schemas.hub import Run
from schemaxlate.schemas.maps.terms import namespace_for
from schemaxlate.schemas.programs import Rules


def start_run(loader: Loader, rules: Paths, **options: str) -> Run:
    options["ontology"] = namespace_for(loader.base).rstrip("#")
    return Run(Rules(listed(rules), loader), loader, {SX + name: value for name, value in options.items()})
