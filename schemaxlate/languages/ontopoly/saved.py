"""Takes the data out of a map that was edited in Ontopoly, for its way back to RDF."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from unicodedata import normalize

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.iris import document_of
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Row, Term
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.ontopoly.data import in_use, is_editors, statements_of, with_topics, without_editor
from schemaxlate.languages.ontopoly.reminders import Value, data_on_terms
from schemaxlate.languages.ontopoly.vocabulary import (
    BLANK_ID,
    DECLARATIONS,
    KINDS,
    ON,
    THIS_MAP_ID,
    system_term,
)
from schemaxlate.reporting.items import count_statements
from schemaxlate.reporting.wording import counted
from schemaxlate.topicmaps.copying import copied
from schemaxlate.topicmaps.losses import label
from schemaxlate.topicmaps.model import Association, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy
from schemaxlate.topicmaps.vocabulary import SUBJECT, TOPIC_NAME

_SERIAL_ID = re.compile(r"id\d+")
_WORDING = {TOPIC_NAME, ON + "description"}
_AS_WORDING = "wording"
"""Stands for either of those types."""


def edited_data(topic_map: TopicMap, schema: Hub, run: Run) -> TopicMap:
    """Without the editor's ontology, and without what the schema says itself. `topic_map` is not changed."""
    if (ON + "has-field",) in schema.facts["association-type"]:  # Then the editor's ontology is the data.
        return topic_map
    size, topic_map = count_statements(topic_map), copied(topic_map)
    is_ours = topic_map.reifier is not None and THIS_MAP_ID in _ids(topic_map.reifier)
    types = {topic for topic in topic_map.topics if any(system_term(kind) in KINDS for kind in topic.types)}
    said = _Said(schema, types, data_on_terms(topic_map))
    if is_ours:
        _warn_of_new_types([each for each in types - said.terms if not is_editors(each)], run)
    data = said.removed_from(without_editor(topic_map, statements_of(topic_map)))
    _drop_system_identifiers(data, {kind for _, _, kind in schema.facts["maps-to"]})
    if is_ours:
        _identify_new_topics(data, types, run)
    left_out = counted(size - count_statements(data), "statement")
    run.notes.append(
        f"Ontopoly's ontology and what the schema says itself were left out: {left_out}. "
        "`schemaxlate translate` reads the ontology, with any change that was made to it in the editor."
    )
    return data


class _Said:
    """What the schema put into the map: its types with their labels, and its own individuals."""

    def __init__(self, schema: Hub, types: set[Topic], from_data: set[Value]) -> None:
        facts = schema.facts
        declared = {iri for kind in DECLARATIONS for (iri,) in facts[kind]} | {SUBJECT}
        self.terms = {each for each in types if not declared.isdisjoint(_terms(each))}
        self._from_data = from_data
        self._typings, self._above = set(facts["isa"]), edges(facts["ako"])
        self._statements = set(_statements(schema))
        self._same = edges(facts["same-as"])

    def removed_from(self, data: TopicMap) -> TopicMap:
        subtyping = Taxonomy(data).subtyping
        associations = [
            each
            for each in data.associations
            if not (self._has_subtyping(*subtyping[each]) if each in subtyping else self._has_tie(each))
        ]
        for topic in data.topics:
            topic.types = [kind for kind in topic.types if self._typings.isdisjoint(_pairs(topic, kind))]
            topic.names = [each for each in topic.names if not self._has_value(topic, each)]
            topic.occurrences = [each for each in topic.occurrences if not self._has_value(topic, each)]
        used = in_use(data.topics, associations)
        topics = [each for each in data.topics if each in used or each.reified or self._says_more(each)]
        return with_topics(replace(data, associations=associations), topics)

    def _says_more(self, topic: Topic) -> bool:
        """Whether a topic that nothing refers to has a name, or an identifier that the schema lacks."""
        iris = {iri for iri in topic.subject_identifiers if not iri.startswith(ON)}
        iris -= {other for iri in iris for other in self._same.get(iri, ())}
        return bool(topic.names or topic.subject_locators) or len(iris) > 1

    def _has_subtyping(self, lower: Topic, upper: Topic) -> bool:
        """Where the schema has a loop, the map has other links, which follow from it."""
        return not {SUBJECT, *reachable(_terms(lower), self._above)}.isdisjoint(_terms(upper))

    def _has_tie(self, association: Association) -> bool:
        if len(association.roles) != 2:
            return False
        one, other = (role.player for role in association.roles)
        pairs = (*_pairs(one, other), *_pairs(other, one))
        return any((s, kind, o) in self._statements for s, o in pairs for kind in _terms(association.type))

    def _has_value(self, topic: Topic, value: Value) -> bool:
        if value in self._from_data:
            return False
        kinds = _terms(value.type)
        if not _WORDING.isdisjoint(kinds) and not value.scope:
            if topic in self.terms:
                return True
            kinds = [*kinds, _AS_WORDING]
        return any((s, kind, value.value) in self._statements for s in _terms(topic) for kind in kinds)


