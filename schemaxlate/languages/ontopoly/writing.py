"""Takes the hub out to a topic map that Ontopoly opens."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from os import PathLike, fspath
from pathlib import PurePath

from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import PATHLESS_BASE
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Row
from schemaxlate.hub.language import Data, Facts, Output, Placed, Rendering
from schemaxlate.hub.maps.losses import fate_of, loss_warnings
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.text import notation
from schemaxlate.languages.ontopoly.data import statements_of
from schemaxlate.languages.ontopoly.document import add_ontology
from schemaxlate.languages.ontopoly.filling import add_data
from schemaxlate.languages.ontopoly.forms import Layout
from schemaxlate.languages.ontopoly.programs import WRITING
from schemaxlate.languages.ontopoly.showing import show_data
from schemaxlate.languages.ontopoly.system import merge_system, read_system
from schemaxlate.languages.ontopoly.vocabulary import ON
from schemaxlate.reporting.items import account_for_items
from schemaxlate.reporting.ledger import Account, Stage, summarise
from schemaxlate.reporting.reports import TranslationReport
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import Reifiable, Topic, TopicMap
from schemaxlate.topicmaps.syntaxes import write_map


@dataclass(frozen=True)
class Ontopoly(Output):
    hub: Hub
    facts: Database
    layout: Layout
    topic_map: TopicMap
    origins: Mapping[Topic | Reifiable, Row]
    """Of the occurrences that come from the schema."""
    untagged: Sequence[Loss]
    data: Data
    placed: Placed | None

    @property
    def stages(self) -> Sequence[Stage]:
        return [Stage(self.facts, WRITING.outputs)]

    def render(self, syntax: str) -> Rendering:
        text, losses = self._xtm
        own = (loss for loss in (*self.untagged, *losses) if loss.item in self.origins)
        fates = {self.origins[loss.item]: fate_of(loss, "ontopoly") for loss in own}
        return Rendering(text, {"occurrence": fates}, loss_warnings(losses, syntax))

    def excerpt(self, facts: Facts) -> str:
        """As facts, since each takes many lines of XTM."""
        return "\n".join(notation(facts, {**self.hub.prefixes, "on": ON}))

    def amended(self, report: TranslationReport) -> TranslationReport:
        """With the forms in place of the classes, and with what became of the data."""
        sources = list(dict.fromkeys([*report.sources, *self.data.names]))
        report = replace(report, sources=sources, outline=tuple, forms=self.layout.preview())
        for account in self._accounts():
            report = report.counting(*account)
        return report

    def _accounts(self) -> Iterator[Account]:
        """Of the triples of the data, and of any other items that were not written whole."""
        losses = [loss for loss in (*self.untagged, *self._xtm[1]) if loss.item not in self.origins]
        if placed := self.placed:
            yield placed.account([loss for loss in losses if loss.item in placed.origins], "ontopoly")
            losses = [loss for loss in losses if loss.item not in placed.origins]
        if losses:
            _, elements = account_for_items(self.topic_map, losses, "ontopoly")
            if not self.data.maps:  # They come from the schema, whose statements are counted already.
                elements = [replace(element, statements=0) for element in elements]
            yield summarise(sum(element.statements for element in elements), elements), elements

    @cached_property
    def _xtm(self) -> tuple[str, list[Loss]]:
        losses: list[Loss] = []
        return write_map(self.topic_map, "xtm", losses), losses


def _from_shapes(hub: Hub, run: Run) -> Facts:
    """Beside an ontology, shapes only add bounds to the fields that it gives."""
    if not (hub.with_shapes and hub.facts["open-to"]):
        return {}
    from schemaxlate.languages.ontopoly.shapes import form_facts

    return form_facts(hub.with_shapes, run)


def from_hub(
    hub: Hub,
    run: Run,
    language: str = "en",
    system: str | PathLike[str] | None = None,
    data: Data | None = None,
) -> Ontopoly:
    options = {"language": language, "title": PurePath(hub.sources[0]).stem, "data": "yes" if data else "no"}
    run = replace(run, options={**run.options, **{SX + name: value for name, value in options.items()}})
    data = data or Data()
    builder = Builder(data.maps[0].iri if data.maps else PATHLESS_BASE)
    placed = add_data(data, hub, run, builder)
    given = statements_of(builder.topic_map)
    system_map = read_system(fspath(system) if system else None, run.loader)
    facts = run.evaluate(WRITING, {**hub.facts, **_from_shapes(hub, run)})
    run.announce(facts, str)
    layout = Layout(facts)
    origins = add_ontology(facts, layout, builder)
    if system_map:
        merge_system(system_map, builder)
    topic_map = builder.finish()
    untagged = show_data(topic_map, given, language, run)
    return Ontopoly(hub, facts, layout, topic_map, origins, untagged, data, placed)
