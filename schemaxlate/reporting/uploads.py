"""What the reports that are uploaded to a CI system share: how they are cut, and how they name files."""

from collections.abc import Sequence
from pathlib import Path

from schemaxlate.common.addresses import is_web
from schemaxlate.reporting.records import Finding
from schemaxlate.reporting.wording import SEVERITIES, counted

_URGENCY = {severity: rank for rank, severity in enumerate(SEVERITIES)}


def most_urgent(findings: Sequence[Finding], limit: int) -> list[Finding]:
    """As many as fit. What fails the run comes first, so it is the last to be left out."""
    return sorted(findings, key=lambda each: (each.is_baselined, _URGENCY[each.severity]))[:limit]


def left_out(total: int, limit: int, noun: str, plural: str = "") -> str:
    """The sentence that says how many did not fit, or nothing if all did."""
    if total <= limit:
        return ""
    return (
        f"This report leaves out {counted(total - limit, noun, plural)} of {total:,}, since CI systems"
        " refuse a larger one. A .json report has them all."
    )


class Checkout:
    """The Git checkout that holds the working folder, or failing any, that folder itself."""

    def __init__(self) -> None:
        here = Path.cwd().resolve()
        self._root = next((each for each in (here, *here.parents) if (each / ".git").exists()), here)
        self._paths: dict[str, Path | None] = {}

    def path_of(self, file: str) -> Path | None:
        """From the root, with links resolved. Outside the checkout it is absolute. On the web it is None."""
        if file not in self._paths:
            self._paths[file] = None if is_web(file) else self._from_root(file)
        return self._paths[file]

    def _from_root(self, file: str) -> Path | None:
        try:
            path = Path(file).resolve()
        except ValueError:  # No file could have this name.
            return None
        return path.relative_to(self._root) if path.is_relative_to(self._root) else path
