"""Makes the items of a topic map from the facts of rules/data/to-map."""

from collections.abc import Iterator
from functools import cache, cached_property
from itertools import chain
from operator import itemgetter

from schemaxlate.common.graphs import edges
from schemaxlate.common.iris import document_of
from schemaxlate.common.namespaces import RTM, SX
from schemaxlate.common.terms import ANY_URI, LANG_STRING, STRING, Literal, is_blank, is_iri
from schemaxlate.data.programs import MAP_ITEMS
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Row, Term
from schemaxlate.reporting.ledger import Fact
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Name, Occurrence, Reifiable, Role, Scope, Topic

Origins = dict[Topic | Reifiable, Fact]

_PLAIN = ("name", "occurrence", "association")


class ItemBuilder:
    """It takes what it needs of the facts and lets go of each once it is an item, so they may be freed."""

    def __init__(self, facts: Database, builder: Builder) -> None:
        self._origins: Origins = {}
        self._plain: list[Topic | Reifiable] = []
        """The items of the relations in `_PLAIN`, in the order of their facts. Most items are these."""
        self._builder = builder
        self._waiting = {relation: _in_order(facts, relation)[::-1] for relation in MAP_ITEMS}
        # A type that the data itself uses is never left out.
        omitted = {kind for (kind,) in facts["omitted-type"]}
        self._omitted = omitted.difference(map(itemgetter(2), facts["triple"]))
        self._reifying = {key for (key,) in facts["reifying"]}
        self._triples = facts["triple"].rows
        self._addressed = {iri for (iri,) in facts["addressed"]}
        self._languages: dict[str, str] = dict(sorted(facts["language-topic"], reverse=True))
        self._topic = cache(self._new_topic)
        self._themes = cache(self._new_scope)

    def build(self) -> None:
        self._add_topics()
        self._add_plain_statements()
        self._add_keyed_statements()
        self._topic.cache_clear()

    def origins(self, facts: Database) -> Origins:
        """The fact that each item was made from. `facts` are those that it was given, or equal ones."""
        plain = ((relation, row) for relation in _PLAIN for row in _in_order(facts, relation))
        return dict(zip(self._plain, plain, strict=True)) | self._origins

    def _add_topics(self) -> None:
        builder, topic = self._builder, self._topic
        for instance, kind in self._rows("typed"):
            if kind == SX + "language" and instance in self._languages:
                continue
            if kind not in self._omitted:
                builder.add_type(topic(instance), topic(kind))
        for row in self._rows("same-as"):
            builder.merge(*map(topic, row))
            self._origins[topic(row[0])] = "same-as", row
        adders = {
            RTM + "subject-identifier": builder.add_subject_identifier,
            RTM + "subject-locator": builder.add_subject_locator,
            RTM + "source-locator": builder.add_item_identifier,
        }
        for row in self._rows("identifier"):
            owner, kind, iri = row
            adders[kind](topic(owner), iri)
            self._origins[topic(owner)] = "identifier", row

    def _add_plain_statements(self) -> None:
        topic = self._topic
        for relation, add in (("name", self._name), ("occurrence", self._occurrence)):
            for row in self._rows(relation):
                self._plain.append(add(*row))
        for row in self._rows("association"):
            kind, role, player, other_role, other, scope = row
            roles = Role(topic(role), topic(player)), Role(topic(other_role), topic(other))
            self._plain.append(self._builder.add_association(topic(kind), roles, self._themes(scope)))

    def _add_keyed_statements(self) -> None:
        builder, topic = self._builder, self._topic
        themes = {key: tuple(found) for key, found in edges(self._rows("keyed-theme")).items()}
        roles = edges((row[0], row) for row in self._rows("keyed-role"))
        variants = edges((row[0], row) for row in self._rows("keyed-variant"))
        for row in self._rows("keyed-value"):
            key, kind, owner, of_type, value = row
            add = self._name if kind == RTM + "basename" else self._occurrence
            item = add(owner, of_type, value, themes.get(key, ()))
            self._keep(item, "keyed-value", row)
            if isinstance(item, Name):
                for variant in variants.get(key, ()):
                    made = builder.add_variant(item, *_value(variant[1]), self._themes(variant[2]))
                    self._origins[made] = "keyed-variant", variant
        for row in self._rows("keyed-association"):
            key, kind = row
            played = [Role(topic(role), topic(player)) for _, role, player in roles[key]]
            association = builder.add_association(topic(kind), played, self._themes(themes.get(key, ())))
            self._keep(association, "keyed-association", row)

    def _keep(self, item: Reifiable, relation: str, row: Row) -> None:
        self._origins[item] = relation, row
        if row[0] in self._reifying:
            self._builder.reify(item, self._topic(row[0]))

    def _name(self, owner: str, kind: str, value: Literal, scope: Row) -> Name:
        return self._builder.add_name(self._topic(owner), self._topic(kind), value.text, self._themes(scope))

    def _occurrence(self, owner: str, kind: str, value: Term, scope: Row) -> Occurrence:
        topic = self._topic
        return self._builder.add_occurrence(topic(owner), topic(kind), *_value(value), self._themes(scope))

    def _new_scope(self, themes: Row) -> Scope:
        return frozenset(self._topic(self._languages.get(theme, theme)) for theme in themes)

    def _new_topic(self, node: str) -> Topic:
        if is_blank(node):
            return self._builder.by_item_identifier(self._blank_stem + node[2:])
        if node in self._addressed:
            return self._builder.by_subject_locator(node)
        return self._builder.by_subject_identifier(node)

    @cached_property
    def _blank_stem(self) -> str:
        """No IRI of the data may begin with this, or its topic could merge with that of a blank node."""
        stem = document_of(self._builder.topic_map.base) + "#_"
        terms = set(chain.from_iterable(self._triples))
        near = [term for term in terms if is_iri(term) and term.startswith(stem)]
        while any(iri.startswith(stem) for iri in near):
            stem += "_"
        return stem

    def _rows(self, relation: str) -> Iterator[Row]:
        waiting = self._waiting[relation]
        while waiting:
            yield waiting.pop()


def _in_order(facts: Database, relation: str) -> list[Row]:
    """Whatever the order of the input. Some relations mix kinds of terms, which cannot be compared."""
    if relation == "occurrence":
        return sorted(facts[relation], key=lambda row: (row[0], row[1], type(row[2]) is Literal, row[2:]))
    return sorted(facts[relation], key=None if relation in ("typed", "name", "association") else repr)


def _value(value: Term) -> tuple[str, str]:
    if type(value) is not Literal:
        return value, ANY_URI
    return value.text, STRING if value.datatype == LANG_STRING else value.datatype
