"""A query with its names looked up: what is left to plan and to compile."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from schemaxlate.common.diagnostics import Place
from schemaxlate.engine.model import Pattern, Variable
from schemaxlate.engine.relations import Relation


@dataclass(eq=False)
class Goal:
    place: Place
    mentions: dict[Variable, Place]
    """Its variables, each where it is first written."""


@dataclass(eq=False)
class Lookup(Goal):
    relation: Relation
    arguments: tuple[Pattern, ...]
    widened: Relation | None = None
    """The last argument also matches whatever this leads to, in any number of steps."""


@dataclass(eq=False)
class Compute(Goal):
    function: Callable[..., Any]
    """Of the inputs. It gives the values of the output, or with no output, whether it holds."""
    inputs: tuple[Pattern, ...]
    outputs: tuple[Pattern, ...] = ()


@dataclass(eq=False)
class Equal(Goal):
    left: Pattern
    right: Pattern


@dataclass(eq=False)
class Invoke(Goal):
    rule: str
    arguments: tuple[Pattern, ...]


@dataclass(eq=False)
class Nested(Goal):
    kind: str
    """`or`, or with one branch, `not` or `optional`."""
    branches: list[list[Goal]]


class Alternative(NamedTuple):
    """One definition of a rule."""

    parameters: tuple[Variable, ...]
    body: list[Goal]


Rules = dict[str, list[Alternative]]


def invocations(goals: list[Goal], is_negated: bool = False) -> Iterator[tuple[Invoke, bool]]:
    """Each call of a rule, and whether its failure can make the goals hold."""
    for goal in goals:
        if isinstance(goal, Invoke):
            yield goal, is_negated
        elif isinstance(goal, Nested):
            for branch in goal.branches:
                yield from invocations(branch, is_negated or goal.kind != "or")
