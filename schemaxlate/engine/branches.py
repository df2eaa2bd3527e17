"""Spells out each OR of a rule, so that the rest of the engine meets only conditions that must all hold."""

from collections.abc import Sequence, Set
from dataclasses import replace
from itertools import chain, islice, product
from typing import TypeVar

from schemaxlate.common import limits
from schemaxlate.engine.model import (
    Aggregate,
    Condition,
    Conjunction,
    Disjunction,
    Negation,
    Rule,
    Variable,
    core,
    simple_conditions,
    variables,
)
from schemaxlate.engine.tokens import syntax_error

Conditions = tuple[Condition, ...]
T = TypeVar("T")


class _TooMany(Exception):
    pass


def branches(rule: Rule) -> list[Rule]:
    """A rule of the same name for each way to choose among its alternatives."""
    if not any(isinstance(each, Disjunction) or _negated_group(each) for each in rule.conditions):
        return [rule]
    try:
        ways = _combined([[(way,) for way in _ways(clause)] for clause in (rule.given, rule.where)])
    except _TooMany:
        message = (
            f"The rule {rule.name} has more than {limits.MAX_RULE_BRANCHES} ways to choose among its ORs."
        )
        raise syntax_error(message, rule.place) from None
    made = []
    for given, where in ways:
        if any(map(_negated_group, given + where)):
            outside = _variables_outside_groups([*given, *where, *rule.output])
            given, where = _scoped(given, outside), _scoped(where, outside)
        made.append(replace(rule, given=given, where=where))
    return made


def _negated_group(condition: Condition) -> Conjunction | None:
    inner = condition.condition if isinstance(condition, Negation) else None
    return inner if isinstance(inner, Conjunction) else None


def _ways(conditions: Sequence[Condition]) -> list[Conditions]:
    return _combined([_ways_of(condition) for condition in conditions])


def _ways_of(condition: Condition) -> list[Conditions]:
    if isinstance(condition, Disjunction):
        return [way for alternative in condition.alternatives for way in _ways(alternative)]
    if group := _negated_group(condition):  # NOT (a OR b) is NOT (a) and NOT (b).
        return [tuple(Negation(Conjunction(way)) for way in _ways(group.conditions))]
    return [(condition,)]


def _combined(choices: Sequence[Sequence[tuple[T, ...]]]) -> list[tuple[T, ...]]:
    ways = [tuple(chain(*chosen)) for chosen in islice(product(*choices), limits.MAX_RULE_BRANCHES + 1)]
    if len(ways) > limits.MAX_RULE_BRANCHES:
        raise _TooMany
    return ways


def _scoped(conditions: Conditions, outside: Set[Variable]) -> Conditions:
    """Tells each negated group which of its variables stand `outside` it too."""
    scoped = []
    for condition in conditions:
        if group := _negated_group(condition):
            shared = tuple(each for each in _variables(group.conditions) if each in outside)
            inner = _scoped(group.conditions, outside | _variables_outside_groups(group.conditions))
            condition = Negation(Conjunction(inner, shared))
        scoped.append(condition)
    return tuple(scoped)


def _variables_outside_groups(conditions: Sequence[Condition]) -> set[Variable]:
    return set(_variables([each for each in conditions if not _negated_group(each)]))


def _variables(conditions: Sequence[Condition]) -> list[Variable]:
    """What an aggregate ranges over is private to it."""
    return variables(
        [
            pattern
            for each in simple_conditions(conditions)
            for pattern in (
                [*each.groups, each.result] if isinstance(each, Aggregate) else core(each).arguments
            )
        ]
    )
