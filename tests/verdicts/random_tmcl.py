"""Random TMCL as a Topic Maps author would write it, and random maps near the border of validity."""

from dataclasses import dataclass, field
from itertools import combinations

from tests.validation.tmcl_text import HEAD

BOUNDS = [(0, "*")] * 5 + [(0, 1), (0, 1), (0, 2), (1, 1), (1, "*")]
VALUES = {
    "string": ['"a1"', '"a2"', '"a3"', '"ab"', '"b1"'],
    "integer": ["1", "2", "3", "14", '"5"^^xsd:int'],
    "decimal": ["1.5", "2.5", "3", "4"],
    "date": ["2001-01-01", "2002-02-02", "2003-03-03"],
    "anyURI": ["<http://example.com/a>", "<http://example.com/b>", "<http://example.com/c>"],
}
SHAPES = {"binary": (1, 1), "symmetric": (2,), "unary": (1,), "n-ary": (1, 1, 1)}
"""How often each role is played."""


@dataclass
class Field:
    """A name type or an occurrence type."""

    type: str
    kind: str
    datatype: str
    owners: list = field(default_factory=list)


@dataclass
class Tie:
    """An association type. `roles` has an entry for each time that a role is played."""

    type: str
    roles: list
    players: dict


class Schema:
    def __init__(self, random):
        self.random = random
        self.lines = []
        self.types = [f"ex:T{number}" for number in range(random.randint(2, 5))]
        self.parent, self.abstract, self.overlaps = {}, set(), []
        self.fields, self.ties = [], []
        self.demands = []
        """Each type with a field, or a tie and role, that its instances must have."""
        self._add_types()
        for number in range(random.randint(1, 4)):
            self._add_field(f"ex:f{number}")
        for number in range(random.randint(1, 3)):
            self._add_tie(f"ex:a{number}")

    @property
    def ctm(self):
        return "\n".join([HEAD, *self.lines, ""])

    def lineage(self, type):
        return {type} | (self.lineage(self.parent[type]) if type in self.parent else set())

    def _chance(self, probability):
        return self.random.random() < probability

    def _some_types(self):
        return self.random.sample(self.types, self.random.choice([1, 1, 2]))

    def _add_types(self):
        for number, type in enumerate(self.types):
            self.lines.append(f"{type} isa tmcl:topic-type .")
            if number and self._chance(0.4):
                parent = self.parent[type] = self.random.choice(self.types[:number])
                self.lines.append(f"{type} ako {parent} .")
                if parent not in self.abstract and self._chance(0.3):
                    self.abstract.add(parent)
                    self.lines.append(f"is-abstract({parent})")
        for pair in combinations(self.types, 2):
            if self._chance(0.3):
                self.overlaps.append(pair)
                self.lines.append("overlaps({}, {})".format(*pair))

    def _bounds(self, owner, *demand):
        least, most = self.random.choice(BOUNDS)
        if least:
            self.demands.append((owner, *demand))
        return f"{least}, {most}"

    def _add_field(self, type):
        kind = self.random.choice(["name", "occurrence", "occurrence"])
        made = Field(type, kind, "string" if kind == "name" else self.random.choice(list(VALUES)))
        if self.fields and self._chance(0.3):
            above = self.random.choice(self.fields)
            made = Field(type, above.kind, above.datatype, list(above.owners))
            self.parent[type] = above.type
            self.lines.append(f"{type} ako {above.type} .")
        elif kind == "name" and not self.fields and self._chance(0.5):
            made.type = type = "tmdm:topic-name"
        self.lines.append(f"{type} isa tmcl:{made.kind}-type .")
        for owner in [] if made.owners and self._chance(0.4) else self._some_types():
            made.owners.append(owner)
            self.lines.append(f"has-{made.kind}({owner}, {type}, {self._bounds(owner, made, None)})")
        if made.kind == "occurrence" and self._chance(0.8):
            self.lines.append(f"has-datatype({type}, xsd:{made.datatype})")
        if made.datatype in ("string", "integer") and self._chance(0.3):
            self.lines.append(f'matches-regexp({type}, "[ab]?[0-9]")')
        if self._chance(0.25):
            self.lines.append(f"has-unique-value({type})")
        self.fields.append(made)

    def _add_tie(self, type):
        self.lines.append(f"{type} isa tmcl:association-type .")
        if self.ties and self._chance(0.3):
            above = self.random.choice(self.ties)
            own = {role: f"{type}{role[3:]}" if self._chance(0.4) else role for role in above.players}
            players = {own[role]: list(types) for role, types in above.players.items()}
            tie = Tie(type, [own[role] for role in above.roles], players)
            self.parent[type] = above.type
            self.lines.append(f"{type} ako {above.type} .")
            for role in (role for role in own if own[role] != role):
                self.lines.append(f"{own[role]} isa tmcl:role-type; ako {role} .")
                if self._chance(0.5):
                    times = above.roles.count(role)
                    self.lines.append(f"has-role({type}, {own[role]}, {times}, {times})")
        else:
            shape = SHAPES[self.random.choice(["binary", "binary", *SHAPES])]
            roles = {f"{type}r{number}": times for number, times in enumerate(shape)}
            played = [role for role, times in roles.items() for _ in range(times)]
            tie = Tie(type, played, {role: [] for role in roles})
            for role, times in roles.items():
                least = 0 if role.endswith("r2") and self._chance(0.3) else times
                self.lines.append(f"{role} isa tmcl:role-type . has-role({type}, {role}, {least}, {times})")
        for role, players in tie.players.items():
            for player in [] if players and self._chance(0.6) else self._some_types():
                players.append(player)
                self.lines.append(f"plays-role({player}, {role}, {type}, {self._bounds(player, tie, role)})")
        if len(tie.roles) == 2 and self._chance(0.35):
            for _ in range(self.random.randint(1, 2)):
                ends = ", ".join(f"{role}, {self.random.choice(tie.players[role])}" for role in tie.roles)
                self.lines.append(f"role-combination({type}, {ends})")
        self.ties.append(tie)


