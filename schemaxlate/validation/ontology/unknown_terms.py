"""Why the schema may lack a term that the data uses."""

from collections import Counter
from functools import cache, cached_property

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import OWL, RDF, RDFS
from schemaxlate.common.suggestions import nearest
from schemaxlate.common.terms import Node, is_iri, local_name
from schemaxlate.hub.names import namespace_of
from schemaxlate.reporting.records import Cause
from schemaxlate.reporting.wording import counted
from schemaxlate.validation.ontology.constraints import Constraints
from schemaxlate.validation.ontology.wording import Say

_ALIKE = 0.75
_FEW = 12
"""A schema with no more terms of a vocabulary than this only borrows them, and is not its ontology."""


class UnknownTerms:
    def __init__(self, constraints: Constraints, say: Say, is_open: bool) -> None:
        self._known = {"class": constraints.classes, "property": constraints.properties}
        self._say = say
        self._or_open = "." if is_open else ", or pass --open."
        self.cause = cache(self._cause)
        self._by_namespace = cache(
            lambda noun: edges((namespace_of(iri), iri) for iri in sorted(self._known[noun]))
        )

    def _cause(self, term: Node, noun: str) -> Cause:
        """`noun` is "class" or "property"."""
        if not (isinstance(term, str) and is_iri(term)):
            return Cause("classes that have no IRI", "Name the class, and declare it in the schema.")
        namespace, name = namespace_of(term), self._say.term(term)
        if twin := self._twin_of(namespace, term, noun):
            text = f"the namespace <{namespace}>; the schema has <{twin}>"
            return Cause(text, "Use one namespace in both, or rename the terms with a plan.")
        neighbours = {local_name(iri): iri for iri in self._by_namespace(noun).get(namespace, ())}
        if near := nearest(local_name(term), neighbours, _ALIKE):
            text = f"the unknown {noun} {name}; the schema has {self._say.term(neighbours[near])}"
            return Cause(text, f"Correct it, or declare it in the schema{self._or_open}")
        number = self._sizes[namespace]
        if number <= min(_FEW, max(self._sizes.values(), default=0) // 3) and namespace not in (
            RDF,
            RDFS,
            OWL,
        ):
            has = f"only {counted(number, 'term')}" if number else "nothing"
            text = f"the vocabulary <{namespace}>, of which the schema has {has}"
            return Cause(text, f"Give its ontology with --schema too{self._or_open}")
        return Cause(f"the unknown {noun} {name}", f"Declare it in the schema{self._or_open}")

    @cached_property
    def _sizes(self) -> Counter[str]:
        return Counter(map(namespace_of, self._known["class"] | self._known["property"]))

    def _twin_of(self, namespace: str, term: str, noun: str) -> str | None:
        """A namespace that is spelled nearly the same, as with http and https, and has such a term."""
        rest = term.removeprefix(namespace)
        having = [other for other in self._by_namespace(noun) if other + rest in self._known[noun]]
        return nearest(namespace, having, 0.9)
