"""What an ontology says of its own individuals, which is judged along with the data."""

from schemaxlate.common.namespaces import OWL, RDF
from schemaxlate.common.terms import Literal, Triple
from schemaxlate.hub.expressions import Property, inverted
from schemaxlate.validation.ontology.constraints import PERMITTING, Constraints

TYPE, SAME_AS = RDF + "type", OWL + "sameAs"
_NO_INDIVIDUALS = (OWL + "Ontology", OWL + "Axiom", OWL + "Annotation")


class Individuals:
    def __init__(self, constraints: Constraints) -> None:
        self._constraints = constraints
        facts = constraints.hub.facts
        statements = facts["statement"]
        self._described = {s for s, p, o in statements if p == TYPE and o in _NO_INDIVIDUALS}
        self._described |= constraints.classes | constraints.properties
        instances = {each for each, _ in facts["isa"]}
        own = [each for each in statements if self._is_data(each, instances)]
        # The blank nodes of a carried axiom are no individuals either.
        carried = {node for s, p, o in statements if p not in constraints.properties for node in (s, o)}
        self.terms: set[str] = self._described | {
            each for each in carried if type(each) is str and each.startswith("_:")
        }
        """Classes, properties and the like. What holds of everything need not hold of them."""
        self.triples: list[Triple] = sorted(
            [
                *((each, TYPE, kind) for each, kind in facts["isa"]),
                *((s, SAME_AS, o) for s, o in facts["same-as"]),
                *own,
            ],
            key=repr,
        )
        self.nodes = {node for s, _, o in self.triples for node in (s, o) if type(node) is str} | self.terms

    def _is_data(self, statement: Triple, instances: set[str]) -> bool:
        """A term's documentation is not, nor is a value that its property cannot have."""
        s, p, o = statement
        if p not in self._constraints.properties or (
            s in self._described and type(o) is Literal and s not in instances
        ):
            return False
        rules = self._constraints.value_rules(p)
        if not (rules.takes_literals if type(o) is Literal else rules.takes_resources):
            return False
        return s not in self._described or not any(map(self._is_limited, (p, inverted(p))))

    def _is_limited(self, end: Property) -> bool:
        sources = (each.source for each in self._constraints.limits(end))
        return any(source and source[0] in PERMITTING.values() for source in sources)
