"""Positions in the text of a query."""

from schemaxlate.common.diagnostics import Place


def line_and_column(text: str, offset: int) -> tuple[int, int]:
    return text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)


def place_at(place_name: str, text: str, offset: int) -> Place:
    return Place(place_name, *line_and_column(text, offset))
