"""A program that is put together a rule at a time, each rule making one new set."""

from typing import NamedTuple

from schemaxlate.engine.model import (
    Atom,
    Comparison,
    Condition,
    Declaration,
    Negation,
    Pattern,
    Program,
    Rule,
    Table,
    Variable,
    atoms,
)
from schemaxlate.engine.terms import Term

KEY, ITEM = Variable("key"), Variable("item")


class Rows(NamedTuple):
    """A relation that holds a set of items, or if it is `keyed`, a set for each key."""

    relation: str
    keyed: bool

    def has(self, item: Pattern = ITEM, key: Pattern = KEY) -> Atom:
        return Atom(self.relation, (key, item) if self.keyed else (item,))


NOTHING = Rows("nothing", False)
"""Known to be empty before anything has run. No rule is made that reads it."""


class Plan:
    """Asking twice for the same rule gives the same relation, so equal subexpressions are computed once."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self._made: dict[object, str] = {}

    def relation(self, columns: tuple[Variable, ...], *alternatives: tuple[Condition, ...]) -> str:
        """The values of `columns` for which all the conditions of some alternative hold."""
        name, is_new = self._name((columns, alternatives), columns)
        if is_new:
            output = (Atom(name, columns),)
            self.program.rules += [Rule(name=name, given=given, output=output) for given in alternatives]
        return name

    def _name(self, definition: object, columns: tuple[Variable, ...]) -> tuple[str, bool]:
        fresh = f"set-{len(self._made)}"
        name = self._made.setdefault(definition, fresh)
        if name is fresh:
            self.program.declarations[name] = Declaration("LOOKUP", name, tuple(c.name for c in columns))
        return name, name is fresh

    def reads(self) -> set[str]:
        return {atom.relation for rule in self.program.rules for atom in atoms(rule.conditions)}

    def constant(self, item: Term) -> Rows:
        name, is_new = self._name((item,), (ITEM,))
        if is_new:
            self.program.tables.append(Table(name, [(item,)]))
        return Rows(name, False)

    def rows(self, keyed: bool, *conditions: Condition) -> Rows:
        if any(isinstance(c, Atom) and c.relation == NOTHING.relation for c in conditions):
            return NOTHING
        return Rows(self.relation((KEY, ITEM) if keyed else (ITEM,), conditions), keyed)

    def items(self, rows: Rows) -> Rows:
        """Whatever their keys."""
        return self.rows(False, rows.has()) if rows.keyed else rows

    def keyed_by_themselves(self, items: Rows) -> Rows:
        """Where a path starts: each item has reached only itself."""
        return self.rows(True, items.has(), Comparison("=", (KEY, ITEM)))

    def intersection(self, rows: Rows, other: Rows) -> Rows:
        return self.rows(rows.keyed or other.keyed, rows.has(), other.has())

    def difference(self, rows: Rows, other: Rows, keys: Rows) -> Rows:
        if other == NOTHING:
            return rows
        keyed = rows.keyed or other.keyed
        return self.rows(keyed, *_spread(rows, keyed, keys), Negation(other.has()))

    def union(self, operands: list[Rows], keys: Rows) -> Rows:
        operands = [rows for rows in dict.fromkeys(operands) if rows != NOTHING]
        if len(operands) < 2:
            return operands[0] if operands else NOTHING
        keyed = any(rows.keyed for rows in operands)
        alternatives = (_spread(rows, keyed, keys) for rows in operands)
        return Rows(self.relation((KEY, ITEM) if keyed else (ITEM,), *alternatives), keyed)


def _spread(rows: Rows, keyed: bool, keys: Rows) -> tuple[Atom, ...]:
    """Where keys are wanted, a set that has none is the same for each of `keys`."""
    return (keys.has(KEY), rows.has()) if keyed and not rows.keyed else (rows.has(),)
