"""Shows the values that a query has found."""

from functools import cached_property

from schemaxlate.common.datatypes import Value
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Term
from schemaxlate.query.answers import Cell, cell_of, labels_in
from schemaxlate.query.tolog.relations import Facts
from schemaxlate.query.tolog.statements import Association, Role, Valued
from schemaxlate.query.tolog.typed import TypedValues
from schemaxlate.query.tolog.values import Item, Text
from schemaxlate.topicmaps import model


class Cells:
    def __init__(self, facts: Facts, typed: TypedValues) -> None:
        self._facts = facts
        self._typed = typed
        self._resources: dict[str, Cell] = {}
        """Choosing a topic's name takes a look at all that it has, and the topic may be in every row."""

    def of(self, value: Term) -> Cell | None:
        match value:
            case None:
                return None
            case Text():
                return cell_of(Literal(str(value), value.datatype, value.language))
            case Literal():
                return cell_of(value)
            case Value():
                return cell_of(min(self._typed.spellings(value)))
            case Item():
                return cell_of(self._item(value))
        if value not in self._resources:
            self._resources[value] = cell_of(self._topic(value), self._labels.get(value, ""))
        return self._resources[value]

    def _topic(self, value: str) -> model.Topic:
        if topic := self._facts.models.topics.get(value):
            return topic
        topic = model.Topic([value])
        if value in self._labels:
            topic.names.append(model.Name(topic, self._labels[value]))
        return topic

    def _item(self, item: Item) -> model.Reifiable:
        match self._statements.get(item):
            case Valued(literal=literal):
                return model.Variant(literal.text, literal.datatype, model.UNCONSTRAINED)
            case Role() as role:
                return self._role(role)
            case Association(type=type, roles=roles):
                return model.Association(self._topic(type), tuple(map(self._role, roles)))
        return self._facts.models.topic_map

    def _role(self, role: Role) -> model.Role:
        return model.Role(self._topic(role.type), self._topic(role.player))

    @cached_property
    def _statements(self) -> dict[Item, Valued | Association | Role]:
        facts = self._facts
        return {each.item: each for kind in (facts.valued, facts.associations, facts.roles) for each in kind}

    @cached_property
    def _labels(self) -> dict[str, str]:
        triples = self._facts["rdf"] if self._facts.models.graph.triples else ()
        return labels_in(
            (subject, property, Literal(str(text), text.datatype, text.language))
            for subject, property, text in triples
            if isinstance(text, Text)
        )
