"""Findings, losses and changes as a SARIF 2.1.0 log, within the subset that GitHub's code scanning reads."""

import hashlib
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

from schemaxlate.common.diagnostics import Diagnostic, Place
from schemaxlate.common.version import __version__
from schemaxlate.reporting import uploads
from schemaxlate.reporting.codes import Meaning, meaning_of
from schemaxlate.reporting.escaping import clipped, visible
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.records import Element, Finding
from schemaxlate.reporting.serializing import json_line
from schemaxlate.reporting.wording import IMPACTS, outcome_meanings

if TYPE_CHECKING:
    from schemaxlate.reporting.comparison import Change, DiffReport
    from schemaxlate.reporting.reports import TranslationReport, ValidationReport

_Json = dict[str, Any]

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_ROOT = "%SRCROOT%"
_FINGERPRINT = "primaryLocationLineHash"
"""The only key that GitHub reads. Left to itself, it would hash the line, which several findings share."""
_MAX_RESULTS = 25_000
"""GitHub refuses a run with more."""
_LONGEST_MESSAGE = 2000
_LOSS_LEVELS = {Outcome.LOST: "error", Outcome.APPROXIMATED: "warning"}
_CHANGE_LEVELS = {"breaking": "error", "undecided": "warning", "compatible": "note"}


def of_validation(report: "ValidationReport") -> Iterator[str]:
    findings = uploads.most_urgent(report.listed_findings, _MAX_RESULTS)
    rules = {code: meaning_of(code) for code in sorted({finding.code for finding in findings})}
    locations = _Locations(report.sources)
    results = (_finding(finding, locations, report.baseline is not None) for finding in findings)
    left_out = uploads.left_out(len(report.listed_findings), _MAX_RESULTS, "finding")
    return _log(rules, results, report.warnings, left_out)


def of_translation(report: "TranslationReport") -> Iterator[str]:
    losses = [each for outcome in _LOSS_LEVELS for each in report.elements if each.outcome == outcome]
    meanings = outcome_meanings(report.target)
    rules = {
        str(outcome): Meaning(
            f"A statement is {outcome}.", f"{meanings[outcome]} Each result says why, and what to do."
        )
        for outcome in _LOSS_LEVELS
    }
    results = _losses(losses[:_MAX_RESULTS], _Locations(report.sources))
    return _log(
        rules, results, report.warnings, uploads.left_out(len(losses), _MAX_RESULTS, "loss", "losses")
    )


def of_diff(report: "DiffReport") -> Iterator[str]:
    changes = [each for impact in _CHANGE_LEVELS for each in report.changes if each.impact == impact]
    rules = {
        impact: Meaning(f"A change is {impact}.", f"{IMPACTS[impact]} Each result says why.")
        for impact in _CHANGE_LEVELS
    }
    locations = _Locations(report.sources)
    results = (_change(change, locations) for change in changes[:_MAX_RESULTS])
    return _log(rules, results, report.warnings, uploads.left_out(len(changes), _MAX_RESULTS, "change"))


class _Locations:
    def __init__(self, sources: Sequence[str]) -> None:
        self._checkout = uploads.Checkout()
        self._artifacts: dict[str, _Json | None] = {}
        self._first = next(filter(None, (self.of(Place(source)) for source in sources)), None)

    def of(self, place: Place | None) -> _Json | None:
        """GitHub requires a line, so the first stands for the whole file."""
        if place is None or (artifact := self._artifact(place.file)) is None:
            return None
        return {"physicalLocation": {"artifactLocation": artifact, "region": {"startLine": place.line or 1}}}

    def primary(self, place: Place | None) -> list[_Json]:
        """GitHub shows no result without a location, so the first input stands in."""
        location = self.of(place) or self._first
        return [location] if location else []

    def _artifact(self, file: str) -> _Json | None:
        if file not in self._artifacts:
            path = self._checkout.path_of(file)
            if path is None:  # GitHub refuses a log that has a web address for a file.
                self._artifacts[file] = None
            elif path.is_absolute():
                self._artifacts[file] = {"uri": path.as_uri()}
            else:
                self._artifacts[file] = {"uri": quote(os.fsencode(path.as_posix())), "uriBaseId": _ROOT}
        return self._artifacts[file]


