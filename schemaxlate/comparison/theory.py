"""The requirements of a schema as formulas, found by what they are about."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from schemaxlate.common.graphs import edges
from schemaxlate.comparison.formulas import Formula, Members, Reading, joined, negated
from schemaxlate.comparison.schema import SHAPE, Requirement, Schema, disjointness
from schemaxlate.engine.terms import Term, order
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, TYPED, just, kind


class Theory:
    def __init__(self, schema: Schema, reading: Reading, requirements: Iterable[Requirement]) -> None:
        self.schema, self.reading = schema, reading
        self._of_type: dict[Term, list[Requirement]] = defaultdict(list)
        self._of_end: dict[Term, list[Requirement]] = defaultdict(list)
        self._groups = edges((member, group) for group in schema.disjoint for member in group)
        general = []
        for each in requirements:
            if types := _types_of(each.scope):
                for one in types:
                    self._of_type[one].append(each)
            elif (end := _end_of(each)) is not None:
                self._of_end[end].append(each)
            else:
                general.append(each)
        general += [
            disjointness(member, group)
            for member, groups in self._groups.items()
            for group in groups
            if not _types_of(member)
        ]
        self.general = [*map(self._as_formula, general)]
        """They hold of every resource."""
        self.refuted: dict[tuple[Formula, int], bool] = {}
        """What `proving` has settled, by formula and depth."""
        self._own = cache(lambda upper: [*self._stated(upper)])
        self.of_types, self.of_ends = cache(self._conditions), cache(self._implications)

    def _conditions(self, types: Members) -> list[Formula]:
        """What holds of a resource that has one of the types, whichever it is."""
        shared = frozenset.intersection(*map(self.schema.above, types))
        return [formula for upper in sorted(shared, key=order) for formula in self._own(upper)]

    def _stated(self, upper: Term) -> Iterator[Formula]:
        yield from map(self.reading.condition, self._of_type.get(upper, ()))
        for group in self._groups.get(upper, ()):
            yield self.reading.condition(disjointness(upper, group))

    def _implications(self, ends: Members) -> list[Formula]:
        """What holds of every resource, and matters to one with a value along one of the ends."""
        uppers = sorted(frozenset().union(*map(self.schema.above, ends)), key=order)
        return [self._as_formula(each) for upper in uppers for each in self._of_end.get(upper, ())]

    def _as_formula(self, requirement: Requirement) -> Formula:
        scope = requirement.scope
        outside = [] if scope == EVERYTHING else [negated(self.reading.scope(requirement))]
        return joined("or", [*outside, self.reading.condition(requirement)])


def _types_of(scope: Term) -> list[Term]:
    if kind(scope) == "one-of":
        return [*map(just, scope[1])]
    return [scope] if type(scope) is str and scope not in (EVERYTHING, TYPED, ANYTHING) else []


def _end_of(requirement: Requirement) -> Term:
    """The end along which a resource must have a value to break it, if there is one."""
    scope, condition, form = requirement
    if kind(scope) in ("min", "self"):
        end = scope[1 if scope[0] == "self" else 2]
    elif scope == EVERYTHING and kind(condition) in ("all", "max"):
        end = condition[-2]
    elif (
        scope == EVERYTHING
        and kind(condition) == "not"
        and kind(inner := condition[1]) in ("common", "shares")
    ):
        end = inner[1] if inner[0] == "common" else next(iter(inner[2]), None)
    else:
        return None
    return end if form != SHAPE or type(end) is str else None
