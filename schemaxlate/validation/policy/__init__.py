"""What happens to findings, whichever validator made them: fingerprints, severities and the baseline."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from os import PathLike, fspath

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.output_files import require_apart
from schemaxlate.reporting.profiles import require_profile
from schemaxlate.reporting.reports import ValidationReport
from schemaxlate.validation.policy.baselines import Baseline
from schemaxlate.validation.policy.fingerprints import add_fingerprints
from schemaxlate.validation.policy.remedies import drop_advice
from schemaxlate.validation.policy.severities import Severities, read_overrides
from schemaxlate.validation.tallying import at_fault, recounted
from schemaxlate.validation.verdicts import verdict

__all__ = ["Policy"]


class Policy:
    """It checks the options and reads the baseline at once, so that a mistake costs no validation."""

    def __init__(
        self,
        profile: str = "strict",
        severity: Mapping[str, str] | Iterable[str] = (),
        baseline: str | PathLike[str] | None = None,
        update_baseline: bool = False,
        schema_findings: bool = False,
        allow_unchecked: bool = False,
    ) -> None:
        require_profile(profile)
        if update_baseline and baseline is None:
            raise SchemaxlateError(
                "bad-option", "--update-baseline has no file to write.", "Name one with --baseline."
            )
        self._profile = profile
        self._overrides = read_overrides(severity)
        self._baseline = None if baseline is None else Baseline(fspath(baseline), update_baseline)
        self._lists_schemas_own = schema_findings
        self._allow_unchecked = allow_unchecked

    def apply(self, report: ValidationReport, inputs: Iterable[str | PathLike[str]] = ()) -> ValidationReport:
        """`report` has the strict profile's severities. Its findings are changed in place, and not copied."""
        found = report.findings
        add_fingerprints(found)
        severities = Severities(self._overrides, report.prefixes)
        errors_by_profile = severities.errors_by_profile(found)
        types = report.types
        if self._profile != "strict" or self._overrides:
            before = at_fault(found)
            severities.assign(found, self._profile)
            types = recounted(types, before, at_fault(found))
        comparison = None
        if self._baseline:
            require_apart(inputs, [self._baseline.file])
            comparison = self._baseline.compare(found)
        if self._allow_unchecked:
            drop_advice(found, "--allow-unchecked")
        if self._profile != "strict":
            drop_advice(found, "--profile practical")
        kept = [finding for finding in found if finding.severity != "off"]
        return replace(
            report,
            valid=verdict([each for each in kept if not each.is_baselined], self._allow_unchecked),
            findings=kept,
            types=types,
            warnings=[*report.warnings, *severities.misspellings(found)],
            profile=self._profile,
            errors_by_profile=errors_by_profile,
            baseline=comparison,
            lists_schemas_own=self._lists_schemas_own,
        )
