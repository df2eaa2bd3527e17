"""Tells which statements of the input concern a part, so that the ledger counts no others."""

from collections.abc import Hashable, Iterable, Mapping

from schemaxlate.common.diagnostics import Place
from schemaxlate.engine.provenance import all_origins
from schemaxlate.engine.terms import Row
from schemaxlate.hub.language import Facts
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.selection.terms import is_built_in, mentioned
from schemaxlate.hub.text import relations_of
from schemaxlate.reporting.ledger import Description, Fact

_DECLARATIONS = ("topic-type", "name-type", "occurrence-type", "association-type", "role-type")


class StatementsOfPart:
    """A reader's `Input`, in which a fact that the part leaves out stands for no statement."""

    def __init__(self, hub: Hub, kept: Facts, narrowed: Mapping[Fact, Row], dropped: set[str]) -> None:
        self._whole = whole = hub.input
        self.relations = whole.relations
        read = [(name, row) for name in whole.relations for row in hub.stages[0].database[name]]
        self._left_out = _left_out(read, hub, kept, narrowed, dropped)
        gone = {statement for fact in self._left_out for statement in whole.statements(fact)}
        self.size = whole.size - len(gone.difference(*map(self.statements, read)))

    def statements(self, fact: Fact) -> Iterable[Hashable]:
        return () if fact in self._left_out else self._whole.statements(fact)

    def head(self, fact: Fact) -> Fact:
        return self._whole.head(fact)

    def describe(self, fact: Fact) -> Description:
        return self._whole.describe(fact)

    def place(self, fact: Fact) -> Place | None:
        return self._whole.place(fact)


def _left_out(
    read: list[Fact], hub: Hub, kept: Facts, narrowed: Mapping[Fact, Row], dropped: set[str]
) -> set[Fact]:
    """What is about a dropped term, and what has to do with one and leaves nothing of substance behind."""
    staying = {name: set(rows) for name, rows in kept.items()}
    for name, row in narrowed:
        staying[name].add(row)
    slight = {*_DECLARATIONS, *relations_of("spelling")}
    of_kept = _origins({name: rows for name, rows in staying.items() if name not in slight}, hub)
    of_dropped = _origins({name: set(rows) - staying[name] for name, rows in hub.facts.items()}, hub)
    # A statement is not about the words that it is made with, though a schema may describe those too.
    words = {predicate for predicate, _ in hub.facts["limit-predicate"]}
    terms = {term for term in dropped if not is_built_in(term)} - words

    def is_left_out(fact: Fact) -> bool:
        relation, row = fact
        if not terms.isdisjoint(row):
            return True
        if row in of_kept[relation]:
            return False
        return row in of_dropped[relation] or not terms.isdisjoint(mentioned(*row))

    return set(filter(is_left_out, read))


def _origins(facts: Facts, hub: Hub) -> Mapping[str, set[Row]]:
    """What these facts of the hub rest on, in each relation of the reader's program."""
    found: dict[str, set[Row]] = {}
    for stage in reversed(hub.stages):
        found = all_origins(stage.database, {name: facts.get(name, ()) for name in stage.outputs})
        facts = {**found, **{before: found[own] for own, before in stage.renamed.items()}}
    return found
