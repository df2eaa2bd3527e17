"""Which categories of finding are errors, for `validate` and for the shapes that we write."""

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.suggestions import suggestion
from schemaxlate.reporting.wording import CATEGORIES

PROFILES = {
    "strict": set(CATEGORIES),
    "practical": {"contradiction", "mismatch"},
    "owl": {"contradiction"},
}
"""The categories whose errors stay errors. No profile makes an error of a warning."""


def require_profile(profile: str, place: Place | None = None) -> None:
    if profile not in PROFILES:
        raise SchemaxlateError(
            "bad-option", f"{profile!r} is not a profile.", suggestion(profile, PROFILES), place
        )
