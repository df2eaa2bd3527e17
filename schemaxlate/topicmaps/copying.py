"""Copies a finished map, for those who must change one that others still read."""

from copy import copy
from typing import Any

from schemaxlate.topicmaps.model import Reifiable, Topic, TopicMap

_REFERENCES = (
    *("type", "player", "reifier", "reified", "scope", "types"),
    *("topics", "names", "variants", "occurrences", "associations", "roles"),
    *("subject_identifiers", "subject_locators", "item_identifiers"),
    *("by_subject_identifier", "by_subject_locator", "by_item_identifier"),
)


def copied(topic_map: TopicMap) -> TopicMap:
    """Without recursion, since a chain of references may be as long as the map."""
    twins: dict[Topic | Reifiable, Any] = {}
    unfinished = []

    def twin(value: Any) -> Any:
        if isinstance(value, Topic | Reifiable):
            if value not in twins:
                twins[value] = copy(value)
                unfinished.append(twins[value])
            return twins[value]
        if isinstance(value, dict):
            return {key: twin(each) for key, each in value.items()}
        return type(value)(map(twin, value)) if isinstance(value, list | tuple | frozenset) else value

    whole: TopicMap = twin(topic_map)
    for item in unfinished:
        for name in _REFERENCES:
            if hasattr(item, name):
                setattr(item, name, twin(getattr(item, name)))
    return whole
