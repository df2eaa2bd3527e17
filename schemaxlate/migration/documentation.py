"""Takes out of the data what it says of its types, where the ontology has come to say the same."""

from collections.abc import Sequence

from schemaxlate.common.namespaces import RDFS
from schemaxlate.common.terms import Literal, Triple
from schemaxlate.migration.plans.changes import Change, Changes
from schemaxlate.topicmaps.losses import in_words
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Reifiable, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

_MOVED = Change("What is said of a type is in the ontology instead", "", "")
_HIERARCHY = (RDFS + "subClassOf", RDFS + "subPropertyOf")


def leave_to_ontology(topic_map: TopicMap, ontology: Sequence[Triple], changes: Changes) -> None:
    """Changes the map. A type that is an instance too stays whole, since constraints hold for it."""
    said = {(s, o.text if isinstance(o, Literal) else o) for s, _, o in ontology}
    described = {s for s, _ in said}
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
        return not moves(each, (_iri(topic), each.value) in said, topic)

    topic_map.associations = [each for each in topic_map.associations if not moves(each, is_under(each))]
    emptied = set()
    for topic in topic_map.topics:
        if _iri(topic) in described and not (topic.types or topic in in_data or topic.reified):
            topic.names = [each for each in topic.names if stays(topic, each)]
            topic.occurrences = [each for each in topic.occurrences if stays(topic, each)]
            is_whole = all((_iri(topic), iri) in said for iri in {*topic.subject_identifiers} - {_iri(topic)})
            if is_whole and not (topic.names or topic.occurrences or topic.subject_locators):
                emptied.add(topic)
    topic_map.topics = [each for each in topic_map.topics if each not in emptied]


def _iri(topic: Topic) -> str:
    return topic.preferred or topic.identifier
