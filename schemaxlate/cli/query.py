"""`schemaxlate query`."""

from pathlib import Path
from typing import Any

import click

import schemaxlate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import Delivery, pass_delivery
from schemaxlate.cli.parameters import ApiChoice


def _language(name: str, help: str) -> options.Decorator:
    return click.option(name, metavar="Q", callback=_text_or_file, help=help)


def _text_or_file(context: click.Context, option: click.Parameter, value: str | None) -> str | Path | None:
    return Path(value[1:]) if value and value.startswith("@") else value


@click.command("query")
@options.data
@_language("--tolog", "Ask both families as they are.")
@_language("--tmql", "Ask the data as a topic map.")
@_language("--sparql", "Ask the data as RDF.")
@click.option(
    "--format",
    type=ApiChoice("query", "FORMATS"),
    help="The default is table, unless the extension of -o is .csv or .json.",
)
@options.output
@click.option(
    "--timeout",
    type=float,
    metavar="SECONDS",
    help="Stop the query after this long. The default is 60, and 0 is no limit.",
)
@options.style("How the other family is converted for TMQL or SPARQL. The default is natural.")
@options.schema("Convert by the mapping of this schema.")
@options.mapping
@options.reading
@options.catalog
@options.rules
@options.quiet
@pass_delivery
def command(delivery: Delivery, data: tuple[str, ...], format: str | None = None, **choices: Any) -> None:
    """Ask one question of RDF and topic maps together.

    Give one of --tolog, --tmql and --sparql. Q is a query, or @FILE.

    \b
      schemaxlate query monday.ttl night.ctm --tolog 'instance-of($X, $Type)?'
    """
    from schemaxlate.reporting.wording import counted

    delivery.check(str(choice) for choice in choices.values() if isinstance(choice, Path))
    result = schemaxlate.query(data, **choices)
    if delivery.file:
        result.write(delivery.file, format)
    else:
        delivery.print(result.text(format or "table"))
    delivery.warn(result.warnings)
    delivery.say(counted(len(result.rows), "row"))
