"""The command line: a module for each command, loaded when it is used."""

from functools import partial
from importlib import import_module
from typing import Any

import click

from schemaxlate.cli.faults import guarded
from schemaxlate.common.version import __version__

_COMMANDS = (
    "migrate",
    "translate",
    "convert",
    "validate",
    "diff",
    "explain",
    "infer",
    "query",
    "mapping",
    "rules",
)
_COMPLETION = """\b
For shell completion, put one of these in your shell's start-up file:
  eval "$(_SCHEMAXLATE_COMPLETE=bash_source schemaxlate)"
  eval "$(_SCHEMAXLATE_COMPLETE=zsh_source schemaxlate)"
  _SCHEMAXLATE_COMPLETE=fish_source schemaxlate | source
"""


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command: click.Command | None = None
        if cmd_name in _COMMANDS:
            command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def make_context(self, *args: Any, **kwargs: Any) -> click.Context:
        """This is where --help and --version print."""
        return guarded(partial(super().make_context, *args, **kwargs))

    def invoke(self, ctx: click.Context) -> object:
        return guarded(partial(super().invoke, ctx))


@click.group(
    cls=_Commands,
    epilog=_COMPLETION,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="schemaxlate")
def main() -> None:
    """Translate schemas between RDFS/OWL and Topic Maps, and see exactly what did not carry over.

    \b
      schemaxlate migrate night.ctm --schema observatory.ctm -o night
      schemaxlate translate bakery.ttl -o bakery.ctm --report bakery.html
      schemaxlate convert monday.ttl --schema bakery.ctm -o monday.xtm
      schemaxlate validate monday.xtm --schema bakery.ctm

    The exit status is 0 when done or valid, 1 for invalid data or when --fail-on is reached, and 2 when
    the run could not happen.
    """
