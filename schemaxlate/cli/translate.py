"""`schemaxlate translate`."""

from typing import Any

import click

import schemaxlate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import Delivery, pass_delivery
from schemaxlate.cli.parameters import INPUT, ApiChoice


@click.command("translate")
@options.schemas
@options.to(
    "The language to write. The default is osl for .osl, forms for .html, else tmcl for RDF, else owl."
)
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
@click.option("--lean", is_flag=True, help="Write SHACL that relies on the ontology being in the data graph.")
@options.profile("Give SHACL the severities that `validate` has in this profile. The default is strict.")
@click.option(
    "--language", metavar="TAG", help="The language of an editor's labels and help. The default is en."
)
@click.option(
    "--system",
    type=INPUT,
    metavar="FILE",
    help="A copy of shacl-form to embed, or Ontopoly's system ontology (default: under $ONTOPIA_HOME).",
)
@options.files("--data", "RDF or a topic map to fill an editor's forms with.")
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
      schemaxlate translate bakery.ttl --data monday.ttl -o editor.html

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
    elif syntax == "html":
        choices.setdefault("to", "forms")
    delivery.hand_over(schemaxlate.translate(schemas, **choices), syntax)
