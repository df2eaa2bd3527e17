"""Stops rules that are not ours from making facts without end. Other rules pay nothing for this.

A weight is roughly the bytes that facts take. Each stratum may make a multiple of the weight of the input.
What it makes beyond that comes out of a reserve, which is for the whole run.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cached_property
from itertools import islice
from math import inf
from typing import Any

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.terms import Literal
from schemaxlate.engine.model import (
    Aggregate,
    Atom,
    Comparison,
    Pattern,
    Program,
    Rule,
    Structure,
    Variable,
    Walk,
    variables,
)
from schemaxlate.engine.relations import Relation
from schemaxlate.engine.strata import Stratum
from schemaxlate.engine.terms import Items, Row, Term

_FIRING = 250
"""The weight of one firing, besides the terms that it builds."""
_PART = 100
"""The weight of each part of a term, besides its text."""
_ROUND = 5000
"""A round of a recursion takes no memory, but as much time as twenty firings."""
_FIRINGS_AT_A_TIME = 10_000


class RunawayError(SchemaxlateError):
    def __init__(self, rule: Rule) -> None:
        super().__init__(
            "rule-limit",
            f"The rule {rule.name} builds terms past the limit, in number or in size.",
            "Add a condition that keeps it from applying to its own output for ever.",
            rule.place,
        )
        self.rule = rule


def watched_rules(program: Program, strata: Iterable[Stratum], ours: Collection[Rule]) -> dict[Rule, Rule]:
    """The rules of each stratum that has one of the user's, each with the rule to blame.

    A stratum that builds no term always ends, and is left alone.
    """
    watched: dict[Rule, Rule] = {}
    for rules, _ in strata:
        theirs = [rule for rule in rules if rule not in ours]
        if theirs and (builders := [rule for rule in rules if _built_outputs(rule, program)]):
            blamed = [rule for rule in builders if rule in theirs] or theirs
            watched |= {rule: rule if rule in blamed else blamed[0] for rule in rules}
    return watched


class Budget:
    def __init__(self, program: Program, given: Iterable[Relation]) -> None:
        self._program = program
        self._given = [(relation.rows, len(relation)) for relation in given]
        self._facts = _FIRING * sum(size for _, size in self._given)
        self._reserve = limits.RESERVE_BYTES
        self._spent = 0
        self._built = {rule: _built_outputs(rule, program) for rule in program.watched}

    def stratum(self, rule: Rule) -> AbstractContextManager[None]:
        """For running the stratum that has this rule."""
        return self._watching(rule) if rule in self._built else nullcontext()

    @contextmanager
    def _watching(self, rule: Rule) -> Iterator[None]:
        try:
            yield
        except RecursionError:  # A list is nested too deeply to be hashed.
            raise RunawayError(self._program.watched[rule]) from None
        self._reserve -= self._excess()
        self._spent = 0

    def begin_round(self, rule: Rule) -> None:
        if rule in self._built:
            self._spend(rule, _ROUND)

    def collect(self, rule: Rule, firings: Iterator[Row]) -> list[Row]:
        """Lists the firings, and stops the run as soon as the rule cannot afford them."""
        found: list[Row] = []
        if built := self._built[rule]:
            for firing in firings:
                self._spend(rule, _FIRING + self._weigh(rule, [firing[fact][at] for fact, at in built]))
                found.append(firing)
        while some := list(islice(firings, _FIRINGS_AT_A_TIME)):
            self._spend(rule, _FIRING * len(some))
            found += some
        return found

    def guarded(self, rule: Rule, inputs: Sequence[Pattern], function: Callable[..., Any]) -> Any:
        """A built-in can spell out its arguments, so they are weighed before it sees them."""
        built = _built(inputs, rule, self._program)

        def call(*arguments: Term) -> Any:
            self._weigh(rule, [arguments[at] for at in built])
            return function(*arguments)

        return call if built else function

    def _spend(self, rule: Rule, weight: int) -> None:
        self._spent += weight
        if self._spent > self._reserve and self._excess() > self._reserve:
            raise RunawayError(self._program.watched[rule])

    def _excess(self) -> int:
        """What this stratum has made beyond its share."""
        beyond = self._spent - limits.GROWTH_PER_INPUT * self._facts
        return max(0, beyond - limits.GROWTH_PER_INPUT * self._terms) if beyond > 0 else 0

    def _weigh(self, rule: Rule, terms: list[Term]) -> int:
        most = limits.MAX_TERM_BYTES
        weight = _weight(terms, most)
        if weight > most and (weight := _weight(terms, most + self._terms)) > most + self._terms:
            raise RunawayError(self._program.watched[rule])
        return weight

    @cached_property
    def _terms(self) -> int:
        """The weight of the input's terms. Finding it takes a pass over them, so it is asked for last."""
        return sum(_weight(row, inf) for rows, size in self._given for row in islice(rows, size))


def _weight(terms: Sequence[Term], most: float) -> int:
    """Written out, as they are for hashing: a part counts wherever it stands. It stops once past `most`."""
    weight, pending = 0, [terms]
    while pending and weight <= most:
        for term in pending.pop():
            weight += _PART
            if (kind := type(term)) is str:
                weight += len(term)
            elif kind is Literal:
                weight += len(term.text) + len(term.datatype)
            elif kind is tuple or kind is Items:
                pending.append(term)
    return weight


def _built_outputs(rule: Rule, program: Program) -> list[tuple[int, int]]:
    """Where a firing may have a new term: the fact, counted back from the end, and the place in it."""
    return [
        (fact, at)
        for fact, atom in enumerate(rule.output, -len(rule.output))
        for at in _built(atom.arguments, rule, program)
    ]


def _built(patterns: Sequence[Pattern], rule: Rule, program: Program) -> list[int]:
    """The places of the patterns whose values are not simply taken from a fact."""
    matched = _matched(rule, program)
    return [
        at
        for at, pattern in enumerate(patterns)
        if (used := variables([pattern])) and (type(pattern) is Structure or used[0] not in matched)
    ]


def _matched(rule: Rule, program: Program) -> set[Variable]:
    matched: set[Variable] = set()
    for condition in rule.conditions:
        match condition:
            case Atom(name, arguments) | Walk(_, Atom(name, arguments)) if name not in program.builtins:
                matched.update(variables(arguments))
            case Aggregate():
                matched.update(condition.groups)
            case Comparison("=", (Variable() as one, Variable() as other)) if matched & {one, other}:
                matched |= {one, other}
    return matched
