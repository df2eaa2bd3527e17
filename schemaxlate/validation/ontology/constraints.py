"""The constraints of an ontology's hub, arranged by the property or the class that they are about.

The hub speaks of the types of statements, and RDF data of properties. What holds for a property is worked out
when the data first uses it, so a large ontology costs little beside small data.

An *end* is a property, which stands for its subjects, or the inverse of one, which stands for its values.
"""

from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from typing import NamedTuple

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import RDFS, RTM, SX
from schemaxlate.engine.terms import UNBOUNDED, Row, Term, order
from schemaxlate.hub.expressions import (
    ANYTHING,
    EVERYTHING,
    Axiom,
    Expression,
    Property,
    inverted,
    kind,
    union,
)
from schemaxlate.hub.schema import Hub
from schemaxlate.reporting.ledger import Fact

PERMITTING = {"names": "has-name", "occurrences": "has-occurrence", "across": "plays-role"}
"""The relation that permits and counts the statements of each kind of step."""
_SIDES = (RDFS + "domain", RDFS + "range")
_STATEMENTS = {RTM + "basename", RTM + "occurrence", RTM + "association"}
_BEYOND_ONTOLOGIES = (
    *("is-abstract", "has-subject-identifier", "has-subject-locator", "has-item-identifier", "has-variant"),
    *("requires-scope", "must-have-reifier", "may-have-reifier", "cannot-have-reifier", "must-reify"),
    *("may-reify", "cannot-reify", "role-combination", "foreign-query", "in-scope", "unary", "n-ary"),
)
"""Only a user's rules or mapping can put these into the hub of an ontology."""


def is_about_triples(hub: Hub) -> bool:
    """Whether all its constraints can be checked on RDF as it stands."""
    kinds = {kind for _, kind, _ in hub.facts["maps-to"]}
    return kinds <= _STATEMENTS and not any(hub.facts[relation] for relation in _BEYOND_ONTOLOGIES)


class Limit(NamedTuple):
    """A domain or a range: whatever is at one end of a property is in the class."""

    expression: Expression
    source: Fact | None
    is_hint: bool
    is_advisory: bool = False
    """Whether it is the range of an address, which gives only a warning."""
    inherited_from: Property | None = None


class Bound(NamedTuple):
    owner: str
    counted: Property
    ends: frozenset[Property]
    """All whose stated values count."""
    minimum: int
    maximum: float
    source: Fact


class ValueRules(NamedTuple):
    """What a property's own values must be. Each row has its fact first."""

    takes_literals: bool
    takes_resources: bool
    is_link: bool
    """Whether its IRIs are addresses, of which nothing more is asked."""
    is_hint: bool
    datatypes: list[tuple[Fact, str]]
    languages: list[tuple[Fact, int, float]]
    strings_only: list[Fact]
    patterns: list[tuple[Fact, str]]


def name_of(end: Property) -> str:
    return end if isinstance(end, str) else end[1]


