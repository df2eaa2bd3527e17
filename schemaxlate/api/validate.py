"""Checks data against a schema."""

from dataclasses import dataclass

from schemaxlate.api.inputs import Paths, listed
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.reporting.reports import ValidationReport
from schemaxlate.schemas.programs import Rules
from schemaxlate.validation.judging import judge, verdict


@dataclass(frozen=True)
class Validation:
    """The result of `validate`. It is true only if the data is valid."""

    report: ValidationReport

    @property
    def valid(self) -> bool | None:
        """None when nothing failed but some constraint could not be checked."""
        return self.report.valid

    def __bool__(self) -> bool:
        return self.valid is True


def validate(
    data: Paths,
    *,
    schema: Paths | None = None,
    open: bool = False,
    allow_unchecked: bool = False,
    from_syntax: str | None = None,
    base: str | None = None,
    rules: Paths = (),
) -> Validation:
    """Checks topic maps against the TMCL that they hold, or against the TMCL or OSL in `schema`.

    `open` lets the data use types that the schema does not know. `allow_unchecked` lets it pass although
    some query could not be run. `from_syntax` names the syntax of the data, `base` is the IRI that every
    file's relative references resolve against, and `rules` are folders of rule files to lay over ours.

    Raises `SchemaxlateError` if the run cannot happen, as with an unreadable file or a bad schema.
    """
    loader = Loader(base)
    sources = [loader.open(path) for path in listed(data)]
    schemas = [loader.open(path) for path in listed(() if schema is None else schema)]
    if not sources:
        raise SchemaxlateError("no-input", "There is no data to validate.", "Name at least one file.")
    findings, tallies = judge(
        sources, schemas, is_open=open, syntax=from_syntax, rules=Rules(listed(rules), loader), loader=loader
    )
    report = ValidationReport(
        valid=verdict(findings, allow_unchecked),
        sources=[source.name for source in sources],
        schemas=[source.name for source in schemas],
        findings=findings,
        types=tallies,
        warnings=loader.warnings,
    )
    return Validation(report)
