"""Where in the schema's files a constraint of the hub was stated."""

from functools import cache

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import local_name
from schemaxlate.engine.provenance import Backward
from schemaxlate.engine.terms import Row
from schemaxlate.hub.schema import Hub
from schemaxlate.reporting.ledger import Fact

_LIMITS = ("domain", "range", "domainIncludes", "rangeIncludes")


class ConstraintPlaces:
    def __init__(self, hub: Hub) -> None:
        self._hub = hub
        self._backward = [Backward(stage.database) for stage in hub.stages]
        self.place_of = cache(self._place_of)

    def _place_of(self, fact: Fact | None, term: str, is_count: bool) -> Place | None:
        """A fact may rest on a domain and on a cardinality. With no fact, the term's statements serve."""
        statements = self._origins(fact) if fact else []
        statements = statements or self._hub.stages[0].database["triple"].index((0,)).get(term, [])
        places = [
            ((local_name(row[1]) in _LIMITS) == is_count, row[0] != term, place.file, place.line or 0, place)
            for row in statements
            if (place := self._hub.place_of(row))
        ]
        return min(places)[-1] if places else None

    def _origins(self, fact: Fact) -> list[Row]:
        (reading, normal_form), stage = self._backward, self._hub.stages[1]
        given = normal_form.origins([fact], {*stage.renamed, *stage.outputs} - {*stage.renamed.values()})
        read = [(stage.renamed.get(relation, relation), row) for relation, row in given]
        return [row for _, row in reading.origins(read, self._hub.input.relations)]
