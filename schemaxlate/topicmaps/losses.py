"""What a writer reports when its syntax cannot hold part of a map."""

from dataclasses import dataclass

from schemaxlate.common.terms import local_name
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Reifiable, Role, Topic, Variant


@dataclass(frozen=True)
class Loss:
    item: Topic | Reifiable
    construct: str
    """What could not be held, such as "control character". Reports group by it."""
    text: str
    """The item in words: see `in_words`."""
    reason: str
    remedy: str
    lost: bool = True
    """False if the item is in the output in an approximate form."""


def label(topic: Topic) -> str:
    """What a person calls the topic: a name, or the end of its identifier."""
    name = topic.plainest_name
    return local_name(topic.identifier) if name is None else name


def in_words(item: Topic | Reifiable, owner: Topic | None = None) -> str:
    """A phrase for an item. `owner` is the topic that a name, variant or occurrence belongs to."""
    of_owner = f" of {label(owner)}" if owner else ""
    match item:
        case Topic():
            return f"the topic {label(item)}"
        case Name():
            return f"the name {_excerpt(item.value)}{of_owner}"
        case Variant():
            return f"the variant {_excerpt(item.value)}{of_owner}"
        case Occurrence():
            return f"the {label(item.type)} occurrence {_excerpt(item.value)}{of_owner}"
        case Role():
            return f"the {label(item.type)} role of {label(item.player)}"
        case Association():
            players = ", ".join(label(role.player) for role in item.roles)
            return f"the {label(item.type)} association of {players}"
    return "the topic map"


def _excerpt(value: str, length: int = 60) -> str:
    return repr(value if len(value) <= length else value[:length] + "...")
