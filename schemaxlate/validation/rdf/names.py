"""Resources, properties and values, spelled as in Turtle."""

from collections.abc import Sequence
from functools import cache

from schemaxlate.common.namespaces import TMCL
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Term
from schemaxlate.topicmaps.model import Name, Occurrence, Reifiable, Topic
from schemaxlate.topicmaps.vocabulary import SUBJECT
from schemaxlate.validation.naming import quoted
from schemaxlate.validation.rdf.data import RdfData, nodes_of, was_blank
from schemaxlate.validation.tmcl.names import Names


class RdfNames(Names):
    def __init__(self, data: RdfData) -> None:
        super().__init__()
        self._data = data
        self.term = cache(self._spelled)

    def _spelled(self, term: Term) -> str:
        if type(term) is Literal:
            term = term._replace(text=" ".join(term.text.split()))
        return "a blank node" if was_blank(term) else self._data.spelled(term)

    def _name_of(self, topic: Topic) -> str:
        nodes = nodes_of(topic)
        if not nodes or topic.identifier.startswith(TMCL):
            return super()._name_of(topic)
        return self.term(nodes[0])

    def instance(self, type: Topic) -> str:
        """A prefixed name takes no article."""
        return "a resource" if SUBJECT in type.subject_identifiers else f"an instance of {self.topic(type)}"

    def kind(self, kind: str) -> str:
        if kind == TMCL + "role-type":
            return super().kind(kind)
        return "class" if kind == TMCL + "topic-type" else "property"

    def classes(self, types: Sequence[Topic]) -> str:
        """As in: Ann is an instance of Person."""
        named = [type for type in types if SUBJECT not in type.subject_identifiers]
        return f"is an instance of {self.topics(named)}" if named else "has no class"

    def property(self, type: Topic, statement: Reifiable | None = None) -> str:
        """The one that the data used for the statement, else the one that the type stands for."""
        if triple := statement and self._data.triple_of(statement):
            return self.term(triple[1])
        return next(map(self.term, self._data.properties(type)), None) or self.topic(type)

    def statements(self, type: Topic, noun: str, number: int = 2) -> str:
        if not self._data.properties(type):
            return super().statements(type, noun, number)
        return f"{'value' if number == 1 else 'values'} for {self.property(type)}"

    def value(self, property: str, value: Term) -> str:
        """As in: the ex:age 7."""
        if was_blank(value):
            return f"a blank node as the {self.term(property)}"
        return f"the {self.term(property)} {self.term(value)}"

    def item(self, item: Reifiable, owner: Topic | None = None) -> str:
        if triple := self._data.triple_of(item):
            return f"{self.value(triple[1], triple[2])} of {self.term(triple[0])}"
        if isinstance(item, Name | Occurrence):
            of = f" of {self.topic(owner)}" if owner else ""
            return f"the {self.property(item.type)} {quoted(item.value)}{of}"
        return super().item(item, owner)