class Map:
    """Follows the schema loosely, and at each choice strays from it with the probability `slip`."""

    EXTRAS = (1, 4)
    """How many statements it makes that nothing demands."""

    def __init__(self, schema, random, slip):
        self.schema, self.random, self.slip = schema, random, slip
        self.lines, self.classes, self.met = [], {}, set()
        self._add_topics()
        for owner, what, role in schema.demands:
            for topic in self._instances([owner]):
                if (topic, what.type, role) not in self.met and not self._slips():
                    self._state(what, topic, role)
        for _ in range(random.randint(*self.EXTRAS)):
            what = random.choice(schema.fields + schema.ties)
            role = random.choice(what.roles) if isinstance(what, Tie) else None
            if topic := self._pick(what.players[role] if role else what.owners):
                self._state(what, topic, role)

    @property
    def ctm(self):
        return "\n".join([HEAD, *self.lines, ""])

    def _slips(self):
        return self.random.random() < self.slip

    def _add_topics(self):
        for number in range(self.random.randint(2, 4)):
            self._add_topic(f"ex:x{number}", self.schema.types)

    def _add_topic(self, topic, choices):
        schema, random = self.schema, self.random
        types = [random.choice([each for each in choices if each not in schema.abstract])]
        if self._slips():
            types = random.sample([*schema.types, "ex:Unknown"], random.randint(0, 2))
        elif schema.overlaps and random.random() < 0.15:
            types = random.choice(schema.overlaps)
        self.classes[topic] = {above for type in types for above in schema.lineage(type)}
        self.lines += [f"{topic} isa {type} ." for type in types]

    def _instances(self, types):
        return [topic for topic, classes in self.classes.items() if not classes.isdisjoint(types)]

    def _pick(self, types, other_than=None):
        topics = list(self.classes) if self._slips() else self._instances(types)
        topics = [topic for topic in topics if topic != other_than]
        return self.random.choice(topics) if topics else None

    def _state(self, what, topic, role):
        if role:
            self._associate(what, topic, role)
            return
        datatype = (
            self.random.choice(list(VALUES)) if what.kind != "name" and self._slips() else what.datatype
        )
        dash = "- " if what.kind == "name" else ""
        self._write(what, [topic], f"{topic} {dash}{what.type}: {self.random.choice(VALUES[datatype])}", " .")
        self.met.add((topic, what.type, None))

    def _associate(self, tie, topic, role):
        others = list(tie.roles)
        others.remove(role)
        if len(others) == 2 and self._slips():
            others.pop()
        roles = [(role, topic)]
        roles += [(each, self._pick(tie.players[each], topic if each == role else None)) for each in others]
        if all(player for _, player in roles):
            text = f"{tie.type}({', '.join(f'{each} : {player}' for each, player in roles)})"
            self._write(tie, [player for _, player in roles], text, "")
            self.met.update((player, tie.type, each) for each, player in roles)

    def _write(self, what, topics, statement, end):
        self.lines.append(statement + end)
