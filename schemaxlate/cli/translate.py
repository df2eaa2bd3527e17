"""`schemaxlate translate`."""

from typing import Any

import click

import schemaxlate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import Delivery, pass_delivery
from schemaxlate.cli.parameters import INPUT, ApiChoice


@click.command("translate")
@options.schemas
@options.to("The language to write. The default is osl for an .osl output, else tmcl for RDF, else owl.")
@options.output_and_report
@click.option("--only", metavar="CLASS", multiple=True, help="Keep this class and what it needs. Repeatable.")
@options.mapping
@options.overlap
@options.domains
@options.constraints
@click.option(
    "--species",
    type=ApiChoice("translation", "SPECIES"),
    help="Hold OWL to Lite, DL or OWL 2 DL. The default, auto, writes the smallest that says it all.",
)
@click.option("--reason", is_flag=True, help="Have HermiT look for unsatisfiable classes in OWL. Needs Java.")
@options.closed
@click.option(
    "--language", metavar="TAG", help="The language of Ontopoly's labels and values. The default is en."
)
@click.option(
    "--system",
    type=INPUT,
    metavar="FILE",
    help="Ontopoly's system ontology. The default is under $ONTOPIA_HOME.",
)
@click.option(
    "--data",
    type=INPUT,
    metavar="FILE",
    multiple=True,
    help="RDF or a topic map to fill Ontopoly's forms with. Repeatable.",
)
@click.option("--keep-going", is_flag=True, help="Leave out faulty TMCL constraints and report them as lost.")
@options.reading
@options.catalog
@options.rules
@options.quiet
@pass_delivery
def command(delivery: Delivery, schemas: tuple[str, ...], **choices: Any) -> None:
    """Translate a schema, and report what did not carry over.

    SCHEMA is RDFS, OWL, SHACL, TMCL, OSL or an Ontopoly map. Several files are merged, and - is standard
    input. For the data, use `schemaxlate convert`.

    \b
      schemaxlate translate bakery.ttl -o bakery.ctm --report bakery.html
      schemaxlate translate observatory.ctm -o observatory.ttl
      schemaxlate translate bakery.ttl --to shacl -o shapes.ttl

    \b
    Each statement of the schema has one outcome:
      exact         is said in the target's own terms
      residue       became a query that rejects the same data
      carried       constrains nothing, and is kept as plain data
      approximated  is checked more loosely or more strictly
      lost          is not in the output
    """
    syntax = delivery.output_syntax()
    if syntax in ("osl", "hub"):
        choices.setdefault("to", syntax)
    delivery.hand_over(schemaxlate.translate(schemas, **choices), syntax)
