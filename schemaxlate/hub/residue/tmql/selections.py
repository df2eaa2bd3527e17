"""The text of TMQL's sets and of the operations on them, broken over indented lines where it is long."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

_WIDTH = 90
_DEEPEST = "\n" + " " * 40
"""Indentation stops here, or the text would grow as the square of its depth."""
_ESCAPE = re.compile(r"\\.")


@dataclass(slots=True)
class Selection:
    text: str
    form: str = "path"
    """`path`, `call`, or `operation` for what needs brackets to be an operand."""
    paths: Sequence[str] = ()
    """Those that it is the union of, if it is such a union."""

    @property
    def branches(self) -> Sequence[str]:
        """The paths that a filter would have to follow."""
        return self.paths or (self.text,)

    @property
    def group(self) -> str:
        if len(self.text) < _WIDTH - 12:
            return f"fn:uniq ( {self.text} )"
        return f"fn:uniq (\n  {_indented(self.text)}\n)"

    @property
    def operand(self) -> str:
        return self.group if self.form == "operation" else self.text


ALL_TOPICS = Selection("tm:subject >> instances")


def _indented(text: str) -> str:
    return text if _DEEPEST in text else text.replace("\n", "\n  ")


def _joined(operator: str, operands: Sequence[str]) -> str:
    text = f" {operator} ".join(operands)
    return text if len(text) <= _WIDTH else f"\n{operator} ".join(operands)


def continued(path: str, more: str) -> str:
    """The path with a further step or filter."""
    return f"{path} {more}" if len(path) + len(more) < _WIDTH else f"{path}\n  {_indented(more)}"


def called(function: str, arguments: Sequence[str]) -> str:
    return " ".join(filter(None, [function, "(", " , ".join(arguments), ")"]))


def operation(operator: str, operands: Iterable[Selection]) -> Selection:
    return Selection(_joined(operator, [operand.operand for operand in operands]), "operation")


def union_of_paths(paths: Sequence[str]) -> Selection:
    return Selection(paths[0]) if len(paths) == 1 else Selection(_joined("UNION", paths), "operation", paths)


def union(members: Sequence[Selection], as_groups: bool = False) -> Selection:
    """tmql4j silently drops a group that is in one union with a path."""
    if len(members) < 2:
        return members[0] if members else operation("MINUS", [ALL_TOPICS, ALL_TOPICS])
    if as_groups or any(member.form != "path" for member in members):
        return Selection(_joined("UNION", [member.group for member in members]), "operation")
    return union_of_paths([member.text for member in members])


def filtered(items: Selection, filters: Sequence[str]) -> Selection:
    """tmql4j takes no filter after a bracket, so each path of a union gets its own."""
    paths = items.branches
    for each in filters:
        paths = [continued(path, each) for path in paths]
    return union_of_paths(paths)


def bracketed(selection: Selection) -> Selection:
    """With brackets that change nothing, which tell two axioms with one query apart on the way back."""
    return Selection(Selection(selection.operand).group, "call")


def string(text: str) -> str:
    """Until `finished`, a line break in it is an escape, so that it is not indented."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def finished(text: str) -> str:
    if "\\n" not in text:
        return text
    return _ESCAPE.sub(lambda escape: "\n" if escape[0] == "\\n" else escape[0], text)
