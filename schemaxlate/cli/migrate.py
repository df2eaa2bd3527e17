"""`schemaxlate migrate`."""

from typing import Any

import click

import schemaxlate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import Delivery, pass_delivery
from schemaxlate.cli.parameters import OUTPUT


@click.command("migrate")
@options.data
@click.option(
    "-o", "--output", "folder", type=OUTPUT, metavar="DIR", required=True, help="Write to this folder."
)
@options.schema("An ontology, SHACL, TMCL or OSL. Without it, the map's own is used, or one is inferred.")
@options.constraints
@options.plan
@options.reading
@options.catalog
@options.rules
@options.quiet
@pass_delivery
def command(delivery: Delivery, data: tuple[str, ...], folder: str, **choices: Any) -> None:
    """Move data and its schema to the other family, with a proof.

    The folder gets the data, its schema, a plan and a report. Edit plan.toml and run the command again to
    change directions, IRIs, languages and datatypes. Several files are merged.

    \b
      schemaxlate migrate night.ctm --schema observatory.ctm -o night
      schemaxlate migrate monday.ttl --schema bakery.ttl -o monday

    The exit status is 0 if every difference is explained, and 1 if not. Faults that the data already had
    are listed, and do not fail it.
    """
    migration = schemaxlate.migrate(data, folder, **choices)
    delivery.report(migration.report, migration.files)
    click.get_current_context().exit(0 if migration else 1)
