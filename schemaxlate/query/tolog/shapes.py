"""The `sx:` predicates with which a tolog constraint says what shapes say. Their values are RDF terms."""

from collections.abc import Callable, Iterable
from functools import cache, partial

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import Literal
from schemaxlate.engine.relations import Relation
from schemaxlate.engine.terms import Row, Term
from schemaxlate.query.rdf_terms import ORDERS, RdfTerm, RdfTerms, is_in_order, languages, pairs_in, passing
from schemaxlate.query.tolog.errors import bad_arguments
from schemaxlate.query.tolog.functions import Function
from schemaxlate.query.tolog.models import Models
from schemaxlate.query.tolog.values import Text
from schemaxlate.topicmaps.model import Topic

PARAMETERS = {
    SX + "terms": "topic, type, term",
    SX + "links": "topic, type, term",
    SX + "types": "topic, type",
    SX + "supertypes": "type, supertype",
    SX + "any-term": "term",
}
"""Of the predicates that are relations."""


class Shapes:
    def __init__(self, models: Models) -> None:
        self._models = models
        self._terms = RdfTerms(models.taxonomy)
        self.relation = cache(lambda iri: Relation(self._rows(iri.removeprefix(SX))))

    def _value(self, term: RdfTerm) -> Term:
        return self._models.value_of(term) if isinstance(term, Topic) else term

    def _term(self, value: object) -> object:
        return self._models.topics.get(value, value) if isinstance(value, str) else value

    def _rows(self, name: str) -> Iterable[Row]:
        if name in ("types", "supertypes"):
            pairs = pairs_in(self._terms.types if name == "types" else self._terms.supertypes)
            return (tuple(map(self._value, pair)) for pair in pairs)
        if name == "any-term":
            return ((self._value(term),) for term in self._terms.everything())
        stated = self._terms.stated(has_links=name == "links")
        return (tuple(map(self._value, (topic, each.type, term))) for topic, each, term in stated)

    def functions(self, place: Place) -> dict[str, Function]:
        """By their IRIs, for a call at `place`."""
        refusal = partial(bad_arguments, remedy="Correct it.", place=place)

        def test(*strings: object) -> Callable[[object], bool]:
            try:
                return passing(*map(str, strings))
            except ValueError as cause:
                raise refusal(f"This test cannot be made: {cause}.") from None

        def listed(*strings: object) -> list[Term]:
            try:
                return [*map(self._value, self._terms.listed([*map(str, strings)]))]
            except ValueError as cause:
                raise refusal(f"This is no list of terms: {cause}.") from None

        def in_order(one: object, order: str, other: object) -> bool:
            if order not in ORDERS:
                raise refusal(f"The orders are {' and '.join(ORDERS)}.")
            return is_in_order(one, order, other)

        return {
            SX + "passes": Function("term, test, ...", lambda term, *how: test(*how)(self._term(term))),
            SX + "any-literal": Function("term", lambda term: isinstance(term, Literal)),
            SX + "one-of": Function("OUT, ...", listed),
            SX + "has-only": Function(
                "term, ...", lambda term, *types: self._terms.has_only(self._term(term), frozenset(types))
            ),
            SX + "in-order": Function("term, order, other", in_order),
            SX + "tag": Function("term, OUT", lambda term: [*map(Text, languages(term))]),
        }
