"""Findings as JUnit XML: a test case for each, which fails only if the finding fails the run."""

from collections import Counter
from collections.abc import Iterator
from html import escape
from typing import TYPE_CHECKING

from schemaxlate.common.diagnostics import Place
from schemaxlate.reporting import uploads
from schemaxlate.reporting.escaping import clipped, visible
from schemaxlate.reporting.records import Finding

if TYPE_CHECKING:
    from schemaxlate.reporting.reports import ValidationReport

_MAX_CASES = 10_000
"""GitLab refuses a file of 30 MB, and this leaves 3 KB for each case."""
_LONGEST_TEXT = 2000


def of_validation(report: "ValidationReport") -> Iterator[str]:
    findings = uploads.most_urgent(report.listed_findings, _MAX_CASES)
    results = [_result(finding, report.valid) for finding in findings]
    # Jenkins fails a build whose report has no test, and a reader must see that the report was cut.
    remarks = (
        ["The data has no new error." if report.baseline else "The data has no error."]
        if report.valid
        else []
    )
    remarks += filter(None, [uploads.left_out(len(report.listed_findings), _MAX_CASES, "finding")])
    numbers = Counter(results)
    totals = _attributes(
        name="schemaxlate",
        tests=len(findings) + len(remarks),
        failures=numbers["failure"],
        errors=numbers["error"],
        skipped=numbers["skipped"],
        time=0,
    )
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites{totals}>\n  <testsuite{totals}>\n'
    for remark in remarks:
        yield f"    <testcase{_attributes(classname='schemaxlate.validate', name=remark, time=0)}/>\n"
    checkout = uploads.Checkout()
    for number, (finding, result) in enumerate(zip(findings, results, strict=True), 1):
        yield _case(finding, finding.fingerprint or str(number), result, checkout)
    if report.warnings:
        warnings = "\n".join(_text(str(warning)) for warning in report.warnings)
        yield f"    <system-err>{warnings}</system-err>\n"
    yield "  </testsuite>\n</testsuites>\n"


def _result(finding: Finding, valid: bool | None) -> str:
    """The element that a finding's test case holds."""
    if finding.is_baselined:
        return "skipped"
    if finding.severity == "unchecked":
        return "skipped" if valid else "error"
    return "failure" if finding.severity == "error" else "system-out"


def _case(finding: Finding, key: str, result: str, checkout: uploads.Checkout) -> str:
    """GitLab keeps one test case of each name, and compares branches by it. So it has a key, and no line."""
    path = checkout.path_of(finding.file) if finding.file else None
    case = _attributes(
        classname=f"schemaxlate.{finding.code}",
        name=f"{clipped(finding.message, 200)} [{key}]",
        file=path.as_posix() if path else None,
        line=finding.line if path else None,
        time=0,
    )
    if result == "skipped":
        about = _attributes(message="The baseline accepts it." if finding.is_baselined else "Not checked.")
    else:
        about = "" if result == "system-out" else _attributes(type=finding.code, message=finding.message)
    return f"    <testcase{case}><{result}{about}>{_details(finding)}</{result}></testcase>\n"


def _details(finding: Finding) -> str:
    place = f"{Place(finding.file, finding.line)}: " if finding.file else ""
    lines = [f"{place}{finding.severity}: {finding.message}"]
    if finding.remedy:
        lines.append(f"Remedy: {finding.remedy}")
    if finding.constraint_place:
        lines.append(f"Constraint: {finding.constraint_place}")
    return "\n".join(map(_text, lines))


def _attributes(**values: str | int | None) -> str:
    return "".join(f' {name}="{_text(str(value))}"' for name, value in values.items() if value is not None)


def _text(text: str) -> str:
    """XML cannot hold a control character, U+FFFE or U+FFFF, even as a reference."""
    if not text.isprintable():
        text = visible(text).replace("\ufffe", r"\ufffe").replace("\uffff", r"\uffff")
    return escape(clipped(text, _LONGEST_TEXT))
