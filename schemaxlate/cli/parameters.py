"""The types of the parameters. They tell the shell what to complete, and load nothing until it is needed."""

from collections.abc import Iterator
from functools import cached_property
from importlib import import_module

import click

# A file that cannot be read or written is for the run to report, with a code and a remedy.
INPUT = click.Path(readable=False)
OUTPUT = click.Path(readable=False)


class ApiChoice(click.Choice[str]):
    """The choices that a constant in a module of `api` lists."""

    case_sensitive = True

    def __init__(self, module: str, constant: str) -> None:
        self._module, self._constant = module, constant

    @cached_property
    def choices(self) -> tuple[str, ...]:  # type: ignore[override]
        return tuple(getattr(import_module(f"schemaxlate.api.{self._module}"), self._constant))


def input_files(context: click.Context) -> Iterator[str]:
    """Each file that the command line names for reading."""
    for parameter in context.command.params:
        if parameter.type is INPUT and (given := context.params[str(parameter.name)]):
            yield from (path for path in ([given] if isinstance(given, str) else given) if path != "-")
