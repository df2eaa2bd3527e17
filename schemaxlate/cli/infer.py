"""`schemaxlate infer`."""

from typing import Any

import click

from schemaxlate.api import syntaxes
from schemaxlate.api.infer import infer
from schemaxlate.api.translate import TARGETS
from schemaxlate.cli import options
from schemaxlate.cli.delivery import check_paths, deliver, output_syntax

_TARGET_OF = {
    "osl": "osl",
    **dict.fromkeys(syntaxes.TOPIC_MAPS, "tmcl"),
    **dict.fromkeys(syntaxes.RDF, "owl"),
}


@click.command("infer")
@click.argument("data", nargs=-1, required=True, metavar="DATA...")
@click.option("--to", type=click.Choice(list(TARGETS)), help="The language to write.")
@options.output
@options.syntax
@options.report
@options.trace
@options.fail_on
@click.option("--closed", is_flag=True, help="In OSL and SHACL, forbid what the data does not use.")
@options.from_syntax
@options.base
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
    """Infer a schema from data that has none, and show the near misses.

    It is TMCL for topic maps and OWL for RDF, unless --to or the extension of -o says otherwise.
    Several files are merged, and - is standard input.
    """
    check_paths(data, output, reports)
    syntax = output_syntax(output, syntax)
    choices["to"] = choices["to"] or _TARGET_OF.get(syntax or "")
    deliver(infer(data, **choices), output, syntax, reports, fail_on, quiet)
