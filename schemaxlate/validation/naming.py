"""Topics in the words of a finding, for every checker."""

import re

from schemaxlate.common.namespaces import LANGUAGE
from schemaxlate.common.terms import local_name
from schemaxlate.topicmaps.model import Name, Topic
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

_AFTER_THE_NOUN = re.compile(r"[ _-](?:of|in|for|at|on|to|from|by|with)\b|$", re.IGNORECASE)
_MAX_QUOTED = 60


def label(topic: Topic) -> str:
    """Its plainest name, or failing that the end of its identifier."""
    if not topic.names:
        return local_name(topic.identifier)
    name = min(topic.names, key=_plainness)
    return " ".join(name.value.split()) or local_name(topic.identifier)


def _plainness(name: Name) -> tuple[bool, int, bool]:
    """Findings are in English, so an English name comes next after one with no scope."""
    is_foreign = any(LANGUAGE + "en" not in theme.subject_identifiers for theme in name.scope)
    return is_foreign, len(name.scope), TOPIC_NAME not in name.type.subject_identifiers


def plural(noun: str) -> str:
    """`birth dates`, `dates of birth`, `addresses`."""
    head = _AFTER_THE_NOUN.split(noun, maxsplit=1)[0]
    tail = noun[len(head) :]
    if re.search(r"[^aeiou]y$", head):
        return f"{head[:-1]}ies{tail}"
    if head.endswith(("ss", "us", "x", "ch", "sh")):
        return f"{head}es{tail}"
    return noun if head.endswith("s") else f"{head}s{tail}"


def quoted(value: str) -> str:
    """A value on one line, cut short if it is long."""
    text = " ".join(value.split())
    return f'"{text}"' if len(text) <= _MAX_QUOTED else f'"{text[: _MAX_QUOTED - 3]}..."'
