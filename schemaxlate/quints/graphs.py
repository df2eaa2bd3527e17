"""An RDF graph as quints, and back."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache

from schemaxlate.common.namespaces import LANGUAGE, RDF
from schemaxlate.common.terms import LANG_STRING, STRING, Literal, Node, Triple, is_blank
from schemaxlate.quints.cursor import Cursor
from schemaxlate.quints.drafting import Draft
from schemaxlate.quints.model import Model, Quint
from schemaxlate.quints.vocabulary import NODE_URI, REIFIES, RESERVED, SCOPE_MEMBER, Q, U
from schemaxlate.rdf.graph import Graph

_PARTS = (RDF + "subject", RDF + "predicate", RDF + "object")
_LANGUAGE_IRI = re.compile(re.escape(LANGUAGE) + r"([A-Za-z]+(?:--?[A-Za-z0-9]+)*)")


def from_graph(graph: Graph, base: str) -> Model:
    """Outside the context Q there is a quint for each triple, in their order."""
    draft = Draft()

    @cache
    def node(term: str) -> str:
        if is_blank(term):
            return draft.identifier("blank")
        identifier = draft.identifier(term)
        draft.note_iris(identifier, NODE_URI, [term])
        return identifier

    def add(subject: str, predicate: str, value: Node) -> str:
        if not isinstance(value, Literal):
            return draft.add(node(subject), node(predicate), U, node(value))
        if not value.language:
            return draft.add(node(subject), node(predicate), U, value)
        context = draft.context([node(LANGUAGE + value.language)])
        return draft.add(node(subject), node(predicate), context, Literal(value.text))

    identities = {triple: add(*triple) for triple in graph.triples}
    for reifier, statement in _reifications(graph.triples):
        if statement in identities:
            draft.note(node(reifier), REIFIES, identities[statement])
    return Model(draft.quints, base, graph.prefixes)


def _reifications(triples: Collection[Triple]) -> Iterator[tuple[str, tuple[Node, ...]]]:
    """Each rdf:Statement with what it describes, which need not be asserted."""
    parts = defaultdict(list)
    for subject, predicate, value in triples:
        if predicate in _PARTS:
            parts[subject, predicate].append(value)
    for subject, predicate, value in triples:
        if predicate == RDF + "type" and value == RDF + "Statement":
            described = [parts[subject, part] for part in _PARTS]
            if all(len(values) == 1 for values in described):
                yield subject, tuple(values[0] for values in described)


def to_triples(model: Model) -> dict[Triple, str]:
    """Each with the identity of its quint. Raises at a quint that RDF cannot hold."""
    return _Reading(model).triples()


class _Reading:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._cursor = Cursor(model, "an RDF graph")
        self._not_nodes = RESERVED.union(*((quint.identity, quint.context) for quint in model.quints))
        self._iris: dict[str, str] = {}
        for quint in model.quints:
            if quint.property == NODE_URI and quint.context == Q and quint.subject not in self._iris:
                self._iris[quint.subject] = self._cursor.iri(self._cursor.take(quint))

    def triples(self) -> dict[Triple, str]:
        quints = self._model.quints
        stated = {quint.identity: self._triple(quint) for quint in quints if quint.context != Q}
        triples = {triple: identity for identity, triple in stated.items()}
        implied = set(_reifications(triples))
        for quint in quints:
            reifies = quint.property == REIFIES and isinstance(quint.value, str)
            if reifies and (self._node(quint.subject, quint), stated.get(str(quint.value))) in implied:
                self._cursor.take(quint)
        self._cursor.require_all_taken()
        return triples

    def _triple(self, quint: Quint) -> Triple:
        self._cursor.take(quint)
        if quint.property not in self._iris:
            self._cursor.refuse(quint, f"the property {quint.property} has no NODE_URI")
        value = quint.value
        if quint.context != U:
            value = self._with_language(quint)
        elif not isinstance(value, Literal):
            value = self._node(value, quint)
        return self._node(quint.subject, quint), self._iris[quint.property], value

    def _node(self, identifier: str, quint: Quint) -> str:
        if identifier in self._not_nodes:
            self._cursor.refuse(quint, f"{identifier} is not a resource")
        return self._iris.get(identifier) or f"_:{identifier}"

    def _with_language(self, quint: Quint) -> Literal:
        members = self._cursor.notes(quint.context, SCOPE_MEMBER)
        language = len(members) == 1 and _LANGUAGE_IRI.fullmatch(self._iris.get(str(members[0].value), ""))
        if not (language and isinstance(quint.value, Literal) and quint.value.datatype == STRING):
            self._cursor.refuse(quint, f"the context {quint.context} is not the language of a string")
        return Literal(quint.value.text, LANG_STRING, language[1].lower())
