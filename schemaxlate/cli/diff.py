"""`schemaxlate diff`."""

from typing import Any

import click

import schemaxlate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import Delivery, pass_delivery
from schemaxlate.cli.parameters import INPUT, OUTPUT
from schemaxlate.common.output_files import require_apart

_FAILING = {
    "breaking": ("breaking", "undecided"),
    "change": ("breaking", "undecided", "compatible", "cosmetic"),
}


@click.command("diff")
@click.argument("old", type=INPUT)
@click.argument("new", type=INPUT)
@click.option(
    "-o",
    "--output",
    type=OUTPUT,
    metavar="PLAN",
    help="Write the renames as a plan, for `convert --mapping`. A plan that is there keeps your edits.",
)
@options.files("--data", "RDF or a topic map of your own, to count what each change touches.")
@click.option(
    "--fail-on",
    type=click.Choice(list(_FAILING)),
    help="Exit with 1 if a change is breaking or undecided, or if there is any change at all.",
)
@options.profile("Which findings are errors, as in `validate`. The default is strict.")
@options.short_report
@options.domains
@options.constraints
@options.reading
@options.catalog
@options.rules
@options.quiet
@pass_delivery
def command(delivery: Delivery, old: str, new: str, **choices: Any) -> None:
    """Tell what a new version of a schema changes and breaks.

    OLD and NEW are RDFS, OWL, SHACL, TMCL, OSL or an Ontopoly map, and need not be in the same language.

    \b
      schemaxlate diff bakery.ttl bakery-2.ttl --data monday.ttl --report changes.md

    \b
    Each change has one impact:
      breaking    gives an error to data that had none; the report shows such data
      undecided   is not shown to break anything, nor proved harmless
      compatible  only lets more through
      cosmetic    changes no verdict
    """
    result = schemaxlate.diff(old, new, **choices)
    require_apart(result._inputs, delivery.reports)
    if delivery.output == "-":
        delivery.print(result.text())
    delivery.report(result.report, result.write(delivery.file) if delivery.file else ())
    if delivery.fail_on and any(each.impact in _FAILING[delivery.fail_on] for each in result.report.changes):
        delivery.say(f"Failed, because of --fail-on {delivery.fail_on}.")
        click.get_current_context().exit(1)
    click.get_current_context().exit(0)
