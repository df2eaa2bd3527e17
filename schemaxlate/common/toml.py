"""Parses the TOML of plans and settings, and tells on which line each key stands."""

import re
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Source

Keys = tuple[str, ...]
"""Those that lead from the top of a document to a value."""

_POSITION = re.compile(r"(.*) \(at (?:line (\d+), column (\d+)|end of document)\)")
_KEY_AND_VALUE = re.compile(r"""^((?:"(?:\\.|[^"\\])*+"|'[^']*+'|[^="'])*+)=.*""")
_UNSEEN_SPACE = re.compile(r"[^\S \t\n]|[\u200b\ufeff]")


def parse(source: Source, code: str, remedy: str) -> dict[str, Any]:
    """`code` and `remedy` are for a text that is not TOML."""
    place = Place(source.name)
    try:
        return tomllib.loads(source.text)
    except tomllib.TOMLDecodeError as error:
        cause, line, column = match.groups() if (match := _POSITION.match(str(error))) else (error, "", "")
        place = Place(source.name, int(line or source.text.count("\n") + 1), int(column) if column else None)
        if column and (space := _UNSEEN_SPACE.match(source.text.split("\n")[int(line) - 1], int(column) - 1)):
            cause, remedy = f"U+{ord(space[0]):04X} is no ordinary space", "Type a space in its place."
    except ValueError:
        cause, remedy = "A number has thousands of digits", "Correct it."
    except RecursionError:
        cause, remedy = "Brackets are nested hundreds deep", "Remove them."
    raise SchemaxlateError(code, f"This is not TOML: {cause}.", remedy, place)


def format_remedy(given: object, known: int) -> str | None:
    """What to do about a file that states the format `given`, unless that is the `known` one."""
    if type(given) is not int or given < known:
        return f"Begin the file with the line format = {known}."
    return "Use a newer schemaxlate." if given > known else None


def lines_of(text: str) -> dict[Keys, int]:
    """Where each table and key begins. Neither TOML library tells, so each line is parsed alone."""
    lines: dict[Keys, int] = {}
    table: Keys = ()
    for number, line in enumerate(text.split("\n"), 1):
        is_heading = line.lstrip().startswith("[")
        with suppress(ValueError, RecursionError):
            parsed = tomllib.loads(line if is_heading else _KEY_AND_VALUE.sub(r"\1= 0", line))
            path: Keys = () if is_heading else table
            while isinstance(parsed, dict) and parsed:
                [(name, parsed)] = parsed.items()
                path += (name,)
                lines.setdefault(path, number)
            table = path if is_heading else table
    return lines


def line_at(path: Keys, lines: Mapping[Keys, int]) -> int:
    """A key that is missing, or is between braces, goes by the table that it belongs to."""
    return next(filter(None, (lines.get(path[:end]) for end in range(len(path), 0, -1))), 1)
