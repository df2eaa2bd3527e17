"""The items of a map, as the facts of rules/data/to-graph/items.rules."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import count
from typing import NamedTuple

from schemaxlate.common.iris import document_of
from schemaxlate.common.namespaces import RTM
from schemaxlate.common.terms import Literal
from schemaxlate.data.to_graph.resources import Resources
from schemaxlate.engine.terms import Items, Row
from schemaxlate.hub.maps.facts import scope_lister
from schemaxlate.topicmaps.model import (
    Association,
    Name,
    Reifiable,
    Statement,
    Topic,
    TopicMap,
)
from schemaxlate.topicmaps.taxonomy import SUBTYPING, TYPING, Taxonomy

_RECENT_VALUES = 4096
_NAME, _OCCURRENCE = RTM + "basename", RTM + "occurrence"
IDENTIFIER, LOCATOR, ITEM_IDENTIFIER = (
    RTM + kind for kind in ("subject-identifier", "subject-locator", "source-locator")
)


class Portion(NamedTuple):
    facts: dict[str, list[Row]]
    statements: dict[str, tuple[Reifiable, Topic | None]]
    """By the term for it, each name, occurrence and association, with the topic that has it."""


class MapItems:
    """A statement has the same facts in whichever portion of the map it is taken."""

    def __init__(self, topic_map: TopicMap, resources: Resources) -> None:
        self._map = topic_map
        self._term = cache(resources.__call__)
        self._taxonomy = Taxonomy(topic_map)
        self._taxonomic = {*self._taxonomy.subtyping, *self._taxonomy.typing}
        located, identified = topic_map.by_subject_locator, topic_map.by_subject_identifier
        self._shared_iris: list[Row] = [
            (iri,) for iri, topic in located.items() if identified.get(iri, topic) is not topic
        ]
        self._languages: list[Row] = []
        self._scope = scope_lister(self._term, self._languages)
        self._role_lists: dict[tuple[str, ...], Items] = {}
        self._literal = lru_cache(_RECENT_VALUES)(Literal)
        self._numbers = count()
        self._facts, self._statements = Portion({}, {})

    def take(self, topics: Iterable[Topic], associations: Iterable[Association]) -> Portion:
        self._facts, self._statements = portion = Portion(defaultdict(list), {})
        for topic in topics:
            self._add_topic(topic)
        for association in associations:
            self._add_association(association)
        portion.facts["shared-iri"] = self._shared_iris
        portion.facts["language-theme"] = self._languages
        return portion

    def item_identifiers(self) -> list[Row]:
        """Those that only name an item within its file say nothing, and are no statements."""
        documents = {document_of(self._map.base), *self._map.documents}
        return [
            (self._term(item) if isinstance(item, Topic) else iri, ITEM_IDENTIFIER, iri)
            for iri, item in self._map.by_item_identifier.items()
            if not iri.startswith("file:") and document_of(iri) not in documents
        ]

    def _add_topic(self, topic: Topic) -> None:
        facts, term = self._facts, self._term
        subject = term(topic)
        facts["topic-item"].append((subject,))
        facts["typing-item"] += [(subject, term(kind)) for kind in topic.types]
        for iri in topic.subject_locators:
            facts["identifier-item"].append((subject, LOCATOR, iri))
        for iri in topic.subject_identifiers:
            if iri != subject or subject in topic.subject_locators:
                facts["identifier-item"].append((subject, IDENTIFIER, iri))
        for name in topic.names:
            item, scope = self._item(name, topic), self._scope(name.scope)
            facts["value-item"].append((item, _NAME, subject, term(name.type), Literal(name.value), scope))
            if name.variants:
                self._add_variants(name, item)
        for each in topic.occurrences:
            value, scope = self._literal(each.value, each.datatype), self._scope(each.scope)
            item = self._item(each, topic)
            facts["value-item"].append((item, _OCCURRENCE, subject, term(each.type), value, scope))
            if each.is_untyped:
                facts["untyped-item"].append((item,))
        if topic.reified is not None and not isinstance(topic.reified, Statement):
            facts["other-reifier-item"].append((subject,))

    def _add_variants(self, name: Name, item: str) -> None:
        variants = sorted(
            (Literal(each.value, each.datatype), self._scope(each.scope - name.scope))
            for each in name.variants
        )
        for number, (value, themes) in enumerate(variants):
            own = f"_:v{next(self._numbers)}" if number else item
            self._facts["variant-item"].append((own, item, value, themes))

    def _add_association(self, association: Association) -> None:
        term = self._term
        played = self._in_taxonomy(association) if association in self._taxonomic else None
        played = played or [(term(role.type), term(role.player)) for role in association.roles]
        roles, players = zip(*sorted(played), strict=True)
        if roles not in self._role_lists:
            self._role_lists[roles] = Items(roles)
        kind, scope = term(association.type), self._scope(association.scope)
        self._facts["association-item"].append(
            (self._item(association), kind, self._role_lists[roles], Items(players), scope)
        )

    def _in_taxonomy(self, association: Association) -> list[tuple[str, str]] | None:
        """The roles of a subtyping or a typing, as the standard of its type spells them."""
        for (kinds, *roles), pairs in (
            (SUBTYPING, self._taxonomy.subtyping),
            (TYPING, self._taxonomy.typing),
        ):
            if association in pairs and (kind := self._term(association.type)) in kinds:
                players = map(self._term, pairs[association])
                return [
                    (role[kinds.index(kind)], player) for role, player in zip(roles, players, strict=True)
                ]
        return None

    def _item(self, statement: Reifiable, owner: Topic | None = None) -> str:
        if statement.reifier:
            item = self._term(statement.reifier)
            self._facts["reifier-item"].append((item,))
        else:
            item = f"_:s{next(self._numbers)}"
        self._statements[item] = statement, owner
        return item
