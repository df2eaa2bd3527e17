"""Reads a tolog query: Ontopia's syntax, and the prefixes of "Living with topic maps and RDF"."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import XSD
from schemaxlate.engine.model import Variable
from schemaxlate.query.tolog.errors import Depth, suggestion
from schemaxlate.query.tolog.syntax import (
    STRING_MODULE,
    Argument,
    Call,
    Clause,
    Column,
    Definition,
    Group,
    Namespace,
    Ordering,
    Query,
    Reference,
)
from schemaxlate.query.tolog.tokens import Token, Tokens
from schemaxlate.query.tolog.values import Text

T = TypeVar("T")

_OPERATORS = ("=", "/=", "<", "<=", ">", ">=")
_UPDATES = ("insert", "delete", "update", "merge")
_LETTERS = {"i": "indicator", "a": "address", "s": "locator"}
_KINDS = {"rdf": "indicator"} | {kind: kind for kind in (*_LETTERS.values(), "module")}
_MOST_DIGITS = 18


def parse(text: str, file: str, familiar: Mapping[str, str]) -> Query:
    """`familiar` are the prefixes of the data, to suggest where the query has not declared one."""
    return _Parser(Tokens(text, file), familiar).query()


class _Parser:
    def __init__(self, tokens: Tokens, familiar: Mapping[str, str]) -> None:
        self._tokens = tokens
        self._familiar = familiar
        self._query = Query()
        self._depth = Depth()

    def query(self) -> Query:
        tokens, query = self._tokens, self._query
        while self._declaration():
            pass
        if tokens.peek().text.lower() in _UPDATES and not tokens.at("(", 1):
            raise tokens.expected("a query, since nothing here changes data")
        if not tokens.at("(", 1) and tokens.accept("select"):
            query.columns = self._list(self._column)
            tokens.expect("from", "`,` or `from`")
        query.body = self._list(self._clause)
        if tokens.accept("order"):
            tokens.expect("by")
            query.order = self._list(self._ordering)
        if tokens.accept("limit"):
            query.limit = self._natural()
        if tokens.accept("offset"):
            query.offset = self._natural()
        tokens.expect("?", "`,` or the closing `?`")
        tokens.take("end", "nothing after `?`")
        return query

    def _list(self, read: Callable[[], T], separator: str = ",") -> list[T]:
        found = [read()]
        while self._tokens.accept(separator):
            found.append(read())
        return found

    def _declaration(self) -> bool:
        tokens = self._tokens
        if self._at_definition():
            self._definition()
        elif tokens.accept("using"):
            self._prefix()
            while tokens.at("for", 1):
                self._prefix()
        elif tokens.accept("import"):
            address = tokens.take("string", "the IRI of a module, in quotes")
            tokens.expect("as")
            self._declare(tokens.take("name", "a prefix"), "module", address)
        else:
            return False
        return True

    def _prefix(self) -> None:
        tokens = self._tokens
        prefix = tokens.take("name", "a prefix")
        tokens.expect("for")
        if tokens.peek().kind == "iri":
            address = tokens.take("iri", "an IRI")
            self._declare(prefix, _LETTERS[address.text[0]], address)
            return
        address = tokens.take("string", 'an IRI, such as i"http://example.org/"')
        tokens.expect("as", "`as indicator` after the IRI, or an `i` before it")
        kind = next((kind for word, kind in _KINDS.items() if tokens.accept(word)), None)
        if kind is None:
            raise tokens.expected(f"one of {', '.join(_KINDS)}")
        self._declare(prefix, kind, address)

    def _declare(self, prefix: Token, kind: str, address: Token) -> None:
        if kind == "module" and address.content != STRING_MODULE:
            raise SchemaxlateError(
                "tolog-module",
                f"{address.content} is not a built-in module, and an import never opens an address.",
                f"Put its rules in the query. The one module is {STRING_MODULE}",
                address.place,
            )
        namespace = Namespace(kind, address.content)
        if self._query.namespaces.setdefault(prefix.text, namespace) != namespace:
            message = f"The prefix {prefix.text} is already declared as something else."
            raise SchemaxlateError("tolog-prefix", message, "Rename one of the two.", prefix.place)

    def _at_definition(self) -> bool:
        tokens, ahead = self._tokens, 2
        if not tokens.at("(", 1):
            return False
        while tokens.peek(ahead).text not in (")", ""):
            ahead += 1
        return tokens.at(":-", ahead + 1)

    def _definition(self) -> None:
        tokens = self._tokens
        if ":" in tokens.peek().text:
            raise tokens.expected("a rule's name, which has no prefix")
        name = tokens.take("name", "a rule's name")
        tokens.expect("(")
        parameters = tuple(self._list(self._variable))
        tokens.expect(")", "`,` or `)`")
        tokens.expect(":-")
        body = self._list(self._clause)
        tokens.expect(".", "`,` or the `.` that ends the rule")
        self._query.definitions.append(Definition(name.text, parameters, body, name.place))

    def _variable(self) -> Variable:
        return Variable(self._tokens.take("variable", "a variable").text)

    def _column(self) -> Column:
        tokens = self._tokens
        if is_counted := tokens.accept("count"):
            tokens.expect("(")
        place = tokens.peek().place
        column = Column(self._variable(), place, is_counted)
        if is_counted:
            tokens.expect(")")
        return column

    def _ordering(self) -> Ordering:
        tokens, place = self._tokens, self._tokens.peek().place
        variable = self._variable()
        return Ordering(variable, place, is_descending=not tokens.accept("asc") and tokens.accept("desc"))

    def _natural(self) -> int:
        text = self._tokens.peek().text
        if not text.isdecimal() or len(text) > _MOST_DIGITS:
            raise self._tokens.expected("a number of rows")
        return int(self._tokens.take("number", "a number of rows").text)

    def _clause(self) -> Clause:
        tokens, place = self._tokens, self._tokens.peek().place
        if tokens.accept("{"):
            with self._depth.deeper(place):
                branches = self._list(lambda: self._list(self._clause), "|")
            tokens.expect("}", "`,`, `|` or `}`")
            return Group("or" if len(branches) > 1 else "optional", branches, place)
        if tokens.at("(", 1) and tokens.accept("not"):
            tokens.expect("(")
            with self._depth.deeper(place):
                body = self._list(self._clause)
            tokens.expect(")", "`,` or `)`")
            return Group("not", [body], place)
        if tokens.at("(", 1):
            predicate = self._reference("a predicate")
            tokens.expect("(")
            arguments = self._list(self._argument)
            tokens.expect(")", "`,` or `)`")
            return Call(predicate, arguments)
        left = self._operand("a clause")
        if tokens.peek().text not in _OPERATORS:
            raise tokens.expected(
                "`(` or a comparison" if isinstance(left.value, Reference) else "a comparison"
            )
        operator = tokens.take("sign", "a comparison").text
        return Call(Reference("name", operator, operator, place), [left, self._operand("a value")])

    def _argument(self) -> Argument:
        operand = self._operand("a variable, a topic or a value")
        return operand._replace(role=self._reference("a role type")) if self._tokens.accept(":") else operand

    def _operand(self, wanted: str) -> Argument:
        token = self._tokens.peek()
        if token.kind == "variable":
            return Argument(self._variable(), token.place)
        if token.kind == "string":
            return Argument(Text(self._tokens.take("string", wanted).content), token.place)
        if token.kind == "number":
            datatype = XSD + ("decimal" if "." in token.text else "integer")
            return Argument(Text(self._tokens.take("number", wanted).text, datatype), token.place)
        return Argument(self._reference(wanted), token.place)

    def _reference(self, wanted: str) -> Reference:
        if self._tokens.peek().kind == "iri":
            token = self._tokens.take("iri", wanted)
            return Reference(_LETTERS[token.text[0]], token.content, token.text, token.place)
        token = self._tokens.take("name", wanted)
        prefix, _, local = token.text.partition(":")
        if not local:
            return Reference("name", token.text, token.text, token.place)
        if prefix not in self._query.namespaces:
            raise self._undeclared(prefix, token)
        kind, iri = self._query.namespaces[prefix]
        return Reference(kind, iri + local, token.text, token.place)

    def _undeclared(self, prefix: str, token: Token) -> SchemaxlateError:
        remedy = f'Begin the query with: using {prefix} for i"{self._familiar.get(prefix, "IRI")}"'
        if prefix not in self._familiar:
            remedy = suggestion(prefix, self._query.namespaces, remedy)
        return SchemaxlateError("tolog-prefix", f"The prefix {prefix} is not declared.", remedy, token.place)