class Constraints:
    def __init__(self, hub: Hub) -> None:
        self.hub = hub
        facts = hub.facts
        self.classes: set[str] = {each for (each,) in facts["topic-type"]}
        self.properties: set[str] = {p for p, _, _ in facts["maps-to"]}
        self.supertypes: dict[str, list[str]] = edges(facts["ako"])
        self._steps: dict[Property, list[Term]] = edges(facts["step"])
        self._ends_by_type = edges((step[1], (end, step)) for end, step in facts["step"])
        self._covered: dict[Property, list[Property]] = edges(facts["covers"])
        self._covering: dict[Property, list[Property]] = edges(
            (lower, upper) for upper, lower in facts["covers"]
        )
        self._holds: dict[str, str] = dict(facts["holds"])
        self._suggested = {p if side == _SIDES[0] else inverted(p) for p, side in facts["suggested"]}
        self.axioms: list[tuple[Axiom, Fact]] = []
        self._stated_limits: dict[Property, list[Limit]] = {}
        for row in sorted(facts["residue"], key=lambda row: order(row[0])):
            self._add_residue(row)
        self.limits = cache(self._limits)
        self.value_rules = cache(self._value_rules)
        self._rows = cache(self._rows_by_type)

    def ends_under(self, end: Property) -> frozenset[Property]:
        """Those whose stated values are values of this one."""
        return frozenset(self._covered.get(end, [end]))

    @cached_property
    def disjoint(self) -> dict[str, list[Row]]:
        """The groups that each class is in."""
        return edges((each, row) for row in self.hub.facts["disjoint"] for each in row[0])

    @cached_property
    def bounds(self) -> list[Bound]:
        return [
            Bound(row[0], counted, ends, row[-2], row[-1], (relation, row))
            for form, relation in PERMITTING.items()
            for row in self.hub.facts[relation]
            if row[-2:] != (0, UNBOUNDED)
            for counted, ends in self._counted(row[-3], [form], row[1])
        ]

    @cached_property
    def unique(self) -> list[tuple[str, frozenset[Property], Fact]]:
        return [
            (name_of(counted), ends, ("has-unique-value", row))
            for row in self.hub.facts["has-unique-value"]
            for counted, ends in self._counted(row[0], ["names", "occurrences"])
        ]

    @cached_property
    def _subtypes(self) -> dict[str, list[str]]:
        return edges((upper, lower) for lower, upper in self.hub.facts["ako"])

    def _counted(
        self, statement_type: str, forms: list[str], role: str = ""
    ) -> Iterator[tuple[Property, frozenset[Property]]]:
        """The ends that make statements of the type, with the one that a finding should name."""
        roles = reachable([role], self._subtypes)
        ends = [
            end
            for each in reachable([statement_type], self._subtypes)
            for end, step in sorted(
                self._ends_by_type.get(each, ()), key=lambda row: (kind(row[0]) or "", order(row[0]))
            )
            if kind(step) in forms and (kind(step) != "across" or step[2] in roles)
        ]
        if ends:
            yield ends[0], frozenset(ends)

    def _add_residue(self, row: Row) -> None:
        axiom, form = row
        match axiom:
            case "subclass", ("min", 1, end, filler), expression if filler == ANYTHING:
                pass
            case "subclass", scope, ("all", prop, expression) if scope == EVERYTHING:
                end = inverted(prop)
            case _:
                self.axioms.append((axiom, ("residue", row)))
                return
        limit = Limit(expression, ("residue", row), end in self._suggested and form not in _SIDES)
        self._stated_limits.setdefault(end, []).append(limit)

    def _limits(self, end: Property) -> list[Limit]:
        """Those for the subjects of the property, or with its inverse for its values. Its own first."""
        above = sorted(self._covering.get(end, ()), key=lambda each: (each != end, order(each)))
        inherited = (
            limit._replace(inherited_from=each)
            for each in above[1:]
            for limit in self._stated_limits.get(each, ())
        )
        limits = [*self._stated_limits.get(end, ()), *self._permitted(end), *inherited]
        if not isinstance(end, str) and self.value_rules(end[1]).is_link:
            ranges = [(p, each) for p, each in self.hub.facts["link-range"] if inverted(p) in above]
            limits += [
                Limit(each, ("link-range", (p, each)), inverted(p) in self._suggested, True)
                for p, each in ranges
            ]
        return limits

    def _permitted(self, end: Property) -> Iterator[Limit]:
        """The hub checks most domains by permitting the property on their classes alone."""
        permits: list[tuple[Term, Fact]] = []
        for step in self._steps.get(end, ()):
            relation = PERMITTING[step[0]]
            roles = reachable([step[2]], self.supertypes) if relation == "plays-role" else None
            found = self._applying(relation, step[1], column=-3)
            permits += [(step, fact) for fact in found if roles is None or fact[1][1] in roles]
        classes = {fact[1][0] for _, fact in permits}
        if end not in self._steps or EVERYTHING in classes:
            return
        topmost = [each for each in classes if classes.isdisjoint(reachable([each], self.supertypes)[1:])]
        sources = [fact for _, fact in permits if fact[1][0] in topmost]
        sharing = (
            other
            for fact in sources
            for other, step in self._ends_by_type.get(fact[1][-3], ())
            if kind(step) != "across" or step[2] == fact[1][1]
        )
        is_hint = not self._suggested.isdisjoint([end, *sharing])
        yield Limit(union(sorted(topmost)), min(sources, key=order, default=None), is_hint)

    def _value_rules(self, prop: str) -> ValueRules:
        steps = self._steps.get(prop, [])
        types = [step[1] for step in steps if kind(step) != "across"]
        holds = self._holds.get(prop, SX + "literals")

        def applying(relation: str) -> list[Fact]:
            return [fact for each in types for fact in self._applying(relation, each)]

        scopes = applying("has-scope")
        datatypes = applying("has-datatype") if any(kind(step) == "occurrences" for step in steps) else []
        return ValueRules(
            takes_literals=bool(types) and holds != SX + "iris",
            takes_resources=len(types) < len(steps) or holds != SX + "literals",
            is_link=holds != SX + "literals",
            is_hint=any(inverted(each) in self._suggested for each in self._covering.get(prop, ())),
            datatypes=[(fact, fact[1][1]) for fact in datatypes],
            languages=[(fact, fact[1][2], fact[1][3]) for fact in scopes if fact[1][1] == SX + "language"],
            strings_only=[fact for fact in scopes if fact[1][1:] == (SX + "datatype-theme", 0, 0)],
            patterns=[(fact, fact[1][1].text) for fact in applying("matches-regexp")],
        )

    def _applying(self, relation: str, statement_type: str, column: int = 0) -> Iterable[Fact]:
        """The constraints on the type and on its supertypes, its own first."""
        rows = self._rows(relation, column)
        lineage = [*reachable([statement_type], self.supertypes), EVERYTHING]
        return [(relation, row) for each in dict.fromkeys(lineage) for row in rows.get(each, ())]

    def _rows_by_type(self, relation: str, column: int) -> dict[str, list[Row]]:
        return edges((row[column], row) for row in sorted(self.hub.facts[relation], key=repr))
