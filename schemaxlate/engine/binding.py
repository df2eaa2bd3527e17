"""Which variables a condition needs before it can run, and which it then gives values."""

from collections.abc import Mapping, Set

from schemaxlate.engine.model import (
    Aggregate,
    Atom,
    Builtin,
    Comparison,
    Condition,
    Negation,
    Pattern,
    Variable,
    Walk,
    variables,
)


def mentions(condition: Condition) -> list[Variable]:
    """The variables that the condition shares with the rest of its rule."""
    if isinstance(condition, Negation):
        return [variable for variable in mentions(condition.condition) if not variable.is_wildcard]
    if isinstance(condition, Aggregate):
        return variables([*condition.groups, condition.result])
    return variables(condition.atom.arguments if isinstance(condition, Walk) else condition.arguments)


def can_run(condition: Condition, bound: Set[Variable], builtins: Mapping[str, Builtin]) -> bool:
    def known(*patterns: Pattern) -> bool:
        return bound >= set(variables(patterns))

    match condition:
        case Negation(inner):
            return bound >= set(mentions(condition)) and can_run(inner, bound, builtins)
        case Comparison("=", (left, right)) | Walk("*", Atom(_, (left, right))):
            return known(left) or known(right)
        case Comparison("IN", (_, collection)):
            return known(collection)
        case Comparison(_, arguments):
            return known(*arguments)
        case Atom(relation, arguments) if relation in builtins:
            return known(*arguments[: builtins[relation].inputs])
    return True
