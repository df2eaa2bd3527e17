"""The `sx:` predicates, which the tolog form of a residue constraint uses to compare values as OWL does."""

from collections.abc import Callable
from functools import cache

from schemaxlate.common.datatypes import Value, facet_test, is_value_of, typed_value
from schemaxlate.common.diagnostics import Place
from schemaxlate.common.namespaces import SX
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
        in_data = [literal for _, literal in self._facts["spelling"].where(0, value).rows]
        return in_data or [self._brought[value]]

    def _bring(self, text: str, datatype: str, language: str = "") -> list[Value]:
        literal = Literal(str(text), str(datatype), language.lower())
        value = typed_value(literal)
        self._brought.setdefault(value, literal)
        return [value]

    def _bring_tagged(self, text: str, language: str) -> list[Value]:
        return self._bring(text, LANG_STRING, language)

    def functions(self, place: Place) -> dict[str, Function]:
        """By their IRIs, for a call at `place`."""

        @cache
        def test(facet: str, limit: str, datatype: str) -> Callable[[Literal], bool]:
            try:
                return facet_test(str(facet), Literal(str(limit), str(datatype)))
            except ValueError as cause:
                raise bad_arguments(f"This facet cannot be tested: {cause}.", "Correct it.", place) from None

        def meets(value: object, *facet: str) -> bool:
            return isinstance(value, Value) and any(map(test(*facet), self.spellings(value)))

        return {
            SX + "literal": on_strings("OUT, text, datatype", self._bring),
            SX + "tagged": on_strings("OUT, text, language", self._bring_tagged),
            SX + "datatype": Function("value, datatype", _has_datatype),
            SX + "facet": Function("value, facet, limit, datatype", meets),
        }


def _has_datatype(value: object, datatype: object) -> bool:
    return isinstance(value, Value) and isinstance(datatype, str) and is_value_of(value, datatype)
