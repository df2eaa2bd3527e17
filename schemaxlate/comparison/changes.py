"""Compares two schemas: finds the changes, asks the rules which are harmless, and seeks witnesses for the rest."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from schemaxlate.common.terms import Literal, is_iri
from schemaxlate.comparison.annotations import remarks
from schemaxlate.comparison.differences import Link, Step, slots, subject_of
from schemaxlate.comparison.formulas import ALWAYS, Formula
from schemaxlate.comparison.programs import IMPACT
from schemaxlate.comparison.schema import Requirement, Schema
from schemaxlate.comparison.witnesses import NAMESPACE, Faulted, Witness, witnesses
from schemaxlate.comparison.wording import Sentences
from schemaxlate.engine.terms import Items, Term, order, parts
from schemaxlate.hub.expressions import EVERYTHING, kind
from schemaxlate.hub.run import Run
from schemaxlate.reporting.ledger import Fact

_UNDECIDED = "We found no data that it breaks, and no proof that there is none."


@dataclass
class Difference:
    kind: str
    """As rules/comparison/impact knows it."""
    subject: str
    text: str
    breaches: Callable[[Step], Iterable[Formula]] = lambda step: ()
    """What would break the new schema by it, as far as the old one is not proved to rule that out."""
    before: list[Requirement | Fact] = field(default_factory=list)
    now: list[Requirement | Fact] = field(default_factory=list)
    """What it is about, in each schema."""
    about: Term = ()
    """What tells it from others of its kind and subject: the term, the link, the matter or the property."""
    brief: str = ""
    """A cosmetic change in a few words."""
    impact: str = "undecided"
    reason: str = _UNDECIDED
    witness: Witness | None = None


def compare(
    old: Schema, new: Schema, profile: str, run: Run, judges: tuple[Faulted, Faulted]
) -> list[Difference]:
    steps = {"strict": (strict := Step(old, new))}
    steps["chosen"] = strict if profile == "strict" else Step(old, new, profile)
    found = list(_Finder(list(dict.fromkeys(steps.values())), Step(new, old)).all())
    unmet = {
        step: [n for n, each in enumerate(found) if next(iter(each.breaches(step)), None)]
        for step in dict.fromkeys(steps.values())
    }
    facts = {
        "change": [(n, Literal(each.kind)) for n, each in enumerate(found)],
        "unmet": [(n, Literal(name)) for name, step in steps.items() for n in unmet[step]],
    }
    for n, impact, reason in sorted(run.evaluate(IMPACT, facts)["harmless"]):
        found[n].impact, found[n].reason = impact.text, reason.text
    chosen = steps["chosen"]
    doubtful = {n: each.breaches(chosen) for n, each in enumerate(found) if each.impact == "undecided"}
    for n, witness in witnesses(doubtful, chosen, *judges).items():
        found[n].impact, found[n].reason, found[n].witness = "breaking", "", witness
    return found


class _Finder:
    def __init__(self, steps: list[Step], backward: Step) -> None:
        self._steps, self._forward, self._backward = steps, steps[-1], backward
        self._old, self._new = backward.later, backward.earlier
        self._say = Sentences(self._old, self._new)

    def all(self) -> Iterator[Difference]:
        yield from self._vocabulary()
        yield from (self._link(link, True) for link in self._forward.new_links())
        yield from (self._link(link, False) for link in self._backward.new_links())
        yield from self._requirements()
        yield from self._others()
        yield from self._annotations()

    def _vocabulary(self) -> Iterator[Difference]:
        old, new, say = self._old, self._new, self._say
        for term in sorted(self._forward.added, key=order):
            if kind(term) != "inverse":
                yield Difference("added term", _name(term), say.term(term, new, "is new"), about=term)
        for term in sorted(self._forward.removed, key=order):
            if kind(term) != "inverse":
                yield Difference(
                    "removed term", _name(term), say.term(term, old, "is gone"), _uses(term), about=term
                )
        if old.is_open and not new.is_open:
            use: Formula = ("min", 1, frozenset([NAMESPACE + "unknown"]), ALWAYS)
            text = "Data may now use only the terms that the schema has."
            yield Difference("closed", EVERYTHING, text, lambda step: [use] * step.refuses_unknown)
        elif new.is_open and not old.is_open:
            yield Difference("opened", EVERYTHING, "Data may now use terms that the schema does not have.")

    def _link(self, link: Link, is_added: bool) -> Difference:
        def breaches(step: Step) -> Iterator[Formula]:
            return (breach for _, breach in step.unmet_by_link(link, is_added))

        return Difference("hierarchy", _name(link[0]), self._say.link(link, is_added), breaches, about=link)

    def _requirements(self) -> Iterator[Difference]:
        for matter, slot in slots(self._steps, self._backward).items():

            def breaches(step: Step, added: list[Requirement] = slot.added) -> Iterator[Formula]:
                return filter(None, map(step.unmet, added))

            yield Difference(
                "requirement" if slot.added else "dropped",
                subject_of([*slot.added, *slot.dropped][0]),
                self._say.slot(matter, slot),
                breaches,
                [*(slot.dropped or slot.before)],
                [*(slot.added or slot.now)],
                about=matter,
            )

    def _others(self) -> Iterator[Difference]:
        old, new = self._old.others, self._new.others
        for fact in sorted(old ^ new, key=lambda fact: (fact[0], order(Items(fact[1])))):
            subject = next(filter(is_iri, parts(Items(fact[1]))), EVERYTHING)
            sides = [[fact] if fact in side else [] for side in (old, new)]
            yield Difference(
                "other", subject, self._say.other(fact, fact in new), before=[*sides[0]], now=[*sides[1]]
            )

    def _annotations(self) -> Iterator[Difference]:
        changed = {_name(term) for term in self._forward.added | self._forward.removed}
        for kind_, subject, about, text, brief, before, now in remarks(
            self._old, self._new, self._say, changed
        ):
            yield Difference(kind_, subject, text, before=[*before], now=[*now], about=about, brief=brief)


def _uses(term: Term) -> Callable[[Step], Iterable[Formula]]:
    def breaches(step: Step) -> Iterator[Formula]:
        yield from filter(None, [step.use_of(term)])
        for upper in () if step.refuses_unknown and kind(term) is None else step.earlier.above(term) - {term}:
            yield from (breach for _, breach in step.unmet_by_link((term, upper), False))

    return breaches


def _name(term: Term) -> str:
    name: str = term if type(term) is str else term[1] if term[0] == "inverse" else term[1][0]
    return name
