"""Whether a topic map's schema was written for Topic Maps, or is our translation of an ontology."""

from schemaxlate.common.namespaces import RDFS, RTM, SX
from schemaxlate.topicmaps.model import Topic, TopicMap

RDF_ORIGIN, TOPIC_MAPS_ORIGIN = SX + "rdf", SX + "topic-maps"


def origin_of(topic_map: TopicMap) -> str:
    """It is from RDF if it records how some property of RDF is mapped.

    A property that we made from a Topic Maps type is recorded too, but is marked. rdfs:label has that mark
    if the whole schema was written for Topic Maps.
    """
    known = topic_map.by_subject_identifier
    maps_to, label = known.get(RTM + "maps-to"), known.get(RDFS + "label")
    if maps_to is None or (label and _is_from_topic_maps(label)):
        return TOPIC_MAPS_ORIGIN
    recorded = (
        topic for topic in topic_map.topics if any(each.type is maps_to for each in topic.occurrences)
    )
    return TOPIC_MAPS_ORIGIN if all(map(_is_from_topic_maps, recorded)) else RDF_ORIGIN


def _is_from_topic_maps(topic: Topic) -> bool:
    return any(each.value == SX + "from-topic-maps" for each in topic.occurrences)
