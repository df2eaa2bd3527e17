"""Gives each topic the one IRI, or blank node, that it has in the hub."""

import re
from collections import Counter
from collections.abc import Callable
from urllib.parse import quote

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.namespaces import SX, TMCL, TMDM, XTM
from schemaxlate.common.sources import Loader
from schemaxlate.common.terms import local_name
from schemaxlate.topicmaps.model import Topic, TopicMap

DEFAULT_BASE = "http://example.org/schema#"

_STANDARD = (TMCL, TMDM, XTM)
_WILDCARD = re.compile(r"^\$__")
_SPELLED, _DESCRIBED_AS = SX + "spelled", SX + "described-as"


def namespace_for(base: str | None) -> str:
    """Where topics without a subject identifier get their IRIs."""
    return DEFAULT_BASE if base is None else base if base.endswith(("#", "/", ":")) else base + "#"


class TopicTerms:
    """`needs_iri` says which topics without a subject identifier get one, rather than a blank node."""

    def __init__(self, loader: Loader, needs_iri: Callable[[Topic], bool]) -> None:
        self._loader = loader
        self._needs_iri = needs_iri
        self._terms: dict[Topic, str] = {}
        self._topics: dict[str, Topic] = {}
        self._last_numbers: dict[str, int] = {}
        self._has_warned = False

    def __call__(self, topic: Topic) -> str:
        if topic not in self._terms:
            term = stem = self._choose(topic)
            while self._topics.setdefault(term, topic) is not topic and not topic.subject_identifiers:
                self._last_numbers[stem] = self._last_numbers.get(stem, 1) + 1
                term = f"{stem}-{self._last_numbers[stem]}"
            self._terms[topic] = term
        return self._terms[topic]

    def topic(self, term: str) -> Topic | None:
        return self._topics.get(term)

    def _choose(self, topic: Topic) -> str:
        identifiers = topic.subject_identifiers
        if len(identifiers) == 1:
            return identifiers[0]
        if topic.preferred:
            return topic.preferred
        if identifiers:
            standard = [iri for iri in identifiers if iri.startswith(_STANDARD)]
            return min(standard or _described_as(topic) or identifiers)
        if topic.subject_locators:
            return min(topic.subject_locators)
        name = _id(topic)
        if not self._needs_iri(topic):
            return "_:b" + re.sub(r"\W", "_", name, flags=re.ASCII)
        if self._loader.base is None and not self._has_warned:
            self._has_warned = True
            warn_of_default_base(self._loader, topic.place)
        return namespace_for(self._loader.base) + quote(_WILDCARD.sub("topic-", name), safe="%")


def warn_of_default_base(loader: Loader, place: Place | None) -> None:
    if all(warning.code != "no-base" for warning in loader.warnings):
        loader.warn(
            "no-base",
            f"Some topics have no subject identifier, so they get IRIs under {DEFAULT_BASE}.",
            "Give them a namespace of your own with --base.",
            place,
        )


def first_to_name(topic_map: TopicMap) -> list[Topic]:
    """Those with IRIs of their own, then those that share an id, as topics from two files may.

    An IRI that we make up gets a number if it is taken, so every command must ask for these in one order.
    """
    identified = [topic for topic in topic_map.topics if topic.subject_identifiers]
    others = [each for each in topic_map.topics if not (each.subject_identifiers or each.subject_locators)]
    uses = Counter(map(_id, others))
    return identified + [topic for topic in others if uses[_id(topic)] > 1]


def _id(topic: Topic) -> str:
    return min(map(local_name, topic.item_identifiers), key=lambda name: (name.startswith("$"), name))


def _described_as(topic: Topic) -> list[str]:
    """The identifiers under which an RDF source described the topic, by our hints."""
    return [
        hint.value
        for hint in topic.occurrences
        if _SPELLED in hint.type.subject_identifiers
        and any(_DESCRIBED_AS in theme.subject_identifiers for theme in hint.scope)
        and hint.value in topic.subject_identifiers
    ]
