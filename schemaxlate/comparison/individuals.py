"""What a schema says of its own individuals. It is judged along with the data."""

from functools import cached_property

from schemaxlate.common.terms import is_blank
from schemaxlate.comparison.schema import Schema
from schemaxlate.engine.terms import Row
from schemaxlate.hub.expressions import inverted


class Claims:
    """A claim is a node, an end, and a value along it."""

    def __init__(self, schema: Schema) -> None:
        self._schema = schema

    def of(self, statement: Row) -> set[Row]:
        """All that follow from it, each under the first name of its individuals."""
        schema = self._schema
        subject, predicate, value = (schema.same.get(each, [each])[0] for each in statement)
        is_about_individual = subject in schema.individuals and subject not in schema.classes
        if not is_about_individual or predicate not in schema.properties or is_blank(value):
            return set()
        ends = schema.above(predicate)
        return {row for end in ends for row in ((subject, end, value), (value, inverted(end), subject))}

    @cached_property
    def all(self) -> set[Row]:
        return {claim for row in self._schema.hub.facts["statement"] for claim in self.of(row)}
