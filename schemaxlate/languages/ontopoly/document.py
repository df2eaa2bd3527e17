"""Makes the items of a topic map from the facts of rules/ontopoly/writing."""

from hashlib import sha256

from schemaxlate.common.iris import document_of
from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import ANY_URI, LANG_STRING, STRING, Literal, is_blank, local_name
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Row, Term, parts
from schemaxlate.languages.ontopoly.forms import Layout
from schemaxlate.languages.ontopoly.vocabulary import BLANK_ID, ON, THIS_MAP_ID
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Reifiable, Role, Topic

_THIS_MAP = SX + THIS_MAP_ID
_ORDER_STEP = 1000


def add_ontology(facts: Database, layout: Layout, builder: Builder) -> dict[Topic | Reifiable, Row]:
    """Returns the fact that each occurrence was made from."""
    origins: dict[Topic | Reifiable, Row] = {}
    topic = _Topics(builder).of

    def rows(relation: str) -> list[Row]:
        return sorted(facts[relation], key=repr)

    builder.reify_map(topic(_THIS_MAP))
    for instance, kind in rows("typed"):
        builder.add_type(topic(instance), topic(kind))
    for one, other in rows("one-topic"):
        builder.merge(topic(one), topic(other))
    for owner, kind, value, scope in rows("name"):
        builder.add_name(topic(owner), topic(kind), value.text, [*map(topic, scope)])
    for row in rows("occurrence"):
        owner, kind, value, scope = row
        text, datatype = value[:2] if type(value) is Literal else (value, ANY_URI)
        datatype = STRING if datatype == LANG_STRING else datatype
        origins[builder.add_occurrence(topic(owner), topic(kind), text, datatype, [*map(topic, scope)])] = row
    for kind, role, player in rows("flag"):
        builder.add_association(topic(kind), [Role(topic(role), topic(player))])
    for kind, role, player, other_role, other, scope in rows("association"):
        roles = Role(topic(role), topic(player)), Role(topic(other_role), topic(other))
        builder.add_association(topic(kind), roles, [*map(topic, scope)])
    for holder, field, position in layout.orders():
        number = f"{position * _ORDER_STEP:09}"
        builder.add_occurrence(topic(holder), topic(ON + "field-order"), number, STRING, [topic(field)])
    return origins


class _Topics:
    def __init__(self, builder: Builder) -> None:
        self._builder = builder
        self._stem = document_of(builder.topic_map.base) + "#"
        self._made: dict[Term, Topic] = {}

    def of(self, term: Term) -> Topic:
        if term not in self._made:
            self._made[term] = self._make(term)
        return self._made[term]

    def _make(self, term: Term) -> Topic:
        builder = self._builder
        if term == _THIS_MAP:
            return builder.by_item_identifier(self._stem + THIS_MAP_ID)
        if is_blank(term):
            return builder.by_item_identifier(self._stem + BLANK_ID + term[2:])
        if type(term) is str:
            return builder.by_subject_identifier(term)
        iris = [part for part in parts(term) if type(part) is str]
        digest = sha256(repr(term).encode()).hexdigest()[:12]
        if term[0] == "or":
            return builder.by_subject_identifier(f"{SX}any-of/types-{digest}")
        word = "".join(filter(str.isalnum, local_name(min(iris, key=lambda iri: iri.startswith(ON)))))
        return builder.by_item_identifier(f"{self._stem}field-{word}-{digest}")
