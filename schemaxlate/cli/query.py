"""`schemaxlate query`."""

from pathlib import Path
from typing import Any

import click

from schemaxlate.api.convert import STYLES
from schemaxlate.api.query import DEFAULT_TIMEOUT, FORMATS, query
from schemaxlate.cli import options
from schemaxlate.cli.delivery import check_paths, print_text
from schemaxlate.reporting import terminal
from schemaxlate.reporting.wording import counted


def _text_or_file(context: click.Context, option: click.Parameter, value: str | None) -> str | Path | None:
    return Path(value[1:]) if value and value.startswith("@") else value


@click.command("query")
@click.argument("data", nargs=-1, required=True, metavar="DATA...")
@click.option("--tolog", metavar="Q", callback=_text_or_file, help="Ask both families as they are.")
@click.option("--tmql", metavar="Q", callback=_text_or_file, help="Ask the data as a topic map.")
@click.option("--sparql", metavar="Q", callback=_text_or_file, help="Ask the data as RDF.")
@click.option(
    "--format",
    type=click.Choice(FORMATS),
    help="The default is table, unless the extension of -o is .csv or .json.",
)
@options.output
@click.option(
    "--timeout",
    type=float,
    default=DEFAULT_TIMEOUT,
    metavar="SECONDS",
    help=f"Stop the query after this long. The default is {DEFAULT_TIMEOUT}, and 0 is no limit.",
)
@click.option(
    "--style",
    type=click.Choice(STYLES),
    default=STYLES[0],
    help="How the other family is converted for TMQL or SPARQL. The default is natural.",
)
@click.option("--schema", multiple=True, metavar="FILE", help="Convert by the mapping of this schema.")
@options.mapping
@options.from_syntax
@options.base
@options.catalog
@options.fetch
@options.rules
@options.quiet
def command(
    data: tuple[str, ...], format: str | None, output: str | None, quiet: bool, **choices: Any
) -> None:
    """Ask one question of RDF and topic maps together.

    Give one of --tolog, --tmql and --sparql. Q is a query, or @FILE.
    """
    query_files = [str(choice) for choice in choices.values() if isinstance(choice, Path)]
    check_paths(
        [*data, *query_files, *choices["schema"], *choices["mapping"], *choices["catalog"]], output, ()
    )
    result = query(data, **choices)
    if output and output != "-":
        result.write(output, format)
    else:
        print_text(result.text(format or "table"))
    if not quiet:
        for warning in result.warnings:
            terminal.show_diagnostic("warning", warning)
        click.echo(counted(len(result.rows), "row"), err=True)
