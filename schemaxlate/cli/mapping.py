"""`schemaxlate mapping`."""

from typing import Any

import click

import schemaxlate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import Delivery, pass_delivery


@click.command("mapping")
@options.schemas
@options.output
@options.mapping
@options.reading
@options.catalog
@options.rules
@options.quiet
@pass_delivery
def command(delivery: Delivery, schemas: tuple[str, ...], **choices: Any) -> None:
    """Show how each property of an ontology is kept, and why.

    A property becomes a name, an occurrence or an association. The output is RTM in Turtle: edit it, and
    pass it to other commands with --mapping.

    \b
      schemaxlate mapping bakery.ttl -o mapping.ttl
    """
    result = schemaxlate.mapping(schemas, **choices)
    if delivery.file:
        result.write(delivery.file)
    else:
        delivery.print(result.text())
    delivery.warn(result.warnings)
