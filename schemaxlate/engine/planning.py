"""Chooses the order in which a rule's conditions are joined, from the facts that there are now."""

from collections.abc import Sequence, Set
from itertools import chain, combinations, product
from typing import NamedTuple

from schemaxlate.engine.binding import mentions, needs
from schemaxlate.engine.database import Database
from schemaxlate.engine.model import (
    Aggregate,
    Atom,
    Comparison,
    Condition,
    Conjunction,
    Negation,
    Rule,
    Structure,
    Variable,
    Walk,
    ground,
    variables,
)
from schemaxlate.engine.relations import View
from schemaxlate.engine.scans import Scan, aggregated

MANY_ROWS = 1000
"""With fewer, an index costs less than avoiding it does."""
_MUCH_LARGER = 8
_FEW_VALUES = 64


class Step(NamedTuple):
    """One condition, as the planner sees it."""

    condition: Condition
    scan: Scan | None
    """None for a condition that is computed rather than looked up."""
    mentioned: set[Variable]
    needs: list[set[Variable]]


def may_fire(rule: Rule, database: Database) -> bool:
    """Most rules find nothing in most inputs, and are not worth planning."""
    atoms = [atom for condition in rule.conditions if (atom := _must_match(condition, database))]
    return all(database[atom.relation].rows for atom in atoms) and all(
        Scan(database[atom.relation], atom.arguments).size
        for atom in atoms
        if set(map(type, atom.arguments)) != {Variable}
    )


def _must_match(condition: Condition, database: Database) -> Atom | None:
    if type(condition) is Atom and condition.relation not in database.program.builtins:
        return condition
    if type(condition) is Aggregate and (condition.groups or condition.function != "COUNT"):
        return condition.atom
    return None


class Plan:
    """The steps of a rule that have yet to be joined."""

    def __init__(self, conditions: Sequence[Condition], database: Database, otherwise: bool = False) -> None:
        builtins = database.program.builtins
        self.waiting = [
            Step(
                condition,
                _scan(condition, database, is_leftover=otherwise and position == 0),
                {variable for variable in mentions(condition) if not variable.is_wildcard},
                needs(condition, builtins),
            )
            for position, condition in enumerate(conditions)
        ]
        self._computed = {
            variable
            for _, scan, mentioned, needed in self.waiting
            if scan is None and len(needed) == 1
            for variable in mentioned - needed[0]
        }
        """What a built-in or an IN gives a value, and the parts of that. Neither can run backwards."""
        for _, scan, mentioned, needed in self.waiting:
            if scan is None and len(needed) > 1 and any(side and side <= self._computed for side in needed):
                self._computed |= mentioned

    def narrow(self) -> bool:
        """Where one condition allows a variable few values, drops the others from the large conditions.

        Then `?s ?p ?o` with `?p IN [...]` indexes only what it needs. Returns whether any firing is left.
        A NOT that no fact can go against is dropped.
        """
        scans = [step.scan for step in self.waiting if step.scan and type(step.condition) is not Negation]
        scans.sort(key=lambda scan: scan.size)
        negated = [step.scan for step in self.waiting if step.scan and type(step.condition) is Negation]
        for small, large in chain(combinations(scans, 2), product(scans, negated)):
            if large.size >= max(MANY_ROWS, _MUCH_LARGER * small.size):
                for variable in filter(large.columns.__contains__, small.variables):
                    [values] = map(dict.fromkeys, small.values([variable]))
                    if len(values) <= _FEW_VALUES:
                        large.narrow(variable, values)
        self.waiting = [step for step in self.waiting if not step.scan or step.scan.size]
        return all(scan.size for scan in scans)

    def may_be_long(self, bound: Set[Variable]) -> bool:
        """Whether a step that is left may range over many facts."""
        return any(
            not mentioned <= bound and (type(condition) is Walk or (scan and scan.size >= MANY_ROWS))
            for condition, scan, mentioned, _ in self.waiting
        )

    def take(self, bound: Set[Variable]) -> Step:
        """The step that is best joined next."""
        if len(self.waiting) == 1:
            return self.waiting.pop()
        costs = [self._cost(step, bound) for step in self.waiting]
        return self.waiting.pop(costs.index(min(costs)))

    def _cost(self, step: Step, bound: Set[Variable]) -> tuple[int, int]:
        """Tests come first, then joins on what is known, smallest first; a cross product comes last."""
        condition, scan, mentioned, needed = step
        if not any(map(bound.__ge__, needed)):
            return (9, 0)
        unknown = len(mentioned - bound)
        if type(condition) is Negation and type(condition.condition) is Conjunction:
            return (2, 1)
        if scan is None or type(condition) is Negation:
            if not unknown:
                return (0 if type(condition) is Comparison else 2, 0)
            if type(condition) is Comparison:
                return (0 if condition.operator == "=" else 4, 0)
            return (5 if type(condition) is Walk else 4, 0)
        size = scan.size
        if not unknown or size <= 1:
            return (1, size)
        if unknown < len(mentioned):
            # A join on what many facts share, such as a kind, is nearly a cross product.
            fan_out = scan.fan_out(bound) if size > _FEW_VALUES else 1
            return (3, size) if fan_out <= _FEW_VALUES else (4, fan_out)
        # To start from a variable that will be computed risks a cross product.
        return (6 if self._computed.isdisjoint(mentioned) else 7, size)


def _scan(condition: Condition | Conjunction, database: Database, is_leftover: bool) -> Scan | None:
    match condition:
        case Negation(inner):
            return _scan(inner, database, is_leftover=False)
        case Atom(relation, arguments) if relation not in database.program.builtins:
            return Scan(database.untaken(relation) if is_leftover else database[relation], arguments)
        case Aggregate(atom=atom):
            return aggregated(condition, database[atom.relation])
        case Walk("LOOP", atom):
            return Scan(View(database.graph(atom.relation).loops()), atom.arguments)
        case Comparison("IN", (member, Structure(None, members))) if not variables(members):
            return Scan(View([(ground(each),) for each in members]), [member])
    return None
