"""Which topics are one (ISO/IEC 13250-2, clause 6), in time close to linear in the size of the map."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence

from schemaxlate.topicmaps.model import (
    Association,
    Name,
    Reifiable,
    Role,
    Statement,
    Topic,
    TopicMap,
    Variant,
)

_Owned = tuple[Topic | None, Statement]


class Merges:
    """A union-find over topics. No item changes until `apply`, so a merge costs the same at any size."""

    def __init__(self) -> None:
        self._merged_into: dict[Topic, Topic] = {}

    def find(self, topic: Topic) -> Topic:
        merged_into = self._merged_into
        root = topic
        while root in merged_into:
            root = merged_into[root]
        while topic is not root:
            following = merged_into[topic]
            merged_into[topic] = root
            topic = following
        return root

    def join(self, kept: Topic, other: Topic) -> None:
        kept, other = self.find(kept), self.find(other)
        if kept is not other:
            self._merged_into[other] = kept

    def apply(self, topic_map: TopicMap) -> None:
        """Leaves one topic of each group, where the first of them stood, and points everything at it."""
        if self._merged_into:
            self._pool_topics(topic_map)
            self._redirect_references(topic_map)

    def _pool_topics(self, topic_map: TopicMap) -> None:
        pools: dict[Topic, Topic] = {}
        for topic in topic_map.topics:
            first = pools.setdefault(self.find(topic), topic)
            if first is not topic:
                first.types += topic.types
                first.names += topic.names
                first.occurrences += topic.occurrences
                first.place = first.place or topic.place
        for root, first in pools.items():
            root.types, root.names, root.occurrences = first.types, first.names, first.occurrences
            root.place = first.place
        topic_map.topics = list(pools)

    def _redirect_references(self, topic_map: TopicMap) -> None:
        kept = {topic: self.find(topic) for topic in self._merged_into}.get
        for topic in topic_map.topics:
            topic.types[:] = map(kept, topic.types, topic.types)
        for _, statement in _statements(topic_map):
            statement.type = kept(statement.type, statement.type)
            if statement.scope:
                statement.scope = frozenset(map(self.find, statement.scope))
            for part in _parts(statement):
                if isinstance(part, Role):
                    part.type, part.player = kept(part.type, part.type), kept(part.player, part.player)
                else:
                    part.scope = frozenset(map(self.find, part.scope))


def merge_reifiers_of_duplicates(
    topic_map: TopicMap, reifiers: dict[Reifiable, Topic], merges: Merges
) -> None:
    """Equal items have one reifier, and merging two reifiers can make further items equal.

    This is a congruence closure. Only reified items take part, and after a merge only those that mention
    the less mentioned topic are looked at again, so a long cascade needs no pass over the map for each step.
    """
    if len(reifiers) < 2:
        return
    pending = [
        (owner, statement)
        for owner, statement in _statements(topic_map)
        if statement in reifiers or any(part in reifiers for part in _parts(statement))
    ]
    mentions: defaultdict[Topic, list[_Owned]] = defaultdict(list)
    for owned in pending:
        for topic in {merges.find(topic) for topic in _mentioned(*owned)}:
            mentions[topic].append(owned)
    reifier_by_key: dict[Hashable, Topic] = {}
    while pending:
        for item, key in list(_keys(*pending.pop(), merges.find)):
            if item not in reifiers:
                continue
            kept, other = (
                merges.find(reifier_by_key.setdefault(key, reifiers[item])),
                merges.find(reifiers[item]),
            )
            if kept is not other:
                if len(mentions[kept]) < len(mentions[other]):
                    kept, other = other, kept
                merges.join(kept, other)
                pending += mentions[other]
                mentions[kept] += mentions.pop(other)


def _statements(topic_map: TopicMap) -> Iterator[_Owned]:
    for topic in topic_map.topics:
        for name in topic.names:
            yield topic, name
        for occurrence in topic.occurrences:
            yield topic, occurrence
    for association in topic_map.associations:
        yield None, association


def _parts(statement: Statement) -> Sequence[Role | Variant]:
    if isinstance(statement, Association):
        return statement.roles
    return statement.variants if isinstance(statement, Name) else ()


def _mentioned(owner: Topic | None, statement: Statement) -> Iterator[Topic]:
    if owner:
        yield owner
    yield statement.type
    yield from statement.scope
    for part in _parts(statement):
        yield from (part.type, part.player) if isinstance(part, Role) else part.scope


def _keys(
    owner: Topic | None, statement: Statement, find: Callable[[Topic], Topic]
) -> Iterator[tuple[Reifiable, Hashable]]:
    """A statement and its parts, each with a value that is equal just when the items are."""
    context = (owner and find(owner), find(statement.type), frozenset(map(find, statement.scope)))
    key: Hashable
    if isinstance(statement, Association):
        roles = {role: (find(role.type), find(role.player)) for role in statement.roles}
        key = (context, frozenset(roles.values()))
        for role, role_key in roles.items():
            yield role, (key, role_key)
    elif isinstance(statement, Name):
        key = (context, statement.value)
        for variant in statement.variants:
            yield variant, (key, variant.value, variant.datatype, frozenset(map(find, variant.scope)))
    else:
        key = (context, statement.value, statement.datatype)
    yield statement, key
