"""`schemaxlate infer`."""

from typing import Any

import click

import schemaxlate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import Delivery, pass_delivery
from schemaxlate.common.syntaxes import RDF_SYNTAXES, TOPIC_MAP_SYNTAXES

_TARGET_OF = {
    "osl": "osl",
    "html": "forms",
    **dict.fromkeys(TOPIC_MAP_SYNTAXES, "tmcl"),
    **dict.fromkeys(RDF_SYNTAXES, "owl"),
}


@click.command("infer")
@options.data
@options.to("The language to write.")
@options.output_and_report
@options.closed
@options.plan
@options.reading
@options.catalog
@options.rules
@options.quiet
@pass_delivery
def command(delivery: Delivery, data: tuple[str, ...], **choices: Any) -> None:
    """Infer a schema from data that has none.

    It is TMCL for topic maps and OWL for RDF, unless --to or the extension of -o says otherwise. The report
    has the near misses: what would be a constraint but for a few exceptions.
    Several files are merged, and - is standard input.

    \b
      schemaxlate infer monday.ttl -o inferred.ttl --report inferred.html
    """
    syntax = delivery.output_syntax()
    choices.setdefault("to", _TARGET_OF.get(syntax or ""))
    delivery.hand_over(schemaxlate.infer(data, **choices), syntax)
