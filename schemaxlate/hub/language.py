"""What a schema language brings: how it is told from the others, read into the hub, and written from it."""

from collections.abc import Callable, Collection, Container, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

from schemaxlate.common.diagnostics import Diagnostic
from schemaxlate.common.output_files import Text, whole
from schemaxlate.common.sources import Source
from schemaxlate.common.terms import Triple
from schemaxlate.engine.library import ProgramSpec
from schemaxlate.engine.provenance import Fates
from schemaxlate.engine.terms import Row
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.ledger import Account, Input, Stage
from schemaxlate.reporting.records import Engines
from schemaxlate.reporting.reports import TranslationReport
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import Reifiable, Topic, TopicMap

Facts = Mapping[str, Collection[Row]]


class Embedded(NamedTuple):
    """What one language has taken out of a graph, for the reader of the rest to bring into the hub."""

    facts: Facts
    input: Input
    """Its size is that of the whole graph."""


@dataclass(frozen=True)
class Documents:
    """A schema's files, parsed as far as they can be without knowing its language."""

    graph: Graph | None = None
    embedded: Embedded | None = None
    rtm: Graph = field(default_factory=lambda: Graph([]))
    """The user's mapping for the graph."""
    topic_map: TopicMap | None = None
    """With the user's mapping merged in."""
    maps: Sequence[Source] = ()
    """The files of that map, without the mapping's."""
    others: Sequence[Source] = ()
    """Those that are neither RDF nor topic maps."""


@dataclass(frozen=True)
class Rendering:
    """A translation in one syntax."""

    content: Text
    syntax_losses: Fates = field(default_factory=dict)
    """What that syntax could not hold of the last stage's output."""
    warnings: Sequence[Diagnostic] = ()
    companions: Mapping[str, str] = field(default_factory=dict)
    """Further files, by the ending that replaces the extension of the main one."""
    triples: Sequence[Triple] | None = None
    """The graph, if it is RDF."""

    @property
    def text(self) -> str:
        return whole(self.content)


class Placed(Protocol):
    """RDF data that has been put into a topic map."""

    @property
    def origins(self) -> Container[Topic | Reifiable]:
        """The items that were made from a triple."""

    def account(self, losses: Sequence[Loss], syntax: str) -> Account: ...


class DataGraph(NamedTuple):
    """The data as RDF, with what became of each statement on the way there."""

    names: Sequence[str]
    graph: Graph
    account: Callable[[], Account]


@dataclass(frozen=True)
class Data:
    """What --data gave, for a target that holds data beside the schema."""

    names: Sequence[str] = ()
    maps: Sequence[Source] = ()
    others: Sequence[Source] = ()
    """Any that is neither RDF nor a topic map."""
    place_rdf: Callable[[Builder, Run], Placed | None] = lambda builder, run: None
    as_graph: Callable[[], DataGraph | None] = lambda: None


class Output(Protocol):
    """A schema in a target language, not yet in a syntax."""

    @property
    def stages(self) -> Sequence[Stage]: ...

    def render(self, syntax: str) -> Rendering: ...

    def excerpt(self, facts: Facts) -> str:
        """The text that is written for some of the last stage's output."""

    def engines(self, rule: str | None) -> Engines | None:
        """Those that can run the query which the rule leaves as residue."""
        return None

    def amended(self, report: TranslationReport) -> TranslationReport:
        """The report, with whatever only this language has to add."""
        return report


@dataclass(frozen=True, kw_only=True)
class Language:
    """Its functions import what they need when called, so that a run loads only its own languages."""

    name: str
    title: str
    syntaxes: Sequence[str]
    """The first is the default."""
    programs: Callable[[], Sequence[ProgramSpec]]
    """A function, so that a run loads the built-ins of only the languages that it uses."""
    write: Callable[..., Output]
    """Takes the hub, the run, and as keywords those of its `options` that the user gave."""
    read: Callable[[Documents, Run], Hub | None] = lambda documents, run: None
    """None where the documents are in another language."""
    sift: Callable[[Documents, Run], Documents] = lambda documents, run: documents
    """For a language that shares a graph with another: it takes its own part out before any is read."""
    has_shapes: Callable[[Hub], bool] = lambda hub: False
    """Whether it writes the hub's shapes as they are. If not, it is given axioms in their place."""
    options: Collection[str] = ()
    """Those of `translate` that no other target takes."""
    check_options: Callable[[Mapping[str, Any]], None] = lambda options: None
    """Refuses, before any work, what could not be done."""
    can_be_closed: bool = False
    """Whether --closed has an effect."""
    has_residue: bool = False
    """Whether it keeps residue as such. Any other says it in its own terms, or its rules tell why not."""
    reads_source_as_for: str | None = None
    """Another target, whose way of reading the source it shares."""

    def prepared(self, hub: Hub, run: Run) -> Hub:
        """The hub as its writer is to have it."""
        if self.has_shapes(hub) or not (hub.facts["shape-has"] or hub.facts["open-to"]):
            return hub
        from schemaxlate.hub.shapes.programs import with_axioms_for_shapes

        return with_axioms_for_shapes(hub, run)
