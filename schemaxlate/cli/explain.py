"""`schemaxlate explain`."""

from typing import Any

import click

import schemaxlate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import print_text


@click.command("explain")
@click.argument("term")
@options.schemas
@options.to("The language to explain the translation to. The default is tmcl for RDF, else owl.")
@click.option(
    "--helpers", is_flag=True, help="Show every statement and every rule on its way, and the hints."
)
@options.mapping
@options.overlap
@options.domains
@options.constraints
@options.closed
@options.reading
@options.catalog
@options.rules
def command(term: str, schemas: tuple[str, ...], **choices: Any) -> None:
    """Show why a class or property is translated as it is.

    TERM is an IRI, a prefixed name, the end of an IRI or a label. Each statement about it is shown with the
    rules that decided, what the hub holds of it, and the text that is written.

    \b
      schemaxlate explain price bakery.ttl
      schemaxlate explain bake:Sourdough bakery.ttl --to shacl
    """
    given = {name: value for name, value in choices.items() if value is not None}
    print_text(schemaxlate.explain(term, schemas, **given).text())
