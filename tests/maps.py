"""Reading, writing and comparing topic maps in tests."""

from collections import Counter
from hashlib import sha256

from schemaxlate.common.iris import relative
from schemaxlate.common.sources import Loader, Source
from schemaxlate.topicmaps.model import Topic
from schemaxlate.topicmaps.syntaxes import read_maps, write_map
from schemaxlate.topicmaps.vocabulary import INSTANCE, TOPIC_NAME, TYPE, TYPE_INSTANCE

BASE = "file:///maps/test"


def read_text(text, syntax=None, base=BASE, loader=None):
    return read_maps([Source("test", text, base)], loader or Loader(), syntax)


def read_file(path, syntax=None):
    loader = Loader()
    return read_maps([loader.open(path)], loader, syntax)


def write_and_read(topic_map, syntax):
    """The map as it comes back from a syntax, and what the writer said it could not hold."""
    losses = []
    text = write_map(topic_map, syntax, losses)
    return read_text(text, syntax.removesuffix("-1.0"), topic_map.base), losses


def assert_same_map(actual, expected, item_identifiers="same"):
    """Compares two maps exactly, where CXTM would hide a change in a number, an escape or Unicode form.

    `item_identifiers` is "same" (each relative to its map's base), "kept" (`actual` may have more, as XTM
    and LTM give every topic an id) or "ignored". A topic that is then left with no identifier is known by
    what the map says about it.
    """
    assert item_identifiers in ("same", "kept", "ignored")
    original = {relative(expected.base, iri) for iri in expected.by_item_identifier}
    counts = {"same": lambda _: True, "kept": original.__contains__, "ignored": lambda _: False}
    found, wanted = (_facts(each, counts[item_identifiers]) for each in (actual, expected))
    missing, extra = sorted(map(repr, wanted - found)), sorted(map(repr, found - wanted))
    assert found == wanted, "\n  ".join(["missing:", *missing[:10], "unexpected:", *extra[:10]])


def _facts(topic_map, counts):
    def item_identifiers(item):
        references = (relative(topic_map.base, iri) for iri in item.item_identifiers)
        return tuple(sorted(filter(counts, references)))

    topics = [topic for topic in topic_map.topics if not _is_implied(topic, item_identifiers(topic))]
    keys = {
        topic: (
            *(f"si:{iri}" for iri in sorted(topic.subject_identifiers)),
            *(f"sl:{iri}" for iri in sorted(topic.subject_locators)),
            *item_identifiers(topic),
        )
        for topic in topic_map.topics
    }
    statements = list(_statements(topic_map, item_identifiers))
    _tell_apart_anonymous_topics(keys, statements)
    return Counter(
        [("topic", keys[topic]) for topic in topics] + [_spelled(each, keys) for each in statements]
    )


def _is_implied(topic, item_identifiers):
    """Whether the data model's own terms are there as bare topics depends on how a map was spelled."""
    is_term = topic.subject_identifiers in ([TOPIC_NAME], [TYPE_INSTANCE], [TYPE], [INSTANCE])
    return is_term and not (topic.subject_locators or item_identifiers)


def _statements(topic_map, item_identifiers):
    def marks(item):
        return item.reifier, item_identifiers(item)

    yield "map", marks(topic_map)
    for topic in topic_map.topics:
        yield from (("isa", topic, type) for type in topic.types)
        for name in topic.names:
            variants = frozenset((v.value, v.datatype, v.scope, marks(v)) for v in name.variants)
            yield "name", topic, name.type, name.value, name.scope, variants, marks(name)
        for each in topic.occurrences:
            yield "occurrence", topic, each.type, each.value, each.datatype, each.scope, marks(each)
    for each in topic_map.associations:
        roles = frozenset((role.type, role.player, marks(role)) for role in each.roles)
        yield "association", each.type, roles, each.scope, marks(each)


def _spelled(value, keys, itself=None):
    if isinstance(value, Topic):
        return "itself" if value is itself else keys[value]
    if isinstance(value, tuple):
        return tuple(_spelled(each, keys, itself) for each in value)
    if isinstance(value, frozenset):
        return tuple(sorted((_spelled(each, keys, itself) for each in value), key=repr))
    return value


def _topics_in(value):
    if isinstance(value, tuple | frozenset):
        return {topic for each in value for topic in _topics_in(each)}
    return {value} if isinstance(value, Topic) else set()


def _tell_apart_anonymous_topics(keys, statements):
    """Colour refinement: names each topic after its statements, until that separates no more of them."""
    mentions = {topic: [] for topic, key in keys.items() if not key}
    for statement in statements if mentions else ():
        for topic in _topics_in(statement) & mentions.keys():
            mentions[topic].append(statement)
    alike = list(mentions)
    while alike:
        before = len({keys[topic] for topic in alike})
        keys |= {topic: _colour(topic, mentions[topic], keys) for topic in alike}
        colours = Counter(keys[topic] for topic in alike)
        if len(colours) == before:
            break
        alike = [topic for topic in alike if colours[keys[topic]] > 1]


def _colour(topic, statements, keys):
    story = sorted(repr(_spelled(each, keys, topic)) for each in statements)
    return "_:" + sha256(repr([keys[topic], story]).encode()).hexdigest()[:16]
