"""Parses the TMQL subset of docs/reference/residue.md, and refuses all else rather than guess."""

import re
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache

from schemaxlate.common import limits
from schemaxlate.common.datatypes import facet_test, is_well_formed
from schemaxlate.common.namespaces import SX, TMDM, XSD
from schemaxlate.common.terms import Literal
from schemaxlate.query import rdf_terms
from schemaxlate.query.tmql import syntax
from schemaxlate.query.tmql.recursion import Recursive, unwind
from schemaxlate.query.tmql.syntax import Expression, Group, Path, Query, Step, Term, TopicRef
from schemaxlate.query.tmql.tokens import END, Tokens, refuse_at

_DIRECTIVE = re.compile(r"\s*(%\S*)(?:\s+(\S+)\s+(\S+))?")
_DIRECTIVES = re.compile(f"(?:{_DIRECTIVE.pattern})*")
_BARE_IRI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:[^<>\"]*")
_QNAME = re.compile(r"([^\W\d][\w.-]*):([\w./#%~-]+)")
_INTEGER = re.compile(r"[+-]?[0-9]{1,100}")
_NUMBER = re.compile(r"[+-]?[0-9]+(?:\.[0-9]+)?")
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)

_OPERATORS = ("MINUS", "INTERSECT", "UNION")
_COMPARISONS = ("<=", ">=", "<", ">")
_PLAIN_AXES = {
    ">>": ("instances", "subtypes", "typed", "players", "atomify", "scope"),
    "<<": ("atomify", "characteristics", "indicators"),
}
_TYPED_AXES = {">>": ("roles", "traverse", "characteristics"), "<<": ("players", "roles")}
_PLAIN_STEPS = {(way, axis): Step(way, axis) for way, axes in _PLAIN_AXES.items() for axis in axes}

_ANY = -1
_SHAPE_CALLS = {
    **dict.fromkeys(("any-resource", "any-literal"), (0, 0)),
    **dict.fromkeys(("one-of", "passes", "has-only"), (_ANY, 0)),
    **dict.fromkeys(("terms", "links", "types", "supertypes", "unique-languages"), (0, 1)),
    **dict.fromkeys(("inverse", "zero-or-one", "zero-or-more", "one-or-more"), (0, 1)),
    **dict.fromkeys(("in-sequence", "any-path"), (0, _ANY)),
    "compares": (1, 2),
}
"""How many strings each takes, and then how many sets."""


def parse(text: str, max_depth: int = limits.MAX_TMQL_DEPTH) -> Query:
    """Raises `Unsupported`."""
    directives = _DIRECTIVES.match(text)
    start = directives.end() if directives else 0
    prefixes, transitive = _read_directives(text[:start])
    body = unwind(_Parser(Tokens(text, start), prefixes, max_depth).expression(END))
    return Query(body, transitive)


# The thousands of constraints of a large schema repeat a few directives and steps, which are read once.
@lru_cache(maxsize=256)
def _read_directives(text: str) -> tuple[Mapping[str, str], bool]:
    """The prefixes, and whether `>> instances` follows subtypes."""
    prefixes, transitive = {"sx": SX}, False
    for directive in _DIRECTIVE.finditer(text):
        match directive.groups(""):
            case "%prefix", name, iri:
                if not _BARE_IRI.fullmatch(iri):
                    what = "%prefix takes a name and an absolute IRI with no angle brackets"
                    raise refuse_at(what, text, directive.start(1))
                if name == "fn" or (name == "tm" and iri != TMDM):
                    raise refuse_at(f"the prefix {name} belongs to TMQL", text, directive.start(2))
                prefixes[name] = iri
            case "%pragma", "taxonometry", "tm:transitive" | "tm:intransitive" as setting:
                transitive = setting == "tm:transitive"
            case _:
                what = "the only directives are %prefix and %pragma taxonometry tm:transitive"
                raise refuse_at(what, text, directive.start(1))
    return prefixes, transitive


@lru_cache(maxsize=4096)
def _typed_step(direction: str, axis: str, iri: str) -> Step:
    return Step(direction, axis, TopicRef(iri))


