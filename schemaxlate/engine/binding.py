"""Which variables a condition needs before it can run, and which it then gives values."""

from collections.abc import Mapping, Set

from schemaxlate.engine.model import (
    Aggregate,
    Atom,
    Builtin,
    Comparison,
    Condition,
    Conjunction,
    Disjunction,
    Negation,
    Variable,
    Walk,
    variables,
)


def mentions(condition: Condition | Conjunction) -> list[Variable]:
    """The variables that the condition shares with the rest of its rule."""
    assert not isinstance(condition, Disjunction), "only the branches of a rule are run"
    if isinstance(condition, Conjunction):
        return list(condition.shared)
    if isinstance(condition, Negation):
        return [variable for variable in mentions(condition.condition) if not variable.is_wildcard]
    if isinstance(condition, Aggregate):
        return variables([*condition.groups, condition.result])
    return variables(condition.atom.arguments if isinstance(condition, Walk) else condition.arguments)


def needs(condition: Condition | Conjunction, builtins: Mapping[str, Builtin]) -> list[set[Variable]]:
    """The condition can run once all the variables of any one of these sets are bound."""
    match condition:
        case Negation(inner):
            return [needed.union(mentions(condition)) for needed in needs(inner, builtins)]
        case Comparison("=", sides) | Walk("*", Atom(_, sides)):
            return [set(variables([side])) for side in sides]
        case Comparison("IN", (_, collection)):
            return [set(variables([collection]))]
        case Comparison(_, arguments):
            return [set(variables(arguments))]
        case Atom(relation, arguments) if relation in builtins:
            return [set(variables(arguments[: builtins[relation].inputs]))]
    return [set()]


def can_run(condition: Condition, bound: Set[Variable], builtins: Mapping[str, Builtin]) -> bool:
    return any(needed <= bound for needed in needs(condition, builtins))
