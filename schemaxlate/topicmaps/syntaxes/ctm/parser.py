"""Turns the tokens of one CTM document into statements and templates, one at a time."""

import re
from collections.abc import Callable, Sequence

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import resolve
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import CTM_INTEGER, Literal
from schemaxlate.topicmaps.syntaxes.ctm import tree
from schemaxlate.topicmaps.syntaxes.ctm.lexer import (
    VALID_DATE,
    VALID_TIME,
    ZONE,
    Lexer,
    is_name,
    syntax_error,
)
from schemaxlate.topicmaps.syntaxes.ctm.tree import Identity, Reference, Term, Variable
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

_DATE = re.compile(f"{VALID_DATE}({VALID_TIME})?{ZONE}?")
_IRI_KINDS = frozenset({"qname", "iri", "wrapped"})
_LITERAL_KINDS = frozenset({"string", "integer", "decimal", "date"})
_PROPERTY_OR = {end: f"a name, an occurrence, an identifier, a template call or '{end}'" for end in ".]"}


def too_deep(place: Place | None) -> SchemaxlateError:
    return SchemaxlateError(
        "ctm-too-deep",
        f"Embedded topics and template calls nest deeper than the limit of {limits.MAX_CTM_NESTING}.",
        "Give the inner topics identifiers and blocks of their own.",
        place,
    )


