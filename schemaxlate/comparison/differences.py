"""Lists what differs between two schemas, each with what could break by it. Nothing is judged yet."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, partial

from schemaxlate.common.terms import is_iri
from schemaxlate.comparison.annotations import remarks
from schemaxlate.comparison.followed_ends import limited_ends, needed_ends
from schemaxlate.comparison.formulas import Formula, both, use_of, within
from schemaxlate.comparison.hierarchy import Move, Moves, new_links
from schemaxlate.comparison.individuals import Claims
from schemaxlate.comparison.other_constraints import (
    changed_constraints,
    changed_mappings,
    impact_facts,
    uses_of,
)
from schemaxlate.comparison.schema import Requirement, Schema, name_of
from schemaxlate.comparison.slots import slots, subject_of
from schemaxlate.comparison.transitions import Transition
from schemaxlate.comparison.witnesses import NAMESPACE, Witness
from schemaxlate.comparison.wording import Sentences
from schemaxlate.engine.terms import Items, Row, Term, order, parts
from schemaxlate.hub.expressions import EVERYTHING, just, kind
from schemaxlate.reporting.ledger import Fact


@dataclass
class Difference:
    kind: str
    """As rules/comparison/impact knows it."""
    subject: str
    text: str
    breaches: Callable[[Transition], Iterable[Formula]] = lambda transition: ()
    """What would break the new schema by it, as far as the old one is not proved to rule that out."""
    before: list[Requirement | Fact] = field(default_factory=list)
    now: list[Requirement | Fact] = field(default_factory=list)
    """What it is about, in each schema."""
    about: Term = ()
    """What tells it from others of its kind and subject: the term, the link, the matter or the property."""
    brief: str = ""
    """A cosmetic change in a few words."""
    details: Sequence[Fact] = ()
    """What else the rules are told of it."""
    impact: str = "undecided"
    reason: str = "We found no data that it breaks, and no proof that there is none."
    witness: Witness | None = None


class Finder:
    """`transitions` lead from the old schema to the new, in each profile that matters."""

    def __init__(self, transitions: Sequence[Transition], backward: Transition) -> None:
        self._transitions = transitions
        self._forward, self._backward = transitions[-1], backward
        self._old, self._new = backward.later, backward.earlier
        self._say, self._moves = Sentences(self._old, self._new), cache(Moves)

    def all(self) -> Iterator[Difference]:
        yield from self._vocabulary()
        yield from self._sorts()
        yield from self._openness()
        yield from self._hierarchies()
        yield from self._requirements()
        yield from self._warnings()
        yield from self._other_constraints()
        yield from self._remarks()

    def mappings(self) -> Iterator[Difference]:
        """They matter only where the data is a topic map."""
        for term, before, now in changed_mappings(self._old, self._new):
            uses = [use_of(frozenset([term]), term in self._old.classes)] * (term in self._old.terms)
            text = self._say.remapped(term, before, now)
            yield Difference("other", term, text, _in_any_profile(uses), [*before], [*now], about="mapping")

    def _vocabulary(self) -> Iterator[Difference]:
        for term in _listed(self._forward.added, self._new):
            yield Difference("added term", name_of(term), self._say.term(term, self._new), about=term)
        for term in _listed(self._forward.removed, self._old):
            text = self._say.term(term, self._old)
            yield Difference("removed term", name_of(term), text, partial(self._uses, term), about=term)

    def _uses(self, removed: Term, transition: Transition) -> Iterator[Formula]:
        yield from filter(None, [transition.unknown_use(removed)])
        for term in (removed, just(removed)) if is_iri(removed) else (removed,):
            if term in transition.removed and (kind(term) or not transition.refuses_unknown):
                for upper in sorted(transition.earlier.above(term) - {term}, key=order):
                    yield from self._breaches(((term, upper), False), transition)

    def _sorts(self) -> Iterator[Difference]:
        """An IRI that stays may become a class or a property, or cease to be one."""
        old, new = self._old, self._new
        for sort, before, now in (
            ("class", old.classes, new.classes),
            ("property", old.properties, new.properties),
        ):
            for term in sorted((before ^ now) & old.terms & new.terms, key=order):
                text = self._say.sort(term, sort, term in now)
                uses = [use_of(frozenset([term]), sort == "class")] * (term in before)
                yield Difference(
                    "other" if uses else "added term", term, text, _in_any_profile(uses), about=sort
                )

    def _openness(self) -> Iterator[Difference]:
        if self._old.is_open and not self._new.is_open:
            use = use_of(frozenset([NAMESPACE + "unknown"]), False)
            text = "Data may now use only the terms that the schema has."
            yield Difference(
                "closed", EVERYTHING, text, lambda transition: [use] * transition.refuses_unknown
            )
        elif self._new.is_open and not self._old.is_open:
            yield Difference("opened", EVERYTHING, "Data may now use terms that the schema does not have.")

    def _hierarchies(self) -> Iterator[Difference]:
        for transition, is_added in ((self._forward, True), (self._backward, False)):
            for link in new_links(transition):
                text, breaches = self._say.link(link, is_added), partial(self._breaches, (link, is_added))
                yield Difference("hierarchy", name_of(link[0]), text, breaches, about=link)

    def _breaches(self, move: Move, transition: Transition) -> Iterator[Formula]:
        return self._moves(transition).breaches(move)

    def _requirements(self) -> Iterator[Difference]:
        for matter, slot in slots(self._transitions, self._backward).items():
            yield Difference(
                "requirement" if slot.added else "dropped",
                subject_of([*slot.added, *slot.dropped][0]),
                self._say.slot(matter, slot),
                partial(_unmet, slot.added),
                [*(slot.dropped or slot.before)],
                [*(slot.added or slot.now)],
                about=matter,
            )

    def _warnings(self) -> Iterator[Difference]:
        for own, other in ((self._new, self._old), (self._old, self._new)):
            for each in (each for each in own.warnings if each not in other.warnings):
                text = self._say.warning(each, own is self._new)
                yield Difference("warning", subject_of(each), text, about=Items(each))

    def _other_constraints(self) -> Iterator[Difference]:
        for change in changed_constraints(self._old, self._new):
            before, now = change
            yield Difference(
                "other",
                next(filter(is_iri, parts(Items(change.fact[1]))), EVERYTHING),
                self._say.changed_bounds(before, now)
                if before and now
                else self._say.other(change.fact, not before),
                _in_any_profile([*uses_of(change.fact, self._old)]),
                [before] if before else [],
                [now] if now else [],
                about=(change.fact[0], *change.fact[1]),
                details=[*impact_facts(change, self._old, self._new)],
            )

    def _remarks(self) -> Iterator[Difference]:
        """Cosmetic, unless a schema's individual loses a needed value or gains a limited one."""
        changed = {name_of(term) for term in self._forward.added | self._forward.removed}
        old, new = Claims(self._old), Claims(self._new)
        needed, limited = needed_ends(self._new), limited_ends(self._new)
        for remark in remarks(self._old, self._new, self._say, changed):
            said = [(row, old.of(row), new, needed) for _, row in remark.before]
            said += [(row, new.of(row), old, limited) for _, row in remark.now]
            if said and all(claims and claims <= other.all for _, claims, other, _ in said):
                continue  # The same, said the other way round or by another name.
            affecting = [
                row
                for row, claims, other, ends in said
                if any(each[1] in ends and each not in other.all for each in claims)
            ]
            yield Difference(
                "other" if affecting else remark.kind,
                remark.subject,
                remark.text,
                _in_any_profile([formula for row in affecting for formula in _mentions(row)]),
                [*remark.before],
                [*remark.now],
                remark.about,
                "" if affecting else remark.brief,
            )


def _listed(terms: Iterable[Term], schema: Schema) -> list[Term]:
    """Each IRI once: not as an inverse, nor as an individual if it is also a class or a property."""
    return sorted((each for each in terms if is_iri(each) or name_of(each) not in schema.terms), key=order)


def _unmet(requirements: Iterable[Requirement], transition: Transition) -> Iterator[Formula]:
    return filter(None, map(transition.unmet, requirements))


def _in_any_profile(formulas: Sequence[Formula]) -> Callable[[Transition], Iterable[Formula]]:
    return lambda transition: formulas


def _mentions(statement: Row) -> list[Formula]:
    """The individual, and the same with one more value."""
    individual = within(frozenset([just(statement[0])]))
    return [individual, both(individual, use_of(frozenset([statement[1]]), False))]
