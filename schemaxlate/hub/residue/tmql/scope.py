"""What the TMQL column of `MEANINGS` is written with."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import STRING, Literal, local_name
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import (
    ANY_LITERAL,
    ANYTHING,
    COUNTING,
    EVERYTHING,
    TYPED,
    Expression,
    Facet,
    Property,
    Value,
    kind,
)
from schemaxlate.hub.residue.meanings import MEANINGS
from schemaxlate.hub.residue.paths import COMPARISONS, View
from schemaxlate.hub.residue.tmql.languages import in_language
from schemaxlate.hub.residue.tmql.literals import HAS_TEXT, WHOLE_NUMBER, needs_pattern, view_for
from schemaxlate.hub.residue.tmql.selections import (
    ALL_TOPICS,
    Selection,
    bracketed,
    filtered,
    operation,
    string,
    union,
    union_of_paths,
)

if TYPE_CHECKING:
    from schemaxlate.hub.residue.tmql.writer import TmqlWriter

_RESTRICTIONS = ("some", "all", "value", "self", *COUNTING)
_MAX_REPEATED = 3000
"""The characters that repeating a filter on each path of a union may add. Nested, it would multiply."""


def _is_class(term: Expression) -> bool:
    return type(term) is str and term not in (EVERYTHING, TYPED)


@dataclass(slots=True)
class TmqlScope:
    """Writes a set of which only the part `among` matters, so that a filter need test nothing else."""

    writer: "TmqlWriter"
    view: View
    among: Selection | None = None
    """The instances of a class, or the values of `prop`. None for all topics."""
    prop: Property | None = None
    has_literals: bool = False
    """Whether some may be `among`. No class holds one."""
    has_topics: bool = True
    are_owners: bool = False
    """Whether `among` is the topics that the whole query starts from."""
    has_filtered: bool = False
    """Whether the last filter was put on `among`."""

    def violators(self, term: Term) -> Selection:
        scopes = term[1] if kind(term) == "and" else term[1:2] if kind(term) == "minus" else ()
        if not any(map(_is_class, scopes)):
            self.among = self.writer.owners(term)
            self.are_owners = self.among is not None
        return self.of(term)

    def of(self, term: Expression) -> Selection:
        return self.writer.instances(term) if isinstance(term, str) else self._of_compound(term)

    @recursive
    def _of_compound(self, term: Term) -> Selection:
        return MEANINGS[term[0]].tmql(self, *term[1:])

    def _within(self, instances: Selection) -> "TmqlScope":
        return TmqlScope(self.writer, self.view, instances)

    def all_of(self, members: Sequence[Expression]) -> Selection:
        named = next(filter(_is_class, members), None) if self.among is None else None
        if named is None:
            return operation("INTERSECT", map(self.of, members))
        scope = self._within(self.of(named))
        operands = [*map(scope.of, members)]
        if len(members) == 2 and kind(members[1]) in _RESTRICTIONS and scope.has_filtered:
            return operands[1]
        return operation("INTERSECT", operands)

    def any_of(self, members: Sequence[Expression]) -> Selection:
        # Without the brackets, a union of single typed values would come back as one enumeration.
        operands = [
            bracketed(operand) if kind(member) == "one-of" and operand.form == "call" else operand
            for member, operand in zip(members, map(self.of, members), strict=True)
        ]
        return union(operands, as_groups=True)

    def difference(self, whole: Expression, part: Term) -> Selection:
        instances = self.among if self.among and whole == EVERYTHING else self.of(whole)
        scope = self._within(instances) if _is_class(whole) else self
        if kind(part) == "not":
            # Without the brackets, it would come back as disjointness.
            return operation("INTERSECT", [bracketed(instances), scope.of(part[1])])
        return operation("MINUS", [instances, scope.of(part)])

    def complement(self, inner: Expression, whole: Expression) -> Selection:
        """`whole` is all topics or all literals."""
        among = self.among if self._holds_only(whole) else None
        return operation("MINUS", [among or self.of(whole), self.of(inner)])

    def _holds_only(self, whole: Expression) -> bool:
        if whole == EVERYTHING:
            return not self.has_literals
        return self.view is View.ATOM and not self.has_topics

    def having(self, values: Selection, *counts: str) -> Selection:
        if len(counts) > 1 and len(values.text) > 10 * limits.MAX_EXPRESSION_SIZE:
            raise SchemaxlateError(
                "expression-too-large",
                "The query for nested exact cardinalities, which doubles at each level, is past the limit.",
                "Give some of the expression's parts names of their own.",
            )
        filters = [f"[ fn:count ( {values.group} ) {count} ]" for count in counts]
        among = ALL_TOPICS if self.among is None or self.has_literals else self.among
        if not self.are_owners and (len(among.branches) - 1) * len(filters[0]) * len(filters) > _MAX_REPEATED:
            among = ALL_TOPICS
        self.has_filtered = among is self.among
        return filtered(among, filters)

    def _values(self, prop: Property, filler: Term, are_counted: bool) -> tuple[Selection, "TmqlScope"]:
        paths = self.writer.paths
        view = view_for(paths, prop, filler, are_counted)
        values = self.writer.values(prop, view)
        kinds = {step[0] for step in paths.steps(prop)}
        return values, TmqlScope(self.writer, view, values, prop, kinds != {"across"}, "across" in kinds)

    def values_in(
        self, prop: Property, filler: Expression, are_counted: bool = False, are_forbidden: bool = False
    ) -> Selection:
        """To forbid the values outside a class is the query for `all`, so that is not shortened."""
        values, scope = self._values(prop, filler, are_counted)
        if filler == ANYTHING:
            return values
        fitting = scope.of(filler)
        is_all = are_forbidden and kind(filler) in ("not", "data-not")
        if scope._is_part(filler) and values.form != "call" and not is_all:
            return fitting
        return operation("INTERSECT", [values, fitting])

    def _is_part(self, filler: Term) -> bool:
        """Whether what was just written for the filler starts from the values, and so holds nothing else."""
        match kind(filler):
            case "not" | "data-not":
                return self._holds_only(EVERYTHING if filler[0] == "not" else ANY_LITERAL)
            case "restricted":
                return self._holds_only(ANY_LITERAL)
            case "one-of":
                return len(filler[1]) == 1 and not self.has_topics and self._is_compared(filler[1][0])
        return kind(filler) in _RESTRICTIONS and self.has_filtered

    def only(self, prop: Property, filler: Term) -> Selection:
        values, scope = self._values(prop, filler, are_counted=False)
        if filler == ANYTHING:
            return self.having(values, "<= 0")
        if kind(filler) in ("not", "data-not") and scope._is_part(filler):
            # The same as `max 0`, but spelled apart so that each comes back as it was.
            return self.having(operation("INTERSECT", [values, scope.of(filler[1])]), "< 1")
        return self.having(operation("MINUS", [values, scope.of(filler)]), "<= 0")

    def itself_among(self, prop: Property) -> Selection:
        return operation("INTERSECT", [self.writer.values(prop, View.STATEMENT), Selection(".")])

    def common_values(self, one: Property, other: Property) -> Selection:
        view = View.TEXT if self.writer.paths.comparing(one, other) is View.TEXT else View.ATOM
        return operation("INTERSECT", (self.writer.values(prop, view) for prop in (one, other)))

    def sharing_key(self, scope: Expression, properties: Iterable[Property]) -> Selection:
        instances = self.of(scope)
        others = operation("INTERSECT", [*map(self.writer.sharing, properties), instances])
        if type(scope) is not str:
            return operation("INTERSECT", [instances, self.having(others, ">= 2")])
        return filtered(self.among or instances, [f"[ fn:count ( {others.group} ) >= 2 ]"])

    def enumeration(self, members: Sequence[Value]) -> Selection:
        selections = [*map(self._member, members)]
        if selections and (self.view is View.ATOM or any(map(self._is_compared, members))):
            return union_of_paths([path for each in selections for path in each.branches])
        return union(selections)

    def _is_compared(self, member: Value) -> bool:
        """Whether filters on the values find it. Nothing is equal to a statement, and in tmql4j no value is
        equal to a number, since it takes values for text. It does order them.
        """
        if type(member) is not Literal:
            return False
        return self.view is View.STATEMENT or (self.view is View.ATOM and member.datatype != STRING)

    def _member(self, member: Value) -> Selection:
        if not isinstance(member, Literal):
            return Selection(self.writer.start(member))
        if self.view is View.STATEMENT and (member.language or member.datatype == STRING):
            return filtered(self._passing([f"== {string(member.text)}"]), [in_language(member.language)])
        if self._is_compared(member):
            return self._passing(f"{sign} {self.writer.limit(member)}" for sign in (">=", "<="))
        if self.view is not View.TYPED:
            return Selection(string(member.text))
        function, detail = ("tagged", member.language) if member.language else ("literal", member.datatype)
        return self.writer.call(function, string(member.text), string(detail))

    def _passing(self, tests: Iterable[str]) -> Selection:
        """The literal values that pass the tests."""
        assert self.among is not None
        start, value = (". / ", ".") if self.view is View.ATOM else (". >> characteristics ", ". >> atomify")
        paths = [path for path in self.among.branches if path.startswith(start)]
        return filtered(union_of_paths(paths), [f"[ {value} {test} ]" for test in tests])

    def datatype(self, iri: str) -> Selection:
        if self.view is View.STATEMENT and ("datatype", iri) == ANY_LITERAL:
            return filtered(self._passing([]), [HAS_TEXT])
        return self.writer.call("datatype", string(iri))

    def restricted(self, iri: str, facets: Sequence[Facet]) -> Selection:
        if self.view not in (View.ATOM, View.STATEMENT):
            return operation("INTERSECT", [self.datatype(iri), *map(self._facet, facets)])
        whole = [f'=~ "{WHOLE_NUMBER}"'] * needs_pattern(iri, self.writer.paths.datatypes(self.prop))
        bounds = [f"{COMPARISONS[name]} {self.writer.limit(limit)}" for _, name, limit in facets]
        return self._passing(whole + bounds)

    def _facet(self, facet: Facet) -> Selection:
        _, name, limit = facet
        return self.writer.call("facet", *map(string, (local_name(name), limit.text, limit.datatype)))
