"""Compiles the join of a rule's conditions, in the order that `planning` chooses."""

from collections.abc import Callable
from functools import partial
from typing import Any

from schemaxlate.engine.comprehension import Comprehension, has_shape, tuple_of
from schemaxlate.engine.database import Database
from schemaxlate.engine.model import (
    Atom,
    Comparison,
    Condition,
    Conjunction,
    Negation,
    Pattern,
    Rule,
    Structure,
    Walk,
    variables,
)
from schemaxlate.engine.planning import MANY_ROWS, Plan
from schemaxlate.engine.relations import Positions, View
from schemaxlate.engine.scans import Columns, Scan
from schemaxlate.engine.terms import Items, Row, Term, order


class Join:
    """Finds a rule's firings: each is the facts that it takes, followed by those that it outputs.

    With a `driver`, that one condition ranges only over the facts passed to `run`, as recursion needs.
    Without one, the join is for the facts that there are now, and is run once.
    """

    def __init__(self, rule: Rule, database: Database, driver: Atom | None = None) -> None:
        self._rule, self._database = rule, database
        self._is_watched = rule in database.program.watched
        self._code = Comprehension()
        self._arguments: list[Callable[[], Any]] = []
        premises = database.program.premises(rule)
        self._taken = dict.fromkeys(premises, "")
        self._driver: Scan | None = None
        self._one_of_each_will_do = False
        self._function: Callable[..., Any] = list

        plan = Plan(rule.conditions, database, rule.otherwise)
        if driver and (scan := plan.waiting.pop(rule.conditions.index(driver)).scan):
            self._driver = scan
            self._one_of_each_will_do = driver not in self._taken and bool(scan.distinguishing)
            self._loop(driver, scan, self._code.parameter())
        elif not plan.narrow():
            return
        wanted = set(variables([argument for atom in rule.output for argument in atom.arguments]))
        bound = self._code.bound.keys()
        while plan.waiting:
            if bound >= wanted and all(self._taken.values()) and plan.may_be_long(bound):
                # The firing is settled, and one way to meet the other conditions is enough.
                self._code.if_any(partial(self._add_rest, plan))
            else:
                self._add_next(plan)
        taken = [self._taken[atom] for atom in premises]
        passed_on = {atom.arguments: fact for atom, fact in self._taken.items()}  # It need not be made anew.
        output = [passed_on.get(atom.arguments) or self._code.row(atom.arguments) for atom in rule.output]
        self._function = self._code.function(tuple_of(taken + output), lazy=self._is_watched)

    def run(self, new: list[Row] | None = None) -> list[Row]:
        driving = [self._driver.select(View(new or [])).rows] if self._driver else []
        if self._driver and self._one_of_each_will_do:
            driving = [self._driver.one_of_each(driving[0])]
        firings: list[Row] = self._function(*driving, *[argument() for argument in self._arguments])
        return self._database.budget.collect(self._rule, iter(firings)) if self._is_watched else firings

    def _add_next(self, plan: Plan) -> None:
        step = plan.take(self._code.bound.keys())
        self._add(step.condition, step.scan)

    def _add_rest(self, plan: Plan) -> None:
        while plan.waiting:
            self._add_next(plan)

    def _add(self, condition: Condition, scan: Scan | None) -> None:
        if isinstance(condition, Negation):
            if isinstance(inner := condition.condition, Conjunction):
                self._code.unless_for(inner.shared, partial(self._add_group, inner))
            else:
                self._code.unless(partial(self._add_negated, inner, scan))
        elif scan:
            self._look_up(condition, scan)
        elif isinstance(condition, Comparison):
            self._compare(condition)
        elif isinstance(condition, Walk):
            self._walk(condition.atom)
        elif isinstance(condition, Atom):
            self._call(condition)

    def _add_group(self, group: Conjunction) -> None:
        taken, self._taken = self._taken, {}
        self._add_rest(Plan(group.conditions, self._database))
        self._taken = taken

    def _add_negated(self, condition: Condition, scan: Scan | None) -> None:
        if scan:
            self._require_any(scan)
        else:
            self._add(condition, None)

    def _look_up(self, condition: Condition, scan: Scan) -> None:
        bound = self._code.bound
        if condition not in self._taken and all(v in bound or v.is_wildcard for v in scan.variables):
            self._require_any(scan)
        elif any(variable in bound and variable not in scan.columns for variable in scan.variables):
            # What is known stands inside a structure, where no index of the facts themselves reaches.
            row = self._code.each(self._matching(scan, scan.flattened, scan.flat_columns))
            self._bind(scan.flat_columns, row)
            self._note(condition, f"{row}[-1]")
        elif condition not in self._taken and bound.keys().isdisjoint(scan.columns) and _repeats_itself(scan):
            self._loop(condition, scan, self._argument(lambda: scan.one_of_each(scan.candidates().rows)))
        else:
            self._loop(condition, scan, self._matching(scan, scan.candidates, scan.columns))

    def _loop(self, condition: Condition, scan: Scan, rows: str) -> None:
        row = self._code.each(rows)
        self._bind(scan.columns, row)
        for position, pattern in scan.unmatched:
            self._code.match(pattern, f"{row}[{position}]")
        self._note(condition, row)

    def _bind(self, columns: Columns, row: str) -> None:
        for variable, position in columns.items():
            self._code.bound.setdefault(variable, f"{row}[{position}]")

    def _note(self, condition: Condition, fact: str) -> None:
        if isinstance(condition, Atom) and condition in self._taken:
            self._taken[condition] = fact

    def _key(self, columns: Columns) -> tuple[Positions, str]:
        """Where the variables stand that are bound so far, and an expression for their values."""
        known = [variable for variable in columns if variable in self._code.bound]
        values = [self._code.bound[variable] for variable in known]
        return tuple(map(columns.__getitem__, known)), values[0] if len(values) == 1 else tuple_of(values)

    def _matching(self, scan: Scan, view: Callable[[], View], columns: Columns) -> str:
        """An expression for the rows that agree with the variables bound so far."""
        positions, key = self._key(columns)
        if not positions:
            return self._argument(lambda: view().rows)
        return f"{self._index(scan, lambda: view().index(positions).get)}({key}, ())"

    def _require_any(self, scan: Scan) -> None:
        view = scan.flattened if scan.unmatched else scan.candidates
        positions, key = self._key(scan.flat_columns if scan.unmatched else scan.columns)
        if positions:
            self._code.require(f"{key} in {self._index(scan, lambda: view().key_set(positions))}")
        else:
            self._code.require(self._argument(lambda: view().rows))

    def _argument(self, supply: Callable[[], Any]) -> str:
        self._arguments.append(supply)
        return self._code.parameter()

    def _index(self, scan: Scan, make: Callable[[], object]) -> str:
        """An expression for what `make` returns. A large index is made only if the join gets as far."""
        if self._driver or scan.size < MANY_ROWS:
            return self._argument(make)
        made: list[object] = []

        def first_use() -> object:
            made.append(make())
            return made[0]

        name = self._code.constant(made)
        return f"({name}[0] if {name} else {self._code.constant(first_use)}())"

    def _compare(self, comparison: Comparison) -> None:
        code, operator = self._code, comparison.operator
        left, right = comparison.arguments
        if operator == "=":
            known, other = (left, right) if code.knows(left) else (right, left)
            code.equate(other, known)
        elif operator == "IN":
            self._choose(left, right)
        elif operator == "!=":
            code.require(f"{code.value(left)} != {code.value(right)}")
        else:
            key = code.constant(order)
            code.require(f"{key}({code.value(left)}) {operator} {key}({code.value(right)})")

    def _choose(self, member: Pattern, collection: Pattern) -> None:
        code = self._code
        if not isinstance(collection, Structure) or collection.name is not None:
            members = f"{code.constant(_members)}({code.value(collection)})"
        elif isinstance(member, Structure) and all(has_shape(each, member) for each in collection.arguments):
            rows = [code.row(each.arguments) for each in collection.arguments if isinstance(each, Structure)]
            code.match_items(member.arguments, code.each(tuple_of(rows)))
            return
        else:
            members = code.row(collection.arguments)
        if code.knows(member):
            code.require(f"{code.value(member)} in {members}")
        else:
            code.match(member, code.each(members))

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
        function = self._database.function(builtin)
        if self._is_watched and outputs:
            function = self._database.budget.guarded(self._rule, inputs, function)
        call = code.constant(function) + code.row(inputs)
        if not outputs:
            code.require(call)
        elif len(outputs) == 1:
            code.match(outputs[0], code.each(call))
        else:
            code.match_items(outputs, code.each(call))


def _repeats_itself(scan: Scan) -> bool:
    return (
        scan.size >= MANY_ROWS
        and bool(scan.distinguishing)
        and scan.fan_out(set(scan.distinguishing)) >= MANY_ROWS
    )


def _members(term: Term) -> tuple[Term, ...]:
    return term if type(term) is Items else ()
