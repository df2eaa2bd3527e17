"""What the TMQL column of `MEANINGS` is written with, for a shape that needs our functions.

Its sets hold RDF terms, and each constructor has one form, so that `recovery` gives the same term back.
"""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import local_name
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, Expression, Path, Value
from schemaxlate.hub.residue.meanings import MEANINGS, PATHS
from schemaxlate.hub.residue.stated import Stated
from schemaxlate.hub.residue.tmql.selections import ALL_TOPICS, Selection, filtered, operation, string, union
from schemaxlate.query.rdf_terms import as_strings

if TYPE_CHECKING:
    from schemaxlate.hub.residue.tmql.writer import TmqlWriter


class TmqlShapeScope:
    def __init__(self, writer: "TmqlWriter", stated: Stated) -> None:
        self._writer, self._stated = writer, stated

    def call(self, function: str, *operands: Selection | str) -> Selection:
        texts = (string(each) if isinstance(each, str) else each.text for each in operands)
        return self._writer.call(function, *texts)

    def violators(self, term: Term) -> Selection:
        _, focus, condition = term
        return operation("MINUS", [ALL_TOPICS if focus == EVERYTHING else self.of(focus), self.of(condition)])

    @recursive
    def of(self, term: Term) -> Selection:
        if type(term) is not str:
            return MEANINGS[term[0]].tmql(self, *term[1:])
        if term in (ANYTHING, EVERYTHING):
            return self.call("any-term" if term == ANYTHING else "any-resource")
        return Selection(f"{self._writer.start(term)} >> instances")

    @recursive
    def path(self, prop: Path) -> Selection:
        """Its values, from the term that is being tested."""
        if not isinstance(prop, str):
            return PATHS[prop[0]].tmql(self, *prop[1:])
        return union([*map(self._along, self._stated.steps(prop))])

    def _along(self, step: Term) -> Selection:
        if step[0] == "across":
            return self._writer.statements(step)
        return self.call(step[0], self._writer.statements(step) if step[0] in ("terms", "links") else _HERE)

    def all_of(self, members: Sequence[Expression]) -> Selection:
        return operation("INTERSECT", map(self.of, members)) if members else self.of(ANYTHING)

    def any_of(self, members: Sequence[Expression]) -> Selection:
        return union([*map(self.of, members)], as_groups=True) if members else self.enumeration([])

    def complement(self, inner: Expression, _: Expression) -> Selection:
        return operation("MINUS", [self.of(ANYTHING), self.of(inner)])

    def enumeration(self, members: Iterable[Value]) -> Selection:
        return self.call("one-of", *as_strings(members))

    def datatype(self, _: str) -> Selection:
        """A shape has only rdfs:Literal. It tests any other datatype with `passes`."""
        return self.call("any-literal")

    def having(self, values: Selection, *counts: str) -> Selection:
        return filtered(self.of(ANYTHING), [f"[ fn:count ( {values.group} ) {count} ]" for count in counts])

    def values_in(self, prop: Path, filler: Expression, *_: bool) -> Selection:
        values = self.path(prop)
        return values if filler == ANYTHING else operation("INTERSECT", [values, self.of(filler)])

    def only(self, prop: Path, filler: Expression) -> Selection:
        return self.having(operation("MINUS", [self.path(prop), self.of(filler)]), "<= 0")

    def itself_among(self, prop: Path) -> Selection:
        return operation("INTERSECT", [self.path(prop), _HERE])

    def passes(self, parameter: str, argument: Term) -> Selection:
        terms = argument if type(argument) is Items else [argument]
        return self.call("passes", local_name(parameter), *as_strings(terms))

    def has_only(self, properties: Iterable[str]) -> Selection:
        return self.call("has-only", *(type for prop in properties for type in self._stated.types(prop)))


_HERE = Selection(".")
