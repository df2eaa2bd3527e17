"""Takes out of the data what it says of its types, where the ontology has come to say the same."""

from collections.abc import Iterable, Sequence

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import OWL, RDFS, TMCL
from schemaxlate.common.terms import Literal, Triple
from schemaxlate.engine.terms import Row
from schemaxlate.migration.plans.changes import Change, Changes
from schemaxlate.topicmaps.languages import language_of
from schemaxlate.topicmaps.losses import in_words
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Reifiable, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

_MOVED = Change("What is said of a type is in the ontology instead", "", "")
_HIERARCHY = (RDFS + "subClassOf", RDFS + "subPropertyOf")
_ALT_LABEL = "http://www.w3.org/2004/02/skos/core#altLabel"
_FOR_TMCL = (RDFS + "comment", RDFS + "seeAlso", OWL + "versionInfo")
"""What TMCL's own types of documentation become."""


def leave_to_ontology(
    topic_map: TopicMap, ontology: Sequence[Triple], maps_to: Iterable[Row], changes: Changes
) -> None:
    """Changes the map. A type that is an instance too stays whole, since constraints hold for it."""
    said = _Said(ontology, maps_to)
    links = {(s, o.text if isinstance(o, Literal) else o) for s, _, o in ontology}
    described = {s for s, _ in links}
    under = {(s, o) for s, p, o in ontology if p in _HIERARCHY}
    under |= {(s, TOPIC_NAME) for s, o in under if o == RDFS + "label"}
    taxonomy = Taxonomy(topic_map)
    others = (each for each in topic_map.associations if each not in taxonomy.subtyping)
    in_data = {role.player for each in others for role in each.roles}

    def moves(item: Reifiable, is_said: bool, owner: Topic | None = None) -> bool:
        if is_said := is_said and not (item.reifier or (isinstance(item, Name) and item.variants)):
            changes.add(_MOVED, in_words(item, owner))
            changes.resources.update([_iri(owner)] if owner else ())
        return is_said

    def is_under(association: Association) -> bool:
        pair = taxonomy.subtyping.get(association)
        return pair is not None and not association.scope and tuple(map(_iri, pair)) in under

    def stays(topic: Topic, each: Name | Occurrence) -> bool:
        return not moves(each, said.has(topic, each), topic)

    topic_map.associations = [each for each in topic_map.associations if not moves(each, is_under(each))]
    emptied = set()
    for topic in topic_map.topics:
        if _iri(topic) in described and not (topic.types or topic in in_data or topic.reified):
            topic.names = [each for each in topic.names if stays(topic, each)]
            topic.occurrences = [each for each in topic.occurrences if stays(topic, each)]
            is_whole = all(
                (_iri(topic), iri) in links for iri in {*topic.subject_identifiers} - {_iri(topic)}
            )
            if is_whole and not (topic.names or topic.occurrences or topic.subject_locators):
                emptied.add(topic)
    topic_map.topics = [each for each in topic_map.topics if each not in emptied]


class _Said:
    """Finds a name or an occurrence among an ontology's annotations, as rules/hub/from-map makes them."""

    def __init__(self, ontology: Sequence[Triple], maps_to: Iterable[Row]) -> None:
        self._mapped = edges((kind, p) for p, _, kind in maps_to)
        self._annotations = {
            (s, p, o.text, o.language) if isinstance(o, Literal) else (s, p, o, "") for s, p, o in ontology
        }

    def has(self, topic: Topic, item: Name | Occurrence) -> bool:
        """The same text is not enough: it may be there for another item, of another type or language."""
        tags = [language_of(theme.subject_identifiers) for theme in item.scope]
        properties = self._properties(_iri(item.type), has_other_themes=None in tags)
        return all(
            any((_iri(topic), p, item.value, tag) in self._annotations for p in properties)
            for tag in [*filter(None, tags)] or [""]
        )

    def _properties(self, kind: str, has_other_themes: bool) -> Sequence[str]:
        if kind == TOPIC_NAME:
            return [_ALT_LABEL] if has_other_themes else [RDFS + "label", *self._mapped.get(kind, ())]
        if kind.startswith(TMCL):
            return _FOR_TMCL
        return [kind, kind + "-note", *self._mapped.get(kind, ())]


def _iri(topic: Topic) -> str:
    return topic.preferred or topic.identifier
