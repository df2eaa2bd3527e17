"""The forms that the facts of rules/ontopoly/writing make, with their fields in order."""

from collections.abc import Iterator
from functools import cached_property

from schemaxlate.common.datatypes import is_well_formed
from schemaxlate.common.graphs import components, edges, reachable
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import local_name
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import UNBOUNDED, Row, Term
from schemaxlate.hub.forms.ordering import Standing, place
from schemaxlate.languages.ontopoly.vocabulary import ON
from schemaxlate.reporting.records import Form, FormField, Forms
from schemaxlate.topicmaps.vocabulary import SUBJECT, SUPERCLASS_SUBCLASS, TOPIC_NAME

_KINDS = {"names": "name", "occurrences": "occurrence", "identifiers": "identity", "role-in": "role"}


class Layout:
    def __init__(self, facts: Database) -> None:
        self._facts = facts
        self._labels = {term: label.text for term, label in facts["label"]} | {
            topic: value.text
            for topic, kind, value, scope in facts["name"]
            if type(topic) is tuple and kind == TOPIC_NAME and not scope
        }
        self._above = edges((row[2], row[4]) for row in facts["association"] if row[0] == SUPERCLASS_SUBCLASS)
        self.holders = edges((field, holder) for holder, _, field in facts["placed"])
        self._edits = {field: what for _, what, field in facts["placed"]}

    @cached_property
    def fields(self) -> list[Term]:
        """All of them. Each form has its own in this order."""
        return sorted(self.holders, key=lambda field: (place(self._standing(field)), repr(field)))

    def orders(self) -> Iterator[tuple[Term, Term, int]]:
        """Each type that is to hold an order, with a field and its position.

        A type that has any order of its own inherits none. So only the types at the top have any, and
        they have that of each field on a form below them.
        """
        positions = {field: position for position, field in enumerate(self.fields, 1)}
        held = edges((holder, field) for field, holders in self.holders.items() for holder in holders)
        below = edges((upper, lower) for lower, uppers in self._above.items() for upper in uppers)
        for top in sorted({*held, *below} - self._above.keys(), key=repr):
            owners = reachable(reachable([top], below), self._above)
            fields = {field for owner in owners for field in held.get(owner, ())}
            yield from ((top, field, positions[field]) for field in sorted(fields, key=positions.__getitem__))

    @cached_property
    def _depths(self) -> dict[Term, int]:
        depths: dict[Term, int] = {SUBJECT: 0}
        for (kind,) in components(self._above):
            above = [depths[upper] for upper in self._above.get(kind, ())]
            depths.setdefault(kind, 1 + max(above, default=0))
        return depths

    def _standing(self, field: Term) -> Standing:
        """A field has one position, so one that several types share stands as on the topmost of them."""
        depth = min(self._depths.get(holder, 1) for holder in self.holders[field])
        what, facts = self._edits[field], self._facts
        is_name = what == ("names", TOPIC_NAME) or (what,) in facts["name-field"].members
        stated = [number for _, number in facts["stated-order"].index((0,)).get(what, ())]
        order = min((float(n.text) for n in stated if is_well_formed(n.text, XSD + "decimal")), default=None)
        return Standing(self._title(field), is_name, self._bounds(field)[0] > 0, depth, stated_order=order)

    def _bounds(self, field: Term) -> Row:
        cardinality = self._facts["fitted"].index((0, 1))[self.holders[field][0], self._edits[field]][0][2]
        return self._facts["cardinality"].index((0,))[cardinality][0][1:]

    def preview(self) -> Forms:
        facts = self._facts
        types = [topic for topic, kind in facts["typed"] if kind == ON + "topic-type"]
        types.sort(key=lambda kind: (self._label(kind).casefold(), repr(kind)))
        positions = {kind: position for position, kind in enumerate(types)}
        abstract = {player for flag, _, player in facts["flag"] if flag == ON + "is-abstract"}
        shown = [field for field in self.fields if (field,) not in facts["out-of-sight"].members]
        own = edges((holder, at) for at, field in enumerate(shown) for holder in self.holders[field])
        forms = [
            Form(
                self._label(kind),
                kind in abstract,
                tuple(sorted(positions[upper] for upper in self._above.get(kind, ()))),
                tuple(own.get(kind, ())),
            )
            for kind in types
        ]
        return Forms(forms, [self._field(field) for field in shown])

    def _field(self, field: Term) -> FormField:
        what = self._edits[field]
        least, most = self._bounds(field)
        return FormField(
            self._title(field), _KINDS[what[0]], least > 0, most == UNBOUNDED, self._values(what)
        )

    def _values(self, what: Term) -> tuple[str, ...]:
        if what[0] == "occurrences":
            stated = self._facts["field-datatype"].index((0,)).get(what[1])
            return (local_name(stated[0][1]) if stated else "string",)
        if what[0] != "role-in":
            return ()
        _, near, association = what
        far = [role for _, role in self._facts["role-of"].where(0, association).rows if role != near]
        if (association,) in self._facts["symmetric"].members:
            far = [near]
        elif not far:
            return ("yes or no",)
        players = (holder for role in far for holder in self.holders.get(("role-in", role, association), ()))
        return tuple(sorted(set(map(self._label, players))))

    def _title(self, field: Term) -> str:
        return self._labels.get(field) or self._label(self._edits[field][1])

    def _label(self, term: Term) -> str:
        return self._labels.get(term) or local_name(term)
