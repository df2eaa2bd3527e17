"""Writes a join as one Python list comprehension, so that it runs with no interpreter of ours in between.

No text of a rule or a fact ever enters the source: each constant is passed in under a made-up name.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeGuard

from schemaxlate.engine.compiling import compiled
from schemaxlate.engine.model import Pattern, Structure, Variable, ground, variables
from schemaxlate.engine.terms import Items


class Comprehension:
    def __init__(self) -> None:
        self.bound: dict[Variable, str] = {}
        self._clauses: list[str] = []
        self._scope: dict[str, Any] = {"Items": Items}
        self._parameters: list[str] = []
        self._locals = 0

    def constant(self, value: object) -> str:
        name = f"c{len(self._scope)}"
        self._scope[name] = value
        return name

    def parameter(self) -> str:
        self._parameters.append(f"p{len(self._parameters)}")
        return self._parameters[-1]

    def each(self, iterable: str) -> str:
        """Loops over `iterable`, and returns the name of the item."""
        self._locals += 1
        self._clauses.append(f"for v{self._locals} in {iterable}")
        return f"v{self._locals}"

    def require(self, test: str) -> None:
        self._clauses.append(f"if {test}")

    def knows(self, pattern: Pattern) -> bool:
        if type(pattern) is Structure:
            return all(map(self.knows, pattern.arguments))
        return type(pattern) is not Variable or pattern in self.bound

    def value(self, pattern: Pattern) -> str:
        """An expression for a pattern whose variables are all bound."""
        if isinstance(pattern, Variable):
            return self.bound[pattern]
        if not isinstance(pattern, Structure) or not variables(pattern.arguments):
            return self.constant(ground(pattern))
        if pattern.name is None:
            return f"Items({self.row(pattern.arguments)})"
        return self.row([pattern.name, *pattern.arguments])

    def row(self, patterns: Sequence[Pattern]) -> str:
        return tuple_of([self.value(pattern) for pattern in patterns])

    def match(self, pattern: Pattern, expression: str) -> None:
        """Goes on only where the expression fits the pattern, binding its variables."""
        if self.knows(pattern):
            self.require(f"{expression} == {self.value(pattern)}")
        elif isinstance(pattern, Variable):
            self.bound[pattern] = expression
        elif pattern.name is None:
            self.require(f"type({expression}) is Items and len({expression}) == {len(pattern.arguments)}")
            self.match_items(pattern.arguments, expression)
        else:
            self.require(f"type({expression}) is tuple")
            self.match_items([pattern.name, *pattern.arguments], expression)

    def equate(self, pattern: Pattern, known: Pattern) -> None:
        """The same for a value that is written out, which is not built only to be taken apart."""
        if isinstance(pattern, Structure) and has_shape(known, pattern):
            for part, known_part in zip(pattern.arguments, known.arguments, strict=True):
                self.equate(part, known_part)
        else:
            self.match(pattern, self.value(known))

    def match_items(self, patterns: Sequence[Pattern], expression: str) -> None:
        for position, pattern in enumerate(patterns):
            self.match(pattern, f"{expression}[{position}]")

    def unless(self, write: Callable[[], None]) -> None:
        """Goes on only where the clauses that `write` adds find nothing."""
        self.require(f"not ({self._finds_any(write)})")

    def unless_for(self, shared: Sequence[Variable], write: Callable[[], None]) -> None:
        """The same, for clauses that depend on the `shared` variables alone. Any loop's answer is kept."""
        locals_before = self._locals
        found = self._finds_any(write)
        if self._locals > locals_before:
            answers, key = self.constant({}), self.row(shared)
            found = f"{answers}[{key}] if {key} in {answers} else {answers}.setdefault({key}, {found})"
        self.require(f"not ({found})")

    def if_any(self, write: Callable[[], None]) -> None:
        """Goes on once where they find something, however much that is."""
        self.require(self._finds_any(write))

    def _finds_any(self, write: Callable[[], None]) -> str:
        outer, known = self._clauses, len(self.bound)
        inner: list[str] = []
        self._clauses = inner
        write()
        self._clauses = outer
        while len(self.bound) > known:
            self.bound.popitem()
        if all(clause.startswith("if ") for clause in inner):
            return " and ".join(clause[3:] for clause in inner) or "True"
        return f"any(True {_joined(inner)})"

    def function(self, result: str, lazy: bool = False) -> Callable[..., Any]:
        """It returns a list of the results, or if it is `lazy`, an iterator."""
        source = f"{result} {_joined(self._clauses)}"
        code, scope, names = compiled(f"({source})" if lazy else f"[{source}]"), self._scope, self._parameters
        return lambda *arguments: eval(code, scope | dict(zip(names, arguments, strict=True)))


def has_shape(pattern: Pattern, structure: Structure) -> TypeGuard[Structure]:
    return (
        isinstance(pattern, Structure)
        and pattern.name == structure.name
        and len(pattern.arguments) == len(structure.arguments)
    )


def _joined(clauses: list[str]) -> str:
    """A comprehension must begin with a loop."""
    return " ".join(clauses if clauses and clauses[0].startswith("for ") else ["for _ in (None,)", *clauses])


def tuple_of(expressions: Sequence[str]) -> str:
    return f"({','.join(expressions)}{',' * (len(expressions) == 1)})"
