"""Parses a rule file into its heading, declarations, tables and rules."""

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from schemaxlate.common.diagnostics import Place
from schemaxlate.engine.conditions import Line
from schemaxlate.engine.model import Atom, Condition, Declaration, Pattern, Rule, Table, ground, variables
from schemaxlate.engine.terms import Term
from schemaxlate.engine.tokens import lines, syntax_error

VERSION = 2
"""Of the rule language. A file with no VERSION, TAKES or OFFERS is of version 1."""

_STATEMENTS = ("VERSION", "TAKES", "OFFERS", "PREFIX", "RELATION", "LOOKUP", "TERM", "TABLE", "RULE")
_CLAUSES = ("SOURCE", "GIVEN", "OTHERWISE", "WHERE", "OUTPUT", "OUTCOME", "REMEDY")


@dataclass
class RuleFile:
    path: str
    prefixes: dict[str, str]
    version: int = 1
    takes: dict[str, tuple[str, Place]] = field(default_factory=dict)
    """Each name that it has from another file, with that file as it is named, and the place that says so."""
    offers: dict[str, Place] = field(default_factory=dict)
    """The names that other files may take. With `*`, they may use all of them without saying so."""
    declarations: list[Declaration] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)


def parse(text: str, file: str, prefixes: Mapping[str, str]) -> RuleFile:
    """`prefixes` are those that the file may use without declaring them."""
    return _Parser(text, file, prefixes).parse()


class _Parser:
    def __init__(self, text: str, file: str, prefixes: Mapping[str, str]) -> None:
        self._file = RuleFile(file, dict(prefixes))
        self._source = text.split("\n")
        self._lines = deque(Line(tokens, file, self._file.prefixes) for tokens in lines(text, file))

    def parse(self) -> RuleFile:
        while self._lines:
            line = self._lines.popleft()
            keyword = line.peek().text
            if keyword not in _STATEMENTS:
                raise line.expected("one of " + ", ".join(_STATEMENTS))
            line.expect(keyword)
            if keyword == "VERSION":
                self._file.version = _version(line)
            elif keyword == "TAKES":
                self._file.version = max(self._file.version, 2)
                for each in (line, *self._lines_until(_STATEMENTS)):
                    names = _names(each)
                    each.expect("FROM")
                    self._file.takes |= dict.fromkeys(names, (each.take("name", "a rule file"), each.place))
                    each.end()
            elif keyword == "OFFERS":
                self._file.version = max(self._file.version, 2)
                for each in (line, *self._lines_until(_STATEMENTS)):
                    self._file.offers |= dict.fromkeys(
                        ["*"] if each.accept("*") else _names(each), each.place
                    )
                    each.end()
            elif keyword == "PREFIX":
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
        clauses = self._clauses()
        if len(opening) > 1 or ("OUTCOME" in clauses and not opening):
            raise syntax_error(f"The rule {name} must begin with one sentence in quotes.", head.place)
        if ("GIVEN" in clauses) == ("OTHERWISE" in clauses):
            raise syntax_error(f"The rule {name} needs either GIVEN or OTHERWISE.", head.place)
        if "OUTPUT" not in clauses and "OUTCOME" not in clauses:
            raise syntax_error(f"The rule {name} has neither OUTPUT nor OUTCOME.", head.place)
        rule = Rule(
            name=name,
            sentence=opening[0].string() if opening else "",
            sources=tuple(line.string() for line in clauses.get("SOURCE", ())),
            given=_conditions(clauses.get("GIVEN") or clauses["OTHERWISE"]),
            otherwise="OTHERWISE" in clauses,
            where=_conditions(clauses.get("WHERE", [])),
            output=tuple(line.atom() for line in clauses.get("OUTPUT", ())),
            outcome=clauses["OUTCOME"][0].take("name", "an outcome") if "OUTCOME" in clauses else None,
            remedy=clauses["REMEDY"][0].string() if "REMEDY" in clauses else "",
            place=head.place,
            text=self._text_from(head),
        )
        for clause in (opening, *clauses.values()):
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


def _version(line: Line) -> int:
    number = line.take("number", "a version")
    if number not in map(str, range(1, VERSION + 1)):
        raise syntax_error(f"This release reads rule files up to version {VERSION}.", line.place)
    return int(number)


def _names(line: Line) -> list[str]:
    names = [line.take("name", "a name in lower case")]
    while line.accept(","):
        names.append(line.take("name", "a name in lower case"))
    return names


def _conditions(lines: list[Line]) -> tuple[Condition, ...]:
    return tuple(condition for line in lines for condition in line.conditions())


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
