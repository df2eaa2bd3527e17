"""Parses a rule file into its prefixes, declarations, tables and rules."""

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from schemaxlate.engine.conditions import Line
from schemaxlate.engine.model import Atom, Declaration, Pattern, Rule, Table, ground, variables
from schemaxlate.engine.terms import Term
from schemaxlate.engine.tokens import lines, syntax_error

_STATEMENTS = ("PREFIX", "RELATION", "LOOKUP", "TERM", "TABLE", "RULE")
_CLAUSES = ("GIVEN", "OTHERWISE", "WHERE", "OUTPUT", "OUTCOME", "REMEDY")


@dataclass
class RuleFile:
    prefixes: dict[str, str]
    declarations: list[Declaration] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)


def parse(text: str, file: str, prefixes: Mapping[str, str]) -> RuleFile:
    """`prefixes` are those that the file may use without declaring them."""
    return _Parser(text, file, prefixes).parse()


class _Parser:
    def __init__(self, text: str, file: str, prefixes: Mapping[str, str]) -> None:
        self._file = RuleFile(dict(prefixes))
        self._source = text.split("\n")
        self._lines = deque(Line(tokens, file, self._file.prefixes) for tokens in lines(text, file))

    def parse(self) -> RuleFile:
        while self._lines:
            line = self._lines.popleft()
            keyword = line.peek().text
            if keyword not in _STATEMENTS:
                raise line.expected("one of " + ", ".join(_STATEMENTS))
            line.expect(keyword)
            if keyword == "PREFIX":
                prefix = line.take("qname", "a prefix and its colon").partition(":")[0]
                self._file.prefixes[prefix] = line.take("iri", "an <IRI>")[1:-1]
            elif keyword == "TABLE":
                self._file.tables.append(self._table(line))
            elif keyword == "RULE":
                self._file.rules.append(self._rule(line))
            else:
                self._file.declarations.append(_declaration(keyword, line))
            line.end()
        return self._file

    def _lines_until(self, keywords: tuple[str, ...]) -> Iterator[Line]:
        while self._lines and self._lines[0].peek().text not in keywords:
            yield self._lines.popleft()

    def _table(self, head: Line) -> Table:
        """`TABLE name(columns)` declares a lookup as well; `TABLE name` adds rows to one."""
        name = head.peek().text
        if head.peek(1).text == "(":
            self._file.declarations.append(_declaration("LOOKUP", head))
        else:
            head.take("name", "the name of a relation")
        rows, body = [], list(self._lines_until(_STATEMENTS))
        for line in body:
            row = []
            while line:
                row.append(_constant(line.term(), line))
            rows.append(tuple(row))
        return Table(name, rows, head.place, [line.number for line in body])

    def _rule(self, head: Line) -> Rule:
        name = head.take("name", "the name of the rule, in lower case")
        opening = list(self._lines_until(_STATEMENTS + _CLAUSES))
        if len(opening) != 1:
            raise syntax_error(f"The rule {name} must begin with one sentence in quotes.", head.place)
        sentence = opening[0].string()
        opening[0].end()
        clauses = self._clauses()
        if ("GIVEN" in clauses) == ("OTHERWISE" in clauses):
            raise syntax_error(f"The rule {name} needs either GIVEN or OTHERWISE.", head.place)
        if "OUTPUT" not in clauses and "OUTCOME" not in clauses:
            raise syntax_error(f"The rule {name} has neither OUTPUT nor OUTCOME.", head.place)
        rule = Rule(
            name=name,
            sentence=sentence,
            given=tuple(line.condition() for line in clauses.get("GIVEN") or clauses["OTHERWISE"]),
            otherwise="OTHERWISE" in clauses,
            where=tuple(line.condition() for line in clauses.get("WHERE", ())),
            output=tuple(line.atom() for line in clauses.get("OUTPUT", ())),
            outcome=clauses["OUTCOME"][0].take("name", "an outcome") if "OUTCOME" in clauses else None,
            remedy=clauses["REMEDY"][0].string() if "REMEDY" in clauses else "",
            place=head.place,
            text=self._text_from(head),
        )
        for clause in clauses.values():
            for line in clause:
                line.end()
        if rule.otherwise and not isinstance(rule.given[0], Atom):
            raise syntax_error("OTHERWISE must begin with a fact to match.", head.place)
        return rule

    def _clauses(self) -> dict[str, list[Line]]:
        clauses: dict[str, list[Line]] = {}
        while self._lines and (keyword := self._lines[0].peek().text) in _CLAUSES:
            first = self._lines.popleft()
            first.expect(keyword)
            if keyword in clauses:
                raise syntax_error(f"A rule has only one {keyword}.", first.place)
            rest = list(self._lines_until(_STATEMENTS + _CLAUSES))
            clauses[keyword] = [first, *rest] if first or not rest else rest
        return clauses

    def _text_from(self, head: Line) -> str:
        """The rule as it was written, without the comments that lead up to the next statement."""
        written = self._source[head.number - 1 : self._lines[0].number - 1 if self._lines else None]
        while not written[-1].strip() or written[-1].startswith("#"):
            written.pop()
        return "\n".join(written)


def _declaration(kind: str, line: Line) -> Declaration:
    name = line.take("name", "a name in lower case")
    line.expect("(")
    columns: list[str] = []
    while not line.accept(")"):
        if columns:
            line.expect(",")
        columns.append(line.take("name", "the name of a column"))
    return Declaration(kind, name, tuple(columns), line.place)


def _constant(pattern: Pattern, line: Line) -> Term:
    if variables([pattern]):
        raise syntax_error("A row of a table cannot hold a variable.", line.place)
    return ground(pattern)
