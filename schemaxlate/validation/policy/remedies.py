"""Takes out of remedies the advice that the user has already followed, which a validator does not know of."""

import re
from collections.abc import Iterable
from functools import cache

from schemaxlate.reporting.records import Cause, Finding


def drop_advice(findings: Iterable[Finding], flag: str) -> None:
    """The flag stands in a last alternative, as in ", or pass --open.", or in a sentence of its own."""
    advice = re.compile(rf", or (?:pass|use) {flag}|(?<=\.) [^.]*{flag}\.")

    @cache
    def without_advice(remedy: str) -> str:
        return advice.sub("", remedy).replace(", pass --", ", or pass --")

    @cache
    def cause_without_advice(cause: Cause) -> Cause:
        return cause._replace(remedy=without_advice(cause.remedy))

    for finding in findings:
        if flag in finding.remedy:
            finding.remedy = without_advice(finding.remedy)
        if finding.cause and flag in finding.cause.remedy:
            finding.cause = cause_without_advice(finding.cause)