class Parser:
    """`documents` are the IRIs of this document and of those that include it: each owns its identifiers."""

    def __init__(self, tokens: Lexer, documents: Sequence[str]) -> None:
        self.prefixes: dict[str, str] = {}
        self.implied_prefixes: dict[str, str] = {}
        """Those that a schema may forget to declare, taking them to come with TMCL's templates."""
        self._tokens = tokens
        self._documents = documents
        self._references: dict[str, Reference] = {}
        self._default_name_type = Reference(Identity.SUBJECT_IDENTIFIER, TOPIC_NAME)
        self._parameters: set[str] = set()
        self._place: Callable[[], Place | None] = tokens.place
        """Gives None inside a template: what that makes belongs to the outermost call."""
        self._depth = 0

    def template(self) -> tree.Template:
        tokens = self._tokens
        start = tokens.offset
        tokens.expect("def")
        name = tokens.take_kind("name", "the name of a template")
        tokens.expect("(")
        parameters: list[str] = []
        while not tokens.accept(")"):
            if parameters:
                tokens.expect(",", "',' or ')'")
            if tokens.text in self._parameters:
                tokens.refuse("a parameter with a name of its own")
            parameters.append(tokens.take_kind("variable", "a parameter such as $topic"))
            self._parameters.add(parameters[-1])
        body = []
        self._place = lambda: None
        while tokens.text != "end":
            body.append(self.statement("a topic, an association, a template call or 'end'"))
        self._place, self._parameters = tokens.place, set()
        template = tree.Template(name, parameters, body, tokens.offset - start)
        tokens.take()
        return template

    def statement(self, expected: str) -> tree.Statement:
        statement = self._statement(expected)
        if self._tokens.text == "." and not isinstance(statement, tree.Block):
            self._skip_stray("An association or a template call needs no '.' after it.")
        return statement

    def _skip_stray(self, problem: str) -> None:
        tokens = self._tokens
        tokens.warn("ctm-stray-mark", problem, "Remove it; other tools refuse it.", tokens.place())
        tokens.take()

    def _statement(self, expected: str) -> tree.Statement:
        tokens = self._tokens
        place, kind, text = self._place(), tokens.kind, tokens.text
        subject = self.topic(expected)
        if tokens.text != "(":
            if isinstance(subject, tree.EmbeddedTopic):
                tokens.refuse("the '(' of an association, since an embedded topic cannot stand alone")
            return tree.Block(subject, self._properties("."), place)
        tokens.take()
        if kind != "name":
            return self._association(subject, self.topic("a role type"), place)
        if tokens.accept(")"):
            return tree.Call(text, [], place)
        first = self._argument()
        if tokens.text == ":":
            return self._association(subject, first, place)
        return tree.Call(text, self._arguments(first), place)

    def _association(self, association_type: Term, role_type: Term, place: Place | None) -> tree.Association:
        tokens = self._tokens
        roles = []
        while True:
            tokens.expect(":")
            roles.append(tree.Role(role_type, self.topic("a player"), self._reifier()))
            if not tokens.accept(","):
                break
            role_type = self.topic("a role type")
        tokens.expect(")", "',' or ')'")
        return tree.Association(association_type, roles, self._scope(), self._reifier(), place)

    def _arguments(self, first: Term) -> list[Term]:
        arguments = [first]
        while self._tokens.accept(","):
            arguments.append(self._argument())
        self._tokens.expect(")", "',' or ')'")
        return arguments

    def _argument(self) -> Term:
        if self._tokens.kind in _LITERAL_KINDS or self._tokens.text == "*":
            return self._literal()
        return self.topic("a topic or a value")

    def _properties(self, closer: str) -> list[tree.Property]:
        tokens = self._tokens
        properties = []
        while tokens.text != closer:
            if tokens.text == ";":
                self._skip_stray("This ';' follows no name, occurrence or other property.")
                continue
            properties.append(self._property(closer))
            if tokens.text == ";":
                tokens.take()
            elif tokens.text != closer:
                tokens.refuse(f"';' or '{closer}'")
        tokens.take()
        return properties

    def _property(self, closer: str) -> tree.Property:
        tokens = self._tokens
        kind, text = tokens.kind, tokens.text
        if text in ("isa", "ako"):
            tokens.take()
            return (tree.Isa if text == "isa" else tree.Ako)(self.topic("a type"))
        place = self._place()
        if text == "-":
            return self._name(place)
        first = self.topic(_PROPERTY_OR[closer])
        if tokens.text == ":":
            tokens.take()
            value = self._literal()
            if tokens.text in ("@", "~"):
                return tree.Occurrence(first, value, self._scope(), self._reifier(), place)
            return tree.Occurrence(first, value, (), None, place)
        if kind == "name":
            tokens.expect("(", f"':' or '(' after {text}")
            return tree.Call(text, [] if tokens.accept(")") else self._arguments(self._argument()), place)
        if not isinstance(first, Reference | Variable | tree.VariableReference):
            tokens.refuse("':'")
        return tree.Identifier(first)

    def _name(self, place: Place | None) -> tree.Name:
        tokens = self._tokens
        tokens.take()
        name_type: Term = self._default_name_type
        value = self._name_value() if tokens.kind in ("string", "variable") else None
        if value is None or (isinstance(value, Variable) and tokens.text == ":"):
            name_type = value or self.topic("a string or a name type")
            tokens.expect(":")
            value = self._name_value()
        name = tree.Name(name_type, value, self._scope(), self._reifier(), [], place)
        while tokens.accept("("):
            value = self._literal()
            if tokens.text != "@":
                tokens.refuse("the variant's scope")
            name.variants.append(tree.Variant(value, self._scope(), self._reifier()))
            tokens.expect(")")
        return name

    def _name_value(self) -> Term:
        return self._variable() if self._tokens.kind == "variable" else Literal(self._tokens.take_string())

    def _scope(self) -> Sequence[Term]:
        if not self._tokens.accept("@"):
            return ()
        themes = [self.topic("a theme")]
        while self._tokens.accept(","):
            themes.append(self.topic("a theme"))
        return themes

    def _reifier(self) -> Term | None:
        return self.topic("a reifier") if self._tokens.accept("~") else None

    def topic(self, expected: str) -> Term:
        tokens = self._tokens
        if known := self._references.get(tokens.text):
            tokens.take()
            return known
        kind, text = tokens.kind, tokens.text
        if kind in _IRI_KINDS:
            reference = self._references[text] = Reference(Identity.SUBJECT_IDENTIFIER, self.iri())
            return reference
        if kind == "name":
            self._check_name(text)
            own, *aliases = (resolve(document, "#" + text) for document in self._documents)
            self._references[tokens.take()] = Reference(Identity.ITEM_IDENTIFIER, own, aliases)
            return self._references[text]
        if kind == "variable":
            return self._variable()
        if kind == "wildcard":
            return tree.Wildcard(tokens.take()[1:])
        if text in ("=", "^"):
            identity = Identity(tokens.take())
            if tokens.kind == "variable":
                return tree.VariableReference(identity, self._variable())
            return Reference(identity, self.iri())
        if text != "[":
            tokens.refuse(expected)
        return self._embedded_topic()

    def _embedded_topic(self) -> tree.EmbeddedTopic:
        self._depth += 1
        if self._depth > limits.MAX_CTM_NESTING:
            raise too_deep(self._tokens.place())
        self._tokens.take()
        topic = tree.EmbeddedTopic(self._properties("]"))
        self._depth -= 1
        return topic

    def _check_name(self, name: str) -> None:
        if not name.isascii() and not is_name(name):
            raise syntax_error(
                f"{self._tokens.found()} has a character that an identifier cannot have there.",
                "Use letters, digits, '_', '-' and '.'; quote strings with a plain \".",
                self._tokens.place(),
            )

    def _variable(self) -> Variable:
        name = self._tokens.text
        if name not in self._parameters:
            raise SchemaxlateError(
                "ctm-unknown-variable",
                f"{name} is not a parameter of a template around it.",
                "Correct its name, or add it to the template's parameters.",
                self._tokens.place(),
            )
        return Variable(self._tokens.take())

    def iri(self) -> str:
        tokens = self._tokens
        if tokens.kind == "wrapped":
            return resolve(self._documents[0], tokens.take()[1:-1])
        if tokens.kind != "qname":
            return tokens.take_kind("iri", "an IRI")
        prefix, _, local = tokens.text.partition(":")
        self._check_name("_" + local)
        if prefix not in self.prefixes:
            self._imply(prefix)
        tokens.take()
        return self.prefixes[prefix] + local

    def _imply(self, prefix: str) -> None:
        tokens = self._tokens
        if prefix not in self.implied_prefixes:
            raise SchemaxlateError(
                "unknown-prefix",
                f"The prefix of {tokens.text} is not declared.",
                f"Add '%prefix {prefix} <...>' above it, put a whole IRI in '<>', or put a space after ':'.",
                tokens.place(),
            )
        namespace = self.prefixes[prefix] = self.implied_prefixes[prefix]
        tokens.warn(
            "ctm-implied-prefix",
            f"The prefix {prefix} is not declared, and %include brings none. It was read as {namespace}.",
            f"Add '%prefix {prefix} <{namespace}>'; other tools need it.",
            tokens.place(),
        )

    def _literal(self) -> Term:
        tokens = self._tokens
        kind = tokens.kind
        if kind == "string":
            text = tokens.take_string()
            return Literal(text, self.iri()) if tokens.accept("^^") else Literal(text)
        if kind in ("integer", "decimal"):
            return Literal(tokens.take(), XSD + kind)
        if kind == "date":
            date = _DATE.fullmatch(tokens.text) or tokens.refuse("a date that exists")
            return Literal(tokens.take(), XSD + ("dateTime" if date[1] else "date"))
        if tokens.text == "*":
            return Literal(tokens.take(), CTM_INTEGER)
        if kind != "variable" and kind not in _IRI_KINDS:
            tokens.refuse("a string, a number, a date or an IRI")
        return self.topic("a value")
