"""Rewrites a topic map as a plan asks, so that every command can then take it as it stands."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import product

from schemaxlate.common.iris import is_absolute
from schemaxlate.common.namespaces import LANGUAGE, OWL, RDFS, XSD
from schemaxlate.common.terms import ANY_URI, STRING, Literal
from schemaxlate.migration.plans.changes import Change, Changes
from schemaxlate.migration.plans.entries import Entries
from schemaxlate.migration.plans.identifiers import ESCAPED, TopicCopies
from schemaxlate.migration.plans.plan import Plan
from schemaxlate.migration.plans.topics import Topics
from schemaxlate.migration.plans.values import typed
from schemaxlate.rdf.iris import escape_illegal
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.losses import in_words, label
from schemaxlate.topicmaps.model import (
    Association,
    Name,
    Occurrence,
    Reifiable,
    Role,
    Scope,
    Statement,
    Topic,
    TopicMap,
    Variant,
)
from schemaxlate.topicmaps.vocabulary import SUBJECT, SUBTYPE, SUPERTYPE, SUPERTYPE_SUBTYPE, TOPIC_NAME

PAGE_LANGUAGE = "http://purl.org/dc/terms/language"

_EVERYTHING = (OWL + "Thing", RDFS + "Resource")
_OF_EVERYTHING = Change("owl:Thing and rdfs:Resource are the type of every topic", "", "")


@dataclass
class Trace:
    """What became of each item of a map, as the builder's handles. The proof checks it."""

    topics: dict[Topic, Topic] = field(default_factory=dict)
    copies: dict[Reifiable, list[Reifiable]] = field(default_factory=dict)
    noted: set[Topic | Reifiable] = field(default_factory=set)
    """Those that the changes tell of."""
    added: list[Reifiable] = field(default_factory=list)


