"""The order of the fields on a form, in every editor."""

from typing import NamedTuple

Place = tuple[int, float, bool, bool, int, str, str]


class Standing(NamedTuple):
    """What decides where a field stands on the form of one class."""

    label: str
    is_name: bool = False
    required: bool = False
    depth: int = 0
    """Of the class that gives the field: 1 at the top of the hierarchy, and 0 where all classes have it."""
    owner: str = ""
    """That class, so that its fields stay together beside those of another that is as deep."""
    essential: bool = False
    stated_order: float | None = None
    """The source's own, such as sh:order."""


def place(field: Standing) -> Place:
    """A sort key: the name first and the required next, then a class's own fields before inherited ones.

    Fields that the source puts in order keep it, ahead of all others but the name.
    """
    tier = 1 if field.stated_order is not None else 0 if field.is_name else 2
    depth, owner = (0, "") if field.essential and not field.required else (-field.depth, field.owner)
    order = field.stated_order or 0
    return tier, order, not field.required, not field.essential, depth, owner, field.label.casefold()
