"""`schemaxlate mapping`."""

from typing import Any

import click

from schemaxlate.api.mapping import mapping
from schemaxlate.cli import options
from schemaxlate.cli.delivery import check_paths, print_text
from schemaxlate.reporting import terminal


@click.command("mapping")
@click.argument("schemas", nargs=-1, required=True, metavar="SCHEMA...")
@options.output
@options.mapping
@options.from_syntax
@options.base
@options.catalog
@options.fetch
@options.rules
@options.quiet
def command(schemas: tuple[str, ...], output: str | None, quiet: bool, **choices: Any) -> None:
    """Show how each property of an ontology is kept, and why.

    A property becomes a name, an occurrence or an association. The output is RTM in Turtle: edit it, and
    pass it to other commands with --mapping.
    """
    check_paths([*schemas, *choices["mapping"], *choices["catalog"]], output, ())
    result = mapping(schemas, **choices)
    if output in (None, "-"):
        print_text(result.text())
    elif output:
        result.write(output)
    for warning in () if quiet else result.warnings:
        terminal.show_diagnostic("warning", warning)
