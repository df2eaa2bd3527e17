"""`schemaxlate validate`."""

import click

from schemaxlate.api.validate import validate
from schemaxlate.reporting import terminal
from schemaxlate.reporting.reports import format_of
from schemaxlate.topicmaps.syntaxes import READERS

_STATUS = {True: 0, False: 1, None: 2}


@click.command("validate")
@click.argument("data", nargs=-1, required=True)
@click.option("--schema", "schemas", multiple=True, metavar="FILE", help="A TMCL or OSL schema. Repeatable.")
@click.option("--open", "is_open", is_flag=True, help="Let the data use types that the schema does not know.")
@click.option("--allow-unchecked", is_flag=True, help="Pass although some query could not be run.")
@click.option("--from", "syntax", type=click.Choice(list(READERS)), help="The syntax of the data.")
@click.option("--base", metavar="IRI", help="Resolve the relative references of every file against this.")
@click.option("--rules", multiple=True, metavar="DIR", help="Lay your rule files over ours. Repeatable.")
@click.option(
    "--report", "reports", multiple=True, metavar="FILE", help="Write .html, .md or .json. Repeatable."
)
@click.option("--quiet", "-q", is_flag=True, help="Print no summary.")
def command(
    data: tuple[str, ...],
    schemas: tuple[str, ...],
    is_open: bool,
    allow_unchecked: bool,
    syntax: str | None,
    base: str | None,
    rules: tuple[str, ...],
    reports: tuple[str, ...],
    quiet: bool,
) -> None:
    """Check topic maps against a TMCL or OSL schema.

    TMCL may also be in DATA itself. Several files are merged, and - is standard input.

    The exit status is 0 if the data is valid, 1 if it is not, and 2 if it could not be fully checked.
    """
    for path in reports:
        format_of(path)
    result = validate(
        data,
        schema=schemas,
        open=is_open,
        allow_unchecked=allow_unchecked,
        syntax=syntax,
        base=base,
        rules=rules,
    )
    if not quiet:
        terminal.show(result.report)
    for path in reports:
        result.report.write(path)
    click.get_current_context().exit(_STATUS[result.valid])
