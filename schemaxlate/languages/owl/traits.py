"""Names what a statement has that some species of OWL lacks. The table `trait-needs` says which."""

from collections.abc import Iterable, Iterator
from functools import cache

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import OWL, RDFS, SX
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, is_iri
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.expressions import ANYTHING, kind
from schemaxlate.languages.owl.folding import AXIOM_BODIES, DEFINED_AS
from schemaxlate.languages.owl.grammar import (
    ANNOTATION,
    CLASS,
    DATATYPE,
    INDIVIDUAL,
    LITERAL,
    PROPERTIES,
    RESERVED,
    RESTRICTIONS,
    Grammar,
    may_stand_as,
)
from schemaxlate.rdf.outline import TYPE

READS = ("kind-of", "axiom-form", "word-trait", "node-trait", "annotated", "non-simple", "needs-simple")
_OPERATORS = {"and": "intersection", "or": "union", "not": "complement", "one-of": "enumeration"}
_TAKES_RESTRICTION = (RDFS + "subClassOf", OWL + "equivalentClass", DEFINED_AS, TYPE)
_ANY_TEXT = Literal("")


class Traits:
    """Takes the relations of `READS`."""

    def __init__(self, *relations: Iterable[Row]) -> None:
        kinds, forms, of_words, of_nodes, annotated, non_simple, needs_simple = relations
        self._grammar = Grammar(kinds, forms)
        self._of_words = {word: trait.text for word, trait in of_words}
        self._of_nodes = edges((node, trait.text) for node, trait in of_nodes)
        self._annotated = {node: axiom for node, *axiom in annotated}
        self._non_simple = {prop for (prop,) in non_simple}
        self._needs_simple = {word for (word,) in needs_simple}
        self._first_of_kinds: dict[tuple[str, ...], str] = {}
        self._example_of_name = cache(self._first_like)
        self._of_example = cache(lambda s, p, o: frozenset(self._of_statement(s, p, o)))

    def of(self, s: Term, p: str, o: Term) -> list[Literal]:
        found = {*self._of_example(self._example(s), p, self._example(o)), *self._of_nodes.get(s, ())}
        if s in self._annotated:  # A reader would make the axiom from its annotation.
            found.update(self._of_statement(*self._annotated[s]))
        return [Literal(trait) for trait in sorted(found)]

    @recursive
    def _example(self, term: Term) -> Term:
        """A term with the same traits in any statement. A large ontology has few statements that differ."""
        if type(term) is str:
            return self._example_of_name(term)
        if type(term) is Literal:
            return _ANY_TEXT
        return (term[0], *map(self._example, term[1:])) if type(term) is tuple else term

    def _first_like(self, name: str) -> str:
        """Of a name that no table knows, only its kinds matter."""
        is_known = name in self._of_words or name in self._non_simple or self._grammar.is_form(name)
        if is_known or name in self._needs_simple or name.startswith((*RESERVED, SX)) or not is_iri(name):
            return name
        return self._first_of_kinds.setdefault(tuple(self._grammar.kinds.get(name, ())), name)

    def _of_statement(self, s: Term, p: str, o: Term) -> Iterator[str]:
        word = o if p == TYPE else p
        mentions = self._grammar.mentions(s, p, o)
        if word in self._of_words:
            yield self._of_words[word]
        for term, role in mentions:
            if is_iri(term):
                yield from self._of_name(term, role)
            elif not may_stand_as(term, role):
                yield "misuse"
            elif type(term) is tuple:
                yield from self._of_expression(term, role, is_definition=p == DEFINED_AS and term is o)
        if p == TYPE or self._grammar.is_form(p):
            yield from self._of_axiom(s, p, o, mentions)
        elif kind(s) in AXIOM_BODIES:
            yield "axiom-annotation"
        elif any(type(end) in (tuple, Items) for end in (s, o)):
            yield "misuse"

    def _of_axiom(self, s: Term, p: str, o: Term, mentions: list[tuple[Term, str]]) -> Iterator[str]:
        word = o if p == TYPE else p
        roles = [role for _, role in mentions[:2]]
        if word in self._needs_simple and any(term in self._non_simple for term, _ in mentions):
            yield "non-simple"
        if p != TYPE and roles[:1] == [ANNOTATION]:
            yield "annotation-property-axiom"
        if p != TYPE and roles[:1] == [DATATYPE]:
            yield "datatype-definition"
        if p == DEFINED_AS and kind(o) not in _OPERATORS:
            yield "named-restriction"
        if kind(s) in RESTRICTIONS or (kind(o) in RESTRICTIONS and p not in _TAKES_RESTRICTION):
            yield "general-axiom"

    def _of_name(self, name: str, role: str) -> Iterator[str]:
        kinds = self._grammar.kinds.get(name, ())
        if role == LITERAL or (role != INDIVIDUAL and role not in kinds):
            yield "reserved" if name.startswith(RESERVED) and role != LITERAL else "misuse"
        elif role == INDIVIDUAL and name.startswith(RESERVED):
            yield "reserved"
        elif (role == INDIVIDUAL and kinds) or (role in PROPERTIES and {CLASS, DATATYPE} & {*kinds}):
            yield "punning"
        elif role != ANNOTATION and name in self._of_words:
            yield self._of_words[name]

    def _of_expression(self, term: Term, role: str, is_definition: bool) -> Iterator[str]:
        name = term[0]
        if role == DATATYPE:
            yield "data-enumeration" if name == "one-of" else "data-range"
        elif name in _OPERATORS:
            if not (name == "and" and is_definition):
                yield _OPERATORS[name]
        elif name in ("inverse", "self", "value"):
            yield name
        elif name in ("some", "all"):
            if not is_iri(term[2]):
                yield "nested-restriction"
        else:
            if term[1] > 1:
                yield "cardinality"
            if term[3] != ANYTHING:
                yield "qualified-cardinality"
        if name in ("self", "min", "max", "exactly"):
            prop = term[1] if name == "self" else term[2]
            if (prop[1] if kind(prop) == "inverse" else prop) in self._non_simple:
                yield "non-simple"
