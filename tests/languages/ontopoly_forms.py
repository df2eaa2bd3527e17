"""The forms that Ontopoly derives from a map, worked out from the XTM alone."""

from collections import defaultdict

from schemaxlate.common.graphs import components, reachable
from schemaxlate.common.sources import Loader, Source
from schemaxlate.topicmaps.syntaxes import read_maps

ON = "http://psi.ontopia.net/ontology/"
XTM = "http://www.topicmaps.org/xtm/1.0/core.xtm#"


class Editor:
    def __init__(self, xtm):
        self.map = read_maps([Source("map.xtm", xtm, "file:///map.xtm")], Loader())
        self._played = defaultdict(list)
        for association in self.map.associations:
            for role in association.roles:
                self._played[association.type, role.type, role.player].append(association)
        self.types = [
            topic
            for topic in self.map.topics
            if self.on("topic-type") in topic.types
            and self.on("system-topic") not in topic.types
            and not topic.identifier.startswith(ON)
        ]
        subtyping, subclass = (
            self.map.by_subject_identifier.get(XTM + name) for name in ("superclass-subclass", "subclass")
        )
        self.above = {kind: self._others(subtyping, subclass, kind) for kind in self.types}

    def on(self, name):
        return self.map.by_subject_identifier.get(ON + name)

    def _others(self, kind, role, player):
        played = self._played[kind, role, player]
        return [
            each.player for tie in played for each in tie.roles if (each.type, each.player) != (role, player)
        ]

    def linked(self, kind, role, player):
        return self._others(self.on(kind), self.on(role), player)

    def has_loop(self):
        return any(group[1:] or group[0] in self.above.get(group[0], ()) for group in components(self.above))

    def form(self, kind):
        """Order, field and owner, in the default view: a row for each owner, and for each order."""
        orders = self._orders(kind)
        rows = [
            (order, field, owner)
            for owner in reachable([kind], self.above)
            for field in self.linked("has-field", "field-owner", owner)
            if not self.linked("field-in-view", "field-definition", field) or field.identifier.startswith(ON)
            for order in orders[field] or ["last"]
        ]
        return sorted(rows, key=lambda row: row[0])

    def _orders(self, kind):
        """Ontopoly goes up one level at a time, and stops at the first where any type has any order."""
        orders, level = defaultdict(set), {kind}
        while level and not orders:
            for each in (each for owner in level for each in owner.occurrences):
                if each.type is self.on("field-order"):
                    orders[next(iter(each.scope))].add(each.value)
            level = {upper for owner in level for upper in self.above.get(owner, ())}
        return orders

    def titles(self, kind):
        return [self._title(field) for _, field, _ in self.form(kind)]

    def edits(self, field):
        """The kind of a field, the type that it edits, and for a role field the association type."""
        [kind] = [
            k for k in ("name", "occurrence", "identity", "role") if self.on(f"{k}-field") in field.types
        ]
        [edited] = self.linked(f"has-{kind}-type", f"{kind}-field", field)
        wholes = self.linked("has-association-field", "role-field", field)
        return kind, edited, *(self.linked("has-association-type", "association-field", w)[0] for w in wholes)

    def listing(self):
        header = self.map.reifier
        assert self.on("topic-map") in header.types
        [version] = [
            each.value for each in header.occurrences if each.type is self.on("ted-ontology-version")
        ]
        lines = [f'status: opens, version {version}, title "{label(header)}"']
        for kind in sorted(self.types, key=label):
            abstract = (
                " abstract" if self._played[self.on("is-abstract"), self.on("topic-type"), kind] else ""
            )
            uppers = "".join(f' subtype-of "{label(upper)}"' for upper in self.above[kind])
            lines.append(f'type "{label(kind)}" <{kind.identifier}>{abstract}{uppers}')
            form = self.form(kind)
            lines += [self._line(field) + " (inherited)" * (owner is not kind) for _, field, owner in form]
            for topic in sorted((each for each in self.map.topics if kind in each.types), key=label):
                counts = (f" {self._title(field)}={self._count(topic, field)};" for _, field, _ in form)
                lines.append(f'  instance "{label(topic)}":' + "".join(counts))
        return lines

    def _title(self, field):
        return label(field) or label(self.edits(field)[1])

    def _line(self, field):
        kind, edited, *association = self.edits(field)
        [cardinality] = self.linked("has-cardinality", "field-definition", field)
        least, most = cardinality.identifier.split("-")[-2:]
        line = f'  {kind} "{self._title(field)}" {least}..{most.replace("M", "*")} '
        if kind != "role":
            datatypes = self.linked("has-datatype", "field-definition", field)
            return f"{line}<{edited.identifier}>" + "".join(
                f" datatype {each.value}"
                for datatype in datatypes
                for each in datatype.occurrences
                if each.type is self.on("datatype-locator")
            )
        [whole] = self.linked("has-association-field", "role-field", field)
        far = [
            each for each in self.linked("has-association-field", "association-field", whole) if each != field
        ]
        if self._played[self.on("is-symmetric"), self.on("association-type"), association[0]]:
            far = [field]
        players = sorted(
            label(owner) for each in far for owner in self.linked("has-field", "field-definition", each)
        )
        return f"{line}<{association[0].identifier}> as <{edited.identifier}> -> [{', '.join(players)}]"

    def _count(self, topic, field):
        kind, edited, *association = self.edits(field)
        if kind == "role":
            return sum(not each.scope for each in self._played[association[0], edited, topic])
        if kind == "identity":
            return len(topic.subject_identifiers)
        values = topic.names if kind == "name" else [each for each in topic.occurrences if not each.scope]
        return sum(each.type is edited for each in values)


def label(topic):
    names = (name for name in topic.names if name.type.identifier.endswith("/topic-name") and not name.scope)
    return next((name.value for name in names), "")
