"""What we tell the user about their input: one record for errors and warnings alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Place(NamedTuple):
    """A position in a file, as the user named that file. Lines and columns count from 1."""

    file: str
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        return ":".join(str(part) for part in self if part is not None)


@dataclass(frozen=True)
class Diagnostic:
    """A problem, where it is and what to do about it. `code` is stable, and the manual lists it."""

    code: str
    message: str
    remedy: str
    place: Place | None = None

    def __str__(self) -> str:
        where = f"{self.place}: " if self.place else ""
        return f"{where}{self.message} {self.remedy} [{self.code}]"


class SchemaxlateError(Exception):
    """The run could not happen. The command line prints `diagnostic` and exits with status 2."""

    def __init__(self, code: str, message: str, remedy: str, place: Place | None = None) -> None:
        super().__init__(code, message, remedy, place)
        self.diagnostic = Diagnostic(code, message, remedy, place)

    def __str__(self) -> str:
        return str(self.diagnostic)


class FaultySchemaError(SchemaxlateError):
    """A schema has faulty constraints. `diagnostic` is the first of `diagnostics`."""

    def __init__(self, diagnostics: Sequence[Diagnostic]) -> None:
        first = diagnostics[0]
        super().__init__(first.code, first.message, first.remedy, first.place)
        self.args = (diagnostics,)  # What pickle calls the class with.
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))
