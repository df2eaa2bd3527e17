"""`schemaxlate validate`."""

from typing import Any

import click

from schemaxlate.api.validate import validate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import check_paths, tell
from schemaxlate.common.files import require_apart

_STATUS = {True: 0, False: 1, None: 2}


@click.command("validate")
@click.argument("data", nargs=-1, required=True, metavar="DATA...")
@click.option(
    "--schema", multiple=True, metavar="FILE", help="An ontology, or a TMCL or OSL schema. Repeatable."
)
@click.option("--open", is_flag=True, help="Let the data use types that the schema does not know.")
@click.option("--allow-unchecked", is_flag=True, help="Pass although some query could not be run.")
@options.mapping
@options.domains
@options.infer_types
@options.report
@options.from_syntax
@options.base
@options.catalog
@options.fetch
@options.rules
@options.quiet
def command(data: tuple[str, ...], reports: tuple[str, ...], quiet: bool, **choices: Any) -> None:
    """Check RDF or topic maps against RDFS, OWL, TMCL or OSL.

    TMCL may also be in DATA itself. Several files are merged, and - is standard input.

    The exit status is 0 if the data is valid, 1 if it is not, and 2 if it could not be fully checked.
    """
    check_paths([*data, *choices["schema"], *choices["mapping"]], None, reports)
    result = validate(data, **choices)
    require_apart(result._inputs, reports)
    tell(result.report, reports, (), quiet)
    click.get_current_context().exit(_STATUS[result.valid])
