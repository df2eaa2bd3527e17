"""Makes the items of a topic map from the facts of rules/data/to-map."""

from functools import cache, cached_property
from itertools import chain

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RTM, SX
from schemaxlate.common.terms import ANY_URI, LANG_STRING, STRING, Literal, is_blank, is_iri
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Row, Term
from schemaxlate.reporting.ledger import Fact
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.iris import document_of
from schemaxlate.topicmaps.model import Name, Occurrence, Reifiable, Role, Scope, Topic

Origins = dict[Topic | Reifiable, Fact]


def build(facts: Database, builder: Builder) -> Origins:
    """Returns the fact that each statement was made from."""
    maker = _Maker(facts, builder)
    maker.add_topics()
    maker.add_plain_statements()
    maker.add_keyed_statements()
    return maker.origins


class _Maker:
    def __init__(self, facts: Database, builder: Builder) -> None:
        self.origins: Origins = {}
        self._facts = facts
        self._builder = builder
        self._addressed = {iri for (iri,) in facts["addressed"]}
        self._languages: dict[str, str] = dict(sorted(facts["language-topic"], reverse=True))
        self._topic = cache(self._new_topic)
        self._themes = cache(self._new_scope)

    def add_topics(self) -> None:
        builder, topic = self._builder, self._topic
        omitted = self._facts["omitted-type"].members
        for instance, kind in self._rows("typed"):
            if kind == SX + "language" and instance in self._languages:
                continue
            if (kind,) not in omitted or self._is_stated(kind):
                builder.add_type(topic(instance), topic(kind))
        for row in self._rows("same-as"):
            builder.merge(*map(topic, row))
            self.origins[topic(row[0])] = "same-as", row
        adders = {
            RTM + "subject-identifier": builder.add_subject_identifier,
            RTM + "subject-locator": builder.add_subject_locator,
            RTM + "source-locator": builder.add_item_identifier,
        }
        for row in self._rows("identifier"):
            owner, kind, iri = row
            adders[kind](topic(owner), iri)
            self.origins[topic(owner)] = "identifier", row

    def add_plain_statements(self) -> None:
        topic = self._topic
        for relation, add in (("name", self._name), ("occurrence", self._occurrence)):
            for row in self._rows(relation):
                self.origins[add(*row)] = relation, row
        for row in self._rows("association"):
            kind, role, player, other_role, other, scope = row
            roles = Role(topic(role), topic(player)), Role(topic(other_role), topic(other))
            association = self._builder.add_association(topic(kind), roles, self._themes(scope))
            self.origins[association] = "association", row

    def add_keyed_statements(self) -> None:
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
                    self.origins[made] = "keyed-variant", variant
        for row in self._rows("keyed-association"):
            key, kind = row
            played = [Role(topic(role), topic(player)) for _, role, player in roles[key]]
            association = builder.add_association(topic(kind), played, self._themes(themes.get(key, ())))
            self._keep(association, "keyed-association", row)

    def _keep(self, item: Reifiable, relation: str, row: Row) -> None:
        self.origins[item] = relation, row
        if row[:1] in self._facts["reifying"].members:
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
        terms = set(chain.from_iterable(self._facts["triple"]))
        near = [term for term in terms if is_iri(term) and term.startswith(stem)]
        while any(iri.startswith(stem) for iri in near):
            stem += "_"
        return stem

    def _is_stated(self, kind: str) -> bool:
        """A type that the data itself uses is never left out."""
        return kind in self._facts["triple"].key_set((2,))

    def _rows(self, relation: str) -> list[Row]:
        """In an order that does not depend on the input's."""
        return sorted(self._facts[relation], key=repr)


def _value(value: Term) -> tuple[str, str]:
    if type(value) is not Literal:
        return value, ANY_URI
    return value.text, STRING if value.datatype == LANG_STRING else value.datatype
