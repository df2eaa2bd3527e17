"""Walks a map once, and notes what each topic and statement has, in the terms of rules/data/inference.

As in TMCL, whatever has a type counts under the supertypes too.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import product

from schemaxlate.common.datatypes import is_derived, is_well_formed
from schemaxlate.common.namespaces import SX, TMCL
from schemaxlate.common.terms import STRING
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.maps.facts import is_tmr
from schemaxlate.hub.maps.terms import TopicTerms
from schemaxlate.inference.census import Census, Member
from schemaxlate.inference.types import MapTypes, Types
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Topic, TopicMap
from schemaxlate.topicmaps.vocabulary import SUBJECT, TOPIC_NAME

_LANGUAGE = SX + "language"

Feature = tuple[str, ...]
"""The name of a term, and the types that are its parts."""

Cohort = tuple[str, tuple[Types, ...]]
"""The name of a population's term, and the direct types for each of its parts."""


class Survey:
    def __init__(self, topic_map: TopicMap, taxonomy: MapTypes, terms: TopicTerms, *, with_tmr: bool) -> None:
        """TMR is no data in RDF, but a schema for the map itself must allow it."""
        self._taxonomy, self._term = taxonomy, terms
        self._cohorts: dict[Cohort, list[Member]] = defaultdict(list)
        self._seen: set[tuple[Cohort, Feature]] = set()
        self._uses: set[tuple[str, str]] = set()
        self._datatypes = {each.datatype for topic in topic_map.topics for each in topic.occurrences}
        played: dict[Topic, list[Feature]] = defaultdict(list)
        for association in topic_map.associations:
            if not is_tmr(association):
                for player, feature in self._add_association(association):
                    played[player].append(feature)
            elif with_tmr:
                for player, feature in self._add_association(association):
                    self._allow_anywhere(player, feature)
        # What a map says of its own TMCL is no data.
        topics = [each for each in topic_map.topics if each not in taxonomy.constraints]
        held = {topic: [*self._add_statements(topic), *played.get(topic, ())] for topic in topics}
        self._uses.update((type, "topic") for topic in topics for type in self._own_types(topic))
        self.types = {type for type, _ in self._uses}.union(*taxonomy.subtyping)
        self._type_topics = set(map(terms.topic, self.types))
        for topic, features in held.items():
            self._add_topic(topic, features)
        self.census = Census(self._narrowest(), self._wider)

    def facts(self) -> dict[str, list[Row]]:
        taxonomy, seen = self._taxonomy, sorted(self._seen)
        direct = {parts[0] for name, parts in self._cohorts if name == "instances"}
        forks = {tuple(parents) for parents in taxonomy.parents.values()}
        together = {taxonomy.lineage(*types) for types in direct | forks if len(types) > 1}
        together |= {taxonomy.lineage(_LANGUAGE, *self._own_types(each)) for each in taxonomy.languages}
        return self.census.facts() | {
            "used-as": [(type, f"{TMCL}{kind}-type") for type, kind in sorted(self._uses)],
            "direct-types": [(Items(types),) for types in sorted(direct)],
            "found-together": [(Items(types),) for types in sorted(together) if len(types) > 1],
            "seen-on": [(Items(parts[0]), feature) for (name, parts), feature in seen if name == "instances"],
            "seen-in": [
                ((name, *types), feature)
                for (name, parts), feature in seen
                if name != "instances"
                for types in product(*parts)
            ],
            "universal-type": [(type,) for type in taxonomy.universal],
            "standard-type": [(type,) for type in sorted(taxonomy.built_in)],
        }

    def _own_types(self, topic: Topic) -> Types:
        """Being declared in TMCL makes no topic an instance of a class of the data."""
        return tuple(type for type in self._taxonomy.types(topic) if not type.startswith((TMCL, SUBJECT)))

    def _add_topic(self, topic: Topic, features: list[Feature]) -> None:
        types = self._own_types(topic)
        is_type = not types and bool(features) and topic in self._type_topics
        # TMCL lets a type have its plain names anyway.
        seen = [each for each in features if each != ("names", TOPIC_NAME)] if is_type else features
        counts = Counter(each for feature in features for each in self._generalised(feature))
        self._add(("instances", (types or (SUBJECT,),)), topic, seen, counts)

    def _allow_anywhere(self, topic: Topic, feature: Feature) -> None:
        """Two are counted, so that there is no upper bound."""
        self._add(("instances", ((SUBJECT,),)), topic, [feature], Counter({feature: 2}))

    def _add_statements(self, topic: Topic) -> Iterator[Feature]:
        for name in topic.names:
            type = self._add_statement(topic, name, "name")
            self._add_variants(topic, name, type)
            yield "names", type
        for occurrence in topic.occurrences:
            type = self._add_statement(topic, occurrence, "occurrence")
            self._add_datatype(topic, occurrence, type)
            yield "occurrences", type

    def _add_statement(self, owner: Topic, statement: Name | Occurrence | Association, kind: str) -> str:
        type, taxonomy = self._term(statement.type), self._taxonomy
        self._uses.add((type, kind))
        languages = self._language_themes(statement)
        related = [("theme", theme) for theme in statement.scope - languages]
        related += [("reifier", statement.reifier)] if statement.reifier else []
        seen = [(name, each) for name, topic in related for each in self._own_types(topic) or (SUBJECT,)]
        seen += [("theme", _LANGUAGE)] if languages else []
        related += [("theme", theme) for theme in languages]
        counts = Counter((name, each) for name, topic in related for each in taxonomy.classes(topic))
        self._add(("statements", ((type,),)), owner, seen, counts)
        return type

    def _language_themes(self, statement: Name | Occurrence | Association) -> set[Topic]:
        """The themes that give the language of a text. Their other types are beside the point there."""
        is_text = isinstance(statement, Name) or getattr(statement, "datatype", None) == STRING
        return {theme for theme in statement.scope if theme in self._taxonomy.languages} if is_text else set()

    def _add_variants(self, topic: Topic, name: Name, type: str) -> None:
        own = (theme for variant in name.variants for theme in variant.scope - name.scope or variant.scope)
        seen = [("variant", self._term(theme)) for theme in own]
        counts = Counter(("variant", self._term(theme)) for each in name.variants for theme in each.scope)
        self._add(("names-of", (self._own_types(topic) or (SUBJECT,), (type,))), topic, seen, counts)

    def _add_datatype(self, topic: Topic, occurrence: Occurrence, type: str) -> None:
        datatype = occurrence.datatype
        bases = self._datatypes if is_well_formed(occurrence.value, datatype) else ()
        counts = Counter(("datatype", base) for base in bases if is_derived(datatype, base))
        self._add(("values", ((type,),)), topic, [("datatype", datatype)], counts)

    def _add_association(self, association: Association) -> Iterator[tuple[Topic, Feature]]:
        taxonomy, first = self._taxonomy, association.roles[0].player
        type = self._add_statement(first, association, "association")
        roles = [(self._term(role.type), role.player) for role in association.roles]
        counts = Counter(("role", each) for role, _ in roles for each in taxonomy.lineage(role))
        if type in taxonomy.built_in:
            roles = [(role, player) for role, player in roles if role not in taxonomy.built_in]
        self._add(("associations", ((type,),)), first, [("role", role) for role, _ in roles], counts)
        for role, player in roles:
            self._uses.add((role, "role"))
            seen = [("instance-of", each) for each in self._own_types(player)]
            classes = Counter(("instance-of", each) for each in taxonomy.classes(player))
            self._add(("players", ((role,), (type,))), player, seen, classes)
            yield player, ("playing", role, type)

    def _add(self, cohort: Cohort, topic: Topic, seen: Iterable[Feature], counts: Counter[Term]) -> None:
        self._cohorts[cohort].append(Member(topic, counts))
        self._seen.update((cohort, feature) for feature in seen)

    def _generalised(self, feature: Feature) -> Iterator[Feature]:
        name, *parts = feature
        return ((name, *types) for types in product(*map(self._taxonomy.lineage, parts)))

    def _narrowest(self) -> Iterator[tuple[list[Term], list[Member]]]:
        """Each cohort with its populations. tmdm:subject has no subtypes here, so it gets a copy."""
        for (name, (first, *others)), members in self._cohorts.items():
            tops = [(SUBJECT,)] if name in ("instances", "names-of") and first != (SUBJECT,) else []
            for types in (first, *tops):
                yield [(name, *each) for each in product(types, *others)], members

    def _wider(self, population: Term) -> list[Term]:
        name, *types = population
        return [
            (name, *types[:at], parent, *types[at + 1 :])
            for at, kind in enumerate(types)
            for parent in self._taxonomy.parents.get(kind, ())
        ]
