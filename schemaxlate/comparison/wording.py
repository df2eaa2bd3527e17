"""Each change as a sentence."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import takewhile
from operator import eq

from schemaxlate.common.graphs import edges
from schemaxlate.common.terms import STRING, Literal, is_iri, local_name
from schemaxlate.comparison.renames import Succession
from schemaxlate.comparison.schema import Link, Requirement, Schema
from schemaxlate.comparison.slots import Slot
from schemaxlate.engine.terms import UNBOUNDED, Items, Term, order
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, conjuncts, kind
from schemaxlate.hub.names import namespace_of
from schemaxlate.hub.residue.wording import Wording
from schemaxlate.hub.text import notation
from schemaxlate.rdf.prefixes import speller
from schemaxlate.reporting.ledger import Fact
from schemaxlate.reporting.wording import capitalised, counted

_NOUN = re.compile(r"(?!from$|into$|with$|about$)[a-z]{4,}(?<!s)(?<!ed)(?<!ing)")
"""A label that can follow "one", as "price" can and "contains" cannot."""
_LIKE_A_LIST = re.compile(r", | or | and ")
_SPELLED = re.compile(r"(?P<article>\ban? )?(?:<(?P<iri>[^<> ]+)>|(?P<prefix>[\w-]+):(?P<local>[\w.-]*\w))")
_SOMETHING = "something that "
_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_LONGEST_TEXT = 120
_WORDS_OF_CONTEXT = 4
_MOST_VALUES = 3


class Sentences:
    def __init__(self, old: Schema, new: Schema) -> None:
        self._old, self._new = old, new
        self._classes, self._properties = old.classes | new.classes, old.properties | new.properties
        self.prefixes = _merged(old.hub.prefixes, new.hub.prefixes)
        for namespace in sorted(set(map(namespace_of, self._classes | self._properties))):
            stem = re.split("[/#:]", namespace.rstrip("/#:"))[-1].lower()
            if stem.isalpha() and stem.isascii() and namespace not in self.prefixes.values():
                self.prefixes.setdefault(stem, namespace)
        self._spell = speller(self.prefixes)
        self.words = Wording(self.name, dict(new.hub.facts["facet-words"]))

    def name(self, term: str) -> str:
        """Its label, or its prefixed name if another term of its sort has that label too."""
        label = self._label(term)
        if self._is_ambiguous(term, label):
            return self._spell(term)
        return f"“{label}”" if term in self._classes and _LIKE_A_LIST.search(label) else label

    def heading(self, subject: str) -> str:
        if subject == EVERYTHING:
            return "The schema as a whole"
        return self.name(subject).strip("“”") or self._spell(subject)

    def with_labels(self, text: str) -> str:
        """The validator names terms as Turtle does. This puts our names in their place."""

        def named(found: re.Match[str]) -> str:
            iri = found["iri"] or self.prefixes.get(found["prefix"], "") + found["local"]
            if iri not in self._classes and iri not in self._properties:
                return found[0]
            return self._noun(iri) if found["article"] else self._mention(iri)

        return _SPELLED.sub(named, text)

    def _label(self, term: str) -> str:
        return (self._new if self._new.names.has_label(term) else self._old).names(term)

    def _is_ambiguous(self, term: str, label: str) -> bool:
        """A term of both schemas keeps its label against a newcomer, and a class against an individual."""
        rivals = self._bearers.get((label.casefold(), term in self._properties), ())
        return any(each != term and self._schemas_with(each) >= self._schemas_with(term) for each in rivals)

    def _schemas_with(self, term: str) -> int:
        return sum(term in each.classes or term in each.properties for each in (self._old, self._new))

    @cached_property
    def _bearers(self) -> dict[tuple[str, bool], list[str]]:
        terms = self._classes | self._properties | self._old.individuals | self._new.individuals
        return edges(((self._label(term).casefold(), term in self._properties), term) for term in terms)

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
                return f"{self.name(scope)} {', and '.join(halves)}."
        if slot.added and slot.dropped:
            return f"A rule has changed: {continued(self.requirement(slot.added[0]))}"
        if slot.added:
            return f"A new rule: {continued(self.requirement(slot.added[0]))}"
        return f"It is no longer required that {continued(self.requirement(slot.dropped[0]))}"

    def _domain(self, end: Term, slot: Slot) -> str:
        now, before = (self._nouns(each.condition for each in side) for side in (slot.now, slot.before))
        if kind(end) == "inverse":
            return self._range("", end[1], now, before, slot)
        now, before = (f"only on {each}" if each else "on anything" for each in (now, before))
        return f"{capitalised(self.words.property(end))} may now be used {now}; before, {before}."

    def _values(self, scope: Term, end: Term, slot: Slot) -> str:
        now, before = (self._nouns(each.condition[2] for each in side) for side in (slot.now, slot.before))
        return self._range("" if scope == EVERYTHING else f"on {self._one(scope)}, ", end, now, before, slot)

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
        who = capitalised(self._one(scope))
        is_lifted = (least, most) == (0, UNBOUNDED) and before[1] == UNBOUNDED
        shown = before if is_lifted else (least, most)
        number, is_one = _number(*shown), shown in ((1, 1), (0, 1), (1, UNBOUNDED), (0, 0))
        number += " of" * (shown == (0, UNBOUNDED))
        that = "" if filler in (ANYTHING, EVERYTHING) else f" that {self.words.inner(filler, not is_one)}"
        if kind(end) == "inverse":
            verb = "need no longer be" if is_lifted else "must now be" if least else "may now be"
            whose = f"{number} thing{'s' * (not is_one)}{that}"
            if is_one and that and type(filler) is str:
                whose = f"{number} {self.name(filler)}"
            said = f"{who} {verb} the value for {self.words.property(end[1])} of {whose}"
        else:
            verb = "no longer needs" if is_lifted else "now needs" if least else "may now have"
            what = f"value{'s' * (not is_one)} for {self.words.property(end)}"
            if is_one and is_iri(end) and _NOUN.fullmatch(self.name(end)):
                what = self.name(end)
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
                return f"{who} meets a {self._spell(parameter.text)} constraint{on}."
            case ("stated-as", name), _:
                return f"The class {self.name(name)} has instances only through its subclasses."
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
        if kind(lower) == "one-of" and lower[1][0] in self._classes:
            return f"As an individual, {self.name(lower[1][0])} {now} {self._one(upper)}."
        if kind(lower) == "one-of":
            return f"{self.name(lower[1][0])} {now} {self._one(upper)}."
        if lower in self._classes and upper in self._classes:
            return f"{self.name(lower)} {now} a kind of {self.name(upper)}."
        return f"{self.words.property(lower)} {now} {self._under([upper])}."

    def _under(self, ends: Sequence[Term]) -> str:
        return f"a subproperty of {self.words.joined(map(self.words.property, ends))}"

    def term(self, term: Term, schema: Schema) -> str:
        """A new term is told with what it is directly under."""
        name = self.name(term[1][0] if kind(term) else term)
        what = "individual" if kind(term) else "class" if term in schema.classes else "property"
        name = f"“{name}”" if what == "property" else name
        if kind(term) and (term[1][0] in self._classes or term[1][0] in self._properties):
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
            return f"{name} is a new individual: {self._nouns(uppers)}."
        place = f"a kind of {self.words.listed(uppers)}" if what == "class" else self._under(uppers)
        return f"{name} is a new {what}, {place}."

    def other(self, fact: Fact, is_added: bool) -> str:
        if fact[0] == "same-as":
            return f"{self.words.listed(fact[1])} are {'now' if is_added else 'no longer'} the same thing."
        [line] = notation({fact[0]: [fact[1]]}, self._new.hub.prefixes)
        return f"The constraint {line} {'is new' if is_added else 'is removed'}."

    def sort(self, term: str, sort: str, is_so: bool) -> str:
        return f"{self.name(term)} is {'now' if is_so else 'no longer'} a {sort}."

    def changed_bounds(self, before: Fact, now: Fact) -> str:
        [one], [other] = (notation({name: [row]}, self._new.hub.prefixes) for name, row in (before, now))
        return f"The constraint {one} is now {other}."

    def remapped(self, term: str, before: Sequence[Fact], now: Sequence[Fact]) -> str:
        one, other = (
            ", ".join(line for name, row in side for line in notation({name: [row]}, self._new.hub.prefixes))
            for side in (before, now)
        )
        return f"In a topic map, {self._mention(term)} now stands as {other}; before, as {one}."

    def warning(self, requirement: Requirement, is_added: bool) -> str:
        when = "now" if is_added else "no longer"
        return f"A warning is {when} given unless {continued(self.requirement(requirement))}"

    def deprecation(self, term: str, before: Sequence[Term] | None, now: Sequence[Term] | None) -> str:
        """Each side has the successors, or None if it does not deprecate the term."""
        name = self._mention(term)
        if now is None:
            return f"{name} is no longer deprecated."
        successors = self.words.joined(map(self._mention, now), "or") if now else ""
        if before is None:
            return f"{name} is deprecated{f'; use {successors} instead' if now else ''}."
        successor = f"gives way to {successors}" if now else "has no successor"
        return f"{name} is still deprecated, and now {successor}."

    def annotation(
        self, subject: str, predicate: str, gone: Sequence[Term], come: Sequence[Term]
    ) -> tuple[str, str]:
        """The sentence, and the same in a few words."""
        term, what = self._mention(subject), self._label(predicate)
        what = re.sub(
            r"\b[A-Z][a-z]+", lambda word: word[0].lower(), re.sub(r"(?<=[a-z])(?=[A-Z])", " ", what)
        )
        what = what.replace("pref label", "preferred label").replace("alt label", "alternative label")
        now, before = self._values_beside(come, gone), self._values_beside(gone, come)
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

    def _values_beside(self, values: Sequence[Term], others: Sequence[Term]) -> str:
        shown = [self._value(each, others) for each in values[:_MOST_VALUES]]
        more = [f"{len(values) - len(shown):,} more"] * (len(values) > len(shown))
        return self.words.joined([*shown, *more]) if shown else ""

    def _value(self, value: Term, others: Sequence[Term]) -> str:
        if type(value) is Literal:
            texts = [each.text for each in others if type(each) is Literal]
            if value.text in texts and not value.language:
                return f'"{_excerpt(value.text, [])}" as {local_name(value.datatype)}'
            text = _excerpt(value.text, texts)
            return f'"{text}"' if value.language or value.datatype == STRING else text
        if type(value) is Items:
            return f"({', '.join(self._value(each, ()) for each in value)})"
        if kind(value) == "described":
            pairs = (f"{self.name(p)}: {self._value(each, ())}" for p, each in value[1])
            return f"[{'; '.join(pairs)}]"
        return self._mention(value) if is_iri(value) else self.words.term(value)

    def with_successors(self, removal: str, found: Succession) -> str:
        """Where a successor has the name that the term had, only its IRI tells them apart."""
        if not found.successors:
            return removal
        names = [
            self._spell(each) if self.name(each) == self.name(found.term) else self._mention(each)
            for each in found.successors
        ]
        verb = "probably takes" if found.is_guess else "takes"
        return f"{removal.removesuffix('.')}; {self.words.joined(names, 'or')} {verb} its place."

    def _mention(self, term: str) -> str:
        """The end of an IRI says too little of what is not a term of the schema, such as a web page."""
        if term in self._properties:
            return f"“{self.name(term)}”"
        is_known = term in self._classes or any(each.names.has_label(term) for each in (self._old, self._new))
        return self.name(term) if is_known else self._spell(term)

    def _one(self, scope: Term) -> str:
        if scope == EVERYTHING:
            return "a resource"
        return self._noun(scope) if type(scope) is str else f"whatever {self.words.inner(scope)}"

    def _noun(self, term: Term) -> str:
        clause = self.words.clause(term)
        return clause.removeprefix("is ") if clause.startswith("is ") else _SOMETHING + clause

    def _nouns(self, terms: Iterable[Term]) -> str:
        distinct = dict.fromkeys(part for term in terms for part in conjuncts(term))
        implied = {("datatype", each[1]) for each in distinct if kind(each) == "restricted"}
        nouns = [self._noun(each) for each in distinct if each not in implied]
        clauses = [each.removeprefix(_SOMETHING) for each in nouns if each.startswith(_SOMETHING)]
        nouns = [each for each in nouns if not each.startswith(_SOMETHING)]
        return ", and also ".join([*nouns, *[_SOMETHING + ", and ".join(clauses)] * bool(clauses)])


def _merged(old: Mapping[str, str], new: Mapping[str, str]) -> dict[str, str]:
    """A prefix that now stands for another namespace keeps its former meaning as `old-prefix`."""
    kept = set(new.values())
    return {
        f"old-{name}" if name in new else name: iri for name, iri in old.items() if iri not in kept
    } | dict(new)


def continued(sentence: str) -> str:
    """Each sentence for a requirement begins with a word of ours, or with the name of an individual."""
    is_ours = sentence.partition(" ")[0] in (
        "Every",
        "Everything",
        "Whatever",
        "No",
        "Nothing",
        "The",
        "Each",
        "A",
        "An",
        "It",
    )
    return sentence[:1].lower() + sentence[1:] if is_ours else sentence


def _excerpt(text: str, others: Sequence[str]) -> str:
    """A long text is shown from a few words before it departs from the likest of the others."""
    words = text.split()
    if len(text) > _LONGEST_TEXT or any(len(each) > _LONGEST_TEXT for each in others):
        shared = max((_shared_start(words, each.split()) for each in others), default=0)
        if shared > 2 * _WORDS_OF_CONTEXT:
            words = ["...", *words[shared - _WORDS_OF_CONTEXT :]]
    shown = " ".join(words)
    if len(shown) <= _LONGEST_TEXT:
        return shown
    return f"{shown[:_LONGEST_TEXT].rpartition(' ')[0] or shown[:_LONGEST_TEXT]} ..."


def _shared_start(one: Sequence[str], other: Sequence[str]) -> int:
    return sum(takewhile(bool, map(eq, one, other)))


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
