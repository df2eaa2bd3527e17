"""The relations behind the predicates. Each is derived from the quints when it is first asked for."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import product

from schemaxlate.common.datatypes import typed_value
from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import RDF, RDFS, SX
from schemaxlate.common.terms import ANY_URI, STRING, Literal
from schemaxlate.engine.relations import Relation
from schemaxlate.engine.terms import Row
from schemaxlate.query.rdf_terms import readings
from schemaxlate.query.tolog import statements
from schemaxlate.query.tolog.models import Models
from schemaxlate.query.tolog.statements import Association, Role, Statements, Valued, pairs
from schemaxlate.query.tolog.values import Item, Text
from schemaxlate.quints import vocabulary as q
from schemaxlate.topicmaps.generated_roles import OBJECT_ROLES, PEER_ROLES, SUBJECT_ROLES
from schemaxlate.topicmaps.taxonomy import SUBTYPING, TYPING, Identifiers
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME, TYPE_INSTANCE


class Facts:
    def __init__(self, models: Models) -> None:
        self.models = models
        self._relations: dict[object, Relation] = {}

    def __getitem__(self, name: str) -> Relation:
        return self._kept(name, lambda: (BUILT_IN[name][1] if name in BUILT_IN else _INNER[name])(self))

    def _kept(self, key: object, make: Callable[[], Iterable[Row]]) -> Relation:
        if key not in self._relations:
            self._relations[key] = Relation(make())
        return self._relations[key]

    @cached_property
    def in_map(self) -> Statements:
        return statements.of_map(self.models.map)

    @cached_property
    def in_graph(self) -> Statements:
        return statements.of_graph(self.models)

    @cached_property
    def stated(self) -> Statements:
        """In either family."""
        in_graph = vars(self.in_graph)
        return Statements(**{kind: found + in_graph[kind] for kind, found in vars(self.in_map).items()})

    @cached_property
    def characteristics(self) -> list[Valued]:
        return self.stated.names + self.stated.occurrences

    @cached_property
    def valued(self) -> list[Valued]:
        return self.characteristics + self.stated.variants

    @cached_property
    def associations(self) -> list[Association]:
        """Without the plain typings, which tolog has as `instance-of` alone."""
        marked = {item for _, item in self["reifies"]} | {item for item, _ in self["item-identifier"]}
        typing = self.models.subject(TYPE_INSTANCE)
        return [
            each
            for each in self.stated.associations
            if each.type != typing
            or each.context in self.themes
            or not marked.isdisjoint([each.item, *(role.item for role in each.roles)])
        ]

    @cached_property
    def roles(self) -> list[Role]:
        return [role for association in self.associations for role in association.roles]

    @cached_property
    def by_type(self) -> dict[str, list[Association]]:
        return edges((association.type, association) for association in self.stated.associations)

    @cached_property
    def themes(self) -> dict[Item, list[str]]:
        return edges(self.models.noted(q.SCOPE_MEMBER))

    @cached_property
    def identifiers(self) -> dict[str, list[str]]:
        return edges(self["subject-identifier"])

    def literals(self, statement: Valued, datatype_themes: set[str]) -> list[Literal]:
        text, datatype, _ = statement.literal
        themes = self.themes.get(statement.context, [])
        stated = [datatype] if datatype != STRING else [each for each in themes if each in datatype_themes]
        return readings(text, stated, (self.identifiers.get(theme, ()) for theme in themes))

    def read(self, names: list[Valued], others: list[Valued]) -> Iterator[tuple[Valued, list[Literal]]]:
        """Each with its text, datatype and language. Only a name takes its datatype from a theme."""
        marker = self.models.subject(SX + "datatype-theme")
        datatype_themes = {theme for theme, type in _in_taxonomy(self, TYPING) if type == marker}
        yield from ((name, self.literals(name, datatype_themes)) for name in names)
        yield from ((other, self.literals(other, set())) for other in others)

    def instances(self, type: str) -> Relation:
        def find() -> Iterator[Row]:
            for each in reachable([type], edges((upper, lower) for lower, upper in self["subtype"])):
                yield from ((instance,) for instance, _ in self["direct-instance-of"].where(1, each).rows)

        return self._kept(("instances", type), find)

    def values(self, property: str) -> Relation:
        """Subjects and objects."""

        def find() -> Iterator[Row]:
            yield from ((subject, value) for subject, _, value in self["rdf"].where(1, property).rows)
            label = self.models.subject(RDFS + "label")
            if property == self.models.subject(TOPIC_NAME) and property != label:
                yield from self.values(label)

        return self._kept(("values", property), find)

    def players(self, type: str, role_types: tuple[str, ...]) -> Relation:
        """Of different roles of one association, which may have others too."""

        def find() -> Iterator[Row]:
            for association in self.by_type.get(type, ()):
                choices = [[role for role in association.roles if role.type == each] for each in role_types]
                for roles in product(*choices):
                    if len(set(roles)) == len(roles):
                        yield tuple(role.player for role in roles)

        return self._kept((type, role_types), find)


def _in_taxonomy(facts: Facts, kind: Identifiers) -> Iterator[Row]:
    """The typings or the subtypings of the map."""
    taxonomy, value = facts.models.taxonomy, facts.models.value_of
    found = taxonomy.typings() if kind is TYPING else taxonomy.subtyping.values()
    return ((value(lower), value(upper)) for lower, upper in found)


def _in_either_family(facts: Facts, kind: Identifiers) -> Iterator[Row]:
    yield from _in_taxonomy(facts, kind)
    yield from _related(facts, facts.in_graph.associations, [identifiers[0] for identifiers in kind])


def _related(facts: Facts, associations: list[Association], terms: Iterable[str]) -> Iterator[Row]:
    """Pairs of players. `terms` are the IRIs of an association type and of two role types."""
    types, near, far = ({facts.models.subject(iri)} for iri in terms)
    for association in associations:
        if association.type in types:
            yield from pairs(association, near, far)


def _triples(facts: Facts) -> Iterator[Row]:
    yield from _triples_of_graph(facts)
    yield from _values_as_triples(facts)
    yield from _well_known_associations_as_triples(facts)
    yield from _generated_roles_as_triples(facts)


def _well_known_associations_as_triples(facts: Facts) -> Iterator[Row]:
    for iri, terms in facts.models.well_known.associations.items():
        kind = {RDF + "type": TYPING, RDFS + "subClassOf": SUBTYPING}.get(iri)
        found = _in_taxonomy(facts, kind) if kind else _related(facts, facts.in_map.associations, terms)
        yield from ((near, facts.models.subject(iri), far) for near, far in found)


def _generated_roles_as_triples(facts: Facts) -> Iterator[Row]:
    known = facts.models.topic_map.by_subject_identifier
    subjects, objects, peers = (
        {facts.models.value_of(topic) for iri, topic in known.items() if iri.startswith(namespace)}
        for namespace in (SUBJECT_ROLES, OBJECT_ROLES, PEER_ROLES)
    )
    for association in facts.in_map.associations if subjects or peers else ():
        found = list(pairs(association, subjects, objects))
        # A topic that is its own peer plays one role, since equal roles merge.
        found += [
            (a, b) for a, b in pairs(association, peers, peers) if a != b or len(association.roles) == 1
        ]
        yield from ((near, association.type, far) for near, far in found)


def _triples_of_graph(facts: Facts) -> Iterator[Row]:
    family = facts.models.rdf
    for quint in family.stated:
        subject, property, _, context, value = map(family.value, quint)
        if isinstance(value, Literal):
            value = Text(*facts.literals(Valued(context, subject, property, value, context), set())[0])
        yield subject, property, value


def _values_as_triples(facts: Facts) -> Iterator[Row]:
    models = facts.models
    properties = {
        models.subject(type): models.subject(iri) for iri, type in models.well_known.name_types.items()
    }
    for (_, topic, type, written, _), literals in facts.read(facts.in_map.names, facts.in_map.occurrences):
        value = models.node(written.text) if written.datatype == ANY_URI else Text(*min(literals))
        yield topic, properties.get(str(type), type), value


def _topics(facts: Facts) -> Iterator[Row]:
    yield from ((topic,) for topic in facts.models.topics)
    if facts.models.graph.triples:
        yield from ((each.parent,) for each in facts.characteristics)
        yield from ((type,) for _, type in facts["type"])
        yield from ((role.player,) for each in facts.stated.associations for role in each.roles)
        yield from ((theme,) for themes in facts.themes.values() for theme in themes)


def _subject_identifiers(facts: Facts) -> Iterator[Row]:
    models = facts.models
    located = {topic for topic, _ in models.map.noted(q.TYPE_INSTANCE)}
    yield from _addresses(
        row for row in models.map.noted(q.NODE_URI) if row[0] in models.topics and row[0] not in located
    )
    yield from _addresses(models.rdf.noted(q.NODE_URI))


def _subject_locators(facts: Facts) -> Iterator[Row]:
    family = facts.models.map
    located = {topic for topic, _ in family.noted(q.TYPE_INSTANCE)}
    yield from _addresses(row for row in family.noted(q.NODE_URI) if row[0] in located)
    yield from _addresses(family.noted(q.SUBJECT_LOCATOR))


def _addresses(rows: Iterable[Row]) -> Iterator[Row]:
    return ((holder, Text(*literal)) for holder, literal in rows)


def _types(facts: Facts) -> Iterator[Row]:
    for kind in (facts.characteristics, facts.associations, facts.roles):
        yield from ((each.item, each.type) for each in kind)


def _scopes(facts: Facts) -> Iterator[Row]:
    for kind in (facts.valued, facts.associations):
        yield from ((each.item, theme) for each in kind for theme in facts.themes.get(each.context, ()))


def _texts(facts: Facts) -> Iterator[Row]:
    stated = facts.stated
    others = [each for each in stated.occurrences + stated.variants if each.literal.datatype != ANY_URI]
    return ((each.item, Text(*min(literals))) for each, literals in facts.read(stated.names, others))


def _datatypes(facts: Facts) -> Iterator[Row]:
    for each in facts.stated.occurrences + facts.stated.variants:
        yield each.item, Text(each.literal.datatype, ANY_URI)


def _resources(facts: Facts) -> Iterator[Row]:
    valued = facts.stated.occurrences + facts.stated.variants
    return _addresses((each.item, each.literal) for each in valued if each.literal.datatype == ANY_URI)


def _literals(facts: Facts) -> Iterator[Row]:
    for statement, literals in facts.read(facts.stated.names, facts.stated.occurrences):
        yield from ((statement.item, literal) for literal in literals)


def _typed_values(facts: Facts) -> Iterator[Row]:
    values = {literal: value for value, literal in facts["spelling"]}
    return ((item, values[literal]) for item, literal in facts["literal"])


def _maps(facts: Facts) -> Iterator[Row]:
    family = facts.models.map
    return (
        (family.value(each),) for each, kind in family.spelled(q.META_TYPE).items() if kind == q.TOPIC_MAP
    )


Derivation = Callable[[Facts], Iterable[Row]]

BUILT_IN: dict[str, tuple[str, Derivation]] = {
    "association": ("association", lambda facts: ((each.item,) for each in facts.associations)),
    "association-role": (
        "association, role",
        lambda facts: ((each.item, role.item) for each in facts.associations for role in each.roles),
    ),
    "base-locator": (
        "IRI",
        lambda facts: ((Text(facts.models.topic_map.base, ANY_URI),) for _ in facts["topicmap"]),
    ),
    "datatype": ("occurrence, IRI", _datatypes),
    "direct-instance-of": ("instance, type", lambda facts: _in_either_family(facts, TYPING)),
    "item-identifier": ("item, IRI", lambda facts: _addresses(facts.models.noted(q.ITEM_IDENTIFIER))),
    "occurrence": ("topic, occurrence", lambda facts: ((o.parent, o.item) for o in facts.stated.occurrences)),
    "rdf": ("subject, property, object", _triples),
    "reifies": ("topic, item", lambda facts: facts.models.noted(q.REIFIES)),
    "resource": ("occurrence, IRI", _resources),
    "role-player": ("role, topic", lambda facts: ((role.item, role.player) for role in facts.roles)),
    "scope": ("statement, theme", _scopes),
    "source-locator": ("item, IRI", lambda facts: facts["item-identifier"]),
    "subject-identifier": ("topic, IRI", _subject_identifiers),
    "subject-locator": ("topic, IRI", _subject_locators),
    "topic": ("topic", _topics),
    "topic-name": ("topic, name", lambda facts: ((name.parent, name.item) for name in facts.stated.names)),
    "topicmap": ("map", _maps),
    "type": ("item, type", _types),
    "value": ("statement, text", _texts),
    "variant": ("name, variant", lambda facts: ((v.parent, v.item) for v in facts.stated.variants)),
}
"""The predicates that are relations, each with its parameters."""

_INNER: dict[str, Derivation] = {
    "subtype": lambda facts: _in_either_family(facts, SUBTYPING),
    "literal": _literals,
    "spelling": lambda facts: ((typed_value(each), each) for each in facts["literal"].index((1,))),
    "typed-value": _typed_values,
}
