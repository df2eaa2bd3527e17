"""Comments that say what an opaque identifier, such as `obo:BFO_0000050`, stands for."""

import re
from collections.abc import Collection, Iterable

from schemaxlate.common.namespaces import LANGUAGE
from schemaxlate.common.terms import local_name
from schemaxlate.topicmaps.generated_roles import ROLE_NAMESPACES

_LONGEST_LABEL = 60
"""A label is repeated at every mention, so without a limit the output could outgrow the input."""
_DIGIT = re.compile("[0-9]")
_PUNCTUATION = re.compile(r"[\W_]+")
_STRING_OR_REFERENCE = re.compile(r' *+([=^?]?[\w.:-]*[\w-]|"(?:[^"\\]++|\\.)*+"|[=^]?<[^>]*+>)[ (),;:@]*+')

ScopedName = tuple[str, bool, Collection[str]]
"""Its text, whether it has a type of its own, and the IRIs of its themes."""


class LabelComments:
    def __init__(self) -> None:
        self._labels: dict[str, str] = {}

    def note(self, reference: str, iri: str, names: Iterable[ScopedName]) -> None:
        """Remembers a label for a topic that is written as `reference`, if its IRI does not tell it.

        A generated role needs none, since it stands beside its property.
        """
        local = local_name(iri)
        if not _DIGIT.search(local) or iri.startswith(ROLE_NAMESPACES):
            return
        if (name := min(names, key=_preference, default=None)) and _letters(name[0]) not in _letters(local):
            self._labels[reference] = _one_line(name[0])

    def added_to(self, ctm: str) -> str:
        """Ends each line with the labels of the topics on it. No string in `ctm` may span lines."""
        return "\n".join(map(self._commented, ctm.split("\n"))) if self._labels else ctm

    def _commented(self, line: str) -> str:
        labelled = [*filter(self._labels.__contains__, _STRING_OR_REFERENCE.findall(line))]
        if not labelled:
            return line
        # Without the space, a label that starts with a bracket would open a block comment.
        return f"{line}  # {' | '.join(map(self._labels.__getitem__, dict.fromkeys(labelled)))}"


def _preference(name: ScopedName) -> tuple[bool, bool, int, str]:
    """English or no language first, then an untyped name."""
    text, is_typed, themes = name
    return not all(map(_is_english, themes)), is_typed, len(themes), text


def _is_english(theme: str) -> bool:
    return theme == LANGUAGE + "en" or theme.startswith(LANGUAGE + "en-")


def _letters(text: str) -> str:
    return _PUNCTUATION.sub("", text).casefold()


def _one_line(text: str) -> str:
    """Every kind of line end and control character becomes a space, so nothing can leave the comment."""
    if not text.isprintable():
        text = "".join(each if each.isprintable() else " " for each in text)
    line = " ".join(text.split())
    return line if len(line) <= _LONGEST_LABEL else line[:_LONGEST_LABEL].rstrip() + "..."
