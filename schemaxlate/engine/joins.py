"""Plans the join of a rule's conditions, and compiles it."""

from collections.abc import Callable
from functools import partial
from typing import Any

from schemaxlate.engine.binding import can_run, mentions
from schemaxlate.engine.comprehension import Comprehension, tuple_of
from schemaxlate.engine.database import Database
from schemaxlate.engine.model import Aggregate, Atom, Comparison, Condition, Negation, Rule, Walk, variables
from schemaxlate.engine.relations import View
from schemaxlate.engine.scans import Scan, aggregated
from schemaxlate.engine.terms import Items, Row, Term, order


class Join:
    """Finds a rule's firings: each is the facts that it takes, followed by those that it outputs.

    With a `driver`, that one condition ranges only over the facts passed to `run`, as recursion needs.
    """

    def __init__(self, rule: Rule, database: Database, driver: Atom | None = None) -> None:
        self._rule = rule
        self._database = database
        self._code = Comprehension()
        self._arguments: list[Callable[[], Any]] = []
        self._scans: dict[Condition, Scan | None] = {}
        self._facts: dict[Condition, str] = {}
        self._driver = self._scan(driver) if driver else None

        waiting = list(rule.conditions)
        if driver and self._driver:
            waiting.remove(driver)
            self._loop(driver, self._driver, self._code.parameter())
        while waiting:
            condition = min(waiting, key=self._cost)
            waiting.remove(condition)
            self._add(condition)
        taken = [self._facts[atom] for atom in database.program.premises(rule)]
        output = [self._code.row(atom.arguments) for atom in rule.output]
        self._function = self._code.function(tuple_of(taken + output))

    def run(self, new: list[Row] | None = None) -> list[Row]:
        driving = [self._driver.among(new or [])] if self._driver else []
        return self._function(*driving, *(argument() for argument in self._arguments))

    def _scan(self, condition: Condition) -> Scan | None:
        """None for a condition that is computed rather than looked up."""
        if condition not in self._scans:
            database, scan = self._database, None
            match condition:
                case Atom(relation, arguments) if relation not in database.program.builtins:
                    otherwise = self._rule.otherwise and condition is self._rule.given[0]
                    scan = Scan(database.untaken(relation) if otherwise else database[relation], arguments)
                case Aggregate(atom=atom):
                    scan = aggregated(condition, database[atom.relation])
                case Walk("LOOP", atom):
                    scan = Scan(View(database.graph(atom.relation).loops()), atom.arguments)
            self._scans[condition] = scan
        return self._scans[condition]

    def _cost(self, condition: Condition) -> tuple[int, int]:
        """Tests come first, then joins on what is known, smallest first; a cross product comes last."""
        bound = self._code.bound.keys()
        if not can_run(condition, bound, self._database.program.builtins):
            return (9, 0)
        mentioned = [variable for variable in mentions(condition) if not variable.is_wildcard]
        unknown = sum(variable not in bound for variable in mentioned)
        if isinstance(condition, Negation) or (scan := self._scan(condition)) is None:
            if not unknown:
                return (0 if isinstance(condition, Comparison) else 2, 0)
            if isinstance(condition, Comparison):
                return (0 if condition.operator == "=" else 4, 0)
            return (5 if isinstance(condition, Walk) else 4, 0)
        size = len((scan.view() if scan.is_flattened else scan.candidates()).rows)
        if not unknown or size <= 1:
            return (1, size)
        if unknown < len(mentioned):
            return (3, size)
        return (7 if self._awaits_builtin(condition) else 6, size)

    def _awaits_builtin(self, condition: Condition) -> bool:
        """Whether a built-in will give one of its variables a value. Starting here risks a cross product."""
        builtins = self._database.program.builtins
        calls = [
            each for each in self._rule.conditions if isinstance(each, Atom) and each.relation in builtins
        ]
        results = variables(
            [result for call in calls for result in call.arguments[builtins[call.relation].inputs :]]
        )
        return any(variable in results for variable in mentions(condition))

    def _add(self, condition: Condition) -> None:
        if isinstance(condition, Negation):
            self._code.unless(partial(self._add_negated, condition.condition))
        elif scan := self._scan(condition):
            self._look_up(condition, scan)
        elif isinstance(condition, Comparison):
            self._compare(condition)
        elif isinstance(condition, Walk):
            self._walk(condition.atom)
        elif isinstance(condition, Atom):
            self._call(condition)

    def _add_negated(self, condition: Condition) -> None:
        if scan := self._scan(condition):
            self._code.require(self._matching(scan))
        else:
            self._add(condition)

    def _argument(self, supply: Callable[[], Any]) -> str:
        self._arguments.append(supply)
        return self._code.parameter()

    def _matching(self, scan: Scan) -> str:
        """An expression for the rows that agree with the variables bound so far."""
        keys = [(position, variable) for position, variable in scan.columns if variable in self._code.bound]
        if not keys:
            return self._argument(lambda: scan.view().rows)
        positions = tuple(position for position, _ in keys)
        values = [self._code.bound[variable] for _, variable in keys]
        index = self._argument(lambda: scan.view().index(positions).get)
        return f"{index}({values[0] if len(values) == 1 else tuple_of(values)}, ())"

    def _look_up(self, condition: Condition, scan: Scan) -> None:
        rows = self._matching(scan)
        binds = any(v not in self._code.bound and not v.is_wildcard for _, v in scan.columns)
        if binds or condition in self._database.program.premises(self._rule):
            self._loop(condition, scan, rows)
        else:
            self._code.require(rows)

    def _loop(self, condition: Condition, scan: Scan, rows: str) -> None:
        row = self._code.each(rows)
        for position, variable in scan.columns:
            self._code.bound.setdefault(variable, f"{row}[{position}]")
        self._facts[condition] = f"{row}[-1]" if scan.is_flattened else row

    def _compare(self, comparison: Comparison) -> None:
        code, operator = self._code, comparison.operator
        left, right = comparison.arguments
        if operator == "=":
            known, other = (left, right) if code.knows(left) else (right, left)
            code.match(other, code.value(known))
        elif operator == "IN":
            members = f"{code.constant(_members)}({code.value(right)})"
            if code.knows(left):
                code.require(f"{code.value(left)} in {members}")
            else:
                code.match(left, code.each(members))
        elif operator == "!=":
            code.require(f"{code.value(left)} != {code.value(right)}")
        else:
            key = code.constant(order)
            code.require(f"{key}({code.value(left)}) {operator} {key}({code.value(right)})")

    def _walk(self, atom: Atom) -> None:
        code = self._code
        graph = code.constant(self._database.graph(atom.relation))
        start, end = atom.arguments
        if code.knows(start) and code.knows(end):
            code.require(f"{graph}.reaches({code.value(start)}, {code.value(end)})")
        elif code.knows(start):
            code.match(end, code.each(f"{graph}.after({code.value(start)})"))
        else:
            code.match(start, code.each(f"{graph}.before({code.value(end)})"))

    def _call(self, atom: Atom) -> None:
        code, builtin = self._code, self._database.program.builtins[atom.relation]
        inputs, outputs = atom.arguments[: builtin.inputs], atom.arguments[builtin.inputs :]
        call = code.constant(self._database.function(builtin)) + code.row(inputs)
        if not outputs:
            code.require(call)
        elif len(outputs) == 1:
            code.match(outputs[0], code.each(call))
        else:
            code.match_items(outputs, code.each(call))


def _members(term: Term) -> tuple[Term, ...]:
    return term if type(term) is Items else ()
