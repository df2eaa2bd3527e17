"""`schemaxlate translate`."""

from typing import Any

import click

from schemaxlate.api.translate import OVERLAPS, SPECIES, TARGETS, translate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import check_paths, deliver, output_syntax


@click.command("translate")
@click.argument("schemas", nargs=-1, required=True, metavar="SCHEMA...")
@click.option(
    "--to",
    type=click.Choice(list(TARGETS)),
    help="The language to write. The default is osl for an .osl output, else tmcl for RDF, else owl.",
)
@options.output
@options.syntax
@options.report
@options.trace
@options.fail_on
@options.mapping
@click.option(
    "--overlap",
    type=click.Choice(OVERLAPS),
    default=OVERLAPS[0],
    help="Let all types overlap that are not disjoint (exact, the default), or only those that must.",
)
@options.domains
@click.option(
    "--species",
    type=click.Choice(SPECIES),
    default=SPECIES[0],
    help="Hold OWL to Lite, DL or OWL 2 DL. The default, auto, writes the smallest that says it all.",
)
@click.option("--reason", is_flag=True, help="Have HermiT look for unsatisfiable classes in OWL. Needs Java.")
@click.option("--closed", is_flag=True, help="In OSL and SHACL, forbid what the schema does not mention.")
@click.option(
    "--language", metavar="TAG", help="The language of Ontopoly's labels and values. The default is en."
)
@click.option(
    "--system", metavar="FILE", help="Ontopoly's system ontology. The default is under $ONTOPIA_HOME."
)
@click.option(
    "--data", metavar="FILE", multiple=True, help="RDF or a topic map to fill Ontopoly's forms with."
)
@options.from_syntax
@options.base
@options.catalog
@options.fetch
@options.rules
@options.quiet
def command(
    schemas: tuple[str, ...],
    output: str | None,
    syntax: str | None,
    reports: tuple[str, ...],
    fail_on: str | None,
    quiet: bool,
    **choices: Any,
) -> None:
    """Translate a schema, and report what did not carry over.

    Several files are merged, and - is standard input.
    """
    for_editor = [*choices["data"], *filter(None, [choices["system"]])]
    check_paths([*schemas, *choices["mapping"], *choices["catalog"], *for_editor], output, reports)
    syntax = output_syntax(output, syntax)
    if syntax == "osl":
        choices["to"] = choices["to"] or "osl"
    deliver(translate(schemas, **choices), output, syntax, reports, fail_on, quiet)
