"""Settles which of the names that the user declares are the user's own, and which are ours."""

from collections.abc import Sequence

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.graphs import edges
from schemaxlate.engine.builtins import STANDARD
from schemaxlate.engine.bundle import first_version
from schemaxlate.engine.library import ProgramSpec, files_of
from schemaxlate.engine.model import Declaration
from schemaxlate.engine.parser import RuleFile
from schemaxlate.engine.scopes import plain_name


def own_names(files: Sequence[RuleFile], specs: Sequence[ProgramSpec]) -> dict[str, str]:
    """Each with the name that it runs under, which is another where it shadows one of ours.

    One of our declarations may be repeated word for word, as in a file that began as a copy of ours.
    """
    ours = edges((plain_name(each.name), each) for file in files_of(specs) for each in file.declarations)
    builtins = {*STANDARD, *(each.name for spec in specs for each in spec.builtins)}
    names: dict[str, str] = {}
    earlier: dict[str, Declaration] = {}
    for file, own in ((each, own) for each in files for own in each.declarations):
        if not _is_alike(own, first := earlier.setdefault(own.name, own)):
            raise _clash(own, first)
        others = ours.get(own.name, [])
        if file.version > 1 or own.name in first_version().relations:
            if own.name in builtins:
                raise _clash(own, None)
            if any(_is_alike(own, other) for other in others):
                continue
            if visible := [other for other in others if file.version == 1 or other.name == own.name]:
                raise _clash(own, visible[0])
            if file.version == 1:
                raise SchemaxlateError(
                    "rule-gone",
                    f"This repeats the declaration of the helper {own.name}, which has since been removed.",
                    "Write rules that fill it, and begin the file with VERSION 2.",
                    own.place,
                )
        names[own.name] = f"yours.{own.name}" if others or own.name in builtins else own.name
    return names


def _is_alike(one: Declaration, other: Declaration) -> bool:
    return (one.kind, one.columns) == (other.kind, other.columns)


def _clash(own: Declaration, other: Declaration | None) -> SchemaxlateError:
    what = "a built-in"
    if other:
        what = f"declared as {other.kind} {own.name}({', '.join(other.columns)}), at {other.place}"
    return SchemaxlateError(
        "rule-declared-twice",
        f"The name {own.name} is already {what}.",
        "Choose another name, or if you mean that one, remove this declaration.",
        own.place,
    )