class PlannedMap:
    """A schema keeps what the plan leaves out, since its constraints are taken out of the hub instead."""

    def __init__(self, topic_map: TopicMap, topics: Topics, plan: Plan, is_schema: bool = False) -> None:
        self.changes, self.trace = Changes(), Trace()
        self.name_types: set[tuple[str, str]] = set()
        """Each that the plan adds, with the type that its names had."""
        self.has_page_languages = False
        self._map, self._topics, self._plan = topic_map, topics, plan
        self._entries = Entries(topics, plan)
        self._twins = {topics.own(topic): topic for topic in topic_map.topics}
        """`topics` may be of another reading of the same files."""
        self._is_schema = is_schema
        self._left_out = {} if is_schema else self._entries.left_out(topic_map)

    def fill(self, builder: Builder) -> None:
        self._builder, self.changes = builder, Changes()
        self._copy = TopicCopies(builder, self._topics, self._entries, self.changes, self._is_schema)
        self.trace = Trace(self._copy.handles)
        self.changes.terms.update(map(self._topics.iri_or_identifier, self._left_out))
        self.changes.resources.update(map(self._topics.iri_or_identifier, self._left_out))
        builder.prefixes.update({**self._map.prefixes, **self._used_prefixes()})
        builder.topic_map.documents.update(self._map.documents)
        for topic in self._map.topics:
            if topic in self._left_out:
                self._leave_out(topic)
            else:
                self._add_characteristics(topic)
        for association in self._map.associations:
            self._add_association(association)
        for lower, upper in sorted(self.name_types):
            named = builder.by_subject_identifier
            roles = Role(named(SUBTYPE), named(lower)), Role(named(SUPERTYPE), named(upper))
            self.trace.added.append(builder.add_association(named(SUPERTYPE_SUBTYPE), roles))
        if (reifier := self._map.reifier) and reifier not in self._left_out:
            builder.reify_map(self._copy(reifier))
        for iri in self._map.item_identifiers:
            builder.add_item_identifier(builder.topic_map, iri)

    def _used_prefixes(self) -> dict[str, str]:
        return {name: iri for name, iri in self._plan.prefixes.items() if name not in self._map.prefixes}

    # What is left out.

    def _leave_out(self, topic: Topic) -> None:
        """A type that stays loses an instance by that, which is told apart."""
        items: list[Topic | Reifiable] = [topic, *topic.names, *topic.occurrences]
        for item in items:
            self._is_left_out(item, [topic], topic)
        section, entry = self._left_out[topic]
        for kind in topic.types:
            is_plain = entry is topic or kind in self._left_out
            cause = "It was left out" if is_plain else "It was left out with another of its types"
            self._note(cause, section, entry, f"the type {label(kind)} of {label(topic)}")

    def _is_left_out(self, item: Topic | Reifiable, parts: Iterable[Topic], of: Topic | None = None) -> bool:
        cause = next((self._left_out[part] for part in parts if part in self._left_out), None)
        if cause:
            for each in (item, *(item.variants if isinstance(item, Name) else ())):
                self._note_item("It was left out", *cause, each, of)
        return cause is not None

    # Statements.

    def _add_characteristics(self, topic: Topic) -> None:
        for kind in topic.types:
            self._builder.add_type(self._copy(topic), self._class(topic, kind))
        self._copy(topic)
        for name in topic.names:
            if not self._is_left_out(name, [name.type, *name.scope], topic):
                self._add_name(topic, name)
        for occurrence in topic.occurrences:
            if not self._is_left_out(occurrence, [occurrence.type, *occurrence.scope], topic):
                self._add_occurrence(topic, occurrence)
        self._add_label(topic)

    def _class(self, topic: Topic, kind: Topic) -> Topic:
        if self._is_schema or self._topics.iri_or_identifier(kind) not in _EVERYTHING:
            return self._copy(kind)
        self.changes.add(_OF_EVERYTHING, f"the type {label(kind)} of {label(topic)}")
        self.trace.noted.add(kind)
        return self._builder.by_subject_identifier(SUBJECT)

    def _add_name(self, topic: Topic, name: Name) -> None:
        """A name of several kinds is a value of the property for each."""
        scope, kinds = self._scope_of_name(topic, name), []
        for theme, iri in self._entries.themes_with("property", scope)[: 1 if _is_cited(name) else None]:
            self.name_types.add((iri, self._topics.iri(name.type) or TOPIC_NAME))
            self._note_item("A scoped name became a property", "theme", theme, name, topic)
            kinds.append(self._property(iri, theme))
            scope -= {theme}
        copies = [
            self._builder.add_name(self._copy(topic), kind, name.value, themes, name.place)
            for themes, kind in product(
                self._in_languages(topic, name, scope), kinds or [self._copy(name.type)]
            )
        ]
        for copy in copies:
            self._identify(name, copy)
        for variant in name.variants:
            if not self._is_left_out(variant, variant.scope - name.scope, topic):
                self._add_variant(topic, variant, variant.scope - name.scope, scope, copies)

    def _add_variant(
        self, topic: Topic, variant: Variant, themes: Scope, of_name: Scope, names: list[Name]
    ) -> None:
        """`themes` are its own, and `names` the copies of its name."""
        builder, datatype, place = self._builder, variant.datatype, variant.place
        value = self._text(variant)
        if found := self._entries.themes_with("variant-property", themes):
            theme, iri = found[0]
            self._note_item("A variant became a property", "theme", theme, variant, topic)
            owner, kind, scope = self._copy(topic), self._property(iri, theme), of_name | (themes - {theme})
            is_text = datatype == STRING
            for each in self._in_languages(topic, variant, scope) if is_text else [[*map(self._copy, scope)]]:
                self._identify(variant, builder.add_occurrence(owner, kind, value, datatype, each, place))
        else:
            for name in names:
                self._identify(
                    variant, builder.add_variant(name, value, datatype, map(self._copy, themes), place)
                )

    def _text(self, item: Variant | Occurrence) -> str:
        """XML Schema passes over the space around an xsd:anyURI."""
        if (
            item.datatype != ANY_URI
            or not is_absolute(item.value)
            or escape_illegal(item.value) == item.value
        ):
            return item.value
        self.trace.noted.add(item)
        self.changes.add(ESCAPED, f"the IRI {item.value} is {(legal := escape_illegal(item.value.strip()))}")
        return legal

    def _scope_of_name(self, topic: Topic, name: Name) -> Scope:
        """The label of an association type is its plain name. A plain name that differs reads backwards."""
        entry = self._entries.of("association", topic)
        if "label" not in entry or TOPIC_NAME not in name.type.subject_identifiers:
            return name.scope
        far = self._topics.find(entry.get("to", ""))
        far = far and self._twins.get(far, far)
        if name.value == entry["label"] and not any(map(self._entries.language, name.scope)):
            if name.scope:
                self._note_item(
                    "A scoped name became the label of its type", "association", topic, name, topic
                )
            return frozenset()
        if name.scope or not far:
            return name.scope
        self.trace.noted.add(name)
        self._note("A type got another label", "association", topic, f"{name.value} is {entry['label']}")
        return frozenset([far])

    def _add_label(self, topic: Topic) -> None:
        if text := self._entries.of("association", topic).get("label"):
            self.trace.added.append(self._builder.add_name(self._copy(topic), None, text, place=topic.place))

    def _add_occurrence(self, topic: Topic, occurrence: Occurrence) -> None:
        value = self._value(topic, occurrence)
        if value.datatype == STRING:
            scopes = self._in_languages(topic, occurrence, occurrence.scope)
        elif value.datatype == ANY_URI and is_absolute(value.text):
            scopes = [self._without_page_languages(topic, occurrence, value.text)]
        else:
            scopes = [[*map(self._copy, occurrence.scope)]]
        is_untyped = occurrence.is_untyped and not self._entries.of("occurrence", occurrence.type).get(
            "datatype"
        )
        owner, kind = self._copy(topic), self._copy(occurrence.type)
        for themes in scopes:
            copy = self._builder.add_occurrence(
                owner, kind, value.text, value.datatype, themes, occurrence.place, is_untyped=is_untyped
            )
            self._identify(occurrence, copy)

    def _value(self, topic: Topic, occurrence: Occurrence) -> Literal:
        entry = self._entries.of("occurrence", occurrence.type)
        datatypes = [each for each in entry.get("datatype", ()) if each != STRING]
        if occurrence.datatype == STRING and (
            value := typed(occurrence.value, datatypes, entry.get("format", ""))
        ):
            self._note_item("Text became a typed value", "occurrence", occurrence.type, occurrence, topic)
            self.changes.values.add(
                (self._topics.iri_or_identifier(topic), self._topics.iri_or_identifier(occurrence.type))
            )
            return value
        return Literal(self._text(occurrence), occurrence.datatype)

    def _add_association(self, association: Association) -> None:
        played = [each for role in association.roles for each in (role.type, role.player)]
        if self._is_left_out(association, [association.type, *played, *association.scope]):
            return
        roles = [Role(self._copy(role.type), self._copy(role.player)) for role in association.roles]
        themes = [*map(self._copy, association.scope)]
        copy = self._builder.add_association(self._copy(association.type), roles, themes, association.place)
        for item, twin in zip((association, *association.roles), (copy, *roles), strict=True):
            self._identify(item, twin)

    def _identify(self, item: Reifiable, copy: Reifiable) -> None:
        self.trace.copies.setdefault(item, []).append(copy)
        if item.reifier and item.reifier not in self._left_out:
            self._builder.reify(copy, self._copy(item.reifier))
        for iri in item.item_identifiers:
            self._builder.add_item_identifier(copy, iri)

    # Themes.

    def _in_languages(
        self, topic: Topic, text: Name | Occurrence | Variant, scope: Scope
    ) -> list[list[Topic]]:
        """A literal has one language, so text in several is one for each, unless something refers to it."""
        languages = {theme: tag for theme in scope if (tag := self._entries.language(theme))}
        if not languages or (_is_cited(text) and len({*languages.values()}) > 1):
            return [[*map(self._copy, scope)]]
        for theme in languages:
            self._note_item("A theme became a language tag", "theme", theme, text, topic)
        others = [self._copy(theme) for theme in scope if theme not in languages]
        tags = sorted({*languages.values()})
        return [[*others, self._builder.by_subject_identifier(LANGUAGE + tag)] for tag in tags]

    def _without_page_languages(self, topic: Topic, link: Statement, address: str) -> list[Topic]:
        """An IRI has no language tag, so the language is said of the page."""
        builder = self._builder
        for theme in filter(self._entries.language, link.scope):
            self.has_page_languages = True
            self._note_item("A theme became the language of a page", "theme", theme, link, topic)
            page, kind = map(builder.by_subject_identifier, (address, PAGE_LANGUAGE))
            tag = builder.add_occurrence(
                page, kind, self._entries.language(theme), XSD + "language", place=link.place
            )
            self.trace.added.append(tag)
        return [self._copy(theme) for theme in link.scope if not self._entries.language(theme)]

    def _property(self, iri: str, theme: Topic) -> Topic:
        made = self._builder.by_subject_identifier(iri, theme.place)
        if iri.startswith(self._plan.prefixes[""]) and not made.names:
            self.trace.added.append(self._builder.add_name(made, None, label(theme), place=theme.place))
        return made

    # What the report is told.

    def _note(self, cause: str, section: str, topic: Topic, example: str) -> None:
        self.changes.add(self._entries.change(cause, section, topic), example)

    def _note_item(
        self, cause: str, section: str, topic: Topic, item: Topic | Reifiable, of: Topic | None
    ) -> None:
        self.trace.noted.add(item)
        self._note(cause, section, topic, in_words(item, of))


def _is_cited(text: Name | Occurrence | Variant) -> bool:
    """Whether something may refer to it or to a variant of it, so that it must stay one statement."""
    parts: list[Reifiable] = [text, *(text.variants if isinstance(text, Name) else ())]
    return any(each.reifier or each.item_identifiers for each in parts)
