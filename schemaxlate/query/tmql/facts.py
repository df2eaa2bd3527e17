"""A topic map as relations for the rule engine, which compiled TMQL reads.

Items stand for themselves, and so do strings. A typed value is a `datatypes.Value`, unless it is a string.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from schemaxlate.common.datatypes import Value, typed_value
from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import STRING, Literal
from schemaxlate.engine.relations import Relation
from schemaxlate.engine.terms import Row
from schemaxlate.query.rdf_terms import RdfTerms, pairs_in, readings
from schemaxlate.topicmaps.model import Occurrence, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy

_ONE_PER_ITEM = ("topic", "association", "role", "characteristic", "text")
"""The relations that cannot repeat a row."""


def value_term(literal: Literal) -> Value | str:
    value = typed_value(literal)
    return str(value.key) if value.space == STRING else value


class MapRelations:
    """Makes each of `RELATIONS` when it is first asked for, and keeps it with the indexes that it gains."""

    def __init__(self, topic_map: TopicMap) -> None:
        self.topic_map = topic_map
        self.taxonomy = Taxonomy(topic_map)
        self.rdf_terms = RdfTerms(self.taxonomy)
        self._relations: dict[str, Relation] = {}

    def __getitem__(self, name: str) -> Relation:
        if name not in self._relations:
            rows = RELATIONS[name](self)
            self._relations[name] = (
                Relation.of_distinct(list(rows)) if name in _ONE_PER_ITEM else Relation(rows)
            )
        return self._relations[name]

    @cached_property
    def populated(self) -> set[Topic]:
        """The types that have an instance, directly or through a subtype."""
        return set(reachable((type for _, type in self["instance"]), edges(self["subtype"])))


def _characteristics(facts: MapRelations) -> Iterator[Row]:
    for topic in facts.topic_map.topics:
        yield from ((name, name.type, topic) for name in topic.names)
        yield from ((occurrence, occurrence.type, topic) for occurrence in topic.occurrences)


def _types(facts: MapRelations) -> Iterator[Row]:
    yield from facts["instance"]
    yield from facts["association"]
    yield from (row[:2] for relation in ("characteristic", "role") for row in facts[relation])


def _themes(facts: MapRelations) -> Iterator[Row]:
    for relation in ("characteristic", "association"):
        yield from ((item, theme) for item, *_ in facts[relation] for theme in item.scope)


def _literals(facts: MapRelations) -> Iterator[Row]:
    marker = facts.topic_map.by_subject_identifier.get(SX + "datatype-theme")
    datatypes = {theme: theme.identifier for theme, _ in facts["instance"].where(1, marker).rows}
    for statement, _, _ in facts["characteristic"]:
        if isinstance(statement, Occurrence):
            stated = [statement.datatype] if statement.datatype != STRING else []
        else:
            stated = [datatypes[theme] for theme in statement.scope if theme in datatypes]
        themes = (theme.subject_identifiers for theme in statement.scope)
        yield from ((statement, literal) for literal in readings(statement.value, stated, themes))


def _values(facts: MapRelations) -> Iterator[Row]:
    values = {literal: value for value, literal in facts["spelling"]}
    return ((statement, values[literal]) for statement, literal in facts["literal"])


def _spellings(facts: MapRelations) -> Iterator[Row]:
    return ((value_term(literal), literal) for literal in dict.fromkeys(row[1] for row in facts["literal"]))


RELATIONS: dict[str, Callable[[MapRelations], Iterable[Row]]] = {
    # topic
    "topic": lambda facts: ((topic,) for topic in facts.topic_map.topics),
    # IRI, topic
    "subject-identifier": lambda facts: facts.topic_map.by_subject_identifier.items(),
    # topic, direct type
    "instance": lambda facts: facts.taxonomy.typings(),
    # type, direct supertype
    "subtype": lambda facts: facts.taxonomy.subtyping.values(),
    # type, direct supertype, only where there are instances below
    "populated-subtype": lambda facts: (row for row in facts["subtype"] if row[0] in facts.populated),
    # association, type
    "association": lambda facts: ((a, a.type) for a in facts.topic_map.associations),
    # role, type, association, player
    "role": lambda facts: ((r, r.type, a, r.player) for a in facts.topic_map.associations for r in a.roles),
    # name or occurrence, type, topic
    "characteristic": _characteristics,
    # any item, direct type
    "type": _types,
    # name, occurrence or association, a theme of its scope
    "theme": _themes,
    # name or occurrence, its text, its datatype
    "text": lambda facts: (
        (statement, statement.value, statement.datatype if type(statement) is Occurrence else STRING)
        for statement, _, _ in facts["characteristic"]
    ),
    # name or occurrence, its text with datatype and language
    "literal": _literals,
    # name or occurrence, typed value
    "value": _values,
    # typed value, a literal in the map that stands for it
    "spelling": _spellings,
    # name or occurrence, its literal as an RDF term
    "term": lambda facts: (row[1:] for row in facts.rdf_terms.stated(has_links=False)),
    # the same, where an address is a resource
    "term-or-link": lambda facts: (row[1:] for row in facts.rdf_terms.stated(has_links=True)),
    # topic, a value of its rdf:type
    "stated-type": lambda facts: pairs_in(facts.rdf_terms.types),
    # topic, a value of its rdfs:subClassOf
    "stated-supertype": lambda facts: pairs_in(facts.rdf_terms.supertypes),
    # RDF term
    "any-term": lambda facts: ((term,) for term in facts.rdf_terms.everything()),
}
