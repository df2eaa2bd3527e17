"""Positions in the text of a query."""

from schemaxlate.common.diagnostics import Place


def place_at(place_name: str, text: str, offset: int) -> Place:
    return Place(place_name, text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset))
