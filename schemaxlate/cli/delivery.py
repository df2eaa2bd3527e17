"""Hands a result to the user: the output, the reports, the summary and the exit status."""

import sys
from collections.abc import Iterable, Sequence

import click

from schemaxlate.api.results import Result
from schemaxlate.api.syntaxes import syntax_of
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.files import require_apart
from schemaxlate.reporting import terminal
from schemaxlate.reporting.escaping import visible
from schemaxlate.reporting.reports import Report, format_of

_FAILING = {None: (), "lost": ("lost",), "approximated": ("approximated", "lost")}


def check_paths(inputs: Iterable[str], output: str | None, reports: Sequence[str]) -> None:
    """Refuses, before any work, what could not be written or would overwrite something that is needed."""
    for report in reports:
        format_of(report)
    require_apart((path for path in inputs if path != "-"), filter(None, [_file(output), *reports]))


def output_syntax(output: str | None, syntax: str | None) -> str | None:
    return syntax or (syntax_of(path) if (path := _file(output)) else None)


def print_text(text: str) -> None:
    """Always as UTF-8, whatever the locale."""
    if sys.stdout is None:
        raise BrokenPipeError
    try:
        rest = memoryview(text.encode())
        while rest:  # An unbuffered stream may take only a part, and say nothing.
            rest = rest[sys.stdout.buffer.write(rest) :]
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise SchemaxlateError(
            "unwritable-file", f"Cannot write the output: {error.strerror}.", "Mend that, or use -o."
        ) from None


def deliver(
    result: Result,
    output: str | None,
    syntax: str | None,
    reports: Sequence[str],
    fail_on: str | None,
    quiet: bool,
) -> None:
    written = []
    path = _file(output)
    # Only now are the imports, includes and companions known.
    require_apart(result._inputs, [*(result._files(path, syntax) if path else ()), *reports])
    if path:
        written = result.write(path, syntax)
    else:
        print_text(result.text(syntax))
        for ending in () if quiet else result._companions(syntax):
            click.echo(f"The companion map is left out. With -o, it is written as NAME{ending}.", err=True)
    if reports or fail_on or not quiet:
        tell(result.report, reports, written, quiet)
        # Not by the summary: what a syntax cannot hold may belong to no one statement.
        has_failed = any(element.outcome in _FAILING[fail_on] for element in result.report.elements)
        click.get_current_context().exit(int(has_failed))


def tell(report: Report, reports: Sequence[str], written: Sequence[str], quiet: bool) -> None:
    for path in reports:
        report.write(path)
    if not quiet:
        terminal.show(report)
        for what, paths in (("Wrote", written), ("Report:", reports)):
            for path in paths:
                click.echo(f"{what} {visible(path)}", err=True)


def _file(output: str | None) -> str | None:
    return None if output == "-" else output
