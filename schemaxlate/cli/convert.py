"""`schemaxlate convert`."""

from typing import Any

import click

import schemaxlate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import Delivery, pass_delivery


@click.command("convert")
@options.data
@options.output_and_report
@options.schema(
    "Follow the mapping of this ontology, SHACL, TMCL or OSL, so that the output fits its translation."
)
@options.style("Whose conventions to follow. natural, the default, needs no mapping.")
@options.constraints
@options.mapping
@options.infer_types
@options.reading
@options.catalog
@options.rules
@options.quiet
@pass_delivery
def command(delivery: Delivery, data: tuple[str, ...], **choices: Any) -> None:
    """Move data between RDF and Topic Maps, or to another syntax.

    The extension of -o says what to write. Several files are merged, and - is standard input.
    An ontology's constraints come out as plain data here: for those, use `schemaxlate translate`.

    \b
      schemaxlate convert monday.ttl --schema bakery.ttl -o monday.xtm
      schemaxlate convert night.ctm --schema observatory.ctm -o night.ttl
    """
    syntax = delivery.output_syntax()
    delivery.hand_over(schemaxlate.convert(data, **choices), syntax)
