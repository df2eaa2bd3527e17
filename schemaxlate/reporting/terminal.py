"""The short summary on standard error. Lines are never wrapped, so that `file:line` stays whole."""

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

import click

from schemaxlate.common.diagnostics import Diagnostic, Place
from schemaxlate.reporting.causes import Explained
from schemaxlate.reporting.escaping import clipped, visible
from schemaxlate.reporting.grouping import Group, place_of
from schemaxlate.reporting.outcomes import UNFAITHFUL
from schemaxlate.reporting.overview import Overview, validation_verdict
from schemaxlate.reporting.reports import Report, TranslationReport, ValidationReport
from schemaxlate.reporting.wording import counted

if TYPE_CHECKING:
    from schemaxlate.reporting.comparison import DiffReport
    from schemaxlate.reporting.inference import NearMiss
    from schemaxlate.reporting.migration import MigrationReport

_GROUPS = 8
_FINDINGS = 3
_REMARKS = 8
_CHANGES = 16
_SEE_REPORT = "--report FILE.html lists everything"
_COLOURS = {
    "exact": "green",
    "residue": "cyan",
    "carried": "blue",
    "approximated": "yellow",
    "lost": "red",
    "error": "red",
    "unexplained": "red",
    "unchecked": "magenta",
    "warning": "yellow",
    "breaking": "red",
    "undecided": "magenta",
    "compatible": "green",
}


def show(report: Report) -> None:
    """Prints the summary, in colour if standard error is a terminal that wants it."""
    notes: Sequence[str] = ()
    if isinstance(report, ValidationReport):  # Its overview has a row for each finding, which takes time.
        lines = list(_validation(report))
    elif type(report) is TranslationReport:
        overview, notes = report._overview(), report.notes
        lines = [f"{report.forms.amount}."] if report.forms else []
        lines += [_verdict(overview.status, overview.verdict), *_translation(overview)]
    else:
        lines, notes = _of_rarer_kind(report)
    remarks = [*_remarks("note", notes), *_remarks("warning", [str(warning) for warning in report.warnings])]
    if remarks:
        lines += ["", *remarks]
    _print(lines)


def _of_rarer_kind(report: Report) -> tuple[list[str], Sequence[str]]:
    """Its lines and its notes. These kinds take time to load, which other commands are spared."""
    from schemaxlate.reporting.comparison import DiffReport
    from schemaxlate.reporting.inference import InferenceReport
    from schemaxlate.reporting.migration import MigrationReport

    if isinstance(report, DiffReport):
        return list(_diff(report)), ()
    overview = report._overview()
    verdict = _verdict(overview.status, overview.verdict)
    if isinstance(report, MigrationReport):
        return [verdict, *_migration(report)], report.notes
    assert isinstance(report, InferenceReport)
    return [verdict, *_translation(overview), *_near_misses(report.near_misses)], report.notes


def show_diagnostic(severity: str, diagnostic: Diagnostic) -> None:
    _print(_remarks(severity, [str(diagnostic)]))


def _print(lines: Iterable[str]) -> None:
    encoding = getattr(sys.stderr, "encoding", None) or "utf-8"
    text = "\n".join(lines).encode(encoding, "backslashreplace").decode(encoding)
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    click.echo(text, err=True, color=False if plain else None)


def _verdict(status: str, sentence: str) -> str:
    return click.style(visible(sentence), fg=_COLOURS[status], bold=True)


def _translation(overview: Overview) -> Iterator[str]:
    yield "  " + ", ".join(
        click.style(f"{number:,} {status}", fg=_COLOURS[status] if number else None, dim=not number)
        for status, number, _ in overview.totals
    )
    faults = [group for group in overview.groups if group.status in UNFAITHFUL]
    if faults:
        yield ""
    yield from _examples(faults)


def _examples(faults: Sequence[Group]) -> Iterator[str]:
    for group in faults[:_GROUPS]:
        yield _heading(group)
        example = _line(group.batches[0].rows[0].text)
        yield f"  e.g. {example}" if group.size > 1 else f"  {example}"
        yield from _explanation(group, "Why")
        yield from _explanation(group, "Remedy")
    yield from _rest(len(faults) - _GROUPS, "group")


def _migration(report: "MigrationReport") -> Iterator[str]:
    """What the plan asks for, and what the schema's translation loses, is left to the report."""
    width = max(len(heading) for heading, _ in report.steps)
    yield from (f"  {heading:{width}}  {visible(sentence)}" for heading, sentence in report.steps)
    groups = [each for each in report.difference_groups if each.status not in ("planned", "equivalent")]
    if groups:
        yield ""
    yield from _examples(groups)


