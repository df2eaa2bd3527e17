"""The types that a map's topics have, by their terms in the hub."""

from collections.abc import Callable
from functools import cache

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import LANGUAGE, OWL, RDFS, SX
from schemaxlate.languages.tmcl.schema import Schema
from schemaxlate.topicmaps.languages import language_themes
from schemaxlate.topicmaps.model import Topic, TopicMap
from schemaxlate.topicmaps.vocabulary import SUBJECT

Types = tuple[str, ...]

_EVERYTHING = {SUBJECT, OWL + "Thing", RDFS + "Resource"}
"""To have one of these types says nothing of a topic."""


class MapTypes:
    """`schema` is whatever the map says in TMCL's own terms, which is mostly subtyping alone."""

    def __init__(self, topic_map: TopicMap, schema: Schema, terms: Callable[[Topic], str]) -> None:
        topic = schema.terms.topic
        self.built_in = {terms(topic(term)) for term, _ in schema.facts["built-in"]}
        self.constraints = {topic(term) for term, _, _ in schema.constraints}
        pairs = {(terms(topic(sub)), terms(topic(sup))) for sub, sup in schema.subtypes}
        self.subtyping = sorted(pair for pair in pairs if pair[0] != pair[1] and _EVERYTHING.isdisjoint(pair))
        self.parents: dict[str, list[str]] = edges(self.subtyping)
        direct = edges((instance, terms(type)) for instance, type in schema.taxonomy.typings())
        for iri, language in topic_map.by_subject_identifier.items():
            if iri.startswith(LANGUAGE):
                direct.setdefault(language, []).append(SX + "language")
        self._types = {instance: tuple(sorted({*types} - _EVERYTHING)) for instance, types in direct.items()}
        self.universal = sorted(set().union(*pairs, *direct.values()) & _EVERYTHING - {SUBJECT})
        """The names that RDF has for the type of everything, where the map uses them as types."""
        self.languages = language_themes(topic_map)
        self.lineage = cache(self._lineage)

    def types(self, topic: Topic) -> Types:
        """Its direct types, or failing any, tmdm:subject."""
        return self._types.get(topic) or (SUBJECT,)

    def classes(self, topic: Topic) -> Types:
        """All that it is an instance of."""
        implied = [SX + "language"] if topic in self.languages else []
        return self.lineage(*self.types(topic), *implied, SUBJECT)

    def _lineage(self, *types: str) -> Types:
        return tuple(sorted(reachable(types, self.parents)))
