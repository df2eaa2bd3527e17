"""`schemaxlate validate`."""

from typing import Any

import click

import schemaxlate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import Delivery, pass_delivery
from schemaxlate.common.files import require_apart

_STATUS = {True: 0, False: 1, None: 2}


@click.command("validate")
@options.data
@options.schema("An ontology, or a TMCL or OSL schema.")
@click.option(
    "--open", is_flag=True, help="Let the data use classes and properties that the schema does not know."
)
@click.option("--allow-unchecked", is_flag=True, help="Pass although some query could not be run.")
@options.report
@options.mapping
@options.domains
@options.infer_types
@options.reading
@options.catalog
@options.rules
@options.quiet
@pass_delivery
def command(delivery: Delivery, data: tuple[str, ...], **choices: Any) -> None:
    """Check RDF or topic maps against RDFS, OWL, TMCL or OSL.

    TMCL may also be in DATA itself. Several files are merged, and - is standard input. An ontology is read
    with a closed world: a domain or range is checked, and adds no class.

    \b
      schemaxlate validate monday.ttl --schema bakery.ttl --report monday.html

    The exit status is 0 if the data is valid, 1 if it is not, and 2 if it could not be fully checked.
    """
    result = schemaxlate.validate(data, **choices)
    require_apart(result._inputs, delivery.reports)
    delivery.report(result.report)
    click.get_current_context().exit(_STATUS[result.valid])
