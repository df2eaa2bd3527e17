"""Each change as a sentence."""

import re
from collections.abc import Sequence

from schemaxlate.common.terms import is_iri
from schemaxlate.comparison.naming import TermNames
from schemaxlate.comparison.quoting import quoted
from schemaxlate.comparison.renames import Succession
from schemaxlate.comparison.schema import Link, Requirement, Schema
from schemaxlate.comparison.slots import Slot
from schemaxlate.engine.terms import UNBOUNDED, Term, order
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, kind
from schemaxlate.hub.text import notation
from schemaxlate.reporting.ledger import Fact
from schemaxlate.reporting.wording import capitalised, counted

_NOUN = re.compile(r"(?!from$|into$|with$|about$)[a-z]{4,}(?<!s)(?<!ed)(?<!ing)")
"""A label that can follow "one", as "price" can and "contains" cannot."""
_OPENINGS = ("Every", "Everything", "Whatever", "No", "Nothing", "The", "Each", "A", "An", "It")
_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


class Sentences:
    def __init__(self, old: Schema, new: Schema) -> None:
        self._old, self._new = old, new
        self.names = TermNames(old, new)
        self.words = self.names.words

    def slot(self, matter: Term, slot: Slot) -> str:
        match matter:
            case "domain", end:
                return self._domain(end, slot)
            case "values", scope, end:
                return self._values(scope, end, slot)
            case "count", scope, end, filler:
                return self._count(scope, end, filler, slot)
            case "disjoint", scope:
                halves = [
                    f"is {when} disjoint with {self.words.listed((each.condition[1] for each in some), last)}"
                    for when, some, last in (("now", slot.added, "and"), ("no longer", slot.dropped, "or"))
                    if some
                ]
                return f"{self.names.name(scope)} {', and '.join(halves)}."
        if slot.added and slot.dropped:
            return f"A rule has changed: {continued(self.requirement(slot.added[0]))}"
        if slot.added:
            return f"A new rule: {continued(self.requirement(slot.added[0]))}"
        return f"It is no longer required that {continued(self.requirement(slot.dropped[0]))}"

    def _domain(self, end: Term, slot: Slot) -> str:
        now, before = (self.names.nouns(each.condition for each in side) for side in (slot.now, slot.before))
        if kind(end) == "inverse":
            return self._range("", end[1], now, before, slot)
        now, before = (f"only on {each}" if each else "on anything" for each in (now, before))
        return f"{capitalised(self.words.property(end))} may now be used {now}; before, {before}."

    def _values(self, scope: Term, end: Term, slot: Slot) -> str:
        now, before = (
            self.names.nouns(each.condition[2] for each in side) for side in (slot.now, slot.before)
        )
        return self._range(
            "" if scope == EVERYTHING else f"on {self.names.one(scope)}, ", end, now, before, slot
        )

    def _range(self, where: str, end: Term, now: str, before: str, slot: Slot) -> str:
        what = f"a value for {self.words.property(end)}"
        if kind(end) == "inverse":
            what = f"whatever points to it by {self.words.property(end[1])}"
        if not now:
            return capitalised(f"{where}{what} need no longer be {before}.")
        if before and not slot.added:
            return capitalised(f"{where}{what} may now be {now}; before, only {before}.")
        return capitalised(f"{where}{what} must now be {now}{f'; before, {before}' if before else ''}.")

    def _count(self, scope: Term, end: Term, filler: Term, slot: Slot) -> str:
        (least, most), before = _bounds(slot.now), _bounds(slot.before)
        who = capitalised(self.names.one(scope))
        is_lifted = (least, most) == (0, UNBOUNDED) and before[1] == UNBOUNDED
        shown = before if is_lifted else (least, most)
        number, is_one = _number(*shown), shown in ((1, 1), (0, 1), (1, UNBOUNDED), (0, 0))
        number += " of" * (shown == (0, UNBOUNDED))
        that = "" if filler in (ANYTHING, EVERYTHING) else f" that {self.words.inner(filler, not is_one)}"
        if kind(end) == "inverse":
            verb = "need no longer be" if is_lifted else "must now be" if least else "may now be"
            whose = f"{number} thing{'s' * (not is_one)}{that}"
            if is_one and that and type(filler) is str:
                whose = f"{number} {self.names.name(filler)}"
            said = f"{who} {verb} the value for {self.words.property(end[1])} of {whose}"
        else:
            verb = "no longer needs" if is_lifted else "now needs" if least else "may now have"
            what = f"value{'s' * (not is_one)} for {self.words.property(end)}"
            if is_one and is_iri(end) and _NOUN.fullmatch(self.names.name(end)):
                what = self.names.name(end)
            amount = ("an" if what[0] in "aeio" else "a") if is_lifted and is_one else number
            said = f"{who} {verb} {amount} {what}{that}"
        return f"{said}." if is_lifted else f"{said}; before, {_number(*before).replace('no', 'none', 1)}."

    def requirement(self, requirement: Requirement) -> str:
        match requirement[:2]:
            case scope, ("unlowered", parameter, path, *_):
                who = (
                    "Whatever a query finds"
                    if kind(scope) == "unlowered"
                    else f"Whatever {self.words.inner(scope)}"
                )
                on = f" on {self.words.property(path[0])}" if path else ""
                return f"{who} meets a {self.names.spell(parameter.text)} constraint{on}."
            case ("stated-as", name), _:
                return f"The class {self.names.name(name)} has instances only through its subclasses."
            case scope, ("not", ("shares", _, properties)):
                return self.words.axiom(("key", scope, properties))
            case ("self", end), ("or", []):
                return f"The property {self.words.property(end)} is irreflexive."
            case _, ("not", ("common", one, other)) if ("inverse", one) == other or ("inverse", other) == one:
                return f"The property {self.words.property(one if is_iri(one) else other)} is asymmetric."
            case _, ("not", ("common", *properties)):
                return self.words.axiom(("disjoint-properties", properties))
            case scope, ("or", []):
                return self.words.axiom(("empty", scope))
        return self.words.axiom(("subclass", *requirement[:2]))

    def link(self, link: Link, is_added: bool) -> str:
        lower, upper = link
        now = "is now" if is_added else "is no longer"
        if kind(lower) == "one-of" and lower[1][0] in self.names.classes:
            return f"As an individual, {self.names.name(lower[1][0])} {now} {self.names.one(upper)}."
        if kind(lower) == "one-of":
            return f"{self.names.name(lower[1][0])} {now} {self.names.one(upper)}."
        if lower in self.names.classes and upper in self.names.classes:
            return f"{self.names.name(lower)} {now} a kind of {self.names.name(upper)}."
        return f"{self.words.property(lower)} {now} {self._under([upper])}."

    def _under(self, ends: Sequence[Term]) -> str:
        return f"a subproperty of {self.words.joined(map(self.words.property, ends))}"

    def term(self, term: Term, schema: Schema) -> str:
        """A new term is told with what it is directly under."""
        name = self.names.name(term[1][0] if kind(term) else term)
        what = "individual" if kind(term) else "class" if term in schema.classes else "property"
        name = f"“{name}”" if what == "property" else name
        if kind(term) and (term[1][0] in self.names.classes or term[1][0] in self.names.properties):
            return f"{name} is {'no longer' if schema is self._old else 'now'} used as an individual too."
        if schema is self._old and term in self._new.individuals:
            return f"{name} is no longer a {what}, but only an individual."
        if schema is self._old:
            return f"The {what} {name} is removed."
        parents = schema.parents.get(term, [])
        implied = {each for one in parents for each in schema.above(one) if one not in schema.above(each)}
        uppers = sorted(set(parents) - implied, key=order)
        if not uppers:
            return f"{name} is a new {what}."
        if what == "individual":
            return f"{name} is a new individual: {self.names.nouns(uppers)}."
        place = f"a kind of {self.words.listed(uppers)}" if what == "class" else self._under(uppers)
        return f"{name} is a new {what}, {place}."

    def other(self, fact: Fact, is_added: bool) -> str:
        if fact[0] == "same-as":
            return f"{self.words.listed(fact[1])} are {'now' if is_added else 'no longer'} the same thing."
        [line] = notation({fact[0]: [fact[1]]}, self._new.hub.prefixes)
        return f"The constraint {line} {'is new' if is_added else 'is removed'}."

    def sort(self, term: str, sort: str, is_so: bool) -> str:
        return f"{self.names.name(term)} is {'now' if is_so else 'no longer'} a {sort}."

    def changed_bounds(self, before: Fact, now: Fact) -> str:
        [one], [other] = (notation({name: [row]}, self._new.hub.prefixes) for name, row in (before, now))
        return f"The constraint {one} is now {other}."

    def remapped(self, term: str, before: Sequence[Fact], now: Sequence[Fact]) -> str:
        one, other = (
            ", ".join(line for name, row in side for line in notation({name: [row]}, self._new.hub.prefixes))
            for side in (before, now)
        )
        return f"In a topic map, {self.names.mention(term)} now stands as {other}; before, as {one}."

    def warning(self, requirement: Requirement, is_added: bool) -> str:
        when = "now" if is_added else "no longer"
        return f"A warning is {when} given unless {continued(self.requirement(requirement))}"

    def deprecation(self, term: str, before: Sequence[Term] | None, now: Sequence[Term] | None) -> str:
        """Each side has the successors, or None if it does not deprecate the term."""
        name = self.names.mention(term)
        if now is None:
            return f"{name} is no longer deprecated."
        successors = self.words.joined(map(self.names.mention, now), "or") if now else ""
        if before is None:
            return f"{name} is deprecated{f'; use {successors} instead' if now else ''}."
        successor = f"gives way to {successors}" if now else "has no successor"
        return f"{name} is still deprecated, and now {successor}."

    def annotation(
        self, subject: str, predicate: str, gone: Sequence[Term], come: Sequence[Term]
    ) -> tuple[str, str]:
        """The sentence, and the same in a few words."""
        term, what = self.names.mention(subject), self.names.label(predicate)
        what = re.sub(
            r"\b[A-Z][a-z]+", lambda word: word[0].lower(), re.sub(r"(?<=[a-z])(?=[A-Z])", " ", what)
        )
        what = what.replace("pref label", "preferred label").replace("alt label", "alternative label")
        now, before = quoted(come, gone, self.names), quoted(gone, come, self.names)
        if not gone:
            return f"{term} now has {now} as “{what}”.", f"{what} added"
        if not come:
            return f"{term} no longer has {before} as “{what}”.", f"{what} removed"
        if now == before:
            return f"The “{what}” of {term} differs in a detail, such as its spacing.", f"{what} changed"
        return f"The “{what}” of {term} is now {now}; before, {before}.", f"{what} changed"

    @staticmethod
    def retagged(number: int, before: str, now: str) -> str:
        tag = f"the language tag {now}" if now else "no language tag"
        verb = "has" if number == 1 else "have"
        return f"{counted(number, 'text')} now {verb} {tag}; before, {before or 'none'}."

    def with_successors(self, removal: str, found: Succession) -> str:
        """Where a successor has the name that the term had, only its IRI tells them apart."""
        if not found.successors:
            return removal
        names = [
            self.names.spell(each)
            if self.names.name(each) == self.names.name(found.term)
            else self.names.mention(each)
            for each in found.successors
        ]
        verb = "probably takes" if found.is_guess else "takes"
        return f"{removal.removesuffix('.')}; {self.words.joined(names, 'or')} {verb} its place."


def continued(sentence: str) -> str:
    """As the rest of another sentence. It keeps its capital if it begins with the name of an individual."""
    return sentence[:1].lower() + sentence[1:] if sentence.partition(" ")[0] in _OPENINGS else sentence


def _bounds(requirements: Sequence[Requirement]) -> tuple[int, float]:
    bounds = [each.condition[:2] for each in requirements]
    least = max((n for bound, n in bounds if bound == "min"), default=0)
    return least, min((n for bound, n in bounds if bound == "max"), default=UNBOUNDED)


def _number(least: int, most: float) -> str:
    low, high = (_NUMBERS[int(n)] if n < len(_NUMBERS) else f"{n:,}" for n in (least, most))
    if most == UNBOUNDED:
        return f"at least {low}" if least else "any number"
    if least == most:
        return f"exactly {low}" if least else "no"
    return f"{low} to {high}" if least else f"at most {high}"
