"""What a plan asks for each topic of a map."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.migration.plans.changes import Change
from schemaxlate.migration.plans.plan import Plan
from schemaxlate.migration.plans.topics import Topics
from schemaxlate.topicmaps.languages import language_of
from schemaxlate.topicmaps.model import Scope, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy


class Entries:
    def __init__(self, topics: Topics, plan: Plan) -> None:
        self._topics, self._plan = topics, plan
        self._terms = {
            (section, topic): term for section, term in plan.terms() if (topic := topics.find(term))
        }
        self.language = cache(self._find_language)

    def of(self, section: str, topic: Topic) -> Mapping[str, Any]:
        term = self._terms.get((section, self._topics.own(topic)))
        return self._plan.entries(section)[term] if term else {}

    def change(self, cause: str, section: str, topic: Topic) -> Change:
        """One that the topic's entry in that section asks for."""
        term = self._terms.get((section, self._topics.own(topic)))
        heading = self._plan.heading(section, term) if term else ""
        return Change(cause, heading, self._topics.iri_or_identifier(topic))

    def section_of(self, term: str) -> str:
        return next((section for section, each in self._plan.terms() if each == term), "term")

    def left_out(self, topic_map: TopicMap) -> dict[Topic, tuple[str, Topic]]:
        """A type takes its subtypes and instances along. Each has the entry that asks for it."""
        taxonomy = Taxonomy(topic_map)
        below = edges((upper, lower) for lower, upper in taxonomy.subtyping.values())
        instances = edges((kind, topic) for topic, kind in taxonomy.typings())
        found: dict[Topic, tuple[str, Topic]] = {}
        for topic in topic_map.topics if self._plan.left_out else ():
            for section in self._plan.sections:
                if self.of(section, topic).get("leave-out"):
                    types = reachable([topic], below)
                    gone = [*types, *(each for kind in types for each in instances.get(kind, ()))]
                    found |= dict.fromkeys(gone, (section, topic))
        return found

    def _find_language(self, theme: Topic) -> str:
        known = language_of(self._topics.own(theme).subject_identifiers) or ""
        return str(self.of("theme", theme).get("language", known))

    def themes_with(self, key: str, themes: Scope) -> list[tuple[Topic, str]]:
        found = [(each, iri) for each in themes if (iri := self.of("theme", each).get(key))]
        return sorted(found, key=lambda pair: (pair[1], pair[0].identifier))
