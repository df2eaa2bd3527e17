"""Converts a large map a portion at a time, since its facts take several times the room of its triples.

The result is that of the whole. The rules decide how each shape of statement is written, and a survey of the
map lets every portion decide alike. Beyond that, they relate a statement only to others of the same topic or
the same players, and those are kept together. Every case of these rules is also tested in portions.
"""

from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from itertools import filterfalse
from math import ceil

from schemaxlate.common import limits
from schemaxlate.common.terms import Triple
from schemaxlate.data.conversion import Converted, Guide
from schemaxlate.data.to_graph.conversion import Conversion
from schemaxlate.data.to_graph.items import Portion
from schemaxlate.data.to_graph.statements import ItemStatements
from schemaxlate.engine.terms import Row
from schemaxlate.rdf.graph import Graph, distinct
from schemaxlate.reporting.ledger import Stage, account, in_report_order, summarise
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.records import Element
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Scope, Topic, TopicMap

_LEARNT_BY_SURVEY = ("value-shape", "association-shape", "datatype-theme", "declared-record")


def portions_for(topic_map: TopicMap, guide: Guide) -> int:
    """How many to make. A user's rule may relate any statement to any other, so then there is only one."""
    of_topics = sum(
        1 + len(each.types) + len(each.names) + len(each.occurrences) for each in topic_map.topics
    )
    size = of_topics + len(topic_map.associations)
    return 1 if guide.run.rules.overlay else ceil(size / limits.STATEMENTS_AT_ONCE)


def to_graph_in_portions(topic_map: TopicMap, guide: Guide, portions: int) -> Converted[Graph] | None:
    """Takes the map apart. None if portions would give another result: see `_Gathered.overlap`."""
    left_out_before = len(guide.run.left_out)
    conversion = Conversion(topic_map, guide)
    gathered = _Gathered(conversion)
    waiting = _divided(conversion, portions)
    conversion.map.associations.clear()
    while waiting:
        gathered.add(conversion.items.take(*waiting.pop()))
    gathered.finish()
    if gathered.overlap():
        del guide.run.left_out[left_out_before:]  # Converting the whole reads the map's schema again.
        return None
    elements = in_report_order(gathered.elements)
    summary = summarise(gathered.size, elements)
    graph = Graph(distinct(gathered.triples), conversion.prefixes)
    return Converted(graph, lambda losses, syntax: (summary, elements))


def _divided(conversion: Conversion, portions: int) -> list[tuple[list[Topic], list[Association]]]:
    """The topics and associations of each portion, the last portion first.

    Topics that are one resource in RDF get one number, so they go together. So do associations with the same
    players, as their numbers have the same sum.
    """
    topics, term = conversion.map.topics, conversion.resources
    firsts: dict[str, int] = {}
    numbers = {topic: firsts.setdefault(term(topic), number) for number, topic in enumerate(topics)}
    divided: list[tuple[list[Topic], list[Association]]] = [([], []) for _ in range(portions)]
    for topic, number in numbers.items():
        divided[number * portions // len(topics)][0].append(topic)
    stretch = len(topics) // portions // 8 + 1  # Neighbours in memory stay together, which is faster.
    for association in conversion.map.associations:
        players = {numbers[role.player] for role in association.roles}
        divided[sum(players) // stretch % portions][1].append(association)
    return divided[::-1]


def _survey(conversion: Conversion) -> dict[str, list[Row]]:
    """Runs the rules on one statement of each shape, and on the types and themes, for what they learn."""
    owners: dict[tuple[bool, Topic, Scope], Topic] = {}
    samples: dict[Hashable, Association] = {}
    counts: Counter[Hashable] = Counter()
    for topic in conversion.map.topics:
        values: list[Name | Occurrence] = [*topic.names, *topic.occurrences]
        for value in values:
            owners[isinstance(value, Name), value.type, value.scope] = topic
    for each in conversion.map.associations:
        shape = each.type, each.scope, *[role.type for role in each.roles]
        samples[shape] = each
        counts[shape] += 1
    topics = {each for (_, kind, scope), owner in owners.items() for each in (owner, kind, *scope)}
    topics.update(*(each.scope for each in samples.values()))
    sample = conversion.items.take(filter(topics.__contains__, conversion.map.topics), samples.values())
    totals: Counter[Row] = Counter()
    for (_, kind, roles, _, _), number in zip(sample.facts["association-item"], counts.values(), strict=True):
        totals[kind, roles] += number
    counted = {"association-count": [(*signature, number) for signature, number in totals.items()]}
    statements, stage = conversion.run(sample, counted)
    conversion.guide.run.announce(stage.database, statements.spelled)
    return counted | {relation: stage.database[relation].rows for relation in _LEARNT_BY_SURVEY}


class _Gathered:
    """The triples and the report elements of the portions that have been converted so far."""

    def __init__(self, conversion: Conversion) -> None:
        self.triples: list[Triple] = []
        self.elements: list[Element] = []
        self.size = 0
        self._conversion = conversion
        self._surveyed = _survey(conversion)
        self._scoped: set[Triple] = set()
        """The triples that stand for a statement with a scope."""
        self._doubtful: list[Row] = []
        """The topics that are in no triple of their own portion, and may yet be in one of another."""
        self._serving: set[Row] = set()
        """The facts of `only-serves`: topics that need no triple of their own."""

    def add(self, portion: Portion) -> None:
        statements, stage = self._conversion.run(portion, self._surveyed)
        facts = stage.database
        self.triples += facts["graph-triple"]
        self.size += statements.size
        self._scoped.update(row[1:] for row in facts["scoped"])
        self._serving.update(facts["only-serves"])
        for rule, topics in facts.takings("topic-item"):
            self._doubtful += topics if rule.outcome != Outcome.EXACT else ()
        elements = self._elements(statements, stage)
        self.elements += [e for e in elements if e.relation != "topic-item" or e.outcome == Outcome.EXACT]

    def finish(self) -> None:
        """Judges the doubtful topics again, each beside a triple that has it, if there is one."""
        identifiers = self._conversion.items.item_identifiers()
        self.add(Portion({"identifier-item": identifiers}, {}))
        doubtful = {topic for (topic,) in self._doubtful}
        mentions = filterfalse(doubtful.isdisjoint, self.triples)
        having = {term: triple for triple in mentions for term in doubtful.intersection(triple)}
        known = {"graph-triple": list(having.values()), "only-serves": self._serving, **self._surveyed}
        self.elements += self._elements(
            *self._conversion.run(Portion({"topic-item": self._doubtful}, {}), known)
        )

    def overlap(self) -> bool:
        """Whether a triple that holds in a scope also came of another portion, which had to know that."""
        uses = Counter(filter(self._scoped.__contains__, self.triples if self._scoped else ()))
        return uses.total() > len(uses)

    def _elements(self, statements: ItemStatements, stage: Stage) -> list[Element]:
        """With their places found now, so that they keep nothing of the portion."""
        _, elements = account(statements, [stage], {}, self._conversion.guide.trace)
        return [replace(each, origin=each.place) for each in elements]
