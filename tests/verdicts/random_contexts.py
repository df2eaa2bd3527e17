"""Adds scope, variants, reifiers and identifiers to the schemas and maps of random_tmcl.py."""

from itertools import count

from tests.verdicts.random_tmcl import Field, Map, Schema

GERMAN = "<http://psi.oasis-open.org/iso/639/#ger>"
THEMES = {
    "ex:Era": ["ex:then", "ex:now", "ex:dawn"],
    "ex:Tongue": ["lang:en", GERMAN],
    "sx:language": ["lang:en", "lang:en-gb", "lang:fr"],
}
STRAY_THEMES = ["ex:now", "ex:odd", "lang:en", "lang:fr"]
THEME_BOUNDS = [(0, "*"), (0, 1), (0, 1), (0, 2), (1, 1), (1, "*")]
VARIANT_THEMES = ["ex:short", "ex:sort"]
REIFIER_TYPES = ["ex:Note", "ex:Proof"]
TOPIC_TYPES = """ex:Era isa tmcl:topic-type . ex:Age isa tmcl:topic-type; ako ex:Era .
ex:Tongue isa tmcl:topic-type . ex:Note isa tmcl:topic-type . ex:Proof isa tmcl:topic-type ."""
TOPICS = f"""ex:then isa ex:Era . ex:now isa ex:Era . ex:dawn isa ex:Age .
lang:en isa ex:Tongue . {GERMAN} isa ex:Tongue ."""

KINDS = {
    "scope": {"theme-count", "theme-not-allowed"},
    "required scope": {"required-scope"},
    "variant": {"variant-count", "variant-not-allowed"},
    "reifier": {"reifier-count", "reifier-type"},
    "reifies": {"topic-reifies"},
    "identifier": {"identifier-count"},
    "repeat": {"name-count", "occurrence-count", "role-count", "value-not-unique"},
    "combination": {"role-combination"},
}
"""Each kind of constraint that is added, with the codes of its findings."""


def users(what):
    """The types that may have the field, or play each role of the tie."""
    return [what.owners] if isinstance(what, Field) else [what.players[role] for role in what.roles]


class ContextSchema(Schema):
    """Has constraints of the kind, and may have some of another."""

    def __init__(self, random, kind):
        super().__init__(random)
        self.lines.append(TOPIC_TYPES)
        self.scopes, self.required, self.variants, self.reifiers, self.identifiers = [], [], [], [], []
        self.repeated, self.owners = [], []
        self.favourites = []
        """The types of statement that the added constraints are about."""
        for each in [kind, *random.sample(list(KINDS), random.randint(0, 1))]:
            getattr(self, "_add_" + each.replace(" ", "_"))(random.choice(self.fields + self.ties))

    def _bounds(self, owner, *demand):
        """Fewer plain bounds, so that more verdicts turn on what is added."""
        return super()._bounds(owner, *demand) if self._chance(0.5) else "0, *"

    def _owner(self, what):
        self.owners.append(self.random.choice(users(what)[0]))
        return self.owners[-1]

    def _add_scope(self, what, theme_type=None, bounds=None):
        theme_type = theme_type or self.random.choice(["ex:Era", *THEMES])
        least, most = bounds or self.random.choice(THEME_BOUNDS)
        self.scopes.append((what.type, theme_type, least, most))
        self.lines.append(f"has-scope({what.type}, {theme_type}, {least}, {most})")
        self.favourites.append(what)

    def _add_required_scope(self, what):
        theme_type = self.random.choice(["ex:Era", "sx:language"])
        self._add_scope(what, theme_type, (0, "*"))
        least, most = self.random.choice([(0, 1), (1, 1), (1, "*")])
        owner, theme = self._owner(what), THEMES[theme_type][0]
        self.repeated.append(what)
        self.required.append((what.type, theme))
        self.lines.append(f"requires-scope({owner}, {what.type}, {theme}, {least}, {most})")
        if least:
            self.demands.append((owner, what, None if isinstance(what, Field) else what.roles[0]))

    def _add_variant(self, _):
        if not (names := [each for each in self.fields if each.kind == "name"]):
            names = [Field("ex:alias", "name", "string", self._some_types())]
            self.fields += names
            self.lines.append("ex:alias isa tmcl:name-type .")
            self.lines += [f"has-name({each}, ex:alias, 0, 2)" for each in names[0].owners]
        name = self.random.choice(names)
        if self._chance(0.5):
            self._add_scope(name, "ex:Era", (0, "*"))
            self.repeated.append(name)
        for theme in VARIANT_THEMES[: self.random.randint(1, 2)]:
            owner, (least, most) = self._owner(name), self.random.choice(THEME_BOUNDS)
            self.variants.append((name.type, owner, theme, least, most))
            self.lines.append(f"has-variant({owner}, {name.type}, {theme}, {least}, {most})")
        self.favourites.append(name)

    def _add_reifier(self, what):
        verb = self.random.choice(["must", "must", "may", "may", "cannot"])
        for type in REIFIER_TYPES[: 1 + (verb == "may" and self._chance(0.3))]:
            self.reifiers.append((what.type, verb, type))
            self.lines.append(f"{verb}-have-reifier({what.type}{'' if verb == 'cannot' else ', ' + type})")
        self.favourites.append(what)

    def _add_reifies(self, what):
        verb, type = self.random.choice(["must", "may", "cannot"]), self.random.choice(REIFIER_TYPES)
        self.lines.append(f"{verb}-reify({type}{'' if verb == 'cannot' else ', ' + what.type})")
        if verb != "cannot":
            self.reifiers.append((what.type, "may", type))
        self.favourites.append(what)

    def _add_identifier(self, what):
        owner, noun = self._owner(what), self.random.choice(["locator", "locator", "identifier"])
        least, most = self.random.choice(
            [(0, 1), (1, 1), (1, 2), (2, 2)] if noun == "locator" else [(0, 1), (2, 2)]
        )
        self.identifiers.append((owner, noun, least))
        self.lines.append(f'has-subject-{noun}({owner}, {least}, {most}, "urn:{noun}:.*")')

    def _add_repeat(self, what):
        self.repeated.append(what)
        self._add_scope(what, "ex:Era", (0, "*"))
        owner, (least, most) = self._owner(what), self.random.choice([(0, 1), (0, 2), (2, 3)])
        if isinstance(what, Field):
            self.lines.append(f"has-{what.kind}({owner}, {what.type}, {least}, {most})")
        else:
            self.lines.append(f"plays-role({owner}, {what.roles[0]}, {what.type}, {least}, {most})")

    def _add_combination(self, _):
        tie = max(self.ties, key=lambda each: len(each.roles))
        for place, role in enumerate(tie.roles):
            for other in tie.roles[:place] * self.random.randint(1, 2):
                types = [self.random.choice([*tie.players[each], *self.types]) for each in (role, other)]
                self.lines.append(f"role-combination({tie.type}, {role}, {types[0]}, {other}, {types[1]})")
        self.favourites.append(tie)


