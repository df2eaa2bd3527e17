"""Moves data between RDF and Topic Maps, or from one syntax to another."""

from collections import deque
from collections.abc import Iterator
from functools import cached_property, partial

from schemaxlate.api.guides import open_mapping, open_schemas, read_guide
from schemaxlate.api.inputs import (
    Inputs,
    Opened,
    Path,
    Paths,
    new_loader,
    open_inputs,
    require_choice,
)
from schemaxlate.api.results import Result
from schemaxlate.api.runs import start_run
from schemaxlate.common.syntaxes import RDF_SYNTAXES, TOPIC_MAP_SYNTAXES
from schemaxlate.data.conversion import Converted, Guide
from schemaxlate.hub.language import Rendering
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.items import account_for_items
from schemaxlate.reporting.ledger import summarise
from schemaxlate.reporting.records import Element
from schemaxlate.reporting.reports import TranslationReport
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import TopicMap
from schemaxlate.topicmaps.syntaxes import read_maps, write_in_pieces

STYLES = ("natural", "rtm", "rdftm", "graph")


def convert(
    source: Inputs,
    *,
    schema: "Inputs | None" = None,
    constraints: str | None = None,
    style: str = "natural",
    mapping: "Inputs | None" = None,
    infer_types: bool = False,
    from_syntax: str | None = None,
    base: str | None = None,
    fetch: bool = False,
    catalog: Paths = (),
    confine: Path | None = None,
    rules: Paths = (),
    trace: bool = False,
) -> Result:
    """Converts data. `source` is a path, an open file, a Result or a graph, or several to merge.

    The result can be written in any syntax. One of the other family, which is the default, converts the data.
    The arguments are the options of `schemaxlate convert`; `from_syntax` is `--from`.
    Raises `SchemaxlateError` if the run cannot happen, as with a malformed file or a contradictory mapping.
    """
    require_choice("the style", style, STYLES)
    loader = new_loader(base, fetch, catalog, confine)
    run = start_run(loader, rules, constraints, command="convert")
    run.keeps_going = True
    opened = open_inputs(source, loader, from_syntax)
    opened.require_one_family()
    opened.refuse_osl("Use `schemaxlate translate`, or give it with --schema.")
    schemas = open_schemas(schema, loader)
    guidance = open_mapping(mapping, run, opened, schemas)
    guide = read_guide(run, schemas, guidance, style=style, infer_types=infer_types, trace=trace)
    data = _Data(opened, guide)
    offered = (*TOPIC_MAP_SYNTAXES, *RDF_SYNTAXES) if opened.rdf else (*RDF_SYNTAXES, *TOPIC_MAP_SYNTAXES)
    return Result("Data", (*offered, "q"), data.render, data.report, data.given.prefixes, loader.files)


class _Data:
    """What was given. It is converted when a syntax of the other family is first asked for."""

    def __init__(self, opened: Opened, guide: Guide) -> None:
        self._opened, self._guide = opened, guide
        loader = guide.run.loader
        self._sources = self.given.sources if isinstance(self.given, Graph) else opened.names
        self._losses: dict[str, list[Loss]] = {}
        self._leftovers: list[Element] = []
        if opened.followed:
            from schemaxlate.migration.plans.leftovers import leftovers, tell_of_changes

            plan, changes = opened.followed
            guide.run.notes += tell_of_changes(plan, changes, loader)
            self._leftovers = leftovers(plan, self.given, loader)

    @cached_property
    def given(self) -> Graph | TopicMap:
        opened, loader = self._opened, self._guide.run.loader
        return opened.data_graph(loader) if opened.rdf else read_maps(opened.maps, loader, opened.syntax)

    def render(self, syntax: str) -> Rendering:
        if syntax == "q":
            from schemaxlate.quints.sources import write

            return Rendering(write(self.given, self._opened.base))
        if syntax in RDF_SYNTAXES:
            from schemaxlate.rdf.writing import write_graph

            graph = self._as_graph.data
            return Rendering(write_graph(graph.triples, graph.prefixes, syntax), triples=graph.triples)
        return Rendering(partial(self._write_map, self._as_map.data, syntax))

    def _write_map(self, topic_map: TopicMap, syntax: str) -> Iterator[str]:
        losses: list[Loss] = []
        yield from write_in_pieces(topic_map, syntax, losses)
        self._losses[syntax] = losses

    def _losses_in(self, syntax: str) -> list[Loss]:
        """Only writing the map tells what a syntax cannot hold of it."""
        if syntax in TOPIC_MAP_SYNTAXES and syntax not in self._losses:
            deque(self._write_map(self._as_map.data, syntax), maxlen=0)
        return self._losses.get(syntax, [])

    def report(self, rendering: Rendering, syntax: str) -> TranslationReport:
        is_rdf = bool(self._opened.rdf) if syntax == "q" else syntax in RDF_SYNTAXES
        converted = self._as_graph if is_rdf else self._as_map
        summary, elements = converted.account(self._losses_in(syntax), syntax)
        run = self._guide.run
        if run.left_out:
            elements = [*run.left_out, *elements]
            summary = summarise(summary["statements"] + len(run.left_out), elements)
        return TranslationReport(
            target=syntax,
            sources=self._sources,
            summary=summary,
            elements=[*elements, *self._leftovers],
            # A mapping that also shapes the schema is parsed for each, and a large map may be read again.
            warnings=list(dict.fromkeys(run.loader.warnings)),
            notes=list(dict.fromkeys(run.notes)),
        )

    @cached_property
    def _as_map(self) -> Converted[TopicMap]:
        if isinstance(self.given, TopicMap):
            return Converted(self.given, partial(account_for_items, self.given))
        if self._guide.style == "graph":
            from schemaxlate.data import model_graph

            return model_graph.to_map(self.given, self._guide)
        from schemaxlate.data.to_map import to_map

        return to_map(self.given, self._guide, self._opened.base)

    @cached_property
    def _as_graph(self) -> Converted[Graph]:
        if isinstance(self.given, Graph):
            summary = summarise(len(self.given.triples), [])
            return Converted(self.given, lambda losses, syntax: (summary, []))
        if self._guide.style == "graph":
            from schemaxlate.data import model_graph

            return model_graph.to_graph(self.given, self._guide)
        from schemaxlate.data.to_graph import to_graph
        from schemaxlate.data.to_graph.portions import portions_for, to_graph_in_portions

        # A map that is also to be written as one is not taken apart. Any other is read again if need be.
        portions = 1 if "_as_map" in vars(self) else portions_for(self.given, self._guide)
        if portions > 1 and (
            converted := to_graph_in_portions(vars(self).pop("given"), self._guide, portions)
        ):
            return converted
        return to_graph(self.given, self._guide)
