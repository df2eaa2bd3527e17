"""`schemaxlate convert`."""

from typing import Any

import click

from schemaxlate.api.convert import STYLES, convert
from schemaxlate.cli import options
from schemaxlate.cli.delivery import check_paths, deliver, output_syntax


@click.command("convert")
@click.argument("data", nargs=-1, required=True, metavar="DATA...")
@options.output
@options.syntax
@click.option(
    "--schema", multiple=True, metavar="FILE", help="Follow the mapping of this ontology, TMCL or OSL."
)
@click.option(
    "--style",
    type=click.Choice(STYLES),
    default=STYLES[0],
    help="Whose conventions to follow. natural, the default, needs no mapping.",
)
@options.mapping
@options.infer_types
@options.report
@options.trace
@options.fail_on
@options.from_syntax
@options.base
@options.catalog
@options.fetch
@options.rules
@options.quiet
def command(
    data: tuple[str, ...],
    output: str | None,
    syntax: str | None,
    reports: tuple[str, ...],
    fail_on: str | None,
    quiet: bool,
    **choices: Any,
) -> None:
    """Move data between RDF and Topic Maps, or to another syntax.

    Several files are merged, and - is standard input.
    """
    check_paths([*data, *choices["schema"], *choices["mapping"], *choices["catalog"]], output, reports)
    syntax = output_syntax(output, syntax)
    deliver(convert(data, **choices), output, syntax, reports, fail_on, quiet)
