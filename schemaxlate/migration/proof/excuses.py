"""Why a fault that the source has may be found no longer."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import RDF, TMCL
from schemaxlate.hub.schema import Hub
from schemaxlate.migration.plans.changes import Changes
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.migration import DOCUMENTATION
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.records import Element, Finding
from schemaxlate.topicmaps.vocabulary import SUBJECT, TOPIC_NAME

_BEYOND_OWL = {
    "scope": ("theme-count", "theme-not-allowed", "required-scope", "osl-scope"),
    "variants": ("variant-count", "variant-not-allowed"),
    "reifiers": ("reifier-count", "reifier-type", "topic-reifies"),
}
"""A Topic Maps schema forbids these by default, so there need be no constraint for the ledger to report."""

_FORBIDDEN = ("not-allowed", "osl-unmatched", "osl-no-class", "osl-other-class", "types-overlap")
"""The endings of the codes for what no constraint permits."""

_OF_VALUES = ("wrong-datatype", "malformed-value", "regexp-mismatch", "osl-internal")
"""The faults that a new datatype or a new form of a value can mend."""

_OF_A_WHOLE = ("osl-schema", "osl-topic", "disjoint-by-default")
_QUERIES = ("denial-constraint", "requirement-constraint", "faulty constraint")


class Excuse(NamedTuple):
    status: str
    reason: str


class Excuses:
    """`ledger` is that of the schema's translation."""

    def __init__(self, hub: Hub, ledger: Sequence[Element], changes: Changes, data: Graph) -> None:
        self._changes = changes
        self._classes = edges((s, o) for s, p, o in data.triples if p == RDF + "type")
        self._supertypes = edges(hub.facts["ako"])
        self._all_classes = {each for (each,) in hub.facts["topic-type"]}
        inexact = (Outcome.LOST, Outcome.APPROXIMATED)
        self._weakened = [e for e in ledger if e.outcome in inexact and e.relation not in DOCUMENTATION]
        self._by_term = edges((term, element) for element in self._weakened for term in element.terms)

    def find(self, finding: Finding, resources: frozenset[str], terms: frozenset[str]) -> Excuse | None:
        code, changes = finding.code, self._changes
        is_retyped = code in _OF_VALUES and not changes.values.isdisjoint(product(resources, terms))
        if terms & changes.terms or resources & changes.resources or is_retyped:
            return Excuse("planned", "The statement at fault is changed, moved or left out.")
        # A finding about data cites the kind of declaration that is missing, and not a constraint.
        if code == "undeclared-type" and not (finding.constraint or TMCL).startswith(TMCL):
            return Excuse("approximated", "The fault is the schema's, and the ontology declares the type.")
        if code == "abstract-type" and self._has_subtype(resources, terms):
            return Excuse(
                "approximated", "It has a subtype too, and to OWL the supertype then goes without saying."
            )
        for what, codes in _BEYOND_OWL.items():
            if code in codes:
                return Excuse("lost", f"OWL cannot constrain {what}.")
        for element in self._constraints_for(code, resources, terms):
            reason = f"Its constraint was {element.outcome}: {element.text.rstrip('.')}. {element.reason}"
            return Excuse(str(element.outcome), reason)
        if TOPIC_NAME in terms:
            return Excuse("lost", "A name with no type is an rdfs:label, which OWL cannot constrain.")
        return None

    def has_one_subtype(self, terms: frozenset[str]) -> bool:
        """Whether the ledger says so of an abstract type."""
        elements = (each for term in terms for each in self._by_term.get(term, ()))
        return any(each.rule == "abstract-with-one-subtype" for each in elements)

    def _has_subtype(self, resources: frozenset[str], terms: frozenset[str]) -> bool:
        others = (kind for each in resources for kind in self._classes.get(each, ()) if kind not in terms)
        return not terms.isdisjoint(reachable(others, self._supertypes))

    def _constraints_for(
        self, code: str, resources: frozenset[str], terms: frozenset[str]
    ) -> Iterator[Element]:
        """Those that were not kept exactly, and could have found the fault."""
        if not terms:
            yield from (each for each in self._weakened if each.construct.endswith(_QUERIES))
        own = [kind for each in sorted(resources) for kind in self._classes.get(each, ())]
        lineage = {SUBJECT, *reachable(own, self._supertypes)}
        for term in sorted(reachable(terms, self._supertypes)):
            for element in self._by_term.get(term, ()):
                classes = (element.terms & self._all_classes) - terms
                if not classes or classes & lineage:
                    yield element
        # What is said of a whole class, or of the whole schema, decides what is permitted there.
        for element in self._weakened if code.endswith(_FORBIDDEN) else ():
            if element.relation in _OF_A_WHOLE and element.terms & self._all_classes <= lineage:
                yield element
