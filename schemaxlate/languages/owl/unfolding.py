"""Writes folded statements out as triples again, the reverse of rules/owl/syntax."""

from collections.abc import Callable, Iterable, Mapping
from itertools import count
from sys import intern

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import OWL, RDFS, SX, XSD
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, Node, Triple
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.expressions import ANYTHING, kind
from schemaxlate.languages.owl.folding import AXIOM_BODIES, DEFINED_AS
from schemaxlate.languages.owl.numerals import numeral
from schemaxlate.rdf.outline import FIRST, NIL, REST, TYPE

_RESTRICTION = OWL + "Restriction"
_ALL_DIFFERENT, _DISTINCT = OWL + "AllDifferent", OWL + "distinctMembers"
_OPERATORS = {"and": "intersectionOf", "or": "unionOf", "not": "complementOf", "one-of": "oneOf"}
_RESTRICTIONS = {"some": "someValuesFrom", "all": "allValuesFrom", "value": "hasValue"}
_CARDINALITIES = {
    "min": ("minCardinality", "minQualifiedCardinality"),
    "max": ("maxCardinality", "maxQualifiedCardinality"),
    "exactly": ("cardinality", "qualifiedCardinality"),
}

Said = list[tuple[str, Term]]


def unfold(
    statements: Iterable[Row],
    origins: Mapping[Row, list[Triple]],
    habits: Mapping[str, str],
    hinted: Mapping[Row, Mapping[Term, str]],
    is_datatype: Callable[[str], bool],
) -> list[Triple]:
    """A statement that has `origins` is written as it was. `hinted` has datatypes for cardinalities."""
    unfolder = _Unfolder(habits, is_datatype)
    statements = list(statements)
    bodies = {statement for statement in statements if kind(statement[0]) in AXIOM_BODIES}
    # An axiom that is a node of its own must be the node that has its annotations.
    annotated = edges(
        (statement[0], triple[0])
        for statement in bodies
        for triple in origins.get(statement, ())
        if triple[1] == statement[1]
    )
    for statement in statements:
        s, p, o = statement
        unfolder.hinted = hinted.get(statement, {})
        if statement in origins:
            unfolder.triples += origins[statement]
        elif p == DEFINED_AS:
            unfolder.describe(s, o, is_named=True)
        elif s in annotated:
            unfolder.triples += [(node, p, unfolder.node(o)) for node in annotated[s]]
        elif kind(s) in AXIOM_BODIES:
            unfolder.add(unfolder.body(s, is_different=(s, TYPE, _ALL_DIFFERENT) in bodies), [(p, o)])
        elif p == RDFS + "range" and kind(o) == "or" and s in habits:
            unfolder.triples.append((s, p, node := unfolder.blank()))
            unfolder.add(node, [(TYPE, habits[s]), (OWL + "unionOf", o[1])])
        else:
            unfolder.triples.append((unfolder.node(s), p, unfolder.node(o)))
    return unfolder.triples


class _Unfolder:
    def __init__(self, habits: Mapping[str, str], is_datatype: Callable[[str], bool]) -> None:
        self.triples: list[Triple] = []
        self.hinted: Mapping[Term, str] = {}
        """The datatypes of cardinalities in the statement at hand, where they are not the habit's."""
        self._habits = habits
        self._is_datatype = is_datatype
        self._numbers = count()
        self._bodies: dict[Term, str] = {}

    def blank(self) -> str:
        return f"_:unfolded{next(self._numbers)}"

    def body(self, term: Term, is_different: bool) -> str:
        """The one node of an axiom such as owl:AllDifferent."""
        if term not in self._bodies:
            node = self._bodies[term] = self.blank()
            if kind(term) == "members":
                listing = self._habits.get(_DISTINCT, _DISTINCT) if is_different else OWL + "members"
                self.add(node, [(listing, term[1])])
            else:
                self.describe(node, term)
        return self._bodies[term]

    def add(self, node: str, said: Said) -> None:
        self.triples += [(node, intern(predicate), self.node(value)) for predicate, value in said]

    def node(self, term: Term) -> Term:
        return self._unfolded(term) if type(term) in (Items, tuple) else term

    @recursive
    def _unfolded(self, term: Term) -> Node:
        if type(term) is Items:
            rest: Node = NIL
            for member in reversed(term):
                self.add(cell := self.blank(), [(FIRST, member), (REST, rest)])
                rest = cell
            return rest
        if kind(term) in AXIOM_BODIES:
            return self.body(term, is_different=False)
        self.describe(node := self.blank(), term)
        return node

    def describe(self, node: str, term: Term, is_named: bool = False) -> None:
        usual, said = self._shape(term)
        spelled = self._habits.get(usual, usual)
        if spelled and spelled != SX + "untyped" and (not is_named or usual == _RESTRICTION):
            said.append((TYPE, spelled))
        self.add(node, said)

    def _shape(self, term: Term) -> tuple[str, Said]:
        """The type that the node usually has, and what else is said of it."""
        name = term[0]
        if name in _OPERATORS:
            usual = RDFS + "Datatype" if self._is_data(term) else OWL + "Class"
            return usual, [(OWL + _OPERATORS[name], term[1])]
        match term:
            case ("inverse", prop):
                typed = self._habits.get(OWL + "inverseOf")
                return "", [(OWL + "inverseOf", prop), *([(TYPE, typed)] if typed else [])]
            case ("facet", facet, limit):
                return "", [(facet, limit)]
            case ("data-not", inner):
                return RDFS + "Datatype", [(OWL + "datatypeComplementOf", inner)]
            case ("restricted", datatype, facets):
                return RDFS + "Datatype", [(OWL + "onDatatype", datatype), (OWL + "withRestrictions", facets)]
            case ("assertion", s, p, o):
                target = "targetValue" if type(o) is Literal else "targetIndividual"
                return "", [(OWL + "sourceIndividual", s), (OWL + "assertionProperty", p), (OWL + target, o)]
            case ("self", prop):
                said: Said = [(OWL + "hasSelf", Literal("true", XSD + "boolean"))]
            case (_, prop, filler):
                said = [(OWL + _RESTRICTIONS[name], filler)]
            case (_, _, prop, _):
                said = self._cardinality(term)
        return _RESTRICTION, [(OWL + "onProperty", prop), *said]

    def _cardinality(self, term: Term) -> Said:
        name, number, _, filler = term
        literal = numeral(number, self.hinted.get(term) or self._habits.get(OWL + "cardinality"))
        plain, qualified = _CARDINALITIES[name]
        if filler == ANYTHING:
            return [(OWL + plain, literal)]
        return [
            (OWL + qualified, literal),
            (OWL + ("onDataRange" if self._is_data(filler) else "onClass"), filler),
        ]

    @recursive
    def _is_data(self, term: Term) -> bool:
        if kind(term) in ("and", "or", "one-of"):
            return bool(term[1]) and all(map(self._is_data, term[1]))
        if type(term) is str:
            return self._is_datatype(term)
        return type(term) is Literal or kind(term) in ("restricted", "data-not")
