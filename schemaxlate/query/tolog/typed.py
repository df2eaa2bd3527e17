"""The `sx:` predicates, which the twins of residue constraints use to compare values as OWL does."""

from collections.abc import Callable
from functools import cache

from schemaxlate.common.datatypes import Value, facet_test, is_value_of, typed_value
from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import LANG_STRING, Literal
from schemaxlate.query.tolog.errors import bad_arguments
from schemaxlate.query.tolog.functions import Function, on_strings
from schemaxlate.query.tolog.relations import Facts


class TypedValues:
    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._brought: dict[Value, Literal] = {}

    def spellings(self, value: Value) -> list[Literal]:
        """Those in the data, or failing that, the one in the query."""
        return [literal for _, literal in self._facts["spelling"].where(0, value).rows] or [
            self._brought[value]
        ]

    def _bring(self, text: str, datatype: str, language: str = "") -> list[Value]:
        literal = Literal(str(text), str(datatype), language.lower())
        value = typed_value(literal)
        self._brought.setdefault(value, literal)
        return [value]

    def functions(self, place: Place) -> dict[str, Function]:
        @cache
        def test(facet: str, limit: str, datatype: str) -> Callable[[Literal], bool]:
            try:
                return facet_test(str(facet), Literal(str(limit), str(datatype)))
            except ValueError as cause:
                raise bad_arguments(f"This facet cannot be tested: {cause}.", "Correct it.", place) from None

        def meets(value: object, *facet: str) -> bool:
            return isinstance(value, Value) and any(map(test(*facet), self.spellings(value)))

        return {
            "literal": on_strings("OUT, text, datatype", self._bring),
            "tagged": on_strings(
                "OUT, text, language", lambda text, tag: self._bring(text, LANG_STRING, tag)
            ),
            "datatype": Function(
                "value, datatype",
                lambda value, iri: (
                    isinstance(value, Value) and isinstance(iri, str) and is_value_of(value, iri)
                ),
            ),
            "facet": Function("value, facet, limit, datatype", meets),
        }
