"""Takes the hub out to forms: as shapes, or as a page with the user's data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from os import PathLike, fspath
from pathlib import PurePath

from schemaxlate.common.diagnostics import Diagnostic
from schemaxlate.common.namespaces import RDFS, SH, SX, XSD
from schemaxlate.common.terms import Literal, Triple
from schemaxlate.engine.database import Database
from schemaxlate.engine.library import ProgramSpec
from schemaxlate.hub.forms.building import build_forms
from schemaxlate.hub.forms.model import FormSet
from schemaxlate.hub.forms.preview import preview
from schemaxlate.hub.forms.program import OUTPUTS
from schemaxlate.hub.language import Data, DataGraph, Facts, Output, Rendering
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.text import notation
from schemaxlate.languages.forms.library import read_library
from schemaxlate.languages.forms.shapes import DASH, form_shapes
from schemaxlate.rdf.writing import write_graph
from schemaxlate.reporting.ledger import Stage
from schemaxlate.reporting.reports import TranslationReport

DEFAULT_BASE = "http://example.org/data/"
_SHAPES = SX + "forms/"


@dataclass(frozen=True)
class Forms(Output):
    hub: Hub
    facts: Database
    forms: FormSet
    data: DataGraph | None
    base: str
    language: str
    library: str | None

    @property
    def stages(self) -> Sequence[Stage]:
        return [Stage(self.facts, OUTPUTS)]

    @cached_property
    def triples(self) -> list[Triple]:
        return form_shapes(self.forms, _SHAPES)

    def render(self, syntax: str) -> Rendering:
        ours = {"sh": SH, "dash": DASH, "rdfs": RDFS, "xsd": XSD, "form": _SHAPES}
        prefixes = _joined(self.hub.prefixes, ours)
        if syntax != "html":
            text = write_graph(self.triples, prefixes, syntax)
            return Rendering(text, warnings=self._only_for_a_page(), triples=self.triples)
        from schemaxlate.languages.forms.page import editor_page

        return Rendering(
            editor_page(
                self.triples,
                self.data.graph.triples if self.data else (),
                prefixes=_joined(self.data.graph.prefixes if self.data else {}, prefixes),
                base=self.base,
                language=self.language,
                title=self.forms.title or PurePath(self.hub.sources[0]).stem,
                library=self.library,
            )
        )

    def _only_for_a_page(self) -> list[Diagnostic]:
        cause = "The data and the library are embedded only in a page, and this output is just the shapes."
        is_given = self.data or self.library
        return [Diagnostic("option-ignored", cause, "Write the page with -o FILE.html.")] if is_given else []

    def excerpt(self, facts: Facts) -> str:
        """As facts, since one may have a part in the shapes of many forms."""
        return "\n".join(notation(facts, self.hub.prefixes))

    def amended(self, report: TranslationReport) -> TranslationReport:
        """With the forms in place of the classes, and with what became of the data."""
        report = replace(report, outline=tuple, forms=preview(self.forms))
        if not self.data:
            return report
        sources = list(dict.fromkeys([*report.sources, *self.data.names]))
        return replace(report, sources=sources).counting(*self.data.account())


def _joined(first: Mapping[str, str], others: Mapping[str, str]) -> dict[str, str]:
    known = set(first.values())
    return {**{name: iri for name, iri in others.items() if iri not in known}, **first}


def from_hub(
    hub: Hub,
    run: Run,
    program: ProgramSpec,
    language: str = "en",
    system: str | PathLike[str] | None = None,
    data: Data | None = None,
) -> Forms:
    library = read_library(fspath(system), run.loader) if system else None
    given = data.as_graph() if data else None
    in_data: dict[str, set[str]] = {}
    for _, predicate, value in given.graph.triples if given else ():
        if isinstance(value, Literal):
            in_data.setdefault(predicate, set()).add(value.datatype)
    facts = replace(run, options={**run.options, SX + "language": language}).evaluate(program, hub.facts)
    run.announce(facts, str)
    forms = build_forms(facts, in_data)
    if not forms.forms:
        remedy = "Declare a class, or give a shape an sh:targetClass."
        run.loader.warn(
            "no-forms", "The schema has no class that can have instances, so there are no forms.", remedy
        )
    return Forms(hub, facts, forms, given, run.loader.base or DEFAULT_BASE, language, library)
