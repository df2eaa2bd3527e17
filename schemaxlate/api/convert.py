"""Moves data from one syntax to another."""

from schemaxlate.api import syntaxes
from schemaxlate.api.inputs import Inputs, open_inputs
from schemaxlate.api.results import Result
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.reporting.items import account_for_items
from schemaxlate.reporting.reports import TranslationReport
from schemaxlate.schemas.hub import Rendering
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.syntaxes import read_maps, write_map


def convert(source: Inputs, *, from_syntax: str | None = None, base: str | None = None) -> Result:
    """Merges topic maps, to be written in any Topic Maps syntax."""
    loader = Loader(base)
    opened = open_inputs(source, loader, from_syntax)
    if opened.rdf or opened.osl:
        raise SchemaxlateError(
            "not-a-topic-map", "Only topic maps are converted.", "For a schema, use `schemaxlate translate`."
        )
    topic_map = read_maps(opened.maps, loader, from_syntax)
    losses: dict[str, list[Loss]] = {}

    def render(syntax: str) -> Rendering:
        losses[syntax] = []
        return Rendering(write_map(topic_map, syntax, losses[syntax]))

    def report(rendering: Rendering, syntax: str) -> TranslationReport:
        summary, elements = account_for_items(topic_map, losses[syntax], syntax)
        sources = [source.name for source in opened.maps]
        return TranslationReport(
            target=syntax, sources=sources, summary=summary, elements=elements, warnings=loader.warnings
        )

    return Result("A topic map", syntaxes.TOPIC_MAPS, render, report, topic_map.prefixes)
