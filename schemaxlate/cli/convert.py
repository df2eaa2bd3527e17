"""`schemaxlate convert`."""

from typing import Any

import click

from schemaxlate.api.convert import convert
from schemaxlate.cli import options
from schemaxlate.cli.delivery import check_paths, deliver, output_syntax


@click.command("convert")
@click.argument("data", nargs=-1, required=True, metavar="DATA...")
@options.output
@options.syntax
@options.report
@options.fail_on
@options.from_syntax
@options.base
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
    """Write topic maps in another syntax.

    Several files are merged, and - is standard input.
    """
    check_paths(data, output, reports)
    syntax = output_syntax(output, syntax)
    deliver(convert(data, **choices), output, syntax, reports, fail_on, quiet)
