"""Turns goals into rules for the engine.

Each goal becomes one rule, which joins it with the rows found so far and keeps only the variables that are
still needed. A nested goal starts from those rows, and so does a called rule (the method of magic sets).
"""

from collections.abc import Callable, Iterable, Sequence, Set
from functools import cache
from itertools import count
from typing import Any

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.engine.evaluation import evaluate
from schemaxlate.engine.model import (
    Atom,
    Builtin,
    Comparison,
    Condition,
    Declaration,
    Negation,
    Pattern,
    Program,
    Rule,
    Variable,
    Walk,
    variables,
)
from schemaxlate.engine.relations import Relation
from schemaxlate.engine.terms import Row
from schemaxlate.query.tolog.errors import too_complex
from schemaxlate.query.tolog.goals import Compute, Equal, Goal, Invoke, Lookup, Nested
from schemaxlate.query.tolog.modes import Modes
from schemaxlate.query.tolog.planner import Planner

_START = "start"
_DIRECT = Variable("direct")


class Compiler:
    def __init__(self, modes: Modes) -> None:
        self.modes = modes
        self.planner = Planner(modes)
        self.steps = count()

    def compile(
        self, goals: list[Goal], given: Sequence[Variable], wanted: Sequence[Variable]
    ) -> Callable[..., list[Row]]:
        """A function from the values of `given` to the distinct rows of `wanted`."""
        unit = _Unit(self)
        found = unit.define(wanted, unit.conjunction(goals, Atom(_START, tuple(given)), set(wanted)))
        return lambda *start: evaluate(unit.program, {**unit.facts, _START: [start]})[found.relation].rows


class _Unit:
    """One program. An `Atom` stands for the rows found so far, and has their variables as its arguments."""

    def __init__(self, compiler: Compiler) -> None:
        self._compiler = compiler
        self._modes = compiler.modes
        self._builtins: dict[str, Builtin] = {}
        self.program = Program(builtins=self._builtins)
        self.facts: dict[str, Relation] = {}
        self._open_cycles: dict[str, dict[tuple[str, tuple[int, ...]], tuple[str, str]]] = {}
        """For the recursive rules being compiled: relations of what each is asked, and of its answers."""

    def define(self, columns: Iterable[Variable], *conditions: Condition) -> Atom:
        rows = Atom(self._relation(), tuple(columns))
        self._add(rows, *conditions)
        return rows

    def _relation(self) -> str:
        name = f"rows-{len(self.program.declarations)}"
        self.program.declarations[name] = Declaration("LOOKUP", name, ())
        return name

    def _add(self, output: Atom, *conditions: Condition) -> None:
        self.program.rules.append(Rule(name=output.relation, given=conditions, output=(output,)))

    def _stored(self, relation: Relation, *arguments: Pattern) -> Atom:
        name = f"facts-{len(self.facts)}"
        self.facts[name] = relation
        return Atom(name, arguments)

    def _computed(
        self, function: Callable[..., Any], inputs: Sequence[Pattern], outputs: Sequence[Pattern] = ()
    ) -> Atom:
        name = f"function-{len(self._builtins)}"
        self._builtins[name] = Builtin(name, len(inputs), len(outputs), function)
        return Atom(name, (*inputs, *outputs))

    def conjunction(self, goals: list[Goal], rows: Atom, kept: Set[Variable]) -> Atom:
        ordered = list(self._compiler.planner.ordered(goals, set(variables(rows.arguments))))
        last_use = {variable: step for step, goal in enumerate(ordered) for variable in goal.mentions}
        for step, goal in enumerate(ordered):
            if next(self._compiler.steps) > limits.MAX_TOLOG_CLAUSES:
                most = limits.MAX_TOLOG_CLAUSES
                message = f"Written out, the query has more than {most:,} clauses."
                raise too_complex(message, goal.place)
            given = self._modes.gives(goal).sometimes
            known = variables(
                [*rows.arguments, *(variable for variable in goal.mentions if variable in given)]
            )
            needed = [variable for variable in known if variable in kept or last_use.get(variable, 0) > step]
            rows = self.define(needed, rows, *self._conditions(goal, rows, needed))
        return rows

    def _conditions(self, goal: Goal, rows: Atom, needed: list[Variable]) -> list[Condition]:
        match goal:
            case Lookup(relation=relation, arguments=(*others, last), widened=Relation() as steps):
                return [
                    self._stored(relation, *others, _DIRECT),
                    Walk("*", self._stored(steps, _DIRECT, last)),
                ]
            case Lookup(relation=relation, arguments=arguments):
                return [self._stored(relation, *arguments)]
            case Compute(function=function, inputs=inputs, outputs=outputs):
                return [self._computed(function, inputs, outputs)]
            case Equal(left=left, right=right):
                return [Comparison("=", (left, right)), Comparison("!=", (left, None))]
        with self._modes.depth.deeper(goal.place):
            if isinstance(goal, Invoke):
                return [self._invoke(goal, rows)]
            assert isinstance(goal, Nested)
            return [self._nested(goal, rows, needed)]

    def _nested(self, goal: Nested, rows: Atom, needed: list[Variable]) -> Condition:
        bound = set(rows.arguments)
        keys = [variable for variable in goal.mentions if variable in bound]
        start = self.define(keys, rows)
        if goal.kind == "not":
            return self._fails(goal.branches[0], start)
        if goal.kind == "optional" and self._modes.gives(goal).sometimes <= bound:
            raise _idle(goal)
        columns = (*keys, *(variable for variable in needed if variable not in bound))
        found = [self.conjunction(branch, start, set(columns)) for branch in goal.branches]
        if goal.kind == "optional":
            found.append(self.define(keys, start, self._fails(goal.branches[0], start, found[0])))
        union = self._relation()
        for each in found:
            self._add(Atom(union, tuple(v if v in each.arguments else None for v in columns)), each)
        return Atom(union, columns)

    def _fails(self, goals: list[Goal], start: Atom, found: Atom | None = None) -> Condition:
        keys = variables(start.arguments)
        if self._open_cycles:
            # The engine negates only what is complete, and `start` still grows: so ask about each row alone.
            answers = self._compiler.compile(goals, keys, ())
            return self._computed(cache(lambda *row: not answers(*row)), keys)
        return Negation(self.define(keys, found or self.conjunction(goals, start, set(keys))))

    def _invoke(self, call: Invoke, rows: Atom) -> Atom:
        """Calls share relations only inside a recursion. Otherwise one could depend on another's negation."""
        passed = self._modes.passed(call, set(variables(rows.arguments)))
        cycle = self._modes.cycles.get(call.rule, "")
        opens_cycle = cycle and cycle not in self._open_cycles
        compiled = self._open_cycles.setdefault(cycle, {}) if cycle else {}
        if (call.rule, passed) not in compiled:
            asked, answers = compiled[call.rule, passed] = self._relation(), self._relation()
            for parameters, body in self._modes.rules[call.rule]:
                start = Atom(asked, tuple(parameters[position] for position in passed))
                self._add(Atom(answers, parameters), self.conjunction(body, start, set(parameters)))
        if opens_cycle:
            del self._open_cycles[cycle]
        asked, answers = compiled[call.rule, passed]
        self._add(Atom(asked, tuple(call.arguments[position] for position in passed)), rows)
        return Atom(answers, call.arguments)


def _idle(goal: Nested) -> SchemaxlateError:
    return SchemaxlateError(
        "tolog-idle-optional",
        "This optional clause can change nothing, since other clauses give all its variables their values.",
        "Remove its braces, or move the clauses that depend on it inside them.",
        goal.place,
    )
