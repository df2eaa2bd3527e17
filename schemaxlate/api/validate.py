"""Checks data against a schema."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from schemaxlate.api.guides import open_schemas
from schemaxlate.api.inputs import (
    Inputs,
    Opened,
    Path,
    Paths,
    new_loader,
    open_inputs,
    require_choice,
)
from schemaxlate.api.judges import judge
from schemaxlate.api.prepared import PreparedSchema
from schemaxlate.api.runs import DOMAINS, start_run
from schemaxlate.reporting.reports import ValidationReport
from schemaxlate.validation.policy import Policy


@dataclass(frozen=True)
class Validation:
    """The result of `validate`. It is true only if the data is valid."""

    report: ValidationReport
    _inputs: Sequence[Path] = field(repr=False, compare=False)

    @property
    def valid(self) -> bool | None:
        """None when nothing failed but some constraint could not be checked."""
        return self.report.valid

    def __bool__(self) -> bool:
        return self.valid is True


def validate(
    data: Inputs,
    *,
    schema: "Inputs | None" = None,
    open: bool = False,
    allow_unchecked: bool = False,
    profile: str = "strict",
    severity: Mapping[str, str] | Sequence[str] = (),
    baseline: Path | None = None,
    update_baseline: bool = False,
    schema_findings: bool = False,
    mapping: "Inputs | None" = None,
    domains: str = "all",
    constraints: str | None = None,
    infer_types: bool = False,
    from_syntax: str | None = None,
    base: str | None = None,
    fetch: bool = False,
    catalog: Paths = (),
    confine: Path | None = None,
    rules: Paths = (),
) -> Validation:
    """Checks RDF or topic maps against RDFS, OWL, SHACL, TMCL or OSL. A topic map may hold its own TMCL.

    `data` and `schema` are each a path, an rdflib Graph, an owlready2 ontology, or several. The other
    arguments are the options of `schemaxlate validate`; `from_syntax` is `--from`.
    Raises `SchemaxlateError` if the run cannot happen, as with an unreadable file or a bad schema.
    """
    validator = Validator(
        schema,
        mapping=mapping,
        domains=domains,
        constraints=constraints,
        base=base,
        fetch=fetch,
        catalog=catalog,
        confine=confine,
        rules=rules,
    )
    return validator.validate(
        data,
        open=open,
        allow_unchecked=allow_unchecked,
        profile=profile,
        severity=severity,
        baseline=baseline,
        update_baseline=update_baseline,
        schema_findings=schema_findings,
        infer_types=infer_types,
        from_syntax=from_syntax,
    )


class Validator:
    """A schema that is read once, to validate many inputs. The arguments are those of `validate`."""

    def __init__(
        self,
        schema: "Inputs | None",
        *,
        mapping: "Inputs | None" = None,
        domains: str = "all",
        constraints: str | None = None,
        base: str | None = None,
        fetch: bool = False,
        catalog: Paths = (),
        confine: Path | None = None,
        rules: Paths = (),
    ) -> None:
        require_choice("domains", domains, DOMAINS)
        self._loader = loader = new_loader(base, fetch, catalog, confine)
        run = start_run(loader, rules, constraints, domains=domains, overlap="exact")
        guidance = open_inputs(mapping, loader, is_mapping=True) if mapping else Opened()
        self._schema = PreparedSchema(open_schemas(schema, loader), guidance, run)

    def validate(
        self,
        data: Inputs,
        *,
        open: bool = False,
        allow_unchecked: bool = False,
        profile: str = "strict",
        severity: Mapping[str, str] | Sequence[str] = (),
        baseline: Path | None = None,
        update_baseline: bool = False,
        schema_findings: bool = False,
        infer_types: bool = False,
        from_syntax: str | None = None,
    ) -> Validation:
        """The first call does the work on the schema, so a bad one may be refused only then."""
        loader = replace(self._loader, warnings=[], files=[], prefixes={}, reach=self._loader.reach.branch())
        baseline = baseline and loader.reach.branch().given(baseline)
        policy = Policy(profile, severity, baseline, update_baseline, schema_findings, allow_unchecked)
        given = open_inputs(data, loader, from_syntax)
        report = judge(given, self._schema, loader, open, allow_unchecked, infer_types)
        inputs = [*self._loader.files, *loader.files]
        return Validation(policy.apply(report, inputs), inputs)
