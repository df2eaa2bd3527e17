"""Why the schema may lack a term that the data uses."""

from difflib import get_close_matches
from functools import cache

from schemaxlate.common.graphs import edges
from schemaxlate.common.terms import Node, is_iri, local_name
from schemaxlate.hub.names import namespace_of
from schemaxlate.reporting.records import Cause
from schemaxlate.validation.ontology.constraints import Constraints
from schemaxlate.validation.ontology.wording import Say

_ALIKE = 0.75


class Strangers:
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
        if not any(namespace in self._by_namespace(each) for each in self._known):
            text = f"the vocabulary <{namespace}>, of which the schema has nothing"
            return Cause(text, f"Give its ontology with --schema too{self._or_open}")
        neighbours = {local_name(iri).lower(): iri for iri in self._by_namespace(noun).get(namespace, ())}
        for near in get_close_matches(local_name(term).lower(), neighbours, 1, _ALIKE):
            text = f"the unknown {noun} {name}; the schema has {self._say.term(neighbours[near])}"
            return Cause(text, f"Correct it, or declare it in the schema{self._or_open}")
        return Cause(
            f"the unknown {noun} {name}", f"Declare it in the schema, give its ontology too{self._or_open}"
        )

    def _twin_of(self, namespace: str, term: str, noun: str) -> str | None:
        """A namespace that is spelled nearly the same, as with http and https, and has such a term."""
        rest = term.removeprefix(namespace)
        having = [other for other in self._by_namespace(noun) if other + rest in self._known[noun]]
        return next(iter(get_close_matches(namespace, having, 1, 0.9)), None)