def _validation(report: ValidationReport) -> Iterator[str]:
    """It fits one screen: the more causes there are, the fewer examples each has."""
    summary = report._summary
    status, verdict = validation_verdict(report.valid, summary)
    yield _verdict(status, verdict)
    yield from (f"  {visible(remark)}" for remark in report._remarks)
    mended = report.baseline.mended if report.baseline else ()
    for entry in mended[:_FINDINGS]:
        yield f"  {click.style('mended:', fg='green', bold=True)} {_line(entry.message)}"
    yield from (f"  {line}" for line in _rest(len(mended) - _FINDINGS, "mended error"))
    if coverage := summary.coverage():
        yield f"  {coverage}"
    for cause in summary.leading:
        yield ""
        yield from _cause(cause, _FINDINGS if len(summary.causes) <= _FINDINGS else 1)
    yield from _rest(len(summary.causes) - len(summary.leading), "cause")


def _cause(cause: Explained, examples: int) -> Iterator[str]:
    if len(cause.findings) == 1:  # Its requirement says more than a count of one.
        cause = cause._replace(cause=None)
    severity = click.style(cause.severity + ":", fg=_COLOURS[cause.severity], bold=True)
    yield f"{severity} {click.style(visible(cause.headline), bold=True)} [{_line(', '.join(cause.codes))}]"
    for finding in cause.findings[:examples]:
        place = place_of(finding)
        yield f"  {visible(place)}: {_line(finding.message)}" if place else f"  {_line(finding.message)}"
    if len(cause.findings) > examples > 1:
        yield f"  ... and {len(cause.findings) - examples:,} more"
    if cause.remedy:
        yield click.style(f"  Remedy: {_line(cause.remedy)}", dim=True)


def _diff(report: "DiffReport") -> Iterator[str]:
    """It fits one screen. The worst changes come first, and of those, what breaks most of the user's data."""
    overview = report._overview()
    yield _verdict(overview.status, overview.verdict)
    if report.data:
        yield f"  {report.data.text}"
    room = _CHANGES
    is_short = report.summary["breaking"] + report.summary["undecided"] <= _FINDINGS
    for impact in ("breaking", "undecided", "compatible"):
        if not (shown := report._by_urgency(impact)[:room]):
            continue
        room -= len(shown)
        yield ""
        yield click.style(f"{impact}:", fg=_COLOURS[impact], bold=True)
        for change in shown:
            place = change.new_place or change.old_place
            amount = f" [touches {change.touched:,}, breaks {change.broken:,}]" if change.touched else ""
            yield f"  {f'{visible(str(place))}: ' if place else ''}{_line(change.text)}{amount}"
            if is_short and change.example:
                triples = [line for line in change.example.splitlines() if line and "prefix " not in line[:8]]
                for line in (change.reason, *(f"  {each}" for each in triples[:_GROUPS])):
                    yield click.style(f"    {_line(line)}", dim=True)
                yield from ["      ..."] * (len(triples) > _GROUPS)
    if deprecations := sum(each.kind == "deprecation" for each in report.changes):
        yield ""
        yield f"Among the cosmetic changes: {counted(deprecations, 'deprecation')}."
    if rest := len(report.changes) - (_CHANGES - room):
        yield f"Not shown: {counted(rest, 'change')}. --report FILE.md writes release notes."


def _near_misses(misses: Sequence["NearMiss"]) -> Iterator[str]:
    for miss in misses[:_GROUPS]:
        yield ""
        yield f"{click.style('near miss:', fg=_COLOURS['warning'], bold=True)} {_line(miss.text)}"
        for each in miss.outliers[:_FINDINGS]:
            place = f"{visible(str(Place(each.file, each.line)))}: " if each.file else ""
            yield f"  {place}{_line(each.label)}" + (f" ({each.found:,})" if each.found else "")
        if len(miss.outliers) > _FINDINGS:
            yield f"  ... and {len(miss.outliers) - _FINDINGS:,} more"
    if len(misses) > _GROUPS:
        yield f"... and {len(misses) - _GROUPS:,} more; {_SEE_REPORT}."


def _heading(group: Group) -> str:
    title = click.style(_line(group.title), bold=True)
    return f"{click.style(group.status + ':', fg=_COLOURS[group.status], bold=True)} {title} ({group.amount})"


def _remark(group: Group, label: str) -> str:
    """What the group says under a label about the first of its rows."""
    remarks = [*group.remarks, *group.batches[0].remarks]
    return next((remark.text for remark in remarks if remark.label == label), "")


def _explanation(group: Group, label: str) -> Iterator[str]:
    if text := _remark(group, label):
        yield click.style(f"  {label}: {_line(text)}", dim=True)


def _remarks(kind: str, texts: Sequence[str]) -> Iterator[str]:
    for text in texts[:_REMARKS]:
        yield f"{click.style(kind + ':', fg=_COLOURS.get(kind), bold=True)} {visible(text)}"
    yield from _rest(len(texts) - _REMARKS, kind)


def _rest(number: int, noun: str) -> Iterator[str]:
    if number > 0:
        yield f"... and {counted(number, 'more ' + noun)}; {_SEE_REPORT}."


def _line(text: str) -> str:
    return visible(clipped(text))
