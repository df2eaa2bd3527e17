"""Starts a run: the rules that apply, and the options that they can read."""

from schemaxlate.api.inputs import Paths, listed, require_choice
from schemaxlate.api.programs import every_program
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Loader
from schemaxlate.hub.maps.terms import namespace_for
from schemaxlate.hub.programs import Rules
from schemaxlate.hub.run import Run

DOMAINS = ("all", "any")
CONSTRAINTS = ("owl", "shacl")


def start_run(loader: Loader, rules: Paths, constraints: str | None = None, **options: str) -> Run:
    require_choice("constraints", constraints, CONSTRAINTS)
    if constraints:
        options["constraints"] = constraints
    options["ontology"] = namespace_for(loader.base).rstrip("#")
    return Run(
        Rules(listed(rules), loader, every_program),
        loader,
        {SX + name: value for name, value in options.items()},
    )
