"""tolog's clauses: how they combine without saying anything needless, and how they are laid out."""

from typing import TypeAlias

from schemaxlate.common.recursion import recursive

_WIDTH = 100


class Not:
    __slots__ = ("about", "clauses", "text")

    def __init__(self, clauses: "Clauses", about: str) -> None:
        self.clauses = clauses
        self.about = about
        """The one variable that it shares with the clauses around it."""
        self.text: str = f"not({_in_one_line(clauses)})"


class Either:
    __slots__ = ("branches", "text")

    def __init__(self, branches: "list[Clauses]") -> None:
        self.branches = branches
        self.text: str = "{ " + " | ".join(map(_in_one_line, branches)) + " }"


Clause: TypeAlias = str | Not | Either
Clauses: TypeAlias = list[Clause]
"""All of them hold, so an empty list is always true."""


def _in_one_line(clauses: Clauses) -> str:
    return ", ".join([clause if isinstance(clause, str) else clause.text for clause in clauses])


NEVER = Either([])


def string(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def together(clauses: Clauses) -> Clause:
    """Several clauses as one, which `flattened` takes apart again."""
    return clauses[0] if len(clauses) == 1 else Either([clauses])


def flattened(clauses: Clauses) -> Clauses:
    if Either not in map(type, clauses):
        return clauses
    flat: Clauses = []
    for clause in clauses:
        if type(clause) is Either and len(clause.branches) == 1:
            flat += clause.branches[0]
        else:
            flat.append(clause)
    return [NEVER] if NEVER in flat else flat


def either(branches: list[Clauses]) -> Clauses:
    if len(branches) == 1:
        return flattened(branches[0])
    possible: list[Clauses] = []
    for branch in map(flattened, branches):
        if not branch:
            return []
        possible += branch[0].branches if len(branch) == 1 and type(branch[0]) is Either else [branch]
    if not possible:
        return [NEVER]
    return possible[0] if len(possible) == 1 else [Either(possible)]


def negated(clauses: Clauses, about: str) -> Clauses:
    """What holds of the variable when the clauses do not. Two negations of it cancel out."""
    if not clauses:
        return [NEVER]
    if NEVER in clauses:
        return []
    if len(clauses) == 1 and type(only := clauses[0]) is Either:
        if any(_negations(branch, about) for branch in only.branches):
            return _none_of(only.branches, about)
    elif negations := _negations(clauses, about):
        others = [clause for clause in clauses if clause not in negations]
        return either([negated(others, about), *(each.clauses for each in negations)])
    return [Not(clauses, about)]


@recursive
def _none_of(branches: list[Clauses], about: str) -> Clauses:
    return [clause for branch in branches for clause in negated(branch, about)]


def _negations(clauses: Clauses, about: str) -> list[Not]:
    return [clause for clause in clauses if type(clause) is Not and clause.about == about]


def finding(clauses: Clauses, variable: str) -> Clauses:
    """Clauses that test a variable, in an order in which they find its values too."""
    return _led(clauses, variable) or [f"topic({variable})", *clauses]


def _led(clauses: Clauses, variable: str) -> Clauses | None:
    """A class leads if there is one, and otherwise the first clause that gives the variable its values."""
    by_class = f"instance-of({variable},"
    for at, clause in enumerate(clauses):
        if type(clause) is str and clause.startswith(by_class):
            return [clause, *clauses[:at], *clauses[at + 1 :]]
    for at, clause in enumerate(clauses):
        # A predicate can use another variable only after one that ties it to this variable.
        leader = _each_led(clause, variable) if type(clause) is Either else clause
        if leader and type(leader) is not Not:
            return [leader, *clauses[:at], *clauses[at + 1 :]]
    return None


@recursive
def _each_led(choice: Either, variable: str) -> Either | None:
    branches = [led for branch in choice.branches if (led := _led(branch, variable))]
    return Either(branches) if len(branches) == len(choice.branches) else None


def laid_out(head: str, clauses: Clauses, end: str) -> str:
    """In one line if that is short, and otherwise with a line for each clause."""
    line = f"{head} {_in_one_line(clauses)}{end}"
    return line if len(line) <= _WIDTH else f"{head}\n  {_in_lines(clauses, 2)}{end}"


def _in_lines(clauses: Clauses, column: int) -> str:
    lines = [
        clause
        if isinstance(clause, str)
        else clause.text
        if column + len(clause.text) <= _WIDTH
        else _broken(clause, column)
        for clause in clauses
    ]
    return f",{_new_line(column)}".join(lines)


@recursive
def _broken(clause: Not | Either, column: int) -> str:
    if isinstance(clause, Not):
        return f"not({_in_lines(clause.clauses, column + 4)})"
    branches = (_in_lines(branch, column + 2) for branch in clause.branches)
    return "{ " + f"{_new_line(column)}| ".join(branches) + " }"


def _new_line(column: int) -> str:
    # Without a limit, the text would grow with the square of the depth.
    return "\n" + " " * min(column, _WIDTH // 2)
