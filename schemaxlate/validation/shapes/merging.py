"""Puts the findings of shapes together with those of the rest of the schema."""

from collections.abc import Hashable, Sequence

from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.validation.ontology.findings import in_file_order
from schemaxlate.validation.tallying import at_fault, recounted

_OF_ONE_VALUE = (
    "wrong-datatype",
    "malformed-value",
    "wrong-kind-of-value",
    "wrong-language",
    "regexp-mismatch",
)


def merged(
    of_shapes: Sequence[Finding], others: Sequence[Finding], tallies: Sequence[TypeTally]
) -> tuple[list[Finding], list[TypeTally]]:
    """The tallies have counted the others. Where both report one fault, the shape's finding stays."""
    errors = [each for each in of_shapes if each.severity == "error"]
    reported = set(map(_fault, errors)) - {None}
    kept = [each for each in others if _fault(each) not in reported]

    tallied = {tally.iri for tally in tallies}
    before = at_fault(others)
    for finding in of_shapes:
        finding.tallied_under = before.get(
            finding.topic, tuple(filter(tallied.__contains__, finding.tallied_under))
        )
    return in_file_order([*of_shapes, *kept]), recounted(tallies, before, at_fault([*kept, *errors]))


def _fault(finding: Finding) -> Hashable:
    """It has the category in it, so that no profile's verdict changes when a finding is dropped."""
    prop = finding.result.path if finding.result else finding.constraint
    if finding.code == "value-count":
        fault: Hashable = finding.topic, finding.identity
    elif finding.code in _OF_ONE_VALUE:
        fault = finding.topic, prop, finding.value
    elif finding.code in ("wrong-class", "outside-range"):
        fault = "class", prop, finding.related if finding.result else (finding.topic,)
    else:
        return None
    return fault, finding.category
