"""What a topic map and its schema show, as the facts of rules/migration."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from statistics import median_low

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import ISO, LANGUAGE, RTM, SX, TMCL, XSD, XTM
from schemaxlate.common.terms import ANY_URI, STRING, Literal, local_name
from schemaxlate.engine.terms import Items, Row
from schemaxlate.hub.maps.facts import TMR, MapFacts
from schemaxlate.hub.maps.origin import RDF_ORIGIN
from schemaxlate.hub.maps.terms import DEFAULT_BASE
from schemaxlate.hub.names import namespace_of
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.ontopoly.vocabulary import ON
from schemaxlate.migration.plans.plan import Plan
from schemaxlate.migration.plans.topics import Topics, id_of, is_opaque, public_identifiers
from schemaxlate.migration.proposal import excerpt
from schemaxlate.topicmaps.languages import language_of
from schemaxlate.topicmaps.losses import label
from schemaxlate.topicmaps.model import Association, Statement, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

_NOT_DATA = (ISO, TMCL, XTM, RTM, TMR, SX)
_DECLARED = {
    "topic-type": "class",
    "role-type": "role",
    "association-type": "association",
    "occurrence-type": "occurrence",
    "name-type": "name",
}


class MapSurvey:
    """`schema` is None where it is yet to be inferred."""

    def __init__(self, data: TopicMap, topics: Topics, plan: Plan, schema: Hub | None) -> None:
        self.facts: dict[str, list[Row]] = defaultdict(list)
        self._map, self._topics, self._schema = data, topics, schema
        self._taxonomy = Taxonomy(data)
        self._called: dict[str, Topic] = {}
        self._is_fixed = bool(schema and (RDF_ORIGIN,) in schema.facts["origin"])
        self._add_types()
        self._add_identifiers(plan)
        self._add_pairs()
        self._add_values()
        self._add_themes()
        self.facts["tmr-subject"] = MapFacts(data, self._term, ()).facts["preferred-role"]
        self.facts["schema-is-fixed"] = [(1,)] * self._is_fixed
        self.facts["called"] += [(term, excerpt(label(topic))) for term, topic in self._called.items()]

    def _term(self, topic: Topic) -> str:
        self._called[term := self._topics.term(topic)] = self._topics.own(topic)
        return term

    def _of_schema(self, relation: str, columns: int = 1) -> Iterator[tuple[Topic, ...]]:
        for row in self._schema.facts[relation] if self._schema else ():
            found = [self._topics.with_iri(each) for each in row[:columns]]
            yield from [tuple(filter(None, found))] if all(found) else []

    def _add_types(self) -> None:
        uses = {(kind, "class") for _, kind in self._taxonomy.typings()}
        uses |= {(kind, "class") for pair in self._taxonomy.subtyping.values() for kind in pair}
        for topic in self._map.topics:
            uses.update((each.type, "name") for each in topic.names)
            uses.update((each.type, "occurrence") for each in topic.occurrences)
        for association in self._map.associations:
            uses.update(
                [(association.type, "association")], ((each.type, "role") for each in association.roles)
            )
        uses = {(self._topics.own(kind), use) for kind, use in uses}
        if not self._is_fixed:
            uses |= {(kind, use) for name, use in _DECLARED.items() for (kind,) in self._of_schema(name)}
        # A subtyping shows a class only where nothing shows more.
        properties = {kind for kind, use in uses if use != "class"}
        instantiated = {self._topics.own(kind) for _, kind in self._taxonomy.typings()}
        for kind, use in uses:
            is_own = not _is_standard(kind) or TOPIC_NAME in kind.subject_identifiers
            if is_own and (use != "class" or kind in instantiated or kind not in properties):
                self.facts["used-for"].append((term := self._term(kind), Literal(use)))
                if not (public_identifiers(kind) or kind.subject_locators):
                    self.facts["local-id"].append((term,))
                    self.facts["opaque-id"] += [(term,)] * (_says_nothing(kind) and bool(kind.names))

    def _add_identifiers(self, plan: Plan) -> None:
        topics = [self._topics.own(topic) for topic in self._map.topics]
        unidentified = [
            topic
            for topic in topics
            if not (public_identifiers(topic) or topic.subject_locators or topic in self._topics.types)
        ]
        named = sum(bool(topic.names) and _says_nothing(topic) for topic in unidentified)
        self.facts["unidentified"] = [(len(unidentified), 100 * named // max(len(unidentified), 1))]
        self.facts["no-base"] = [] if plan.base else [(Literal(DEFAULT_BASE),)]
        uses = Counter(namespace_of(iri) for topic in self._map.topics for iri in public_identifiers(topic))
        several = ({*public_identifiers(each)} for each in self._map.topics if not _is_standard(each))
        spaces = ({*map(namespace_of, iris)} - {ON} for iris in several)
        if shared := {namespace for each in spaces if len(each) > 1 for namespace in each}:
            ranked = sorted(shared, key=lambda namespace: (-uses[namespace], namespace))
            self.facts["shared-namespace"] = [(Items(ranked),)]

    def _add_pairs(self) -> None:
        by_type = edges((self._topics.own(each.type), each) for each in self._map.associations)
        for kind, roles in self._pairs(by_type).items():
            term = self._term(kind)
            name = local_name(self._topics.term(kind))
            self.facts["id-text"] += [] if is_opaque(name) else [(term, Literal(name))]
            for text, themes in _english_names(kind):
                if not themes:
                    self.facts["plain-name"].append((term, text))
                elif len(themes) == 1 and (role := self._role_among(roles, themes[0])):
                    self.facts["name-from"].append((term, self._term(role), text))
            for near, far in (roles, roles[::-1]):
                self.facts["pair"].append((term, self._term(near), self._term(far)))
                self._add_players(term, near, far, by_type.get(kind, []))

    def _pairs(self, by_type: dict[Topic, list[Association]]) -> dict[Topic, tuple[Topic, ...]]:
        """The association types with two roles, unless a record or a generated role has settled them."""
        pairs, schema = {}, self._schema
        declared = edges(self._of_schema("has-role", 2))
        for kind, associations in by_type.items():
            shapes = {tuple(role.type for role in each.roles) for each in associations}
            used = {
                self._role_among(declared.get(kind, ()), role) or self._topics.own(role)
                for shape in shapes
                for role in shape
            }
            if all(len({*shape}) == len(shape) == 2 for shape in shapes):
                pairs[kind] = tuple(used)
        if schema:
            for _, _, kind_iri in schema.facts["maps-to"]:
                pairs.pop(self._topics.with_iri(kind_iri) or Topic(), None)
            made = {p for (p,) in schema.facts["from-topic-maps"]}
            types = {p: kind for p, _, kind in schema.facts["maps-to"] if p in made}
            for p, *roles in schema.facts["roles"]:
                own, near, far = (self._topics.with_iri(each) for each in (types.get(p), *roles))
                if own and near and far:
                    pairs[own] = tuple({near, far})
        return {
            kind: roles
            for kind, roles in pairs.items()
            if len(roles) == 2 and not any(map(_is_standard, (kind, *roles)))
        }

    def _role_among(self, roles: Sequence[Topic], role: Topic) -> Topic | None:
        """Itself, or the supertype in whose place it stands."""
        lineage = reachable([self._topics.own(role)], self._topics.taxonomy.supertypes)
        return next((each for each in lineage if each in roles), None)

    def _add_players(self, term: str, near: Topic, far: Topic, associations: list[Association]) -> None:
        played = [
            {self._role_among((near, far), role.type): role.player for role in each.roles}
            for each in associations
        ]
        pairs = [(players[near], players[far]) for players in played if {near, far} <= players.keys()]
        if not pairs:
            return
        role = self._term(near)
        classes = Counter(self._term(kind) for player, _ in pairs for kind in self._taxonomy.types(player))
        if classes:
            self.facts["commonest-player"].append((term, role, max(sorted(classes), key=classes.__getitem__)))
        if len({player for player, _ in pairs}) == len(pairs):
            self.facts["played-once"].append((term, role))
        example = min((not (one.names and other.names), label(one), label(other)) for one, other in pairs)
        self.facts["pair-example"].append((term, role, *map(excerpt, example[1:])))

    def _add_values(self) -> None:
        occurrences = [each for topic in self._map.topics for each in topic.occurrences]
        linked = {each.type for each in occurrences if each.datatype == ANY_URI}
        typed = {each.type for each in occurrences if each.datatype not in (ANY_URI, STRING)}
        self.facts["has-addresses"] = [(self._term(kind),) for kind in linked - typed]
        texts = edges((each.type, each) for each in occurrences if each.datatype == STRING)
        for kind, found in texts.items():
            # Text in a language is text, whatever it looks like.
            values = sorted("" if any(map(_language, each.scope)) else each.value for each in found)
            term = self._term(kind)
            self.facts["text-value"] += [(term, number, Literal(text)) for number, text in enumerate(values)]
            self.facts["text-example"].append((term, excerpt(median_low(each.value for each in found))))
        for kind, datatype in self._schema.facts["has-datatype"] if self._schema else ():
            if topic := self._topics.with_iri(kind):
                self.facts["schema-datatype"].append(
                    (self._term(topic), Literal(datatype.replace(XSD, "xsd:")))
                )

    def _add_themes(self) -> None:
        uses: Counter[tuple[Topic, str]] = Counter()

        def count(use: str, statements: Iterable[Statement]) -> None:
            uses.update((theme, use) for each in statements for theme in each.scope)

        count("associations", self._map.associations)
        for topic in self._map.topics:
            count("names", topic.names)
            count("occurrences", topic.occurrences)
            variants = ((variant, name) for name in topic.names for variant in name.variants)
            uses.update((theme, "variants") for each, name in variants for theme in each.scope - name.scope)
        roles = [role for each in self._map.associations for role in each.roles]
        in_use = {each for role in roles for each in (role.type, role.player)}
        classes = {kind for role in roles for kind in role.player.types}
        for (theme, use), number in uses.items():
            if any(iri.startswith((LANGUAGE, SX, XSD)) for iri in theme.subject_identifiers):
                continue
            term = self._term(theme)
            self.facts["theme-use"].append((term, Literal(use), number))
            self.facts["theme-id"].append((term, Literal(local_name(term))))
            self.facts["theme-class"] += [(term, Literal(label(kind))) for kind in theme.types]
            self.facts["in-association"] += [(term,)] * (
                theme in in_use or not classes.isdisjoint(theme.types)
            )
            if tag := _language(self._topics.own(theme)):
                self.facts["known-language"].append((term, Literal(tag)))


def _language(theme: Topic) -> str | None:
    return language_of(theme.subject_identifiers)


def _is_standard(topic: Topic) -> bool:
    return any(iri.startswith(_NOT_DATA) for iri in topic.subject_identifiers)


def _says_nothing(topic: Topic) -> bool:
    return is_opaque(id_of(topic)) or id_of(topic).startswith(("$", "%24"))


def _english_names(topic: Topic) -> Iterator[tuple[Literal, list[Topic]]]:
    """Each with its other themes. One in no language is taken to be English."""
    for name in topic.names:
        if all(tag.startswith("en") for tag in filter(None, map(_language, name.scope))):
            yield Literal(name.value), [theme for theme in name.scope if not _language(theme)]
