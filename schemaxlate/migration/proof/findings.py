"""Compares what validation finds before a migration with what it finds after."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.graphs import edges
from schemaxlate.migration.proof.excuses import Excuses
from schemaxlate.reporting.records import Difference, Finding

_NEW = "The result breaks its schema in a way that the source did not."
_RETYPED = "The source gives it an abstract type, which to OWL is the same as that type's only subtype."
_VANISHED = "The source has this fault, and nothing says why the result's schema lets it pass."
_REMEDY = "If you edited the plan, the schema may need the same change. Otherwise, please report it."


class Located(NamedTuple):
    """An error, with the resources and the terms that it is about, as both sides know them."""

    finding: Finding
    resources: frozenset[str]
    terms: frozenset[str]


def located(
    findings: Iterable[Finding],
    resources: Callable[[str], Iterable[str]],
    terms: Callable[[str], Iterable[str]],
) -> list[Located]:
    return [
        Located(
            each,
            frozenset(found for topic in (each.topic or "", *each.related) for found in resources(topic)),
            frozenset(found for term in each.terms for found in terms(term)),
        )
        for each in findings
        if each.severity == "error"
    ]


def finding_differences(
    before: Sequence[Located], after: Sequence[Located], excuses: Excuses
) -> Iterator[Difference]:
    cause = "A finding is new"
    retyped = {
        resource
        for each in before
        if each.finding.code == "abstract-type" and excuses.has_one_subtype(each.terms)
        for resource in each.resources
    }
    for finding, resources, _ in _unmatched(after, before):
        if resources & retyped:
            yield _difference(finding, "approximated", cause, _RETYPED, "Mend that in the source.")
        else:
            yield _difference(finding, "unexplained", cause, _NEW, _REMEDY)
    cause = "A fault is no longer found"
    for finding, resources, terms in _unmatched(before, after):
        if excuse := excuses.find(finding, resources, terms):
            yield _difference(finding, excuse.status, cause, excuse.reason, "Mend it in the source.")
        else:
            yield _difference(finding, "unexplained", cause, _VANISHED, _REMEDY)


def _unmatched(findings: Sequence[Located], others: Sequence[Located]) -> Iterator[Located]:
    """One fault may be several findings, and on either end of a statement. A query names no term."""
    by_resource = edges((resource, each) for each in others for resource in each.resources)
    for each in findings:
        near = (other for resource in each.resources for other in by_resource.get(resource, ()))
        if not any(each.terms & other.terms or not (each.terms and other.terms) for other in near):
            yield each


def _difference(finding: Finding, status: str, cause: str, reason: str, remedy: str) -> Difference:
    place = str(Place(finding.file, finding.line)) if finding.file else ""
    return Difference(status, cause, finding.topic or "", finding.message, reason, remedy, place)
