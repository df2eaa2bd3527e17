"""What a rule is made of. The parser builds these from text; query languages build them directly."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from schemaxlate.common.diagnostics import Place
from schemaxlate.engine.terms import Items, Row, Term

TRIPLE = "triple"
"""The relation that a condition of three bare terms is about."""


class Variable(NamedTuple):
    name: str

    @property
    def is_wildcard(self) -> bool:
        return self.name.startswith("_")


class Structure(NamedTuple):
    """A compound whose arguments may hold variables, or with no `name`, such a list."""

    name: str | None
    arguments: tuple[Pattern, ...]


Pattern = Variable | Structure | Term


class Atom(NamedTuple):
    """A fact to match or to output, or a call of a built-in."""

    relation: str
    arguments: tuple[Pattern, ...]
    line: int | None = None


class Comparison(NamedTuple):
    operator: str
    """One of `= != < <= > >= IN`."""
    arguments: tuple[Pattern, Pattern]
    line: int | None = None


class Walk(NamedTuple):
    """A question about a binary relation seen as a graph."""

    kind: str
    """`*`: the second is reached from the first in any number of steps, or none.

    `LOOP`: the first lies on a cycle, and the second is the least of all that share cycles with it.
    """
    atom: Atom


class Aggregate(NamedTuple):
    """`result = FUNCTION over OF atom`, once for each value of the atom's other variables."""

    function: str
    result: Pattern
    over: Variable
    atom: Atom

    @property
    def groups(self) -> list[Variable]:
        return [v for v in variables(self.atom.arguments) if v != self.over and not v.is_wildcard]


class Conjunction(NamedTuple):
    """Several conditions under one NOT. Only their `shared` variables are known outside."""

    conditions: tuple[Condition, ...]
    shared: tuple[Variable, ...] = ()


class Negation(NamedTuple):
    condition: Atom | Comparison | Walk | Aggregate | Conjunction


class Disjunction(NamedTuple):
    """Holds where all the conditions of some alternative do. `branches` spells it out before a rule runs."""

    alternatives: tuple[tuple[Condition, ...], ...]


Condition = Atom | Comparison | Walk | Aggregate | Negation | Disjunction


@dataclass(frozen=True, eq=False, kw_only=True)
class Rule:
    name: str
    given: tuple[Condition, ...]
    """The rule takes the facts that these match: what becomes of its output becomes of them."""
    where: tuple[Condition, ...] = ()
    """The rule only consults these."""
    output: tuple[Atom, ...] = ()
    otherwise: bool = False
    """Whether the first condition matches only facts that no ordinary rule takes."""
    outcome: str | None = None
    sentence: str = ""
    remedy: str = ""
    sources: tuple[str, ...] = ()
    """Where the papers or a standard say what the rule does."""
    place: Place | None = None
    text: str = ""

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return self.given + self.where


class Declaration(NamedTuple):
    kind: str
    """`RELATION`, whose facts stand for statements; `LOOKUP`, whose facts only inform; or `TERM`."""
    name: str
    columns: tuple[str, ...]
    place: Place | None = None


class Builtin(NamedTuple):
    """A relation that Python computes from its first `inputs` arguments.

    With no `outputs` the function returns whether it holds. With one it returns the values, and with more,
    tuples of them. If it `reads` relations, it is first called with their rows and returns that function.
    """

    name: str
    inputs: int
    outputs: int
    function: Callable[..., Any]
    reads: tuple[str, ...] = ()
    signature: str = ""
    meaning: str = ""


def builtin(signature: str, meaning: str, function: Callable[..., Any], reads: Sequence[str] = ()) -> Builtin:
    """One that rule files may call. In `name(a, b; c)`, the inputs are before the semicolon."""
    name, _, arguments = signature.removesuffix(")").partition("(")
    inputs, _, outputs = (len(each.replace(",", " ").split()) for each in arguments.partition(";"))
    return Builtin(name, inputs, outputs, function, tuple(reads), signature, meaning)


class Table(NamedTuple):
    """Rows written out in a rule file."""

    relation: str
    rows: Sequence[Row]
    place: Place | None = None
    lines: Sequence[int] = ()
    """Of each row."""


@dataclass
class Program:
    rules: list[Rule] = field(default_factory=list)
    declarations: dict[str, Declaration] = field(default_factory=dict)
    tables: list[Table] = field(default_factory=list)
    builtins: Mapping[str, Builtin] = field(default_factory=dict)
    name: str | None = None
    """For one that is made of rule files, and so is the same from run to run."""
    watched: Mapping[Rule, Rule] = field(default_factory=dict)
    """The rules that run on a budget, each with the one to blame if that runs out."""

    def is_traced(self, relation: str) -> bool:
        declaration = self.declarations.get(relation)
        return declaration is not None and declaration.kind == "RELATION"

    def premises(self, rule: Rule) -> list[Atom]:
        """The conditions whose facts the rule takes. One that only fills lookups takes none."""
        if rule.outcome is None and not any(self.is_traced(atom.relation) for atom in rule.output):
            return []
        return [atom for atom in rule.given if isinstance(atom, Atom) and self.is_traced(atom.relation)]


def subpatterns(patterns: Sequence[Pattern]) -> Iterator[Pattern]:
    for pattern in patterns:
        yield pattern
        if isinstance(pattern, Structure):
            yield from subpatterns(pattern.arguments)


def variables(patterns: Sequence[Pattern]) -> list[Variable]:
    """Each once, in order of appearance."""
    found: dict[Variable, None] = {}
    for pattern in patterns:
        if type(pattern) is Variable:
            found[pattern] = None
        elif type(pattern) is Structure:
            found |= dict.fromkeys(variables(pattern.arguments))
    return [*found]


def ground(pattern: Pattern) -> Term:
    """The term that a pattern with no variables stands for."""
    if type(pattern) is not Structure:
        return pattern
    arguments = map(ground, pattern.arguments)
    return (pattern.name, *arguments) if pattern.name else Items(arguments)


def simple_conditions(conditions: Sequence[Condition]) -> Iterator[Atom | Comparison | Walk | Aggregate]:
    """All that stand inside any NOT or OR, or outside."""
    for condition in conditions:
        inner = condition.condition if isinstance(condition, Negation) else condition
        if isinstance(inner, Conjunction):
            yield from simple_conditions(inner.conditions)
        elif isinstance(inner, Disjunction):
            yield from simple_conditions([each for branch in inner.alternatives for each in branch])
        else:
            yield inner


def core(condition: Atom | Comparison | Walk | Aggregate) -> Atom | Comparison:
    """The atom or comparison inside any walk or aggregate."""
    return condition.atom if isinstance(condition, Walk | Aggregate) else condition


def atoms(conditions: Sequence[Condition]) -> list[Atom]:
    """Each fact that the conditions ask about, and each built-in that they call."""
    found = []
    for condition in conditions:
        if type(condition) is Atom:
            found.append(condition)
        else:
            found += [part for part in map(core, simple_conditions([condition])) if type(part) is Atom]
    return found
