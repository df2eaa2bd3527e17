"""Brings the schema that a map satisfies into the hub."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from schemaxlate.common.namespaces import OWL, RDFS, SX
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Items, Row
from schemaxlate.hub.maps.document import LOCATOR
from schemaxlate.hub.maps.facts import MapFacts, language_facts
from schemaxlate.hub.maps.origin import RDF_ORIGIN, TOPIC_MAPS_ORIGIN
from schemaxlate.hub.maps.terms import TopicTerms, first_to_name
from schemaxlate.hub.names import prefixes_for
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub, into_hub
from schemaxlate.inference.evidence import Constraints, near_misses, support
from schemaxlate.inference.programs import INFERENCE
from schemaxlate.inference.survey import Survey
from schemaxlate.inference.types import MapTypes
from schemaxlate.languages.tmcl.schema import read_schema
from schemaxlate.reporting.inference import Evidence, NearMiss
from schemaxlate.topicmaps.model import Topic, TopicMap
from schemaxlate.topicmaps.vocabulary import SUBJECT, TOPIC_NAME

_SKOS = "http://www.w3.org/2004/02/skos/core#"
_DOCUMENTATION = (RDFS + "label", RDFS + "comment", RDFS + "seeAlso", OWL + "versionInfo", _SKOS + "altLabel")
_FOR_MAPS = ("tmcl", "osl", "ontopoly")


class Inference(NamedTuple):
    hub: Hub
    evidence: Sequence[Evidence]
    near_misses: Sequence[NearMiss]


def infer_schema(
    topic_map: TopicMap, mapping: Mapping[str, Collection[Row]], sources: Sequence[str], run: Run
) -> Inference:
    """`mapping` says how the properties were kept, if the map was made from RDF."""
    terms = _Terms(topic_map, run)
    taxonomy = MapTypes(topic_map, read_schema(topic_map, run.rules, run.loader, run.keeps_going), terms)
    survey = Survey(topic_map, taxonomy, terms, with_tmr=run.options[SX + "target"] in _FOR_MAPS)
    given = survey.facts() | _documentation(survey.types, taxonomy, terms)
    guidance = MapFacts(topic_map, terms, ()).facts
    given |= {relation: guidance[relation] for relation in ("preferred-role", "tmr-name-property")}
    given["language-theme"] = language_facts(taxonomy.languages, terms)
    given["address"] = list(terms.addresses.items())
    facts = run.evaluate(
        INFERENCE, {**given, **mapping, "origin": [(RDF_ORIGIN if mapping else TOPIC_MAPS_ORIGIN,)]}
    )

    iris = (type for type in survey.types if not type.startswith(LOCATOR))
    prefixes = prefixes_for(iris, topic_map.prefixes)
    constraints = Constraints(facts, prefixes, terms)
    run.announce(facts, constraints.spelled)
    if terms.addresses:
        run.notes.append(
            "A type with no subject identifier is known by its address in the map. If the map may move, give"
            " the same --base here and to `validate`."
        )
    return Inference(
        # The inferred constraints are the statements, so the ledger begins at the hub.
        replace(into_hub(facts, constraints, sources, prefixes, run), stages=[]),
        support(facts, survey.census, constraints),
        near_misses(facts, survey.census, constraints),
    )


class _Terms(TopicTerms):
    """Gives a topic the IRI that `convert` gives it, and notes how a schema for Topic Maps can reach it."""

    def __init__(self, topic_map: TopicMap, run: Run) -> None:
        super().__init__(run.loader, lambda topic: True)
        self._target = run.options[SX + "target"]
        self.addresses: dict[str, str] = {}
        """By its term, an item identifier of each topic that has no subject identifier."""
        for topic in first_to_name(topic_map):
            super().__call__(topic)

    def __call__(self, topic: Topic) -> str:
        term = super().__call__(topic)
        is_reached = topic.subject_identifiers or term.startswith(LOCATOR)
        if self._target in _FOR_MAPS and topic.item_identifiers and not is_reached:
            self.addresses[term] = _address(topic)
        return term

    def _choose(self, topic: Topic) -> str:
        if not topic.subject_identifiers:
            if self._target == "tmcl" and topic.subject_locators:
                return LOCATOR + topic.identifier
            # The editor shows no item identifiers. A subject identifier merges with one that is equal.
            if self._target == "ontopoly" and topic.item_identifiers:
                return _address(topic)
        return super()._choose(topic)


def _address(topic: Topic) -> str:
    return min(topic.item_identifiers, key=lambda iri: ("#$" in iri, iri))


def _documentation(types: Collection[str], taxonomy: MapTypes, terms: TopicTerms) -> dict[str, list[Row]]:
    """What the schema repeats of its types: their places in the hierarchy, their types and their names."""
    own = (type for type in sorted(types) if type not in taxonomy.built_in and not type.startswith(SX))
    topics = {type: topic for type in own if (topic := terms.topic(type))}
    scopes = {frozenset[Topic](): Items()} | {frozenset([topics[type]]): Items([type]) for type in topics}
    # A schema uses some standard terms itself, and must know what types the map gives those too.
    standard = (*taxonomy.built_in, *_DOCUMENTATION)
    typed = topics | {term: topic for term in sorted(standard) if (topic := terms.topic(term))}
    return {
        "subtyping": list(taxonomy.subtyping),
        "typing": [
            (type, meta)
            for type, topic in typed.items()
            for meta in taxonomy.types(topic)
            if meta != SUBJECT and meta in types
        ],
        "name": [
            (type, TOPIC_NAME, Literal(name.value), scopes[name.scope])
            for type, topic in topics.items()
            for name in topic.names
            if name.scope in scopes and terms(name.type) == TOPIC_NAME
        ],
    }
