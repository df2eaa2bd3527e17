"""Brings the ontology of a map that was edited in Ontopoly into the hub."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import TMCL
from schemaxlate.common.sources import Source
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Items, Row
from schemaxlate.hub.maps.facts import STATEMENTS, MapFacts
from schemaxlate.hub.maps.statements import MapStatements
from schemaxlate.hub.maps.terms import TopicTerms, namespace_for
from schemaxlate.hub.names import prefixes_for
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub, into_hub
from schemaxlate.languages.ontopoly.data import is_editors
from schemaxlate.languages.ontopoly.programs import READING
from schemaxlate.languages.ontopoly.reminders import REMINDERS
from schemaxlate.languages.ontopoly.vocabulary import (
    DUBLIN_CORE,
    FIELDS,
    KINDS,
    ON,
    SYSTEM_TOPICS,
    system_term,
)
from schemaxlate.reporting.ledger import Fact
from schemaxlate.topicmaps.model import Association, Name, Statement, Topic, TopicMap
from schemaxlate.topicmaps.vocabulary import SUBJECT, TOPIC_NAME

_STATEMENTS = (
    *("ontopoly-type", "ontopoly-flag", "ontopoly-setting"),
    *("ontopoly-field", "ontopoly-added-field", "ontopoly-field-name"),
)

_OLD_DEFAULT_NAME = ON + "untyped-name"
"""What stood for the names with no type, before version 2.0 of the system ontology."""

_DEFINITIONS = {
    ON + "has-name-type": ON + "name-field",
    ON + "has-occurrence-type": ON + "occurrence-field",
    ON + "has-identity-type": ON + "identity-field",
    ON + "has-role-type": ON + "role-field",
    ON + "has-association-field": ON + "role-field",
    ON + "has-association-type": ON + "association-field",
    ON + "has-cardinality": ON + "field-definition",
    ON + "has-datatype": ON + "field-definition",
}
"""The associations that define a field, and the role that the field plays in each."""


def read_ontopoly(topic_map: TopicMap, sources: Sequence[Source], run: Run, by_address: bool = False) -> Hub:
    """With `by_address`, a topic with no subject identifier is known by its address, as the map knows it."""
    _require_fields(topic_map, Place(sources[0].name))
    ontology = _Ontology(topic_map, run, by_address)
    facts = run.evaluate(READING, ontology.facts)
    prefixes = prefixes_for(map(ontology.term, ontology.types), topic_map.prefixes)
    statements = MapStatements(facts, (*STATEMENTS, *_STATEMENTS), prefixes, ontology.topic, ontology.places)
    run.announce(facts, statements.spelled)
    run.notes.append("Only the map's Ontopoly ontology was read. `schemaxlate convert` moves its data.")
    if holds_constraints(topic_map):
        run.loader.warn(
            "tmcl-beside-ontopoly",
            "The map has TMCL constraints beside its Ontopoly ontology, and they were not read.",
            "Translate them from a file of their own.",
            Place(sources[0].name),
        )
    names = [source.name for source in sources]
    return into_hub(facts, statements, names, prefixes, run)


def holds_constraints(topic_map: TopicMap) -> bool:
    """Whether the map has TMCL too."""
    return any(
        iri.startswith(TMCL) and iri.endswith("-constraint") for iri in topic_map.by_subject_identifier
    )


def _require_fields(topic_map: TopicMap, place: Place) -> None:
    """Without them, every statement of the data would seem to be forbidden."""
    if ON + "field-owner" not in topic_map.by_subject_identifier:
        raise SchemaxlateError(
            "old-ontopoly",
            "This map's Ontopoly ontology has no field owners, so it is older than those that we read.",
            "Open it in Ontopoly, which upgrades it, and save it. Or name another schema with --schema.",
            place,
        )


def _kinds(topic: Topic) -> set[str | None]:
    return set(map(system_term, topic.types))


def _is_users(topic: Topic) -> bool:
    return not system_term(topic) and SYSTEM_TOPICS.isdisjoint(_kinds(topic))


class _Ontology:
    """The user's part of it, as the facts of rules/ontopoly/reading."""

    def __init__(self, topic_map: TopicMap, run: Run, by_address: bool) -> None:
        self._by_address = by_address
        self._map, self._base = topic_map, run.loader.base
        self._terms = TopicTerms(run.loader, lambda topic: True)
        self._everything = topic_map.by_subject_identifier.get(SUBJECT)
        self.types = {
            topic
            for topic in topic_map.topics
            if _is_users(topic) and not _kinds(topic).isdisjoint(KINDS) and topic is not self._everything
        }
        self._fields = {topic for topic in topic_map.topics if _kinds(topic) & FIELDS}
        self.facts: dict[str, list[Row]] = defaultdict(list)
        self.places: dict[Fact, Place | None] = {}
        self._add_types()
        self._add_fields()
        self._add_usage()

    def term(self, topic: Topic) -> str:
        """Only types need a namespace. A field is known by its id."""
        if system_term(topic) == _OLD_DEFAULT_NAME:
            return TOPIC_NAME
        if self._by_address and not topic.subject_identifiers:
            return min(topic.item_identifiers, default=topic.identifier)
        if topic.subject_identifiers or topic in self.types:
            return self._terms(topic)
        if topic is self._map.reifier:
            return namespace_for(self._base).rstrip("#")
        return topic.identifier if topic in self._fields else self._terms(topic)

    def topic(self, term: str) -> Topic | None:
        return self._fields_by_term.get(term) or self._terms.topic(term)

    @cached_property
    def _fields_by_term(self) -> dict[str, Topic]:
        return {self.term(field): field for field in self._fields}

    def _add_types(self) -> None:
        header = [self._map.reifier] if self._map.reifier else []
        facts = self.facts
        said = MapFacts(self._without_editor(), self.term, {*self.types, *header})
        facts |= said.facts
        self.places |= said.places
        typings, occurrences = facts.pop("typing", []), facts.pop("occurrence", [])
        facts["typing"] = [(self.term(topic), TMCL + "schema") for topic in header]
        markers = {self.term(kind) for topic in self.types for kind in topic.types if not _is_users(kind)}
        for topic, kind in typings:
            if kind in KINDS:
                facts["ontopoly-type"].append((topic, kind))
            elif kind != ON + "topic-map":
                facts["ontopoly-flag" if kind in markers or kind.startswith(ON) else "typing"].append(
                    (topic, kind)
                )
        for topic, kind, value, scope in (row for row in occurrences if row[1] not in REMINDERS):
            if kind == ON + "description":
                facts["occurrence"].append((topic, TMCL + "description", value, scope))
            elif kind in DUBLIN_CORE or not kind.startswith(ON):
                facts["occurrence"].append((topic, kind, value, scope))
            elif kind != ON + "ted-ontology-version":
                facts["ontopoly-setting"].append((topic, kind))

    def _without_editor(self) -> TopicMap:
        kept = [each for each in self._map.associations if not self._term_of(each).startswith(ON)]
        return replace(self._map, associations=kept)

    def _term_of(self, association: Association) -> str:
        return self.term(association.type) if association.type.subject_identifiers else ""

    def _add_fields(self) -> None:
        facts, term = self.facts, self.term
        links: dict[Topic, list[tuple[str, Topic]]] = defaultdict(list)
        settings: list[tuple[Topic, str]] = []
        used: list[Topic] = []
        on_system_forms: list[tuple[Topic, Topic]] = []
        for association in self._map.associations:
            if not (kind := self._term_of(association)).startswith(ON):
                continue
            players = {system_term(role.type): role.player for role in association.roles}
            if kind == ON + "has-field" and {ON + "field-owner", ON + "field-definition"} <= players.keys():
                owner, field = players[ON + "field-owner"], players[ON + "field-definition"]
                if owner in self.types or owner is self._everything:
                    facts["ontopoly-field"].append((term(owner), term(field)))
                    used.append(field)
                else:
                    on_system_forms.append((owner, field))
            elif len(players) == 2 and _DEFINITIONS.get(kind, "") in players:
                field = players.pop(_DEFINITIONS[kind])
                links[field] += [(kind, other) for other in players.values()]
            else:
                settings += [(player, kind) for player in players.values()]
        for owner, field in on_system_forms:
            if self._edits_users_type(field, links):
                facts["ontopoly-added-field"].append((term(owner), term(field)))
                used.append(field)
        fields = self._fields_in_use(used, links)
        for field in fields:
            facts["field-link"] += [(term(field), kind, term(other)) for kind, other in links[field]]
        own = set(filter(_is_users, fields))
        for field in own:
            facts["ontopoly-field-name"] += [
                (term(field), Literal(name.value), Items(sorted(map(term, name.scope))))
                for name in field.names
            ]
            settings += [(field, term(each.type)) for each in field.occurrences]
        for topic, kind in settings:
            if topic in self.types or topic in own:
                facts["ontopoly-flag" if topic in self.types else "ontopoly-setting"].append(
                    (term(topic), kind)
                )

    def _edits_users_type(self, field: Topic, links: dict[Topic, list[tuple[str, Topic]]]) -> bool:
        wholes = [other for kind, other in links[field] if kind == ON + "has-association-field"]
        return any(other in self.types for each in wholes or [field] for _, other in links[each])

    def _fields_in_use(self, owned: list[Topic], links: dict[Topic, list[tuple[str, Topic]]]) -> list[Topic]:
        """Those on the user's forms, with their association fields and the other roles of those."""
        ties = [
            (field, other)
            for field, linked in links.items()
            for kind, other in linked
            if kind == ON + "has-association-field"
        ]
        return reachable(owned, edges([*ties, *((whole, field) for field, whole in ties)]))

    def _add_usage(self) -> None:
        """What the map does with the freedom that Ontopoly leaves, and that a schema must grant."""
        default = self._map.by_subject_identifier.get(TOPIC_NAME)
        known = {
            *self.types,
            *(each for each in self._map.topics if system_term(each) in DUBLIN_CORE),
            default,
        }
        rows: dict[str, dict[Row, None]] = defaultdict(dict)
        for holders, statement in self._statements():
            if statement.type in known:
                for relation, *row in self._usage(holders, statement):
                    rows[relation][tuple(row)] = None
        if self.facts["ontopoly-field-name"]:  # The label of a role field becomes a name with a scope.
            rows["scoped-in-map"][TOPIC_NAME,] = None
        self.facts |= {relation: list(found) for relation, found in rows.items()}

    def _statements(self) -> Iterator[tuple[list[Topic], Statement]]:
        for topic in self._map.topics:
            if not is_editors(topic):
                yield from (([topic], each) for each in topic.names)
                yield from (([topic], each) for each in topic.occurrences)
        for association in self._map.associations:
            yield [role.player for role in association.roles], association

    def _usage(self, holders: list[Topic], statement: Statement) -> Iterator[Row]:
        kind = self.term(statement.type)
        if statement.scope:
            yield "scoped-in-map", kind
        if isinstance(statement, Name):
            for variant in statement.variants:
                for theme in variant.scope - statement.scope:
                    yield "variant-in-map", kind, self.term(theme)
        if any(each in self.types for holder in holders for each in holder.types):
            if statement.scope:
                yield "scoped-in-data", kind
        # A type's description is the ontology's, but its name stays in the data too.
        elif isinstance(statement, Name) or self.types.isdisjoint(holders):
            yield "on-other-topic", kind
