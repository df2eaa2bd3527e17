"""The items of a map, as the ledger counts them and a report names them."""

from collections.abc import Hashable, Iterable, Mapping

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import local_name
from schemaxlate.data.to_graph.items import IDENTIFIER, ITEM_IDENTIFIER, LOCATOR, Portion
from schemaxlate.data.to_graph.resources import Resources
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Term
from schemaxlate.rdf.prefixes import speller
from schemaxlate.reporting.ledger import Description, Fact
from schemaxlate.topicmaps.losses import in_words, label
from schemaxlate.topicmaps.model import Association, Topic

_IDENTIFIERS = {
    IDENTIFIER: "subject identifier",
    LOCATOR: "subject locator",
    ITEM_IDENTIFIER: "item identifier",
}


class ItemStatements:
    """An association and its roles are one statement."""

    relations = (
        *("topic-item", "typing-item", "identifier-item", "value-item", "association-item"),
        *("variant-item", "reifier-item", "other-reifier-item"),
    )

    def __init__(
        self, facts: Database, portion: Portion, resources: Resources, prefixes: Mapping[str, str]
    ) -> None:
        self.size = sum(len(facts[relation]) for relation in self.relations)
        self._items = portion.statements
        self._topic = resources.topic
        self._spell_iri = speller(prefixes)

    def statements(self, fact: Fact) -> Iterable[Hashable]:
        return [fact]

    def head(self, fact: Fact) -> Fact:
        return fact

    def describe(self, fact: Fact) -> Description:
        about, construct, words = self._in_words(fact)
        subject = about.identifier if about else fact[1][0]
        return Description(subject, construct, words[0].upper() + words[1:])

    def place(self, fact: Fact) -> Place | None:
        """That of the statement, or else of the topic. A variant is at its name."""
        relation, row = fact
        key = row[1] if relation == "variant-item" else row[0]
        item, _ = self._items.get(key) or (self._topic(key), None)
        return item.place if item else None

    def spelled(self, term: Term) -> str:
        return self._spell_iri(term)

    def _in_words(self, fact: Fact) -> tuple[Topic | None, str, str]:
        relation, row = fact
        if relation in ("value-item", "association-item"):
            item, owner = self._items[row[0]]
            about = item.type if isinstance(item, Association) else owner
            return about, type(item).__name__.lower(), in_words(item, owner)
        if relation == "variant-item":
            name, owner = self._items[row[1]]
            return owner, "variant", f"the variant {row[2].text!r} of {in_words(name, owner)}"
        topic, called = self._topic(row[0]), self._label(row[0])
        if relation == "typing-item":
            return topic, "type-instance", f"the type {self._label(row[1])} of {called}"
        if relation == "identifier-item":
            construct = _IDENTIFIERS[row[1]]
            return topic, construct, f"the {construct} {row[2]}" + (f" of {called}" if topic else "")
        if relation != "topic-item" and topic and topic.reified:
            return topic, "reifier", f"the topic {called} reifies {in_words(topic.reified)}"
        return topic, "topic", f"the topic {called}"

    def _label(self, term: str) -> str:
        topic = self._topic(term)
        return label(topic) if topic else local_name(term)
