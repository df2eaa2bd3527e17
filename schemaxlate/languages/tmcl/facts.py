"""The schema part of a map as plain facts. What they mean is for rules/tmcl/syntax to say."""

from collections.abc import Iterable, Iterator

from schemaxlate.common.datatypes import compile_regexp
from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import TMCL, TMDM, XTM
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Row
from schemaxlate.topicmaps.model import Association, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import SUBTYPING, Taxonomy

VOCABULARIES = (TMCL, TMDM, XTM)

_REGEXP = TMCL + "regexp"


class Terms:
    """Gives each topic one term, and finds the topic again."""

    def __init__(self, topic_map: TopicMap) -> None:
        self._map = topic_map
        self._terms: dict[Topic, str] = {}
        self._topics: dict[str, Topic] = {}

    def of(self, topic: Topic) -> str:
        """Its identifier, except that one from the standards wins, so that the tables know it."""
        term = self._terms.get(topic)
        if term is None:
            standard = [iri for iri in topic.subject_identifiers if iri.startswith(VOCABULARIES)]
            term = min(standard) if standard else self._distinct_identifier(topic)
            self._terms[topic], self._topics[term] = term, topic
        return term

    def topic(self, term: str) -> Topic:
        """A term that the tables have and the map lacks gets a topic outside the map."""
        if term not in self._topics:
            self._topics[term] = self._map.by_subject_identifier.get(term) or Topic([term])
        return self._topics[term]

    def _distinct_identifier(self, topic: Topic) -> str:
        """A subject locator may be another topic's identifier too. It is then marked as in CTM."""
        identifier = topic.identifier
        holder = self._map.by_subject_identifier.get(identifier) or self._map.by_item_identifier.get(
            identifier
        )
        return identifier if holder in (topic, None) else "=" + identifier


def schema_facts(topic_map: TopicMap, taxonomy: Taxonomy, terms: Terms) -> dict[str, list[Row]]:
    """The statements whose types are TMCL's, subtyping, and the typings that lead to TMCL's types."""
    known = topic_map.by_subject_identifier
    standard = {topic for iri, topic in known.items() if iri.startswith(VOCABULARIES)}
    tmcl = {topic for topic in standard if terms.of(topic).startswith(TMCL)}
    # Any association of the subtyping type that is no subtyping makes a bad schema.
    read = tmcl | taxonomy.known_as(SUBTYPING.association)
    associations = [
        each for each in topic_map.associations if each.type in read and each not in taxonomy.subtyping
    ]
    subtyping = taxonomy.subtyping.values()
    types = set(reachable(tmcl, edges((upper, lower) for lower, upper in subtyping)))
    term = terms.of
    occurrences = [
        (term(topic), term(occurrence.type), Literal(occurrence.value, occurrence.datatype))
        for topic in topic_map.topics
        for occurrence in topic.occurrences
        if occurrence.type in tmcl
    ]
    return {
        "typed": [(term(topic), term(type)) for topic, type in taxonomy.typings() if type in types],
        "subtype": [(term(lower), term(upper)) for lower, upper in subtyping],
        "occurrence": occurrences,
        "malformed-regexp": list(_malformed(value for _, type, value in occurrences if type == _REGEXP)),
        "link": list(_links(associations, terms)),
        "not-binary": [
            (term(association.type), term(role.player))
            for association in associations
            if len(association.roles) != 2
            for role in association.roles
        ],
    }


def _malformed(regexps: Iterable[Literal]) -> Iterator[Row]:
    for regexp in dict.fromkeys(regexps):
        try:
            compile_regexp(regexp.text)
        except ValueError as error:
            yield regexp, Literal(str(error))


def _links(associations: list[Association], terms: Terms) -> Iterator[Row]:
    term = terms.of
    for association in associations:
        if len(association.roles) == 2:
            near, far = [(term(role.type), term(role.player)) for role in association.roles]
            type = term(association.type)
            yield (type, *near, *far)
            yield (type, *far, *near)
