"""Warnings about one document. A tool repeats its fault throughout a file, so each kind is told once."""

from schemaxlate.common.diagnostics import Diagnostic, Place
from schemaxlate.common.sources import Loader


class Tally:
    def __init__(self, loader: Loader) -> None:
        self._warnings = loader.warnings
        self._kinds: dict[tuple[str, str], tuple[int, Place | None, int]] = {}
        """For each kind, its index among the warnings, its first place, and how often it was met."""

    def warn(self, code: str, message: str, remedy: str, place: Place | None) -> None:
        """A message that was given before only raises the count in that warning."""
        index, first, count = self._kinds.get((code, message), (len(self._warnings), place, 0))
        self._kinds[code, message] = index, first, count + 1
        if count:
            message = f"{message} This is the first of {count + 1:,} places."
            self._warnings[index] = Diagnostic(code, message, remedy, first)
        else:
            self._warnings.append(Diagnostic(code, message, remedy, place))
