"""Gathers each class's fields from all above it, and merges what they say of each."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache

from schemaxlate.common.graphs import components, edges, reachable
from schemaxlate.common.terms import is_iri
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import UNBOUNDED, Items, Row, Term, order
from schemaxlate.hub.expressions import ANY_LITERAL, ANYTHING, EVERYTHING, Property, alternatives
from schemaxlate.hub.forms.captions import Captions
from schemaxlate.hub.forms.choices import Choices, Chooser
from schemaxlate.hub.forms.grouping import Arranger
from schemaxlate.hub.forms.model import Choice, Field, Form, FormSet, Kind, Need
from schemaxlate.hub.forms.sentences import Sentences, count_in_words, remark_on_field
from schemaxlate.hub.forms.wording import as_label
from schemaxlate.hub.residue.wording import Wording

_OF_FIELDS = ("gives", "field-bounds", "field-values", "field-needs", "remark")


def build_forms(facts: Database, in_data: Mapping[str, Collection[str]]) -> FormSet:
    """`facts` are from rules/hub/forms. `in_data` has each property's datatypes in the user's data."""
    return _Builder(facts, in_data).all_forms()


class _Builder:
    def __init__(self, facts: Database, in_data: Mapping[str, Collection[str]]) -> None:
        self._facts, self._in_data = facts, in_data
        self._parents = edges(sorted(facts["class-above"]))
        self._above = cache(lambda each: {*reachable([each], self._parents), EVERYTHING})
        self._captions = Captions(facts)
        self._sentences = Sentences(self._captions.label)
        self._wording = Wording(self._captions.label, dict(facts["facet-words"].rows))
        self._chooser = Chooser(facts, self._above)
        self._said: dict[Term, dict[Term, dict[str, list[Row]]]] = defaultdict(dict)
        for relation in _OF_FIELDS:
            for owner, end, *rest in sorted(facts[relation], key=lambda row: order(Items(row))):
                self._said[owner].setdefault(end, {}).setdefault(relation, []).append(tuple(rest))
        self._domains = edges(facts["field-domain"])
        self._name_ranks = {end: min(ranks) for end, ranks in edges(facts["name-rank"]).items()}
        self._usual = {
            end: ("or", Items(sorted(each, key=order))) for end, each in edges(facts["usual-values"]).items()
        }
        self._depths, self._owners = self._inherit()
        self._field = cache(self._merged)
        self._relabelled = cache(lambda field, label: replace(field, label=label))

    def _inherit(self) -> tuple[dict[str, int], dict[str, frozenset[str]]]:
        """The depth of each class, and those at or above it that say something of a field."""
        depths = {EVERYTHING: 0}
        owners: dict[str, frozenset[str]] = {}
        for loop in components(self._parents):
            uppers = [upper for each in loop for upper in self._parents.get(each, ()) if upper in owners]
            depth = 1 + max((depths[upper] for upper in uppers), default=0)
            found = frozenset(filter(self._said.__contains__, loop)).union(*(owners[each] for each in uppers))
            depths |= {each: depth for each in loop if each != EVERYTHING}
            owners |= dict.fromkeys(loop, found)
        return depths, owners

    def all_forms(self) -> FormSet:
        facts, label = self._facts, self._captions.label
        keys = sorted((key for (key,) in facts["has-form"]), key=lambda key: (label(key).casefold(), key))
        forms = [self._form(key) for key in keys]
        nested: dict[str, Form] = {}
        pending = list(forms)
        for form in pending:
            inner = (choice.form for field in form.fields for choice in field.choices if choice.form)
            new = {key: self._form(key) for key in inner if key not in nested}
            nested |= new
            pending += new.values()
        arranged = Arranger(facts, self._captions, self._depths).arranged(pending)
        classes = {each for (each,) in facts["known-class"] if is_iri(each)}
        individuals = sorted(row for row in facts["picked-individual"] if row[1] in classes)
        fields = {field for form in pending for field in form.fields}
        listed = {
            each for field in fields for choice in field.choices for each in choice.members if is_iri(each)
        }
        terms = {*classes, *map(str, listed), *(each for each, _ in individuals)}
        return FormSet(
            title=self._captions.title(),
            forms=arranged[: len(forms)],
            nested=arranged[len(forms) :],
            labels={term: label(term) for term in terms},
            descriptions={
                term: text for term in terms.difference(keys) if (text := self._captions.help(term))
            },
            superclasses=sorted((a, b) for a, b in facts["class-above"] if a != b and {a, b} <= classes),
            individuals=[(each, kind) for each, kind in individuals],
            deprecated=sorted(each for (each,) in facts["deprecated-term"] if each in classes),
            chosen=sorted(each for (each,) in facts["chosen-class"] if each in classes),
        )

    def _form(self, key: str) -> Form:
        facts = self._facts
        has_class = (key,) in facts["known-class"].members
        is_record = (key,) in facts["has-form"].members
        owners = {*self._owners.get(key, ()), key, *([EVERYTHING] if has_class else [])}
        nearest = sorted(owners, key=lambda each: (each != key, -self._depths.get(each, 1), each))
        by_end = edges((end, owner) for owner in nearest for end in self._said.get(owner, ()))
        given = {
            end: tuple(each) for end, each in by_end.items() if self._has_field(key, end, each, is_record)
        }
        fields = [field for end, each in given.items() if (field := self._field(end, each, False))]
        if is_record:
            fields = self._with_name(key, fields, by_end)
        if (key,) in facts["only-picked"].members:
            fields = [field for field in fields if field.is_name or field.least]
        labels = self._captions.told_apart({field.path: field.label for field in fields})
        fields = [
            self._relabelled(each, labels[each.path]) if each.path in labels else each for each in fields
        ]
        # What is said of a property that is no field here is told at the top, unless it holds for all.
        told = [
            sentence
            for end, each in by_end.items()
            if end not in given and (end == ANYTHING or not is_iri(end))
            for sentence in self._remarks(end, [owner for owner in each if owner != EVERYTHING])
        ]
        help_text = " ".join(filter(None, [self._captions.help(key), *told]))
        return Form(key, has_class, self._captions.label(key), help_text, tuple(fields))

    def _has_field(self, key: str, end: Property, owners: Sequence[str], is_record: bool) -> bool:
        # An association is not asked for what everything may have.
        givers = (owner for owner in owners if is_record or owner != EVERYTHING)
        return any("gives" in self._said[owner][end] for owner in givers) and all(
            not self._above(key).isdisjoint(alternatives(domain)) for domain in self._domains.get(end, ())
        )

    def _with_name(self, key: str, fields: list[Field], by_end: Mapping[Term, list[str]]) -> list[Field]:
        ranks = self._name_ranks
        names = [
            (not field.least, ranks[field.path], field.path)
            for field in fields
            if field.path in ranks and any(choice.kind is Kind.LITERAL for choice in field.choices)
        ]
        closed = self._facts["closed-class"]
        is_closed = bool(closed) and any((each,) in closed.members for each in self._above(key))
        spare = [] if is_closed else [end for (end,) in self._facts["spare-name"]]
        end = min(names)[2] if names else min(spare, default=None)
        name = self._field(end, tuple(by_end.get(end, ())), True) if end else None
        return [name, *(field for field in fields if field.path != end)] if name else fields

    def _rows(self, relation: str, end: Property, owners: Iterable[str]) -> list[Row]:
        return [row for owner in owners for row in self._said[owner][end].get(relation, ())]

    def _remarks(self, end: Property, owners: Iterable[str]) -> list[str]:
        return [self._wording.axiom(axiom) for (axiom,) in self._rows("remark", end, owners)]

    def _remarks_on_field(self, end: Property, owners: Iterable[str]) -> list[str]:
        axioms = (axiom for (axiom,) in self._rows("remark", end, owners))
        return list(dict.fromkeys(remark_on_field(axiom) or self._wording.axiom(axiom) for axiom in axioms))

    def _merged(self, end: Property, owners: tuple[str, ...], is_name: bool) -> Field | None:
        """None if it can have no value. The nearest of the owners is first."""
        bounds = self._rows("field-bounds", end, owners)
        least, most = (
            max((low for low, _ in bounds), default=0),
            min((n for _, n in bounds), default=UNBOUNDED),
        )
        fillers = [filler for (filler,) in self._rows("field-values", end, owners)]
        if is_name:
            fillers.append(ANY_LITERAL)
        allowed = self._chooser.all_of(fillers)
        in_data = self._in_data.get(end, ()) if isinstance(end, str) else ()
        choices = self._chooser.offered(allowed, self._usual.get(end), in_data)
        if not least and not (most and choices):
            return None
        needs = self._needs(end, owners, fillers)
        limits = [*self._sentences.limits(choices), *(need.sentence for need in needs)]
        count = count_in_words(least, most)
        said = self._captions.of_field
        description = said(owners, end, "description") or self._captions.help(end)
        remarks = self._remarks_on_field(end, owners)
        if description[-1:].isalnum() and (count or limits or remarks):
            description += "."
        asked = [count or ("This is required." if least and not needs else ""), *limits] if limits else []
        return Field(
            path=end,
            label=as_label(said(owners, end, "label")) or self._captions.label(end),
            help=" ".join(filter(None, [description, count, *limits, *remarks])),
            message=said(owners, end, "message") or " ".join(filter(None, asked)),
            least=least,
            most=most,
            choices=tuple(dict.fromkeys([*self._needed_links(needs, allowed), *choices])),
            needs=needs,
            is_name=is_name,
            is_long_text=(end,) in self._facts["long-text"].members,
            owner=next((each for each in owners if "gives" in self._said[each][end]), EVERYTHING),
        )

    def _needed_links(self, needs: Sequence[Need], allowed: Choices) -> list[Choice]:
        """These are offered by name, since some generators cannot make an instance of a subclass."""
        met = (choice for need in needs for choice in self._chooser.both(allowed, need.choices))
        return [choice for choice in met if (*choice.classes,) in self._facts["has-form"].members]

    def _needs(self, end: Property, owners: Sequence[str], fillers: Sequence[Term]) -> tuple[Need, ...]:
        """Without those that any value of the field meets."""
        allowed = set(self._chooser.all_of(fillers))
        return tuple(
            Need(number, choices, self._sentences.need(number, choices))
            for number, filler in dict.fromkeys(self._rows("field-needs", end, owners))
            if number and set(self._chooser.all_of([*fillers, filler])) != allowed
            for choices in [self._chooser.of(filler)]
        )
