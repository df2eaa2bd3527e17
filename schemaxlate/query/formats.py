"""Writes an answer as a table for people, or as CSV or JSON for programs."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterable

from schemaxlate.query.answers import Answer, Cell

_WIDEST_PADDING = 60
"""A longer value pushes the rest of its own row aside, and not every row."""

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_SIGNED_NUMBER = re.compile(r"[+-](?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')
"""Some spreadsheets also split at a semicolon or a tab, and what follows one could be a formula."""


def plain_rows(answer: Answer) -> list[list[str | None]]:
    return [[cell.text if cell else None for cell in row] for row in answer.rows]


def as_json(answer: Answer) -> str:
    """A row on each line."""
    columns = json.dumps(answer.columns, ensure_ascii=False)
    rows = ",".join(f"\n  {json.dumps(row, ensure_ascii=False)}" for row in plain_rows(answer))
    return f'{{"format": 1, "kind": "query", "columns": {columns}, "rows": [{rows}\n]}}\n'


def as_csv(answer: Answer) -> str:
    # A row of one empty field is quoted, since readers skip a blank line.
    lines = (",".join(map(_field, row)) or '""' for row in [tuple(map(Cell, answer.columns)), *answer.rows])
    return "".join(f"{line}\n" for line in lines)


def _field(cell: Cell | None) -> str:
    if cell is None:
        return ""
    text = cell.text
    is_number = _SIGNED_NUMBER.fullmatch(text) and (cell.kind == "number" or text.startswith("-"))
    if _FORMULA.match(text) and not is_number:
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def as_table(answer: Answer, shorten: Callable[[str], str], printable: Callable[[str], str]) -> str:
    """A row on each line, with no colour and no wrapping, whatever the terminal."""
    from rich.cells import cell_len

    cells = {cell for row in answer.rows for cell in row if cell}
    resources = {(cell.label, cell.text) for cell in cells if cell.kind == "resource"}
    bearers = Counter(label for label, _ in resources)

    def show(cell: Cell) -> str:
        if cell.kind != "resource":
            return cell.label or cell.text
        if not cell.label.strip():
            return shorten(cell.text)
        return cell.label if bearers[cell.label] == 1 else f"{cell.label} ({shorten(cell.text)})"

    shown: dict[Cell | None, str] = {None: "", **{cell: printable(show(cell)) for cell in cells}}
    heading = list(map(printable, answer.columns))
    body = [[shown[cell] for cell in row] for row in answer.rows]
    widths = [min(max(map(cell_len, column)), _WIDEST_PADDING) for column in zip(heading, *body, strict=True)]

    def line(texts: Iterable[str]) -> str:
        padded = (text + " " * (width - cell_len(text)) for text, width in zip(texts, widths, strict=True))
        return "  ".join(padded).rstrip(" ") + "\n"

    return "".join(map(line, [heading, ["-" * width for width in widths], *body]))
