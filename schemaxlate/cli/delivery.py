"""Hands a result to the user: the output, the reports, the summary and the exit status."""

import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, fields
from functools import wraps
from os.path import lexists
from typing import TYPE_CHECKING, Any

import click

from schemaxlate.api.syntaxes import syntax_of
from schemaxlate.cli.parameters import input_files
from schemaxlate.cli.progress import ProgressLine
from schemaxlate.common.diagnostics import Diagnostic, Place, SchemaxlateError
from schemaxlate.common.output_files import require_apart
from schemaxlate.common.reach import Reach

if TYPE_CHECKING:
    from schemaxlate.api.results import Result
    from schemaxlate.reporting.reports import Report

_FAILING = {"lost": ("lost",), "approximated": ("approximated", "lost")}


@dataclass(frozen=True)
class Delivery:
    """The options that say what to do with a result, which the public functions do not have."""

    output: str | None = None
    syntax: str | None = None
    reports: Sequence[str] = ()
    fail_on: str | None = None
    quiet: bool = False
    progress: ProgressLine = field(default_factory=ProgressLine)
    reach: Reach = field(default_factory=Reach)

    @property
    def file(self) -> str | None:
        """None for standard output."""
        return None if self.output == "-" else self.output or None

    def check(self, inputs: Iterable[str]) -> None:
        """Refuses, before any work, what could not be written or would overwrite something that is needed."""
        from schemaxlate.reporting.reports import format_of

        for report in self.reports:
            format_of(report)
        inputs, outputs = list(inputs), [*filter(None, [self.file, *self.reports])]
        self.reach.require_no_link_out(*inputs, *outputs)
        require_apart(inputs, outputs)

    def output_syntax(self) -> str | None:
        return self.syntax or (syntax_of(self.file) if self.file else None)

    def hand_over(self, result: "Result", syntax: str | None) -> None:
        # Only now are the imports, includes and companions known.
        files = result._files(self.file, syntax) if self.file else ()
        self.reach.require_no_link_out(*files)
        require_apart(result._inputs, [*files, *self.reports])
        if self.file:
            written = result.write(self.file, syntax)
        else:
            written = []
            self.print(result.text(syntax))
            for ending in result._companions(syntax):
                self.say(f"The companion map is left out. With -o, it is written as NAME{ending}.")
        if self.reports or not self.quiet:  # A report is worked out only if someone reads it.
            self.report(result.report, written)
        # Not by the summary: what a syntax cannot hold may belong to no one statement.
        if self.fail_on and any(each.outcome in _FAILING[self.fail_on] for each in result.report.elements):
            self.say(f"Failed, because of --fail-on {self.fail_on}.")
            click.get_current_context().exit(1)
        click.get_current_context().exit(0)  # A return would first free the result, object by object.

    def report(self, report: "Report", written: Sequence[str] = ()) -> None:
        from schemaxlate.reporting.escaping import visible

        for path in self.reports:
            report.write(path)
        self.progress.stop()
        if not self.quiet:
            from schemaxlate.reporting import terminal

            terminal.show(report)
        for what, paths in (("Wrote", written), ("Report:", self.reports)):
            for path in paths:
                self.say(f"{what} {visible(path)}")

    def warn(self, warnings: Iterable[Diagnostic]) -> None:
        from schemaxlate.reporting import terminal

        self.progress.stop()
        for warning in () if self.quiet else warnings:
            terminal.show_diagnostic("warning", warning)

    def print(self, text: str) -> None:
        self.progress.stop()
        print_text(text)

    def say(self, line: str) -> None:
        self.progress.stop()
        if not self.quiet:
            click.echo(line, err=True)


def pass_delivery(command: Callable[..., None]) -> Callable[..., None]:
    """Calls a command with a checked `Delivery`, and those of its other parameters that have a value."""

    @wraps(command)
    def run(**parameters: Any) -> None:
        context = click.get_current_context()
        # `diff` has no list of arguments: its `data` is an option.
        if "output" in parameters and parameters["output"] is None and "old" not in parameters:
            _refuse_output_as_argument(parameters.get("schemas") or parameters["data"])
        given = {name: value for name, value in parameters.items() if value is not None}
        delivery = Delivery(
            **{each.name: given.pop(each.name) for each in fields(Delivery) if each.name in given},
            reach=Reach(given.get("confine")),
        )
        delivery.check(input_files(context))
        # A device may be this very terminal.
        if not (delivery.quiet or (delivery.file or "").startswith("/dev/")):
            delivery.progress.start()
        try:
            command(delivery, **given)
        finally:
            delivery.progress.stop()

    return run


def _refuse_output_as_argument(arguments: Sequence[str]) -> None:
    """Many converters take their output last, and people expect it of this one."""
    *others, last = arguments
    if others and last != "-" and "://" not in last and not lexists(last):
        remedy = "Check the path. If it is the output, put -o before it."
        raise SchemaxlateError("missing-file", "There is no such file.", remedy, Place(last))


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
