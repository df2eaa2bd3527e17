"""`schemaxlate validate`."""

import os
from pathlib import Path
from typing import Any

import click

import schemaxlate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import Delivery, pass_delivery
from schemaxlate.cli.parameters import INPUT
from schemaxlate.common.output_files import require_apart
from schemaxlate.common.reach import require_no_pipe

_STATUS = {True: 0, False: 1, None: 2}
_SETTINGS = "schemaxlate.toml"


@click.command("validate")
@options.data
@options.schema("An ontology, SHACL shapes, or a TMCL or OSL schema.")
@click.option(
    "--open", is_flag=True, help="Let the data use classes and properties that the schema does not know."
)
@click.option("--allow-unchecked", is_flag=True, help="Pass although some query could not be run.")
@options.profile(
    "Which findings are errors: all (strict, the default), contradictions and mismatches (practical), "
    "or only contradictions (owl)."
)
@click.option(
    "--severity",
    multiple=True,
    metavar="WHAT=LEVEL",
    help="Set a category, a code or a term to error, warning or off. Repeatable.",
)
@click.option("--baseline", type=INPUT, metavar="FILE", help="Fail only on errors that are not in this file.")
@click.option("--update-baseline", is_flag=True, help="Write the errors that there are now to the baseline.")
@click.option("--schema-findings", is_flag=True, help="List the findings about the schema's own individuals.")
@click.option("--no-settings", is_flag=True, help=f"Do not read {_SETTINGS}.")
@options.report
@options.mapping
@options.domains
@options.constraints
@options.infer_types
@options.reading
@options.catalog
@options.rules
@options.quiet
@pass_delivery
def command(delivery: Delivery, data: tuple[str, ...], no_settings: bool = False, **choices: Any) -> None:
    """Check RDF or topic maps against RDFS, OWL, SHACL, TMCL or OSL.

    TMCL may also be in DATA itself. Several files are merged, and - is standard input. An ontology is read
    with a closed world: a domain or range is checked, and adds no class. Options may also stand in
    schemaxlate.toml, in the working directory or above it.

    \b
      schemaxlate validate monday.ttl --schema bakery.ttl --report monday.html

    The exit status is 0 if the data is valid, 1 if it is not, and 2 if it could not be fully checked.
    """
    settings = None if no_settings else _nearest_settings()
    if settings:
        from schemaxlate.validation.policy.settings import with_settings

        for path in data:  # The settings may name files in their folders.
            delivery.reach.given(path)
        name = delivery.reach.given(settings)
        require_no_pipe(name)
        choices = with_settings(name, choices, delivery.reach)
    require_apart(filter(None, [choices.get("baseline")]), delivery.reports)
    result = schemaxlate.validate(data, **choices)
    require_apart(result._inputs, delivery.reports)
    delivery.report(result.report)
    if settings:
        delivery.say(f"Settings: {settings}")
    click.get_current_context().exit(_STATUS[result.valid])


def _nearest_settings() -> str | None:
    here = Path.cwd()
    files = (folder / _SETTINGS for folder in (here, *here.parents))
    return next((os.path.relpath(file) for file in files if os.path.lexists(file)), None)
