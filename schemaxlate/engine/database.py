"""The facts of one run, and the record of which rule made what from what."""

from collections.abc import Callable, Collection, Iterable, Mapping
from operator import itemgetter
from typing import Any

from schemaxlate.engine.model import Builtin, Program, Rule
from schemaxlate.engine.relations import Relation, View
from schemaxlate.engine.terms import Row
from schemaxlate.engine.walks import Graph


class Database:
    def __init__(self, program: Program, facts: Mapping[str, Iterable[Row]]) -> None:
        self.program = program
        self.firings: dict[Rule, list[Row]] = {}
        """For each rule that took something, in the order in which they ran: see `joins.Join`."""
        # Facts that are already a `Relation` keep their indexes, unless this run would add to them.
        growing = {atom.relation for rule in program.rules for atom in rule.output}
        growing.update(table.relation for table in program.tables)
        self._relations = {
            name: rows if isinstance(rows, Relation) and name not in growing else Relation(rows)
            for name, rows in facts.items()
        }
        for table in program.tables:
            self[table.relation].add(table.rows)
        # Stratification lets these be asked for only once their relations are complete.
        self._graphs: dict[str, Graph] = {}
        self._untaken: dict[str, View] = {}
        self._functions: dict[str, Callable[..., Any]] = {}

    def __getitem__(self, relation: str) -> Relation:
        if relation not in self._relations:
            if relation not in self.program.declarations:
                raise KeyError(relation)
            self._relations[relation] = Relation()
        return self._relations[relation]

    def taken(self, relation: str, ignoring: Collection[Rule] = ()) -> set[Row]:
        """The facts that some rule has taken so far."""
        taken: set[Row] = set()
        for rule, firings in self.firings.items():
            for position, atom in enumerate(self.program.premises(rule)):
                if atom.relation == relation and rule not in ignoring:
                    taken.update(map(itemgetter(position), firings))
        return taken

    def untaken(self, relation: str) -> View:
        """What the ordinary rules left. Every OTHERWISE rule sees all of it."""
        if relation not in self._untaken:
            taken = self.taken(relation)
            self._untaken[relation] = View([row for row in self[relation] if row not in taken])
        return self._untaken[relation]

    def graph(self, relation: str) -> Graph:
        if relation not in self._graphs:
            self._graphs[relation] = Graph(self[relation])
        return self._graphs[relation]

    def function(self, builtin: Builtin) -> Callable[..., Any]:
        if not builtin.reads:
            return builtin.function
        if builtin.name not in self._functions:
            self._functions[builtin.name] = builtin.function(*(self[name] for name in builtin.reads))
        return self._functions[builtin.name]
