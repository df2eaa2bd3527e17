"""Seeded maps and graphs with all that is hard to migrate, as text that a failing test can show."""

from tests.verdicts.random_ontologies import INDIVIDUALS

_HEAD = """\
%prefix ex <http://example.org/>
%prefix tmdm <http://psi.topicmaps.org/iso13250/model/>
en <http://www.topicmaps.org/xtm/1.0/language.xtm#en> .
english <http://psi.oasis-open.org/iso/639/#eng> .
de <http://psi.oasis-open.org/iso/639/#ger>; isa tongue; - "German" .
"""
_CLASSES = ["person", "ex:Firm", "city", "place"]
_ROLES = ["agent", "ex:owner", "part", "whole", "place", "ex:Firm"]
_THEMES = ["en", "english", "de", "de", "short", "ex:draft"]
_VALUES = [
    *('note: "x"', 'note: " y "', 'note: ""', "age: 3", 'size: "7"', 'size: " 7"', 'size: "08"'),
    *('born: "1858-12-22"', "page: <http://example.net/p>", 'link: "http://example.net/q"', 'person: "z"'),
]


class AwkwardMap:
    """CTM with scopes, variants, reifiers, any number of roles, and every kind of identifier."""

    def __init__(self, random):
        self._random, self._reifiers = random, []
        things = [self._thing(number) for number in range(random.randint(3, 7))]
        self._things = things
        lines = [_HEAD, *self._about_types()]
        for number, thing in enumerate(things):
            lines += self._about(thing, number)
        for kind in ("part-of", "ex:owns", "near", "deal"):
            lines += self._associations(kind)
        self.ctm = "\n".join(filter(None, lines + self._reifiers)) + "\n"

    def _maybe(self, chance, text):
        return text if self._random.random() < chance else ""

    def _thing(self, number):
        forms = ["t{}", "t{}", "ex:t{}", "?t{}", "= <http://example.net/doc{}>", "id10{}"]
        return self._random.choice(forms).format(number)

    def _about_types(self):
        said = ["city ako place", 'person - "Person"', 'ex:Firm - "Firma" @de', 'place note: "Anywhere"']
        said += ["city isa kind", "person <http://example.org/Person>; <http://example.net/Human>"]
        return [self._maybe(0.4, each + " .") for each in said]

    def _context(self):
        themes = self._random.sample([*_THEMES, self._things[0]], self._random.choice([1, 1, 2]))
        scope = self._maybe(0.3, " @" + ", ".join(themes))
        if reifier := self._maybe(0.1, f"r{len(self._reifiers)}"):
            self._reifiers.append(reifier + self._random.choice([" .", " isa claim .", ' - "Claim" .']))
        return scope + (reifier and f" ~ {reifier}")

    def _about(self, thing, number):
        random = self._random
        said = [f"isa {each}" for each in random.sample(_CLASSES, random.choice([0, 1, 1, 1, 2]))]
        for identifier in ("<http://example.com/a{}>", "<urn:x:{}>", "= <http://example.com/d{}>"):
            said.append(self._maybe(0.15, identifier.format(number)))
        for _ in range(random.randint(0, 2)):
            variant = self._maybe(0.2, f' ("v" @{random.choice(["tmdm:sort", "plural", "en"])}, form)')
            said.append(f'- {self._maybe(0.3, "nick: ")}"{random.choice("AB")}"{self._context()}{variant}')
        said += [value + self._context() for value in _VALUES if random.random() < 0.15]
        return [f"{thing} {each} ." for each in said if each]

    def _roles(self):
        roles = self._random.sample(_ROLES, self._random.choice([1, 2, 2, 2, 2, 3]))
        return [roles[0], roles[0], *roles[2:]] if len(roles) > 1 and self._random.random() < 0.15 else roles

    def _associations(self, kind):
        random, usual = self._random, self._roles()
        lines = [self._maybe(0.2, f'{kind} - "forth"; - "back" @{usual[-1]} .')]
        for _ in range(random.randint(0, 4)):
            roles = usual if random.random() < 0.8 else self._roles()
            played = (f"{role} : {random.choice(self._things)}" for role in roles)
            lines.append(f"{kind}({', '.join(played)}){self._context()}")
        return lines


def awkward_turtle(turtle, random):
    """The data of `random_ontologies`, with a blank node, labels, and resources that are the same."""
    first, second = random.sample(INDIVIDUALS, 2)
    more = [
        f":{first} owl:sameAs :{second} .",
        f":{second} owl:sameAs <http://example.net/twin> .",
        f':{first} rdfs:label "One", "Eins"@de .',
        f":{second} rdfs:seeAlso <http://example.net/page> .",
        f":{first} :p [ :p :{second} ] .",
        f":{second} a owl:Thing .",
    ]
    turtle += "".join(f"{line}\n" for line in more if random.random() < 0.25)
    return turtle.replace(f":{INDIVIDUALS[-1]} ", "_:someone ") if random.random() < 0.4 else turtle