def _finding(finding: Finding, locations: _Locations, has_baseline: bool) -> _Json:
    level = "error" if finding.severity == "error" else "warning"
    result: _Json = {
        "ruleId": finding.code,
        # GitHub passes over `baselineState`, and would fail a pull request for an error that was accepted.
        "level": "note" if finding.is_baselined else level,
        "message": _message(finding.message, finding.remedy),
        "locations": locations.primary(Place(finding.file, finding.line) if finding.file else None),
    }
    if constraint := locations.of(finding.constraint_place):
        result["relatedLocations"] = [{"id": 1, **constraint, "message": _message(finding.requirement)}]
        result["message"]["text"] += " See [the constraint](1)."
    if finding.fingerprint:
        result["partialFingerprints"] = {_FINGERPRINT: finding.fingerprint}
    if has_baseline:
        result["baselineState"] = "unchanged" if finding.is_baselined else "new"
    result["properties"] = _properties(
        severity=finding.severity, category=finding.category, topic=finding.topic
    )
    return result


def _losses(elements: Iterable[Element], locations: _Locations) -> Iterator[_Json]:
    seen: Counter[str] = Counter()
    for element in elements:
        identity = json_line([element.outcome, element.construct, element.subject, element.text])
        digest = hashlib.sha256(identity.encode()).hexdigest()[:16]
        seen[digest] += 1
        said = f"{element.outcome.capitalize()}: {element.text.removesuffix('.')}."
        yield {
            "ruleId": str(element.outcome),
            "level": _LOSS_LEVELS[element.outcome],
            "message": _message(said, element.reason, element.remedy),
            "locations": locations.primary(element.place),
            "partialFingerprints": {_FINGERPRINT: f"{digest}:{seen[digest]}"},
            "properties": _properties(
                subject=element.subject, construct=element.construct, rule=element.rule
            ),
        }


def _change(change: "Change", locations: _Locations) -> _Json:
    """It stands in the new schema, which is the file under review, even if it tells of something removed."""
    example = change.example and f"The example: {' '.join(change.example.split())}"
    result: _Json = {
        "ruleId": change.impact,
        "level": _CHANGE_LEVELS[change.impact],
        "message": _message(change.text, change.effect, change.reason, example or ""),
        "locations": locations.primary(change.new_place),
        "partialFingerprints": {_FINGERPRINT: change.id},
        "properties": _properties(subject=change.subject, kind=change.kind),
    }
    if before := locations.of(change.old_place):
        result["relatedLocations"] = [{"id": 1, **before, "message": _message("In the old schema.")}]
        result["message"]["text"] += " See [the old schema](1)."
    return result


def _message(*sentences: str) -> _Json:
    """In a message, `{0}` is a placeholder (section 3.11.5), and `[text](target)` is a link (3.11.6)."""
    text = " ".join(clipped(visible(each), _LONGEST_MESSAGE) for each in sentences if each)
    if "](" in text:
        text = text.replace("\\", "\\\\").replace("[", r"\[").replace("]", r"\]")
    return {"text": text.replace("{", "{{").replace("}", "}}")}


def _properties(**values: str | None) -> _Json:
    """Strict parsers refuse half a surrogate pair, even as an escape."""
    return {name: visible(value) for name, value in values.items() if value}


def _rule(name: str, meaning: Meaning) -> _Json:
    both = " ".join(meaning)
    return {
        "id": name,
        "shortDescription": _message(meaning.cause),
        "fullDescription": _message(both),
        "help": _message(meaning.remedy),
    }


def _invocation(warnings: Sequence[Diagnostic], left_out: str) -> _Json:
    texts = filter(None, [left_out, *map(str, warnings)])
    notifications = [{"level": "warning", "message": _message(text)} for text in texts]
    return {"executionSuccessful": True, "toolExecutionNotifications": notifications}


def _log(
    rules: Mapping[str, Meaning], results: Iterable[_Json], warnings: Sequence[Diagnostic], left_out: str
) -> Iterator[str]:
    """One result a line."""
    driver = {
        "name": "schemaxlate",
        "version": __version__,
        "rules": [_rule(*each) for each in rules.items()],
    }
    run = {
        "tool": {"driver": driver},
        "invocations": [_invocation(warnings, left_out)],
        "originalUriBaseIds": {_ROOT: {"description": {"text": "The root of the checkout."}}},
    }
    yield f'{{"$schema": "{_SCHEMA}", "version": "2.1.0", "runs": [{{\n'
    for key, value in run.items():
        yield f'  "{key}": {json_line(value)},\n'
    yield '  "results": ['
    for number, result in enumerate(results):
        yield f"{',' if number else ''}\n    {json_line(result)}"
    yield "\n  ]\n}]}\n"
