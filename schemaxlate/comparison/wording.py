"""Each change as a sentence."""

from collections.abc import Sequence

from schemaxlate.common.terms import is_iri
from schemaxlate.comparison.differences import Link, Slot
from schemaxlate.comparison.schema import Requirement, Schema
from schemaxlate.engine.terms import UNBOUNDED, Items, Term
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, kind
from schemaxlate.hub.residue.wording import Wording
from schemaxlate.hub.text import notation
from schemaxlate.reporting.ledger import Fact


class Sentences:
    def __init__(self, old: Schema, new: Schema) -> None:
        self._old, self._new = old, new
        self.words = Wording(self.name, dict(new.hub.facts["facet-words"]))

    def name(self, term: str) -> str:
        return (self._new if self._new.names.has_label(term) else self._old).names(term)

    def slot(self, matter: Term, slot: Slot) -> str:
        words = self.words
        match matter:
            case "domain", end:
                now, before = (self._conditions(each, "anything") for each in (slot.now, slot.before))
                return f"{words.property(end)} is now for {now}; before, for {before}."
            case "values", scope, end:
                now, before = (self._fillers(each) for each in (slot.now, slot.before))
                where = "" if scope == EVERYTHING else f"On {self._one(scope)}, "
                return f"{where}{'e' if where else 'E'}ach value for {words.property(end)} must now be {now}; before, {before}."
            case "count", scope, end, filler:
                that = "" if filler in (ANYTHING, EVERYTHING) else f" that {words.inner(filler)}"
                who = self._one(scope)
                return (
                    f"{who[0].upper()}{who[1:]} now has {_number(slot.now)} {words.property(end)}{that}; "
                    f"before, {_number(slot.before).removesuffix(' of')}."
                )
            case "disjoint", scope:
                halves = [
                    f"{verb} {words.listed((each.condition[1] for each in some), 'or')}"
                    for verb, some in (
                        ("can no longer also be", slot.added),
                        ("may now also be", slot.dropped),
                    )
                    if some
                ]
                who = self._one(scope)
                return f"{who[0].upper()}{who[1:]} {', and '.join(halves)}."
        start, [requirement, *_] = (
            ("Now required", slot.added) if slot.added else ("No longer required", slot.dropped)
        )
        return f"{start}: {self.requirement(requirement)}"

    def requirement(self, requirement: Requirement) -> str:
        match requirement[:2]:
            case ("stated-as", name), _:
                return f"{self.name(name)} has instances only through its subclasses."
            case scope, ("not", ("shares", _, properties)):
                return self.words.axiom(("key", scope, properties))
            case _, ("not", ("common", *properties)):
                return self.words.axiom(("disjoint-properties", properties))
            case scope, ("or", []):
                return self.words.axiom(("empty", scope))
        return self.words.axiom(("subclass", *requirement[:2]))

    def link(self, link: Link, is_added: bool) -> str:
        lower, upper = link
        now = "is now" if is_added else "is no longer"
        if kind(lower) == "one-of":
            return f"{self.name(lower[1][0])} {now} {self._one(upper)}."
        if lower in self._old.classes | self._new.classes:
            return f"{self.name(lower)} {now} a kind of {self.name(upper)}."
        return f"Each value for {self.words.property(lower)} {now} one for {self.words.property(upper)} too."

    def term(self, term: Term, schema: Schema, verb: str) -> str:
        what = "individual" if kind(term) else "class" if term in schema.classes else "property"
        return f"The {what} {schema.names(term[1][0] if kind(term) else term)} {verb}."

    def other(self, fact: Fact, is_added: bool) -> str:
        [line] = notation({fact[0]: [fact[1]]}, self._new.hub.prefixes)
        return f"The constraint {line} {'is new' if is_added else 'is gone'}."

    def annotation(self, subject: str, predicate: str, before: Sequence[Term], now: Sequence[Term]) -> str:
        term, words = self.name(subject), self.words
        gone, come = (
            [each for each in one if each not in other] for one, other in ((before, now), (now, before))
        )
        shown = [
            words.listed(each for each in values if is_iri(each) or type(each) is not str)
            for values in (come, gone)
        ]
        if come and gone:
            return f"{term} now has {shown[0]} for {words.property(predicate)}; before, {shown[1]}."
        return f"{term} {'now has' if come else 'no longer has'} {shown[not come] or 'a description'} for {words.property(predicate)}."

    def _one(self, scope: Term) -> str:
        if scope == EVERYTHING:
            return "anything"
        return self._noun(scope) if type(scope) is str else f"whatever {self.words.inner(scope)}"

    def _noun(self, term: Term) -> str:
        clause = self.words.clause(term)
        return clause.removeprefix("is ") if clause.startswith("is ") else f"something that {clause}"

    def _conditions(self, requirements: Sequence[Requirement], otherwise: str) -> str:
        return " and ".join(self._noun(each.condition) for each in requirements) or otherwise

    def _fillers(self, requirements: Sequence[Requirement]) -> str:
        fillers = Items(dict.fromkeys(each.condition[2] for each in requirements))
        return " and ".join(map(self._noun, fillers)) or "anything"


def _number(requirements: Sequence[Requirement]) -> str:
    bounds = [each.condition[:2] for each in requirements]
    least = max((n for bound, n in bounds if bound == "min"), default=0)
    most = min((n for bound, n in bounds if bound == "max"), default=UNBOUNDED)
    if most == UNBOUNDED:
        return f"at least {least}" if least else "any number of"
    if least == most:
        return f"exactly {least}" if least else "no"
    return f"from {least} to {most}" if least else f"at most {most}"
