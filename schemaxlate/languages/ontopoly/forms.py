"""The forms that the facts of rules/ontopoly/writing make, with their fields in order."""

from functools import cached_property

from schemaxlate.common.graphs import components, edges
from schemaxlate.common.terms import local_name
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import UNBOUNDED, Term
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
        depths: dict[Term, int] = {}
        for (kind,) in components(self._above):
            depths[kind] = max((depths[upper] + 1 for upper in self._above.get(kind, ())), default=0)
        ranks: dict[Term, int] = dict(self._facts["ranked"].rows)

        def place(field: Term) -> tuple[int, bool, int, str, str]:
            holders = self.holders[field]
            depth = min(depths.get(holder, 0) for holder in holders)
            return (
                ranks[field],
                SUBJECT in holders,
                depth,
                self._title(field).casefold(),
                repr(field),
            )

        return sorted(self.holders, key=place)

    def preview(self) -> Forms:
        facts = self._facts
        types = [topic for topic, kind in facts["typed"] if kind == ON + "topic-type"]
        types.sort(key=lambda kind: (self._label(kind).casefold(), repr(kind)))
        positions = {kind: position for position, kind in enumerate(types)}
        abstract = {player for flag, _, player in facts["flag"] if flag == ON + "is-abstract"}
        own = edges((holder, at) for at, field in enumerate(self.fields) for holder in self.holders[field])
        forms = [
            Form(
                self._label(kind),
                kind in abstract,
                tuple(sorted(positions[upper] for upper in self._above.get(kind, ()))),
                tuple(own.get(kind, ())),
            )
            for kind in types
        ]
        return Forms(forms, [self._field(field) for field in self.fields])

    def _field(self, field: Term) -> FormField:
        what = self._edits[field]
        cardinality = self._facts["fitted"].index((0, 1))[self.holders[field][0], what][0][2]
        _, least, most = self._facts["cardinality"].index((0,))[cardinality][0]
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
        far = [role for _, role in self._facts["role-of"].index((0,))[association] if role != near]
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
