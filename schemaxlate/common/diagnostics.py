"""What we tell the user about their input: one record for errors and warnings alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

_WITHHELD = {
    "message": "The details are withheld, as they may quote a file that lies outside the working folder "
    "and the folders of the inputs.",
    "remedy": "To see them, name that file as an input by its real path, or run from a folder that holds it.",
}


class Unquotable(str):
    """The name of a file whose text no message may show. A `Diagnostic` that is placed in it sees to that."""


class Place(NamedTuple):
    """A position in a file, as the user named that file. Lines and columns count from 1."""

    file: str
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        return ":".join(str(part) for part in self if part is not None)

    @property
    def is_unquotable(self) -> bool:
        return isinstance(self.file, Unquotable)


@dataclass(frozen=True)
class Diagnostic:
    """A problem, where it is and what to do about it. `code` is stable, and the manual lists it."""

    code: str
    message: str
    remedy: str
    place: Place | None = None

    def __post_init__(self) -> None:
        if self.place and self.place.is_unquotable:
            vars(self).update(_WITHHELD)

    def __str__(self) -> str:
        where = f"{self.place}: " if self.place else ""
        return f"{where}{self.message} {self.remedy} [{self.code}]"


class SchemaxlateError(Exception):
    """The run could not happen. The command line prints `diagnostic` and exits with status 2."""

    def __init__(self, code: str, message: str, remedy: str, place: Place | None = None) -> None:
        self.diagnostic = told = Diagnostic(code, message, remedy, place)
        super().__init__(code, told.message, told.remedy, place)
        # A traceback would also show the parser's own error.
        self.__suppress_context__ = bool(place and place.is_unquotable)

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
