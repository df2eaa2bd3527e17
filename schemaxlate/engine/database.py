"""The facts of one run, and the record of which rule made what from what."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property
from operator import itemgetter
from typing import Any

from schemaxlate.engine.budget import Budget
from schemaxlate.engine.model import Builtin, Program, Rule
from schemaxlate.engine.relations import Relation, View
from schemaxlate.engine.strata import Stratum, stratify
from schemaxlate.engine.terms import Row
from schemaxlate.engine.walks import Graph


class Database:
    def __init__(self, program: Program, facts: Mapping[str, Iterable[Row]]) -> None:
        self.program = program
        self.firings: dict[Rule, list[list[Row]]] = {}
        """For each rule that took something, a column of facts for each premise and then for each output.

        Across the columns, each position is one firing.
        """
        self._taken: dict[str, list[tuple[Rule, list[Row]]]] = defaultdict(list)
        # Facts that are already a `Relation` keep their indexes, unless this run would add to them.
        growing = {atom.relation for rule in program.rules for atom in rule.output}
        growing.update(table.relation for table in program.tables)
        self._relations = {
            name: rows if isinstance(rows, Relation) and name not in growing else Relation(rows)
            for name, rows in facts.items()
        }
        for table in program.tables:
            self[table.relation].add(table.rows)
        self.budget = Budget(program, self._relations.values())
        # Stratification lets these be asked for only once their relations are complete.
        self._graphs: dict[str, Graph] = {}
        self._untaken: dict[str, View] = {}
        self._functions: dict[str, Callable[..., Any]] = {}

    @cached_property
    def strata(self) -> list[Stratum]:
        return stratify(self.program)

    def __getitem__(self, relation: str) -> Relation:
        if relation not in self._relations:
            if relation not in self.program.declarations:
                raise KeyError(relation)
            self._relations[relation] = Relation()
        return self._relations[relation]

    def record(self, rule: Rule, firings: list[Row]) -> None:
        """Adds what a `Join` found."""
        if not firings:
            return
        premises = self.program.premises(rule)
        columns = [list(map(itemgetter(position), firings)) for position in range(len(firings[0]))]
        for atom, column in zip(rule.output, columns[len(premises) :], strict=True):
            self[atom.relation].add(column)
        if rule in self.firings:
            for earlier, column in zip(self.firings[rule], columns, strict=True):
                earlier += column
        elif premises:
            self.firings[rule] = columns
            for atom, column in zip(premises, columns, strict=False):
                self._taken[atom.relation].append((rule, column))

    def takings(self, relation: str) -> list[tuple[Rule, list[Row]]]:
        """Each rule that has taken facts of the relation so far, with those facts."""
        return self._taken.get(relation, [])

    def left(self, relation: str, ignoring: Collection[Rule] = ()) -> list[Row]:
        """The facts that no rule has taken so far."""
        # A rule takes the very rows that the relation holds, so they need not be hashed.
        taken: set[int] = set()
        for rule, facts in self.takings(relation):
            if rule not in ignoring:
                taken.update(map(id, facts))
        rows = self[relation].rows
        return [row for row in rows if id(row) not in taken] if len(taken) < len(rows) else []

    def untaken(self, relation: str) -> View:
        """What the ordinary rules left. Every OTHERWISE rule sees all of it."""
        if relation not in self._untaken:
            self._untaken[relation] = View(self.left(relation))
        return self._untaken[relation]

    def forget_indexes(self, relation: str) -> None:
        for view in (self._relations.get(relation), self._untaken.get(relation)):
            if view is not None:
                view.forget_indexes()
        self._graphs.pop(relation, None)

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
