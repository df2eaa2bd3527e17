"""Accounts for the items of a topic map that is written in another syntax."""

from collections.abc import Iterator, Sequence

from schemaxlate.reporting.ledger import summarise
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.records import Element
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import Reifiable, Topic, TopicMap


def account_for_items(
    topic_map: TopicMap, losses: Sequence[Loss], syntax: str
) -> tuple[dict[str, int], list[Element]]:
    """Each item is a statement. One that is harmed in several ways counts once, under the worst."""
    subjects = dict(_items(topic_map))
    counted: set[Topic | Reifiable] = set()
    elements = []
    for loss in sorted(losses, key=lambda loss: (not loss.lost, loss.construct, loss.text)):
        outcome = Outcome.LOST if loss.lost else Outcome.APPROXIMATED
        subject = subjects.get(loss.item, topic_map.base)
        statements = int(loss.item not in counted)
        counted.add(loss.item)
        rule = f"{syntax}-writer"
        said = subject, loss.construct, loss.text, outcome, statements, rule, loss.reason, loss.remedy
        elements.append(Element(*said, origin=loss.item.place))
    return summarise(len(subjects.keys() | counted), elements), elements


def count_statements(topic_map: TopicMap) -> int:
    """An association and its roles are one."""
    topics = topic_map.topics
    variants = sum(len(name.variants) for topic in topics for name in topic.names)
    said = sum(1 + len(topic.types) + len(topic.names) + len(topic.occurrences) for topic in topics)
    return said + variants + len(topic_map.associations)


def _items(topic_map: TopicMap) -> Iterator[tuple[Topic | Reifiable, str]]:
    """Each with the identifier of the topic that it is about."""
    for topic in topic_map.topics:
        variants = [variant for name in topic.names for variant in name.variants]
        items: list[Topic | Reifiable] = [topic, *topic.names, *variants, *topic.occurrences]
        yield from ((item, topic.identifier) for item in items)
    for association in topic_map.associations:
        yield association, association.type.identifier
        yield from ((role, role.player.identifier) for role in association.roles)
