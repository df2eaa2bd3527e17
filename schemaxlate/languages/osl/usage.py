"""What the topics of a map have, by type: the facts of rules/osl/reading/usage.rules."""

from collections import Counter, defaultdict

from schemaxlate.common.namespaces import TMCL
from schemaxlate.engine.terms import UNBOUNDED, Items, Row
from schemaxlate.hub.maps.terms import TopicTerms
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy
from schemaxlate.topicmaps.vocabulary import SUBJECT


class Usage:
    def __init__(self, topic_map: TopicMap, terms: TopicTerms) -> None:
        self.facts: dict[str, set[Row]] = defaultdict(set)
        self.types: set[Topic] = set()
        """The topics that type something, or are in the hierarchy of types."""
        self._terms = terms
        self._taxonomy = taxonomy = Taxonomy(topic_map)
        self._repeats: dict[tuple[str, str], bool] = defaultdict(bool)
        for topic in topic_map.topics:
            self._add_topic(topic)
        for association in topic_map.associations:
            if association in taxonomy.subtyping:
                self.types.update(taxonomy.subtyping[association])
            elif association not in taxonomy.typing:
                self._add_association(association)
        self.facts["used-role"] = {(*key, UNBOUNDED if many else 1) for key, many in self._repeats.items()}

    def _type(self, topic: Topic) -> str:
        self.types.add(topic)
        return self._terms(topic)

    def _owners(self, topic: Topic) -> list[str]:
        own = [kind for kind in map(self._type, self._taxonomy.types(topic)) if not kind.startswith(TMCL)]
        return sorted(own) or [SUBJECT]

    def _statement_type(self, statement: Name | Occurrence | Association) -> str:
        kind = self._type(statement.type)
        if statement.scope:
            self.facts["used-scope"].add((kind,))
        return kind

    def _add_topic(self, topic: Topic) -> None:
        facts, owners = self.facts, self._owners(topic)
        facts["used-type"].update((owner,) for owner in owners if owner != SUBJECT)
        if owners[1:]:
            facts["used-together"].add((Items(owners),))
        for name in topic.names:
            kind = self._statement_type(name)
            facts["used-by"].update((owner, ("names", kind)) for owner in owners)
            themes = {self._terms(theme) for variant in name.variants for theme in variant.scope - name.scope}
            facts["used-variant"].update((owner, kind, theme) for owner in owners for theme in themes)
        for occurrence in topic.occurrences:
            kind = self._statement_type(occurrence)
            facts["used-by"].update((owner, ("occurrences", kind)) for owner in owners)

    def _add_association(self, association: Association) -> None:
        kind = self._statement_type(association)
        for role_type, number in Counter(role.type for role in association.roles).items():
            self._repeats[kind, self._type(role_type)] |= number > 1
        for role in association.roles:
            played = ("role-in", self._type(role.type), kind)
            self.facts["used-by"].update((owner, played) for owner in self._owners(role.player))
