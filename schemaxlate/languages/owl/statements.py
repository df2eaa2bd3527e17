"""The statements of an RDF input, as the ledger counts them and a report names them."""

from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.namespaces import OWL
from schemaxlate.common.terms import is_blank, is_iri
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Items, Row, Term, order, parts
from schemaxlate.hub.expressions import ANYTHING, COUNTING, kind
from schemaxlate.hub.names import Names
from schemaxlate.hub.residue.wording import Wording
from schemaxlate.languages.owl.folding import Folded
from schemaxlate.rdf.graph import Graph
from schemaxlate.rdf.outline import TYPE
from schemaxlate.rdf.prefixes import speller
from schemaxlate.reporting.ledger import Description, Fact

_ANNOTATED = (OWL + "annotatedSource", OWL + "annotatedProperty", OWL + "annotatedTarget")


class Statements:
    relations = ("triple",)

    def __init__(self, graph: Graph, folded: Folded, facts: Database, prefixes: Mapping[str, str]) -> None:
        self.size = len(graph.triples)
        self._locate = graph.locate
        self._folded = folded
        self._facts = facts
        self._spell_iri = speller(prefixes)
        self._heads: dict[str, Row] = {}

    def statements(self, fact: Fact) -> Iterable[Hashable]:
        return self._folded.origins.get(fact[1]) or [fact[1]]

    def head(self, fact: Fact) -> Fact:
        """What is said of a blank node belongs with the statement that leads to it, or else with its type."""
        statement = fact[1]
        climbed: dict[str, None] = {}
        while is_blank(node := statement[0]) and node not in climbed:
            if node in self._heads:
                statement = self._heads[node]
                break
            climbed[node] = None
            statement = self._leading_to.get(node) or self._about[node][0]
        if climbed and statement[0] in climbed and statement[0] in self._leading_to:
            return fact  # Blank nodes in a ring have no top.
        self._heads |= dict.fromkeys(climbed, statement)
        return "triple", statement

    def describe(self, fact: Fact) -> Description:
        s, p, o = fact[1]
        if p == TYPE and (annotated := self._annotated(s)):
            subject, _, text = self._plainly(*annotated)
            return Description(subject, self.spelled(o), f"An annotation on: {text}")
        return self._plainly(s, p, o)

    def place(self, fact: Fact) -> Place | None:
        """An axiom of several triples is at the first line of any of them."""
        places = filter(None, map(self._locate, self._folded.origins.get(fact[1]) or [fact[1]]))
        return min(places, key=lambda place: (place.file, place.line or 0), default=None)

    def _annotated(self, node: Term) -> Row | None:
        said = {predicate: value for _, predicate, value in reversed(self._about.get(node, []))}
        return tuple(said[part] for part in _ANNOTATED) if all(part in said for part in _ANNOTATED) else None

    def _plainly(self, s: Term, p: Term, o: Term) -> Description:
        key = o if p == TYPE and o in self._phrases else p
        phrase, words = self._phrases.get(key, "{s} has {o} for {p}"), self._wording
        said = words.clause(o) if "{is}" in phrase else self._noun(o)
        text = phrase.format_map({"s": self._noun(s), "p": words.property(p), "o": said, "is": said})
        subject = s if is_iri(s) or (is_blank(s) and p == TYPE) else _first_name(s, o)
        return Description(subject, self.spelled(self._constructs.get((p, _form(o)), key)), text)

    def _noun(self, term: Term) -> str:
        """Without its quotes, a property such as “is part of” would read as part of the sentence."""
        return self._wording.property(term) if term in self._properties else self._wording.term(term)

    def spelled(self, term: Term) -> str:
        return self._spell_iri(term) if is_iri(term) else self._wording.term(term)

    @cached_property
    def _about(self) -> dict[Term, list[Row]]:
        """The statements about each blank node, its type first."""
        about: dict[Term, list[Row]] = {}
        blank = [statement for statement in self._folded.statements if is_blank(statement[0])]
        for statement in sorted(blank, key=lambda row: (row[1] != TYPE, order(Items(row)))):
            about.setdefault(statement[0], []).append(statement)
        return about

    @cached_property
    def _leading_to(self) -> dict[str, Row]:
        leading = [statement for statement in self._folded.statements if is_blank(statement[2])]
        return {row[2]: row for row in sorted(leading, key=lambda row: order(Items(row)), reverse=True)}

    @cached_property
    def _properties(self) -> set[Term]:
        return {term for (term,) in self._facts["property"]}

    @cached_property
    def _phrases(self) -> dict[Term, str]:
        return {term: phrase.text for term, phrase in self._facts["phrase"]}

    @cached_property
    def _constructs(self) -> dict[tuple[str, str | None], str]:
        return {(predicate, name.text): construct for predicate, name, construct in self._facts["construct"]}

    @cached_property
    def _wording(self) -> Wording:
        return Wording(Names(self._folded.statements), dict(self._facts["facet-words"].rows))


def _first_name(*terms: Term) -> str:
    return next((part for part in parts(Items(terms)) if is_iri(part) and part != ANYTHING), "")


def _form(term: Term) -> str | None:
    """What the table `construct` calls an expression."""
    return f"qualified {term[0]}" if kind(term) in COUNTING and term[3] != ANYTHING else kind(term)
