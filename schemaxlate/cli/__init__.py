"""The command line: a module for each command, loaded when it is used."""

import os
import sys
from importlib import import_module

import click

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.version import __version__

_COMMANDS = ("translate", "convert", "validate", "infer", "query", "mapping", "rules")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command: click.Command | None = None
        if cmd_name in _COMMANDS:
            command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        """Whatever stops a run exits with 2, since 1 says that the data is invalid."""
        try:
            return super().invoke(ctx)
        except SchemaxlateError as error:
            from schemaxlate.reporting import terminal

            terminal.show_diagnostic("error", error.diagnostic)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
        except BrokenPipeError:
            # Python would complain again when it flushes the stream on the way out.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            click.echo("The output was closed before all of it was written.", err=True)
        raise click.exceptions.Exit(2)


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(__version__, prog_name="schemaxlate")
def main() -> None:
    """Translate schemas between RDFS/OWL and Topic Maps, and see exactly what did not carry over.

    \b
      schemaxlate translate foaf.rdf -o foaf.ctm --report foaf.html
      schemaxlate validate people.ctm --schema foaf.ctm

    The exit status is 0 when done or valid, 1 for invalid data or when --fail-on is reached, and 2 when
    the run could not happen.
    """
