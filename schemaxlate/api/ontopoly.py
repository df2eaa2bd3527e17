"""Sets Ontopoly up: one map with the schema, the data and the editor's own ontology."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from os import fspath
from pathlib import PurePath
from typing import Any

from schemaxlate.api.inputs import Inputs, Opened, Path, open_inputs
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import PATHLESS_BASE, Source
from schemaxlate.data.conversion import Account, Guide
from schemaxlate.data.to_map import Placement, add_graph
from schemaxlate.reporting.items import account_for_items
from schemaxlate.reporting.ledger import summarise
from schemaxlate.reporting.reports import TranslationReport
from schemaxlate.schemas.hub import Hub, Run
from schemaxlate.schemas.maps.terms import namespace_for
from schemaxlate.schemas.ontopoly.system import read_system
from schemaxlate.schemas.ontopoly.vocabulary import ON
from schemaxlate.schemas.ontopoly.writing import from_hub
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.iris import document_of
from schemaxlate.topicmaps.syntaxes import read_all_into


class Editor:
    def __init__(
        self,
        hub: Hub,
        run: Run,
        language: str | None = None,
        system: Path | None = None,
        data: "Inputs | None" = None,
    ) -> None:
        options = {
            "language": language or "en",
            "title": PurePath(hub.sources[0]).stem,
            "data": "yes" if data else "no",
        }
        run = replace(run, options={**run.options, **{SX + name: value for name, value in options.items()}})
        opened = open_inputs(data, run.loader) if data else Opened()
        builder = Builder(opened.maps[0].iri if opened.maps else PATHLESS_BASE)
        self._data_names = [
            each.name if isinstance(each, Source) else "<graph>" for each in (*opened.rdf, *opened.maps)
        ]
        self._has_map_data = bool(opened.maps)
        self._placement = _add_data(opened, hub, run, builder)
        self.output = from_hub(hub, run, builder, read_system(fspath(system) if system else None, run.loader))

    def report(self, reporter: Callable[..., TranslationReport], **parts: Any) -> TranslationReport:
        """With the forms in place of the classes, and with what became of the data."""
        report = replace(reporter(**parts), outline=tuple, forms=self.output.layout.preview())
        report = replace(report, sources=list(dict.fromkeys([*report.sources, *self._data_names])))
        for summary, elements in self._accounts():
            totals = {name: number + summary[name] for name, number in report.summary.items()}
            report = replace(report, summary=totals, elements=[*report.elements, *elements])
        return report

    def _accounts(self) -> Iterator[Account]:
        """Of the triples of the data, and of any other items that were harmed."""
        losses = self.output.other_losses
        if placement := self._placement:
            yield placement.account([loss for loss in losses if loss.item in placement.origins], "ontopoly")
            losses = [loss for loss in losses if loss.item not in placement.origins]
        if losses:
            _, elements = account_for_items(self.output.topic_map, losses, "ontopoly")
            if not self._has_map_data:  # They come from the schema, whose statements are counted already.
                elements = [replace(element, statements=0) for element in elements]
            yield summarise(sum(element.statements for element in elements), elements), elements


def _add_data(opened: Opened, hub: Hub, run: Run, builder: Builder) -> Placement | None:
    read_all_into(opened.maps, builder, run.loader)
    if opened.osl or ON + "has-field" in builder.topic_map.by_subject_identifier:
        raise SchemaxlateError(
            "schema-in-data",
            "This holds an OSL schema or an Ontopoly ontology, and --data takes data alone.",
            "A map with an Ontopoly ontology opens as it is. Name an OSL schema as the source.",
            Place((opened.osl or opened.maps)[0].name),
        )
    _join_unidentified_types(opened, hub, run, builder)
    if not opened.rdf:
        return None
    return add_graph(opened.data_graph(run.loader), Guide(run, schema_for=lambda _: hub), builder)


def _join_unidentified_types(opened: Opened, hub: Hub, run: Run, builder: Builder) -> None:
    """A type with no subject identifier was given one. The data knows it by its id."""
    namespace = namespace_for(run.loader.base)
    kinds = ("topic-type", "name-type", "occurrence-type", "association-type", "role-type")
    for iri in sorted({iri for kind in kinds for (iri,) in hub.facts[kind] if iri.startswith(namespace)}):
        for source in opened.maps:
            address = f"{document_of(source.iri)}#{iri.removeprefix(namespace)}"
            builder.add_item_identifier(builder.by_subject_identifier(iri), address)
