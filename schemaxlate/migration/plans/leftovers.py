"""Tells of the data that a plan could not upgrade, or upgraded by a guess."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.graphs import edges
from schemaxlate.common.sources import Loader
from schemaxlate.data.to_map.accounting import Triples
from schemaxlate.migration.plans.changes import Changes
from schemaxlate.migration.plans.plan import Plan
from schemaxlate.migration.plans.writing import spelled_term
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.records import Element
from schemaxlate.reporting.wording import counted, listed
from schemaxlate.topicmaps.losses import in_words, label
from schemaxlate.topicmaps.model import Name, Occurrence, Topic, TopicMap


class Use(NamedTuple):
    """A statement that has a term which is given up."""

    term: str
    text: str
    place: Place | None


def leftovers(plan: Plan, data: Graph | TopicMap, loader: Loader) -> list[Element]:
    """Warns once of each term without a successor that the planned `data` has. Returns each use."""
    if not plan.unsettled:
        return []
    found = _in_graph(data, plan) if isinstance(data, Graph) else _in_map(data, plan)
    elements = []
    for term, uses in sorted(edges((use.term, use) for use in found).items()):
        uses.sort(key=lambda use: ((use.place and use.place.line) or 0, use.text))
        name = spelled_term(term, plan.prefixes)
        choices = listed([spelled_term(each, plan.prefixes) for each in plan.unsettled[term]] or [""], "or")
        reason = f"{name} has several successors" if choices else f"{name} has no successor"
        iri = f"one of {choices} as its iri" if choices else "an iri, or leave-out = true"
        remedy = f"In {plan.place('term', term)}, give it {iri}."
        message = f"{reason}, and stays in {counted(len(uses), 'statement')}."
        loader.warn("no-successor", message, remedy, uses[0].place)
        elements += [
            Element(
                term, "old term", use.text, Outcome.CARRIED, 0, None, f"{reason}.", remedy, origin=use.place
            )
            for use in uses
        ]
    return elements


def tell_of_changes(plan: Plan, changes: Changes, loader: Loader) -> list[str]:
    """Warns of each doubtful rename that was made. Returns a note for each kind of change."""
    made = {change.entry for change in changes.numbers}
    for term, iri in sorted(plan.values("term", "iri").items()):
        if (heading := plan.heading("term", term)) in made and heading in plan.doubts:
            old, new = (spelled_term(each, plan.prefixes) for each in (term, iri))
            message, remedy = f"{old} became {new}, which is a guess.", "Check it, and delete the mark."
            loader.warn("doubtful-rename", message, remedy, plan.place("term", term))
    numbers = edges((change.cause, number) for change, number in changes.numbers.items())
    return [f"{cause}, by the plan: {counted(sum(each), 'time')}." for cause, each in sorted(numbers.items())]


def _in_graph(graph: Graph, plan: Plan) -> Iterator[Use]:
    terms, spelled = plan.unsettled.keys(), Triples(0, graph.prefixes).spelled
    triples = [triple for triple in graph.triples if not terms.isdisjoint(triple)]
    places = graph.places_of(triples)
    for triple in triples:
        yield from (
            Use(term, " ".join(map(spelled, triple)), places.get(triple)) for term in terms & {*triple}
        )


def _in_map(topic_map: TopicMap, plan: Plan) -> Iterator[Use]:
    known = topic_map.by_subject_identifier
    terms = {known[term]: term for term in plan.unsettled if term in known}

    def among(topics: Iterable[Topic]) -> set[str]:
        return {terms[each] for each in topics if each in terms}

    for topic in topic_map.topics:
        for kind in topic.types:
            for term in among([topic, kind]):
                yield Use(term, f"the type {label(kind)} of {label(topic)}", topic.place)
        items: list[Name | Occurrence] = [*topic.names, *topic.occurrences]
        for item in items:
            for term in among([topic, item.type, *item.scope]):
                yield Use(term, in_words(item, topic), item.place)
        for name in topic.names:
            for variant in name.variants:
                for term in among(variant.scope - name.scope):
                    yield Use(term, in_words(variant, topic), variant.place)
    for each in topic_map.associations:
        parts = [each.type, *each.scope, *(part for role in each.roles for part in (role.type, role.player))]
        yield from (Use(term, in_words(each), each.place) for term in among(parts))
