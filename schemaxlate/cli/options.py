"""The options that several commands have."""

import click

from schemaxlate.api import syntaxes
from schemaxlate.api.inputs import INPUT_SYNTAXES
from schemaxlate.api.translate import DOMAINS

output = click.option("-o", "--output", metavar="FILE", help="Write here, not to standard output.")
syntax = click.option(
    "--syntax",
    type=click.Choice(syntaxes.ALL),
    help="The syntax to write, if not that of the extension of -o.",
)
from_syntax = click.option(
    "--from",
    "from_syntax",
    type=click.Choice(INPUT_SYNTAXES),
    help="The syntax of the input, if its content does not tell.",
)
mapping = click.option(
    "--mapping", multiple=True, metavar="FILE", help="How properties are kept: see `schemaxlate mapping`."
)
domains = click.option(
    "--domains",
    type=click.Choice(DOMAINS),
    default=DOMAINS[0],
    help="Several domains or ranges of one property must all hold (the default), or any one of them.",
)
infer_types = click.option(
    "--infer-types", is_flag=True, help="Add the types that RDFS derives from domains and ranges."
)
base = click.option("--base", metavar="IRI", help="Resolve relative references against this.")
catalog = click.option(
    "--catalog", multiple=True, metavar="FILE", help="An XML catalog that says where imports are. Repeatable."
)
fetch = click.option(
    "--fetch", is_flag=True, help="Get missing imports, includes and JSON-LD contexts over http(s)."
)
rules = click.option(
    "--rules", multiple=True, metavar="DIR", help="Lay your rule files over ours. Repeatable."
)
report = click.option(
    "--report",
    "reports",
    multiple=True,
    metavar="FILE",
    help="Write a report: .html, .md or .json. Repeatable.",
)
trace = click.option("--trace", is_flag=True, help="List the exact statements in the report too.")
fail_on = click.option(
    "--fail-on",
    type=click.Choice(["approximated", "lost"]),
    help="Exit with 1 if any statement has this outcome, or a weaker one.",
)
quiet = click.option("--quiet", "-q", is_flag=True, help="Print no summary.")
