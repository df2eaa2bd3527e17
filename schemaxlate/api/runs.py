"""Starts a run: the rules that apply, and the options that they can read."""

from schemaxlate.api.inputs import Paths, listed
from schemaxlate.api.programs import every_program
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Loader
from schemaxlate.hub.maps.terms import namespace_for
from schemaxlate.hub.programs import Rules
from schemaxlate.hub.run import Run

DOMAINS = ("all", "any")


def start_run(loader: Loader, rules: Paths, **options: str) -> Run:
    options["ontology"] = namespace_for(loader.base).rstrip("#")
    return Run(
        Rules(listed(rules), loader, every_program),
        loader,
        {SX + name: value for name, value in options.items()},
    )
