"""Which variables a goal gives values, and which it must be given."""

from collections.abc import Iterable, Set
from itertools import chain
from typing import NamedTuple

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.graphs import components
from schemaxlate.engine.model import Variable, variables
from schemaxlate.query.tolog.errors import Depth
from schemaxlate.query.tolog.goals import Compute, Equal, Goal, Invoke, Nested, Rules, invocations

Variables = frozenset[Variable]


class Gives(NamedTuple):
    always: Variables = frozenset()
    sometimes: Variables = frozenset()
    """These include the others."""


class Missing(NamedTuple):
    variable: Variable
    place: Place

    def error(
        self, remedy: str = "Use it in a predicate that matches data, outside `not`."
    ) -> SchemaxlateError:
        message = f"Nothing gives {self.variable.name} a value."
        return SchemaxlateError("tolog-unsafe-variable", message, remedy, self.place)


class Modes:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.depth = Depth()
        self.cycles: dict[str, str] = {}
        """For each recursive rule, the first of those that it is recursive with."""
        self._always: dict[str, set[int]] = {}
        self._sometimes: dict[str, set[int]] = {}
        self._gives: dict[Goal, Gives] = {}
        self._missing: dict[tuple[Goal, Variables], Missing | None] = {}
        self._missing_in_rule: dict[tuple[str, tuple[int, ...]], Missing | None] = {}
        calls = {name: list(invocations([g for each in rules[name] for g in each.body])) for name in rules}
        for names in components({name: [call.rule for call, _ in calls[name]] for name in rules}):
            members = set(names)
            for call, is_negated in chain.from_iterable(calls[name] for name in names):
                if call.rule in members:
                    if is_negated:
                        raise _negates_itself(call)
                    self.cycles[call.rule] = names[0]
            self._settle(names)

    def _settle(self, names: list[str]) -> None:
        """Supposes that the rules give every parameter a value, and takes back what is not borne out."""
        for name in names:
            self._always[name] = self._sometimes[name] = set(range(len(self.rules[name][0].parameters)))
        is_settled = False
        while not is_settled:
            is_settled = True
            self._gives.clear()
            for name in names:
                for parameters, body in self.rules[name]:
                    always, sometimes = self.all_give(body)
                    for positions, given in ((self._always, always), (self._sometimes, sometimes)):
                        kept = {position for position in positions[name] if parameters[position] in given}
                        is_settled &= kept == positions[name]
                        positions[name] = kept

    def gives(self, goal: Goal) -> Gives:
        if goal not in self._gives:
            self._gives[goal] = self._find_gives(goal)
        return self._gives[goal]

    def _find_gives(self, goal: Goal) -> Gives:
        match goal:
            case Nested(kind="not"):
                return Gives()
            case Nested(kind=kind, branches=branches):
                always, sometimes = zip(*map(self.all_give, branches), strict=True)
                in_every_branch = frozenset.intersection(*always) if kind == "or" else frozenset()
                return Gives(in_every_branch, _union(sometimes))
            case Invoke(rule=rule, arguments=arguments):
                positions = self._always[rule], self._sometimes[rule]
                return Gives(*(frozenset(variables([arguments[at] for at in each])) for each in positions))
        given = frozenset(variables(goal.outputs) if isinstance(goal, Compute) else goal.mentions)
        return Gives(given, given)

    def all_give(self, goals: list[Goal]) -> Gives:
        given = list(map(self.gives, goals))
        return Gives(_union(each.always for each in given), _union(each.sometimes for each in given))

    def passed(self, call: Invoke, bound: Set[Variable]) -> tuple[int, ...]:
        """The arguments that the rule starts from. To know an optional one would change its answer."""
        optional = self._sometimes[call.rule] - self._always[call.rule]
        return tuple(
            position
            for position, argument in enumerate(call.arguments)
            if position not in optional and (not isinstance(argument, Variable) or argument in bound)
        )

    def missing(self, goal: Goal, bound: Set[Variable]) -> Missing | None:
        """A variable that the goal cannot run without."""
        key = goal, frozenset(variable for variable in goal.mentions if variable in bound)
        if key not in self._missing:
            self._missing[key] = self._find_missing(*key)
        return self._missing[key]

    def _find_missing(self, goal: Goal, bound: Variables) -> Missing | None:
        needed: list[Variable] = []
        match goal:
            case Compute(inputs=inputs):
                needed = variables(inputs)
            case Equal(left=Variable() as left, right=Variable() as right) if right not in bound:
                needed = [left]
            case Invoke(rule=rule, arguments=arguments):
                needed = variables(
                    [each for at, each in enumerate(arguments) if at not in self._sometimes[rule]]
                )
        for variable in needed:
            if variable not in bound:
                return Missing(variable, goal.mentions[variable])
        if isinstance(goal, Invoke):
            with self.depth.deeper(goal.place):
                return self.missing_in_rule(goal.rule, self.passed(goal, bound))
        if isinstance(goal, Nested):
            with self.depth.deeper(goal.place):
                return next(filter(None, (self.missing_in(branch, bound) for branch in goal.branches)), None)
        return None

    def missing_in_rule(self, name: str, passed: tuple[int, ...]) -> Missing | None:
        if (name, passed) not in self._missing_in_rule:
            # A recursive call of the same form needs nothing more.
            self._missing_in_rule[name, passed] = None
            for parameters, body in self.rules[name]:
                if missing := self.missing_in(body, {parameters[position] for position in passed}):
                    self._missing_in_rule[name, passed] = missing
                    self._missing.clear()
                    break
        return self._missing_in_rule[name, passed]

    def missing_in(self, goals: list[Goal], given: Set[Variable]) -> Missing | None:
        """None if the goals can run in some order."""
        bound = set(given)
        while goals:
            stuck = []
            for goal in goals:
                if self.missing(goal, bound):
                    stuck.append(goal)
                else:
                    bound |= self.gives(goal).sometimes
            if len(stuck) == len(goals):
                causes = [missing for goal in stuck if (missing := self.missing(goal, bound))]
                promised = self.all_give(stuck).sometimes
                return min(causes, key=lambda missing: missing.variable in promised, default=None)
            goals = stuck
        return None


def _union(sets: Iterable[Variables]) -> Variables:
    return frozenset().union(*sets)


def _negates_itself(call: Invoke) -> SchemaxlateError:
    return SchemaxlateError(
        "tolog-negation-cycle",
        f"The rule {call.rule} depends on itself through `not` or an optional clause, so it has no answer.",
        "Negate a rule that does not call this one.",
        call.place,
    )
