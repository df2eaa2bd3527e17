"""An XML id for every topic, as XTM 2.0 demands."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache
from unicodedata import normalize

from schemaxlate.common.iris import document_of
from schemaxlate.common.terms import local_name
from schemaxlate.topicmaps.losses import label
from schemaxlate.topicmaps.model import Topic, TopicMap

# Validators disagree on which letters beyond Latin-1 an id may have. Any other identifier is an itemIdentity.
_LETTERS = "A-Za-z_\xc0-\xd6\xd8-\xf6\xf8-\xff"
_PORTABLE_ID = re.compile(f"[{_LETTERS}][{_LETTERS}0-9.-]*")


def topic_ids(topic_map: TopicMap) -> dict[Topic, str]:
    """A topic keeps an id that it has. The others get readable ones that no item of the map answers to."""
    prefix = document_of(topic_map.base) + "#"
    ids: dict[Topic, str] = {}
    for topic in topic_map.topics:
        local = (iri.removeprefix(prefix) for iri in topic.item_identifiers if iri.startswith(prefix))
        if own := min(filter(_PORTABLE_ID.fullmatch, local), default=None):
            ids[topic] = own
    identifiers = [*topic_map.by_item_identifier, *topic_map.by_subject_identifier]
    taken = {iri.removeprefix(prefix) for iri in identifiers if iri.startswith(prefix)}
    uses: Counter[str] = Counter()
    type_name = cache(lambda type: local_name(type.identifier))
    for topic in sorted((each for each in topic_map.topics if each not in ids), key=lambda t: t.identifier):
        id = stem = _stem(topic, map(type_name, topic.types))
        while id in taken:
            uses[stem] += 1
            id = f"{stem}-{uses[stem] + 1}"
        taken.add(id)
        ids[topic] = id
    return ids


def _stem(topic: Topic, type_names: Iterable[str]) -> str:
    words = local_name(topic.identifier) if topic.subject_identifiers else label(topic)
    unaccented = re.sub("[\u0300-\u036f]", "", normalize("NFKD", words))
    stem = re.sub(r"[^A-Za-z0-9_]+", "-", unaccented)[:60].strip("-_")
    if stem[:1].isalpha():
        return stem
    kind = min(filter(_PORTABLE_ID.fullmatch, type_names), default="topic")
    return f"{kind}-{stem}" if stem else kind
