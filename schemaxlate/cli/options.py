"""The arguments and options that several commands have.

None has a default of its own: what the user leaves out is left to the public function.
"""

from collections.abc import Callable
from functools import reduce
from typing import Any, TypeAlias

import click

from schemaxlate.cli.parameters import INPUT, OUTPUT, ApiChoice

Decorator: TypeAlias = Callable[[Callable[..., Any]], Callable[..., Any]]


def _together(*options: Decorator) -> Decorator:
    return lambda command: reduce(lambda decorated, option: option(decorated), reversed(options), command)


def files(name: str, help: str) -> Decorator:
    return click.option(name, type=INPUT, multiple=True, metavar="FILE", help=f"{help} Repeatable.")


def _report(formats: str, **more: Any) -> Decorator:
    help = f"Write a report: {formats}. Repeatable."
    return click.option("--report", "reports", type=OUTPUT, multiple=True, metavar="FILE", help=help, **more)


def _require_formats_for_losses(context: click.Context, _: object, paths: tuple[str, ...]) -> tuple[str, ...]:
    if paths and not context.resilient_parsing:
        from schemaxlate.reporting.reports import TranslationReport, format_of

        for path in paths:
            format_of(path, TranslationReport._formats)
    return paths


def to(help: str) -> Decorator:
    return click.option("--to", type=ApiChoice("targets", "TARGETS"), help=help)


def schema(help: str) -> Decorator:
    return files("--schema", help)


def profile(help: str) -> Decorator:
    return click.option("--profile", type=click.Choice(["strict", "practical", "owl"]), help=help)


def style(help: str) -> Decorator:
    return click.option("--style", type=ApiChoice("convert", "STYLES"), help=help)


schemas = click.argument("schemas", type=INPUT, nargs=-1, required=True, metavar="SCHEMA...")
data = click.argument("data", type=INPUT, nargs=-1, required=True, metavar="DATA...")

mapping = files("--mapping", "How properties are kept: a plan, RTM or TMR.")
plan = click.option(
    "--mapping", type=INPUT, metavar="PLAN", help="Follow this plan, as `migrate` writes one."
)
domains = click.option(
    "--domains",
    type=ApiChoice("runs", "DOMAINS"),
    help="Several domains or ranges of one property must all hold (the default), or any one of them.",
)
constraints = click.option(
    "--constraints",
    type=ApiChoice("runs", "CONSTRAINTS"),
    help="Of a schema that has both OWL axioms and SHACL shapes, take only one side.",
)
closed = click.option(
    "--closed", is_flag=True, help="In OSL and SHACL, forbid what the schema does not mention."
)
infer_types = click.option(
    "--infer-types", is_flag=True, help="Add the types that RDFS derives from domains and ranges."
)
rules = click.option(
    "--rules", type=INPUT, multiple=True, metavar="DIR", help="Lay your rule files over ours. Repeatable."
)

catalog = files("--catalog", "An XML catalog that says where imports and JSON-LD contexts are.")
confine = click.option(
    "--confine",
    type=click.Path(readable=False),
    metavar="DIR",
    help="Open nothing that an input names outside this folder, and follow no link out of it.",
)
reading = _together(
    click.option(
        "--from",
        "from_syntax",
        type=ApiChoice("inputs", "INPUT_SYNTAXES"),
        help="The syntax of the input, if its content does not tell.",
    ),
    click.option("--base", metavar="IRI", help="Resolve relative references against this."),
    click.option(
        "--fetch", is_flag=True, help="Get missing imports, includes and JSON-LD contexts over http(s)."
    ),
    confine,
)

output = click.option(
    "-o", "--output", type=OUTPUT, metavar="FILE", help="Write here, not to standard output."
)
report = _report(".html, .md, .json, .sarif, .xml (JUnit) or .ttl (SHACL)")
short_report = _report(".html, .md, .json or .sarif", callback=_require_formats_for_losses)
output_and_report = _together(
    output,
    click.option(
        "--syntax",
        type=ApiChoice("syntaxes", "ALL"),
        help="The syntax to write, if not that of the extension of -o.",
    ),
    short_report,
    click.option("--trace", is_flag=True, help="List the exact statements in the report too."),
    click.option(
        "--fail-on",
        type=click.Choice(["approximated", "lost"]),
        help="Exit with 1 if any statement has this outcome, or a weaker one.",
    ),
)
quiet = click.option("--quiet", "-q", is_flag=True, help="Print no summary and no progress.")
overlap = click.option(
    "--overlap",
    type=ApiChoice("translation", "OVERLAPS"),
    help="Let all types overlap that are not disjoint (exact, the default), or only those that must.",
)
