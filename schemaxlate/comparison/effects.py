"""What the changes do to the user's own data."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cache
from typing import NamedTuple

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RDF
from schemaxlate.common.terms import Triple
from schemaxlate.comparison.blame import Blame
from schemaxlate.comparison.differences import Difference
from schemaxlate.comparison.schema import Requirement, Schema, names_in
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import EVERYTHING, just, kind
from schemaxlate.reporting.records import Finding

_TYPE = RDF + "type"


class Effect(NamedTuple):
    touched: set[str]
    broken: set[str]


def new_errors(before: Iterable[Finding], now: Iterable[Finding], is_one_family: bool) -> list[Finding]:
    """The validators of two families tell one fault differently, so then only its terms are compared."""

    def keys(error: Finding) -> list[Hashable]:
        if is_one_family:
            return [(error.topic, error.code, error.identity)]
        return [(error.topic, term) for term in error.terms or ("",)]

    known = {key for error in before for key in keys(error)}
    return [error for error in now if known.isdisjoint(keys(error))]


class Effects:
    def __init__(
        self,
        old: Schema,
        new: Schema,
        triples: Iterable[Triple],
        identify: Callable[[str], str],
        errors: Sequence[Finding],
    ) -> None:
        """`errors` are those that are new. `identify` gives the name that a node has in a finding."""
        self._old, self._new, self._blame = old, new, Blame(old, new)
        self._alike = edges(((each.code, each.category, each.terms), each) for each in errors).values()
        self._users: dict[Term, set[str]] = defaultdict(set)
        """The stated instances of each class, and the subjects of each end of a property."""
        self.resources: set[str] = set()
        for s, p, o in triples:
            self.resources.add(subject := identify(s))
            self._users[o if p == _TYPE else p].add(subject)
            if p != _TYPE and isinstance(o, str):
                self._users["inverse", p].add(identify(o))
                self._users[just(o)].add(subject)
        self.resources.update(error.topic for error in errors if error.topic)
        self._members = cache(self._find_members)

    def of(self, change: Difference) -> Effect:
        """An error is laid to a change if it is in the change's scope, and of a kind that it can cause."""
        scope = self._scope(change)
        broken: set[str] = set()
        if change.impact in ("breaking", "undecided") and scope:
            is_its_own = self._blame.test_for(change)
            errors = (each for alike in self._alike if is_its_own(alike[0]) for each in alike)
            broken = {e.topic for e in errors if e.topic and not scope.isdisjoint((e.topic, *e.related))}
        return Effect((scope & self.resources) | broken, broken)

    def _scope(self, change: Difference) -> set[str]:
        match change.kind:
            case "annotation":
                return set()
            case "closed" | "opened":
                known = {name for each in (self._old, self._new) for name in each.classes | each.properties}
                unknown = (term for term in self._users if type(term) is str and term not in known)
                return set().union(*(self._users[term] for term in unknown))
            case "added term" | "removed term":
                return self._users.get(change.about, set())
            case "deprecation":
                return self._users.get(change.subject, set())
            case "hierarchy":
                return self._members(change.about[0])
        stated = [each for each in (*change.before, *change.now) if isinstance(each, Requirement)]
        return set().union(*map(self._bound_by, stated)) if stated else self._members(change.subject)

    def _bound_by(self, requirement: Requirement) -> set[str]:
        scope, condition = requirement.scope, requirement.condition
        if kind(condition) == "all" or (scope == EVERYTHING and kind(condition) == "max"):
            return self._members(scope) & self._members(condition[-2])
        if scope == EVERYTHING and kind(condition) == "not":
            named = names_in([condition]) & (self._old.properties | self._new.properties)
            return set().union(*map(self._members, named)) if named else self.resources
        return self._members(scope)

    def _find_members(self, term: Term) -> set[str]:
        """Of a class or an end of a property, in either schema. Of an expression, those that may fit it."""
        match kind(term):
            case None | "inverse" if term != EVERYTHING:
                below = self._old.below(term) | self._new.below(term)
                return set().union(
                    *(each[1] if kind(each) == "one-of" else self._users.get(each, ()) for each in below)
                )
            case "stated-as":
                return self._users.get(term[1], set())
            case "one-of":
                return set(term[1])
            case "min":
                return self._members(term[2])
            case "self":
                return self._members(term[1])
            case "or":
                return set().union(*map(self._members, term[1]))
            case "and" if term[1]:
                return set.intersection(*map(self._members, term[1]))
        return self.resources