class _Parser:
    def __init__(self, tokens: Tokens, prefixes: Mapping[str, str], max_depth: int) -> None:
        self._tokens = tokens
        self._ahead = tokens.ahead
        self._prefixes = prefixes
        self._max_depth = max_depth
        self._depth = 0
        self._open_filters = 0

    def expression(self, closer: str | None) -> Recursive[Expression]:
        ahead, tokens = self._ahead, self._tokens
        if self._depth > self._max_depth:
            raise tokens.refuse(f"the query is nested more than {self._max_depth:,} deep, which is the limit")
        self._depth += 1
        operands = [(yield from self._term())]
        operator, operator_at = ahead[-1], len(ahead)
        while ahead[-1] in _OPERATORS:
            if ahead[-1] != operator or (operator == "MINUS" and len(operands) == 2):
                raise tokens.refuse(f"{ahead[-1]} after {operator} needs fn:uniq ( ) to say which is first")
            ahead.pop()
            operands.append((yield from self._term()))
        if closer is not None:
            tokens.expect(closer)
        self._depth -= 1
        if len(operands) == 1:
            return operands[0]
        if operator == "MINUS":
            return syntax.Minus(*operands)
        if operator == "INTERSECT":
            return syntax.Intersect(tuple(operands))
        if {Group, Path} <= set(map(type, operands)):
            raise tokens.refuse("a UNION cannot mix groups with paths: put each in fn:uniq ( )", operator_at)
        return syntax.Union(tuple(operands))

    def _term(self) -> Recursive[Term]:
        ahead = self._ahead
        if ahead[-1] == "fn:uniq":
            return (yield from self._group())
        if (function := self._function()) is not None and function not in ("topic", "any-term"):
            return (yield from self._call(function))
        start = self._start()
        steps: list[Step | syntax.Filter] = []
        is_typed = False
        while (token := ahead[-1]) in (">>", "<<", "/", "["):
            if token == "[":
                steps.append((yield from self._filter(is_typed)))
            elif is_typed:
                raise self._tokens.refuse("no step can follow `/`")
            else:
                steps.append(self._step())
                is_typed = token == "/"
        return Path(start, tuple(steps))

    def _group(self) -> Recursive[Group]:
        self._tokens.expect("fn:uniq")
        self._tokens.expect("(")
        return Group((yield self.expression(")")))

    def _function(self) -> str | None:
        """The name of our function that is called next. Empty for another's, and None if there is no call."""
        if len(self._ahead) < 2 or self._ahead[-2] != "(":
            return None
        prefix, _, name = self._ahead[-1].partition(":")
        return name if self._prefixes.get(prefix) == SX else ""

    def _call(self, function: str) -> Recursive[syntax.Call]:
        match function:
            case "values":
                del self._ahead[-2:]
                return syntax.Values((yield self.expression(")")))
            case "holders":
                del self._ahead[-2:]
                holders = syntax.Holders((yield self.expression(",")), self._type())
                self._tokens.expect(")")
                return holders
            case "literal":
                return syntax.TypedLiteral(*self._string_arguments(2))
            case "tagged":
                return syntax.Tagged(*self._string_arguments(2))
            case "datatype":
                return syntax.Datatype(*self._string_arguments(1))
            case "facet":
                return self._facet()
        if function in _SHAPE_CALLS:
            return (yield from self._shape_call(function))
        raise self._tokens.refuse(f"`{self._ahead[-1][:60]} (` is not supported here")

    def _shape_call(self, name: str) -> Recursive[syntax.ShapeCall]:
        ahead, at = self._ahead, len(self._ahead)
        string_count, set_count = _SHAPE_CALLS[name]
        gives_dot = name in ("compares", "unique-languages")
        del ahead[-2:]
        strings: list[str] = []
        operands: list[Expression] = []
        self._open_filters += gives_dot
        while ahead[-1] != ")":
            if strings or operands:
                self._tokens.expect(",")
            if len(strings) != string_count:
                strings.append(self._string())
            else:
                operands.append((yield self.expression(None)))
        self._open_filters -= gives_dot
        ahead.pop()
        if set_count not in (_ANY, len(operands)) or (set_count and not operands):
            raise self._tokens.refuse(f"sx:{name} has the wrong number of arguments", at)
        if name == "compares" and strings[0] not in rdf_terms.COMPARISONS:
            raise self._tokens.refuse(f"the comparisons are {', '.join(rdf_terms.COMPARISONS)}", at)
        if name == "one-of" and len(strings) % 2:
            raise self._tokens.refuse("each term of sx:one-of takes two strings", at)
        if name == "passes":
            try:
                rdf_terms.passing(*strings or [""])
            except ValueError as error:
                raise self._tokens.refuse(f"this test cannot be made: {error}", at) from None
        return syntax.ShapeCall(name, tuple(strings), tuple(operands))

    def _facet(self) -> syntax.Facet:
        at = len(self._ahead)
        name, text, datatype = self._string_arguments(3)
        try:
            facet_test(name, Literal(text, datatype))
        except ValueError as error:
            raise self._tokens.refuse(f"the facet {name} cannot be tested: {error}", at) from None
        return syntax.Facet(name, text, datatype)

    def _string_arguments(self, count: int) -> list[str]:
        del self._ahead[-2:]
        strings = []
        for closer in "," * (count - 1) + ")":
            strings.append(self._string())
            self._tokens.expect(closer)
        return strings

    def _string(self) -> str:
        token = self._ahead[-1]
        if token == '"':
            raise self._tokens.refuse("this string is never closed")
        if not token.startswith('"'):
            raise self._tokens.expected("a string")
        if not set(_ESCAPE.findall(token)) <= {'"', "\\"}:
            raise self._tokens.refuse(r"the only escapes in a string are \" and \\")
        return _ESCAPE.sub(r"\1", self._ahead.pop()[1:-1])

    def _start(self) -> TopicRef | syntax.Text | syntax.Current | syntax.AnyTerm:
        token = self._ahead[-1]
        if self._function() == "any-term":
            del self._ahead[-2:]
            self._tokens.expect(")")
            return syntax.AnyTerm()
        if token == "tm:subject":
            self._ahead.pop()
            return syntax.SUBJECT
        if token == ".":
            if not self._open_filters:
                raise self._tokens.refuse("`.` stands for nothing outside a filter")
            self._ahead.pop()
            return syntax.CURRENT
        return syntax.Text(self._string()) if token.startswith('"') else self._type()

    def _type(self) -> TopicRef:
        return TopicRef(self._iri())

    def _iri(self) -> str:
        """Any topic but `tm:subject`, which as the type of a step may mean every type to other engines."""
        token = self._ahead[-1]
        if not (qname := _QNAME.fullmatch(token)):
            if len(token) > 2 and token[0] == "<":
                return self._ahead.pop()[1:-1]
            raise self._tokens.expected("a topic, as a QName or an <IRI>")
        prefix, local = qname.groups()
        if local == "topic" and self._function() == "topic":
            return self._string_arguments(1)[0]
        if prefix in ("tm", "fn"):
            raise self._tokens.refuse(f"{token} is not supported here")
        if prefix not in self._prefixes:
            raise self._tokens.refuse(f"the prefix {prefix} is not declared")
        self._ahead.pop()
        return self._prefixes[prefix] + local

    def _step(self) -> Step:
        direction, axis = self._ahead.pop(), self._ahead[-1]
        if direction == "/":
            return _typed_step(">>", "values", self._iri())
        if axis in _TYPED_AXES[direction]:
            return _typed_step(direction, self._ahead.pop(), self._iri())
        if axis not in _PLAIN_AXES[direction]:
            axes = ", ".join(sorted(_PLAIN_AXES[direction] + _TYPED_AXES[direction]))
            raise self._tokens.expected(f"one of {axes} after {direction}")
        return _PLAIN_STEPS[direction, self._ahead.pop()]

    def _filter(self, is_typed: bool) -> Recursive[syntax.Filter]:
        tokens = self._tokens
        tokens.expect("[")
        if self._ahead[-1] not in ("fn:count", ".", "^"):
            raise tokens.expected("`fn:count`, `.` or `^` to begin the filter")
        found: syntax.Filter
        match self._ahead.pop():
            case "^":
                found = syntax.TypeFilter(self._type())
            case "." if is_typed:
                found = self._value_test()
            case "." if self._ahead[-1:-3:-1] == [">>", "indicators"]:
                for token in (">>", "indicators", ">>", "atomify"):
                    tokens.expect(token)
                found = syntax.IdentifierFilter(self._pattern())
            case "." if self._ahead[-1:-3:-1] == [">>", "atomify"]:
                del self._ahead[-2:]
                found = syntax.StatementFilter(self._statement_test())
            case ".":
                found = syntax.NumberFilter(self._comparison(), Decimal(self._take(_NUMBER, "a number")))
            case _:
                tokens.expect("(")
                self._open_filters += 1
                group = yield from self._group()
                self._open_filters -= 1
                tokens.expect(")")
                found = syntax.CountFilter(group, self._comparison(), int(self._take(_INTEGER, "an integer")))
        tokens.expect("]")
        return found

    def _statement_test(self) -> syntax.ValueFilter | syntax.PatternFilter | syntax.Text:
        if self._ahead[-1] != "==":
            return self._value_test()
        self._ahead.pop()
        return syntax.Text(self._string())

    def _value_test(self) -> syntax.ValueFilter | syntax.PatternFilter:
        if self._ahead[-1] == "=~":
            return syntax.PatternFilter(self._pattern())
        operator, at = self._comparison(), len(self._ahead)
        if not self._ahead[-1].startswith('"'):
            number = self._take(_NUMBER, "a number")
            return syntax.ValueFilter(
                operator, Literal(number, XSD + ("decimal" if "." in number else "integer"))
            )
        text = self._string()
        self._tokens.expect("^")
        self._tokens.expect("^")
        datatype = self._iri()
        if not is_well_formed(text, datatype):
            raise self._tokens.refuse(f'"{text[:60]}" is not a value of its datatype', at)
        return syntax.ValueFilter(operator, Literal(text, datatype))

    def _pattern(self) -> str:
        self._tokens.expect("=~")
        at, pattern = len(self._ahead), self._string()
        try:
            facet_test("pattern", Literal(pattern))
        except ValueError as error:
            raise self._tokens.refuse(f"the pattern cannot be tested: {error}", at) from None
        return pattern

    def _comparison(self) -> str:
        if self._ahead[-1] not in _COMPARISONS:
            raise self._tokens.expected(f"one of {' '.join(_COMPARISONS)}")
        return self._ahead.pop()

    def _take(self, form: re.Pattern[str], wanted: str) -> str:
        if not form.fullmatch(self._ahead[-1]):
            raise self._tokens.expected(wanted)
        return self._ahead.pop()