class ContextMap(Map):
    """In what is added, it strays from the schema with the probability `stray`."""

    EXTRAS = (0, 2)

    def __init__(self, schema, random, slip, stray):
        self.stray, self.numbers, self.written = stray, count(), set()
        super().__init__(schema, random, slip)
        self.lines.append(TOPICS)
        for what in schema.favourites:
            if any(type == what.type for _, type, _ in self.met):
                continue
            role = None if isinstance(what, Field) else what.roles[0]
            if topic := self._pick(users(what)[0]):
                self._state(what, topic, role)
        for owner, noun, least in schema.identifiers:
            for topic in self._instances([owner]):
                for _ in range(self._number(least, least)):
                    self.lines.append(
                        f"{topic} {'=' * (noun == 'locator')} <urn:{noun}:{next(self.numbers)}> ."
                    )
        if self._strays():
            self.lines.append(f"ex:idle isa {random.choice(REIFIER_TYPES)} .")

    def _add_topics(self):
        """One for each type that the added constraints are about, and for each role that a demand needs."""
        schema = self.schema
        needed = [*schema.favourites, *(what for _, what, _ in schema.demands)]
        wanted = [*schema.owners, *(self.random.choice(types) for what in needed for types in users(what))]
        for number, type in enumerate(wanted or schema.types[:1]):
            if number < 3 or not self._instances([type]):
                under = [each for each in schema.types if type in schema.lineage(each)]
                self._add_topic(f"ex:x{number}", under)

    def _strays(self):
        return self.random.random() < self.stray

    def _number(self, least, most):
        if self._strays():
            return self.random.randint(0, 3)
        return self.random.randint(least, 2 if most == "*" else most)

    def _applying(self, what, constraints):
        return [rest for type, *rest in constraints if type in self.schema.lineage(what.type)]

    def _write(self, what, topics, statement, end):
        """The statement may be made twice, but not in one scope, which would merge its reifiers."""
        for _ in range(1 + (what in self.schema.repeated and self.random.random() < 0.4 + self.stray)):
            themes = self._scope(what)
            key = (
                what.type,
                frozenset(statement.replace("(", " ").strip(")").replace(",", "").split()),
                themes,
            )
            if key not in self.written:
                self.written.add(key)
                scope = f" @{', '.join(sorted(themes))}" if themes else ""
                self.lines.append(
                    statement + scope + self._reifier(what) + self._variants(what, topics[0]) + end
                )

    def _scope(self, what):
        themes = set()
        for type, least, most in self._applying(what, self.schema.scopes):
            themes.update(self.random.sample(THEMES[type], min(self._number(least, most), len(THEMES[type]))))
        themes.update(theme for (theme,) in self._applying(what, self.schema.required) if not self._strays())
        if self._strays() and self._strays() and self._strays():
            themes.add(self.random.choice(STRAY_THEMES))
        return frozenset(themes)

    def _reifier(self, what):
        choices = self._applying(what, self.schema.reifiers)
        types = [type for verb, type in choices if verb == "must"] or [
            None,
            *(type for verb, type in choices if verb == "may"),
        ]
        if self._strays() and (choices or self._strays()):
            types = [None, *REIFIER_TYPES]
        if not (type := self.random.choice(types)):
            return ""
        reifier = f"{self.random.choice(['ex:', '?'])}why{next(self.numbers)}"
        self.lines.append(f"{reifier} isa {type} .")
        return f" ~ {reifier}"

    def _variants(self, what, topic):
        if not (isinstance(what, Field) and what.kind == "name"):
            return ""
        themes = [
            theme
            for owner, theme, least, most in self._applying(what, self.schema.variants)
            if owner in self.classes[topic]
            for _ in range(self._number(least, most))
        ]
        if self._strays() and self._strays():
            themes.append(self.random.choice(VARIANT_THEMES))
        return "".join(f' ("v{number}" @{theme})' for number, theme in enumerate(themes))
