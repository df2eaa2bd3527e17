"""Gives the topics of a rewritten map their identifiers."""

from schemaxlate.languages.ontopoly.vocabulary import ON
from schemaxlate.migration.plans.changes import Change, Changes
from schemaxlate.migration.plans.entries import Entries
from schemaxlate.migration.plans.topics import Topics, public_identifiers
from schemaxlate.rdf.iris import escape_illegal
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.losses import label
from schemaxlate.topicmaps.model import Topic

ESCAPED = Change("An IRI had characters that RDF allows only as escapes", "", "")


class TopicCopies:
    """Called with a topic, it gives the builder's handle of its copy, which has only identifiers so far."""

    def __init__(
        self, builder: Builder, topics: Topics, entries: Entries, changes: Changes, is_schema: bool
    ) -> None:
        self._builder, self._topics, self._entries = builder, topics, entries
        self._changes, self._is_schema = changes, is_schema
        self.handles: dict[Topic, Topic] = {}

    def __call__(self, topic: Topic) -> Topic:
        if topic not in self.handles:
            self.handles[topic] = self._copy(topic)
        return self.handles[topic]

    def _copy(self, topic: Topic) -> Topic:
        builder, iri = self._builder, self._topics.iri(topic)
        own = self._topics.own(topic)
        identifiers = public_identifiers(own)
        addresses = [*topic.item_identifiers, *({*own.subject_identifiers} - {*identifiers})]
        locators = [*map(self._legal, topic.subject_locators)]
        if self._is_schema:
            # An old identifier stays as an address, by which an OSL schema still finds the topic.
            addresses += [each for each in identifiers if each != escape_illegal(each)]
        else:
            identifiers = [each for each in identifiers if each == iri or not each.startswith(ON)]
            locators = [each for each in locators if each != iri or own not in self._topics.types]
        identifiers = [*map(self._legal, identifiers)]
        if iri and iri not in identifiers:
            addresses, identifiers = addresses + identifiers * self._is_schema, [iri]
            self._note_new_iri(topic, iri)
        handles = [builder.by_subject_identifier(each, topic.place) for each in identifiers]
        handles += [builder.by_item_identifier(each, topic.place) for each in sorted(addresses)]
        handles += [builder.by_subject_locator(each, topic.place) for each in locators]
        for handle in handles[1:]:
            builder.merge(handles[0], handle)
        if iri and len(identifiers) > 1:
            builder.prefer(iri)
        return handles[0]

    def _legal(self, iri: str) -> str:
        if (legal := escape_illegal(iri)) != iri:
            self._changes.add(ESCAPED, f"the IRI {iri} is {legal}")
        return legal

    def _note_new_iri(self, topic: Topic, iri: str) -> None:
        if public_identifiers(topic):
            term = self._topics.term(topic)
            change = self._entries.change("A topic was renamed", self._entries.section_of(term), topic)
            self._changes.add(change, f"{term} is {iri}")
        else:
            change = Change("A topic with no subject identifier got an IRI", "[iris]", "")
            self._changes.add(change, f"{label(topic)} is {iri}")
