"""Whether findings make data invalid."""

from collections.abc import Sequence

from schemaxlate.reporting.records import Finding


def verdict(findings: Sequence[Finding], allow_unchecked: bool = False) -> bool | None:
    severities = {finding.severity for finding in findings}
    if "error" in severities:
        return False
    return None if "unchecked" in severities and not allow_unchecked else True
