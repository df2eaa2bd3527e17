"""What the manual says of each code of a finding. Its page ships in the wheel, so no second list is kept."""

import re
from functools import cache
from typing import NamedTuple

from schemaxlate.common.bundled import bundled

_ROW = re.compile(r"^\| `([a-z0-9-]+)` \| (.+) \| (.+) \|$", re.MULTILINE)
_LINK = re.compile(r"\[([^]]*)\]\([^)]*\)")


class Meaning(NamedTuple):
    cause: str
    remedy: str


def meaning_of(code: str) -> Meaning:
    return _meanings().get(code) or Meaning(f"The data has a fault of the kind {code}.", "See the message.")


@cache
def _meanings() -> dict[str, Meaning]:
    page = _LINK.sub(r"\1", (bundled("docs") / "reference/diagnostics.md").read_text("utf-8"))
    return {code: Meaning(cause, remedy) for code, cause, remedy in _ROW.findall(page)}
