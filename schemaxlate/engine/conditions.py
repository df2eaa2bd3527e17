"""Parses one line of a rule: its terms, and the condition that they make."""

import itertools
import re
from collections.abc import Mapping

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.terms import Literal
from schemaxlate.engine.model import (
    TRIPLE,
    Aggregate,
    Atom,
    Comparison,
    Condition,
    Conjunction,
    Disjunction,
    Negation,
    Pattern,
    Structure,
    Variable,
    Walk,
)
from schemaxlate.engine.terms import UNBOUNDED
from schemaxlate.engine.tokens import Token, syntax_error

_AGGREGATES = ("COUNT", "MIN", "MAX", "LIST")
_SLOT = re.compile(r"\{\?([\w-]+)\}")
_wildcards = itertools.count()


class Line:
    def __init__(self, tokens: list[Token], file: str, prefixes: Mapping[str, str]) -> None:
        self.number = tokens[0].line
        self.place = Place(file, self.number)
        self._ahead = tokens[::-1]
        self._prefixes = prefixes

    def __bool__(self) -> bool:
        return bool(self._ahead)

    def peek(self, distance: int = 0) -> Token:
        return self._ahead[-1 - distance] if distance < len(self._ahead) else Token("end", "", self.number)

    def accept(self, text: str) -> bool:
        found = bool(self._ahead) and self._ahead[-1].text == text
        if found:
            self._ahead.pop()
        return found

    def take(self, kind: str, wanted: str) -> str:
        if self.peek().kind != kind:
            raise self.expected(wanted)
        return self._ahead.pop().text

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.expected(f"`{text}`")

    def end(self) -> None:
        if self:
            raise self.expected("the end of the line")

    def expected(self, wanted: str) -> SchemaxlateError:
        found = f"`{self.peek().text}`" if self else "the end of the line"
        return syntax_error(f"Expected {wanted}, found {found}.", self.place._replace(line=self.peek().line))

    def string(self) -> str:
        """A line break in a string, with the space around it, is one space."""
        text = re.sub(r"\s*\n\s*", " ", self.take("string", "a sentence in quotes")[1:-1])
        return re.sub(r'\\(["\\])', r"\1", text)

    def conditions(self) -> tuple[Condition, ...]:
        """Those that must all hold. AND binds more tightly than OR."""
        alternatives = [self._conjunction()]
        while self.accept("OR"):
            alternatives.append(self._conjunction())
        return alternatives[0] if len(alternatives) == 1 else (Disjunction(tuple(alternatives)),)

    def _conjunction(self) -> tuple[Condition, ...]:
        conditions = self._operand()
        while self.accept("AND"):
            conditions += self._operand()
        return conditions

    def _operand(self) -> tuple[Condition, ...]:
        self.number = self.peek().line
        negated = self.accept("NOT")
        if self.accept("("):
            group = self.conditions()
            self.expect(")")
            return (Negation(Conjunction(group)),) if negated else group
        condition = self._positive_condition()
        return (Negation(condition) if negated else condition,)

    def _positive_condition(self) -> Atom | Comparison | Walk | Aggregate:
        if self.accept("LOOP"):
            return Walk("LOOP", self.atom())
        if self.peek().kind == "name" and self.peek(1).text == "*":
            relation = self.take("name", "a relation")
            self.expect("*")
            self.expect("(")
            return Walk("*", Atom(relation, self._arguments(")"), self.number))
        first = self.term()
        if self.peek().kind != "operator" and self.peek().text != "IN":
            return self._atom_from(first)
        operator = self._ahead.pop().text
        if operator == "=" and self.peek().text in _AGGREGATES:
            function = self._ahead.pop().text
            over = Variable(self.take("variable", "a variable").lstrip("?"))
            self.expect("OF")
            return Aggregate(function, first, over, self.atom())
        return Comparison(operator, (first, self.term()), self.number)

    def atom(self) -> Atom:
        return self._atom_from(self.term())

    def _atom_from(self, first: Pattern) -> Atom:
        if self.peek().text in ("", "OR", "AND", ")") and isinstance(first, Structure) and first.name:
            return Atom(first.name, first.arguments, self.number)
        return Atom(TRIPLE, (first, self.term(), self.term()), self.number)

    def term(self) -> Pattern:
        kind, text, _ = self.peek()
        if kind == "string":
            return _text(self.string())
        if kind in ("end", "keyword", "operator") or text in (")", "]", "(", ","):
            raise self.expected("a term")
        self._ahead.pop()
        match kind:
            case "variable":
                return Variable(f"_{next(_wildcards)}" if text == "_" else text[1:])
            case "qname":
                return self._expand(text)
            case "iri":
                return text[1:-1]
            case "number" if len(text) >= 100:
                raise syntax_error("This number is too large. For no bound, write *.", self.place)
            case "number":
                return int(text)
            case "name":
                self.expect("(")
                return Structure(text, self._arguments(")"))
        return UNBOUNDED if text == "*" else Structure(None, self._arguments("]"))

    def _arguments(self, closer: str) -> tuple[Pattern, ...]:
        arguments: list[Pattern] = []
        while not self.accept(closer):
            if arguments:
                self.expect(",")
            arguments.append(self.term())
        return tuple(arguments)

    def _expand(self, qname: str) -> str:
        prefix, local = qname.split(":")
        if prefix not in self._prefixes:
            raise SchemaxlateError(
                "rule-prefix",
                f"The prefix {prefix}: is not declared.",
                f"Add a line PREFIX {prefix}: <IRI> above this one.",
                self.place,
            )
        return self._prefixes[prefix] + local


def _text(text: str) -> Pattern:
    """A literal, or where the string has `{?slots}`, the list of its pieces."""
    pieces = _SLOT.split(text)
    if len(pieces) == 1:
        return Literal(text)
    return Structure(None, tuple(Variable(p) if i % 2 else Literal(p) for i, p in enumerate(pieces) if p))
