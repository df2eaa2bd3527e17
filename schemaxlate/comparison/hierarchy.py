"""What a link that comes or goes in a hierarchy does to the constraints that stay."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property

from schemaxlate.common.graphs import edges
from schemaxlate.comparison.formulas import Formula, Members, Reading, both, conjuncts_of, use_of, within
from schemaxlate.comparison.schema import Link, Requirement, disjointness, name_of, names_in_statement
from schemaxlate.comparison.transitions import Transition
from schemaxlate.engine.terms import Items, Term, order, parts
from schemaxlate.hub.expressions import inverted, kind

Move = tuple[Link, bool]
"""A link, and whether it comes."""


def new_links(transition: Transition) -> list[Link]:
    """Each is direct, and data could have its lower term. The ends of properties come one way round."""
    found = [
        (lower, upper)
        for lower, upper in transition.later.links - transition.earlier.links
        if upper not in transition.earlier.above(lower) and kind(lower) != "inverse"
        if lower not in transition.removed and not transition.is_new(lower)
    ]
    return sorted(found, key=lambda link: order(Items(link)))


class Moves:
    def __init__(self, transition: Transition) -> None:
        self._transition = transition
        self._earlier, self._later = transition.earlier, transition.later
        self._alone = cache(self._reading_of)
        self._is_broken_by_one = cache(self._try_each_move)
        self._moved = cache(self._moved_by)

    def breaches(self, move: Move) -> Iterator[Formula]:
        """What the move could break: alone, or with other moves where none of them does so alone."""
        (lower, _), is_added = move
        moving = self._earlier.below(lower)
        names = sorted(set(map(name_of, self._moved(move))))
        for requirement in dict.fromkeys(each for name in names for each in self._at_risk.get(name, ())):
            breach = self._transition.unmet(requirement, self._alone(move))
            if breach and is_added and self._transition.possible(narrow := _narrowed(breach, moving)):
                yield narrow
            if breach or (
                not self._is_broken_by_one(requirement) and (breach := self._transition.unmet(requirement))
            ):
                yield breach
        if self._later.has_queries or not self._later.in_other_constraints.isdisjoint(names):
            yield use_of(moving, lower not in self._earlier.properties | self._later.properties)

    def _moved_by(self, move: Move) -> Members:
        """The terms that gain or lose members by it."""
        (lower, upper), is_added = move
        having, lacking = (self._later, self._earlier) if is_added else (self._earlier, self._later)
        return having.above(upper) - lacking.above(lower)

    def _reading_of(self, move: Move) -> Reading:
        """As if nothing else had moved."""
        (lower, _), is_added = move
        moved, moving = self._moved(move), self._earlier.below(lower)

        def members(term: Term) -> Members:
            before = self._earlier.below(term)
            if term not in moved and inverted(term) not in moved:
                return before
            these = (
                moving
                if term in moved
                else frozenset(inverted(each) for each in moving if kind(each) != "one-of")
            )
            now = self._transition.members(term)
            return before | (these & now) if is_added else before - (these - now)

        return self._transition.reading(members)

    def _try_each_move(self, requirement: Requirement) -> bool:
        names = sorted(names_in_statement(requirement))
        moves = (move for name in names for move in self._moves_by_name.get(name, ()))
        return any(self._transition.unmet(requirement, self._alone(move)) for move in moves)

    @cached_property
    def _moves_by_name(self) -> dict[str, list[Move]]:
        """Those that are listed as changes."""
        gone = sorted(self._earlier.links - self._later.links, key=lambda link: order(Items(link)))
        moves = [(link, True) for link in new_links(self._transition)]
        moves += [(link, False) for link in gone if link[0] not in self._transition.removed]
        return edges((name_of(term), move) for move in moves for term in self._moved(move))

    @cached_property
    def _at_risk(self) -> dict[str, list[Requirement]]:
        """The requirements that stay, but that all the moves together could break, by what moved."""
        kept = [*self._transition.kept_requirements()]
        kept += [
            disjointness(member, group)
            for group in self._later.disjoint
            for member in group
            if any(map(self._has_moved, parts(member)))
        ]
        found: dict[str, list[Requirement]] = defaultdict(list)
        for each in kept:
            moved = [*filter(self._has_moved, names_in_statement(each))]
            for name in moved if moved and self._transition.unmet(each) else ():
                found[name].append(each)
        return found

    def _has_moved(self, term: Term) -> bool:
        return term in self._above_changes and self._transition.members(term) != self._earlier.below(term)

    @cached_property
    def _above_changes(self) -> set[Term]:
        uppers = {upper for _, upper in self._earlier.links ^ self._later.links}
        schemas = self._earlier, self._later
        return {each for schema in schemas for upper in uppers for each in schema.above(upper)}


def _narrowed(breach: Formula, moving: Members) -> Formula:
    """To the types that move, where the breach has others too. An example is far likelier among them."""
    members = conjuncts_of(breach)
    return both(*(within(each[1] & moving or each[1]) if each[0] == "in" else each for each in members))
