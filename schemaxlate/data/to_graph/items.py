"""The items of a map, as the facts of rules/data/to-graph/items.rules."""

from collections import defaultdict

from schemaxlate.common.namespaces import RTM
from schemaxlate.common.terms import Literal
from schemaxlate.data.to_graph.resources import Resources
from schemaxlate.engine.terms import Items, Row
from schemaxlate.hub.maps.facts import language_facts
from schemaxlate.topicmaps.iris import document_of
from schemaxlate.topicmaps.model import (
    Association,
    Name,
    Reifiable,
    Scope,
    Statement,
    Topic,
    TopicMap,
)
from schemaxlate.topicmaps.taxonomy import SUBTYPING, TYPING, Taxonomy

_NAME, _OCCURRENCE = RTM + "basename", RTM + "occurrence"
IDENTIFIER, LOCATOR, ITEM_IDENTIFIER = (
    RTM + kind for kind in ("subject-identifier", "subject-locator", "source-locator")
)


class MapItems:
    def __init__(self, topic_map: TopicMap, resources: Resources) -> None:
        self.facts: dict[str, list[Row]] = defaultdict(list)
        self.statements: dict[str, tuple[Reifiable, Topic | None]] = {}
        """By the term for it, each name, occurrence and association, with the topic that has it."""
        self._map = topic_map
        self._term = resources
        self._taxonomy = Taxonomy(topic_map)
        self._scopes: dict[Scope, Items] = {}
        self._role_lists: dict[tuple[str, ...], Items] = {}
        for topic in topic_map.topics:
            self._add_topic(topic)
        for association in topic_map.associations:
            self._add_association(association)
        self._add_item_identifiers()
        shared = topic_map.by_subject_locator.items()
        self.facts["shared-iri"] = [
            (iri,) for iri, topic in shared if topic_map.by_subject_identifier.get(iri, topic) is not topic
        ]

    def _add_topic(self, topic: Topic) -> None:
        facts, term = self.facts, self._term
        subject = term(topic)
        facts["topic-item"].append((subject,))
        facts["typing-item"] += [(subject, term(kind)) for kind in topic.types]
        is_located = subject in topic.subject_locators
        facts["identifier-item"] += [(subject, LOCATOR, iri) for iri in topic.subject_locators]
        facts["identifier-item"] += [
            (subject, IDENTIFIER, iri) for iri in topic.subject_identifiers if is_located or iri != subject
        ]
        for name in topic.names:
            item, scope = self._item(name, topic), self._scope(name.scope)
            facts["value-item"].append((item, _NAME, subject, term(name.type), Literal(name.value), scope))
            if name.variants:
                self._add_variants(name, item)
        for each in topic.occurrences:
            value, scope = Literal(each.value, each.datatype), self._scope(each.scope)
            item = self._item(each, topic)
            facts["value-item"].append((item, _OCCURRENCE, subject, term(each.type), value, scope))
            if each.is_untyped:
                facts["untyped-item"].append((item,))
        if topic.reified is not None:
            is_statement = isinstance(topic.reified, Statement)
            facts["reifier-item" if is_statement else "other-reifier-item"].append((subject,))

    def _add_variants(self, name: Name, item: str) -> None:
        variants = sorted(
            (Literal(each.value, each.datatype), self._scope(each.scope - name.scope))
            for each in name.variants
        )
        for number, (value, themes) in enumerate(variants):
            own = f"_:v{len(self.facts['variant-item'])}" if number else item
            self.facts["variant-item"].append((own, item, value, themes))

    def _add_association(self, association: Association) -> None:
        term = self._term
        played = self._in_taxonomy(association) or [(term(r.type), term(r.player)) for r in association.roles]
        roles, players = zip(*sorted(played), strict=True)
        if roles not in self._role_lists:
            self._role_lists[roles] = Items(roles)
        kind, scope = term(association.type), self._scope(association.scope)
        self.facts["association-item"].append(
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

    def _add_item_identifiers(self) -> None:
        """Those that only name an item within its file say nothing, and are no statements."""
        documents = {document_of(self._map.base), *self._map.documents}
        for iri, item in self._map.by_item_identifier.items():
            if not iri.startswith("file:") and document_of(iri) not in documents:
                owner = self._term(item) if isinstance(item, Topic) else iri
                self.facts["identifier-item"].append((owner, ITEM_IDENTIFIER, iri))

    def _item(self, statement: Reifiable, owner: Topic | None = None) -> str:
        item = self._term(statement.reifier) if statement.reifier else f"_:s{len(self.statements)}"
        self.statements[item] = statement, owner
        return item

    def _scope(self, scope: Scope) -> Items:
        if scope not in self._scopes:
            self._scopes[scope] = Items(sorted(map(self._term, scope)))
            self.facts["language-theme"] += language_facts(scope, self._term)
        return self._scopes[scope]
