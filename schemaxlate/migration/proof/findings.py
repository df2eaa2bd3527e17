"""Compares what validation finds before a migration with what it finds after."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.graphs import edges
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.records import Difference, Element, Finding

_BEYOND_OWL = {
    "scope": ("theme-count", "theme-not-allowed", "required-scope", "osl-scope"),
    "variants": ("variant-count", "variant-not-allowed"),
    "reifiers": ("reifier-count", "reifier-type", "topic-reifies"),
}
"""TMCL forbids these by default, so there need be no constraint for the ledger to report."""
_NEW = "The result breaks its schema in a way that the source did not."
_VANISHED = "The source has this fault, and nothing says why the result's schema lets it pass."
_REMEDY = "If you edited the plan, the schema may need the same change. Otherwise, please report it."


class Located(NamedTuple):
    """A finding, with the resources and the terms that it is about, as both sides know them."""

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
    before: Sequence[Located], after: Sequence[Located], ledger: Sequence[Element], planned: Collection[str]
) -> Iterator[Difference]:
    """`planned` are the terms and resources whose statements the plan has changed or left out."""
    for each in _unmatched(after, before):
        yield _difference(each, "unexplained", "A finding is new", _NEW, _REMEDY)
    harmed = [each for each in ledger if each.outcome in (Outcome.LOST, Outcome.APPROXIMATED)]
    by_term = edges((term, element) for element in harmed for term in element.terms)
    for each in _unmatched(before, after):
        yield _vanished(
            each,
            [element for term in sorted(each.terms) for element in by_term.get(term, ())]
            if each.terms
            else harmed,
            planned,
        )


def _unmatched(findings: Sequence[Located], others: Sequence[Located]) -> Iterator[Located]:
    """One fault may be several findings, and on either end of a statement. A query names no term."""
    by_resource = edges((resource, each) for each in others for resource in each.resources)
    for each in findings:
        near = (other for resource in each.resources for other in by_resource.get(resource, ()))
        if not any(each.terms & other.terms or not (each.terms and other.terms) for other in near):
            yield each


def _vanished(each: Located, harmed: Sequence[Element], planned: Collection[str]) -> Difference:
    cause = "A fault is no longer found"
    for what, codes in _BEYOND_OWL.items():
        if each.finding.code in codes:
            return _difference(each, "lost", cause, f"OWL cannot constrain {what}.", "Mend it in the source.")
    if any(term in planned for term in each.terms | each.resources):
        return _difference(
            each, "planned", cause, "The plan changes or leaves out the statement at fault.", ""
        )
    # A query that found it names no term, so it must be a query that was lost.
    for element in harmed:
        if each.terms or element.construct.endswith(("denial-constraint", "requirement-constraint")):
            reason = f"Its constraint was {element.outcome}: {element.text.rstrip('.')}. {element.reason}"
            return _difference(each, str(element.outcome), cause, reason, "Mend it in the source.")
    return _difference(each, "unexplained", cause, _VANISHED, _REMEDY)


def _difference(each: Located, status: str, cause: str, reason: str, remedy: str) -> Difference:
    finding = each.finding
    place = str(Place(finding.file, finding.line)) if finding.file else ""
    return Difference(status, cause, finding.topic or "", finding.message, reason, remedy, place)
