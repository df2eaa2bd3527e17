"""Comments that say what an opaque identifier, such as `obo:BFO_0000050`, stands for."""

import re
from collections.abc import Collection, Iterable

from schemaxlate.common.namespaces import LANGUAGE
from schemaxlate.common.terms import local_name
from schemaxlate.topicmaps.generated_roles import ROLE_NAMESPACES

_LONGEST_LABEL = 60
"""A label is repeated at every mention, so without a limit the output could outgrow the input."""
_RECENT_LINES = 4096
_DIGIT = re.compile("[0-9]")
_PUNCTUATION = re.compile(r"[\W_]+")
_STRING_OR_REFERENCE = re.compile(r' *+([=^?]?[\w.:-]*[\w-]|"(?:[^"\\]++|\\.)*+"|[=^]?<[^>]*+>)[ (),;:@]*+')

ScopedName = tuple[str, bool, Collection[str]]
"""Its text, whether it has a type of its own, and the IRIs of its themes."""


class LabelComments:
    def __init__(self) -> None:
        self._labels: dict[str, str] = {}
        self._comments: dict[str, str] = {}
        """Of recent lines, since many differ only in a string."""

    def note(self, reference: str, iri: str, names: Iterable[ScopedName]) -> None:
        """Remembers a label for a topic that is written as `reference`, if its IRI does not tell it.

        A generated role needs none, since it stands beside its property.
        """
        local = local_name(iri)
        if not _DIGIT.search(local) or iri.startswith(ROLE_NAMESPACES):
            return
        choice = list(names)
        text, _, _ = min(choice, key=_preference, default=("", False, ())) if len(choice) != 1 else choice[0]
        if _letters(text) not in _letters(local):
            self._labels[reference] = _one_line(text)
            self._comments.clear()

    def added_to(self, ctm: str) -> str:
        """Ends each line with the labels of the topics on it. No string in `ctm` may span lines."""
        return "\n".join(map(self._commented, ctm.split("\n"))) if self._labels else ctm

    def _commented(self, line: str) -> str:
        pieces = line.split('"')
        bare = f"{pieces[0]} {pieces[2]}" if len(pieces) == 3 and "<" not in pieces[0] else line
        comment = self._comments.get(bare)
        if comment is None:
            if len(self._comments) > _RECENT_LINES:
                self._comments.clear()
            comment = self._comments[bare] = self._comment(bare)
        return line + comment

    def _comment(self, line: str) -> str:
        labelled = dict.fromkeys(filter(self._labels.__contains__, _STRING_OR_REFERENCE.findall(line)))
        # Without the space, a label that starts with a bracket would open a block comment.
        return f"  # {' | '.join(map(self._labels.__getitem__, labelled))}" if labelled else ""


def _preference(name: ScopedName) -> tuple[bool, bool, int, str]:
    """English or no language first, then an untyped name."""
    text, is_typed, themes = name
    return not all(map(_is_english, themes)), is_typed, len(themes), text


def _is_english(theme: str) -> bool:
    return theme == LANGUAGE + "en" or theme.startswith(LANGUAGE + "en-")


def _letters(text: str) -> str:
    text = text.replace(" ", "")
    return (text if text.isalnum() else _PUNCTUATION.sub("", text)).casefold()


def _one_line(text: str) -> str:
    """Every kind of line end and control character becomes a space, so nothing can leave the comment."""
    if not text.isprintable():
        text = "".join(each if each.isprintable() else " " for each in text)
    line = " ".join(text.split())
    return line if len(line) <= _LONGEST_LABEL else line[:_LONGEST_LABEL].rstrip() + "..."
