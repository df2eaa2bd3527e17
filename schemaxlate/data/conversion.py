"""What every style of conversion is given, and what it returns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.ledger import Account, Input, Stage
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import TopicMap

T = TypeVar("T", Graph, TopicMap)


@dataclass(frozen=True)
class Guide:
    """All that says how data is to be converted."""

    run: Run
    style: str = "natural"
    schema_for: Callable[[TopicMap | None], Hub | None] = lambda topic_map: None
    """Given the map that is converted, if there is one. OSL refers to the topics of that map."""
    rtm: Graph | None = None
    """What --mapping gave in RDF."""
    tmr: TopicMap | None = None
    """What it gave as a topic map."""
    infer_types: bool = False
    trace: bool = False

    @cached_property
    def schema(self) -> Hub | None:
        """As it is for RDF data."""
        return self.schema_for(None)


@dataclass(frozen=True)
class Converted(Generic[T]):
    data: T
    account: Callable[[Sequence[Loss], str], Account]
    """Given what a syntax, named second, could not hold of `data`. It is called only for a report."""
    ledger: tuple[Input, Stage] | None = None
    """Of a map that rules took to RDF: its statements, and what the rules did with each."""