def _statements(schema: Hub) -> Iterator[Row]:
    """Each as its subject, a type that it may have in the map, and its value. Any may be a label."""
    facts = schema.facts
    types = edges((p, kind) for p, _, kind in facts["maps-to"])
    for s, p, o in facts["statement"]:
        yield from ((s, kind, _text(o)) for kind in (*types.get(p, ()), _AS_WORDING))
    for s, kind, o, _ in (*facts["map-name"], *facts["map-occurrence"]):
        yield from ((s, each, _text(o)) for each in (kind, _AS_WORDING))
    yield from ((s, kind, o) for kind, _, s, _, o, _ in facts["map-association"])


def _text(value: Term) -> Term:
    return value.text if isinstance(value, Literal) else value


def _ids(topic: Topic) -> list[str]:
    return [iri.partition("#")[2] for iri in topic.item_identifiers]


def _terms(topic: Topic) -> list[str]:
    """What the hub may call the topic."""
    blanks = ["_:" + each.removeprefix(BLANK_ID) for each in _ids(topic) if each.startswith(BLANK_ID)]
    return [*topic.subject_identifiers, *blanks]


def _pairs(one: Topic, other: Topic) -> Iterator[tuple[str, str]]:
    return product(_terms(one), _terms(other))


def _drop_system_identifiers(data: TopicMap, in_schema: set[str]) -> None:
    """The system ontology gives identifiers of its own to some standard terms, such as dc:creator."""
    for topic in filter(system_term, data.topics):
        others = [iri for iri in topic.subject_identifiers if iri in in_schema or not iri.startswith(ON)]
        topic.subject_identifiers = others or topic.subject_identifiers


def _warn_of_new_types(types: list[Topic], run: Run) -> None:
    if types:
        run.loader.warn(
            "types-not-in-schema",
            f"The editor has {counted(len(types), 'type')} that the schema lacks, such as "
            f"“{min(map(label, types))}”. What uses them is converted, but their fields are not.",
            "Add them to the schema. `schemaxlate translate` on this map shows what the editor says of them.",
        )


def _identify_new_topics(data: TopicMap, types: set[Topic], run: Run) -> None:
    """Ontopoly numbers the topics that were made in it anew each time, so we call them by their names."""
    new = [
        topic
        for topic in data.topics
        if not (topic.subject_identifiers or topic.subject_locators or topic in types)
        and all(map(_SERIAL_ID.fullmatch, _ids(topic)))
    ]
    taken = {each for topic in data.topics for each in _ids(topic)}
    uses: Counter[str] = Counter()
    for topic in sorted(new, key=_content):
        # An id that begins with an underscore makes a blank node.
        id = stem = "-".join(re.findall(r"[^\W_]+", _unaccented(topic.plainest_name or "").lower())) or "_new"
        while id in taken:
            uses[stem] += 1
            id = f"{stem}-{uses[stem] + 1}"
        taken.add(id)
        topic.item_identifiers = [f"{document_of(data.base)}#{id}"]
    if new:
        run.notes.append(
            f"What was made in the editor has an IRI from its name: {counted(len(new), 'topic')}. "
            "Give this output to `translate --data` to keep those IRIs, whatever the names become."
        )


def _unaccented(text: str) -> str:
    return normalize("NFC", re.sub("[\u0300-\u036f]", "", normalize("NFKD", text)))


def _content(topic: Topic) -> tuple[list[str], ...]:
    """Orders namesakes by what is said of them, since their order in the file changes too."""
    values = (topic.names, topic.occurrences)
    return sorted(map(label, topic.types)), *(sorted(each.value for each in kind) for kind in values)
