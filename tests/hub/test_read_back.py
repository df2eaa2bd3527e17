"""Every query that we write comes back as the very axiom that it was written for."""

import random

import pytest

from schemaxlate.common.namespaces import RDFS, SX, XSD
from schemaxlate.common.terms import LANG_STRING, STRING, Literal
from schemaxlate.engine.terms import Items
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, TYPED
from schemaxlate.hub.residue.paths import Paths
from schemaxlate.hub.residue.recovery import recovered
from schemaxlate.hub.residue.tmql import TmqlWriter
from schemaxlate.hub.residue.violators import may_be_schema_topics, violators

EX = "http://example.org/onto#"
CLASSES = [EX + "Plain", EX + "B", EX + "Deep", "urn:x:C"]
SUBTYPINGS = [
    (f"{EX}{side}{n + 1}", f"{EX}{side}{n}" if n else EX + "Deep") for side in "LR" for n in range(4)
]
LINK, LINKS, BACK, ANY, SEVERAL, MIXED, COUNT, WORD = (
    EX + name for name in ("link", "links", "back", "any", "several", "mixed", "count", "word")
)


def across(prop, near="from", far="to"):
    return ("across", prop, EX + near, EX + far)


STEPS = [
    *((prop, across(prop)) for prop in (LINK, LINKS, MIXED)),
    *((prop, across(LINK, "to", "from")) for prop in (BACK, ("inverse", LINK))),
    *((prop, ("occurrences", prop)) for prop in (ANY, SEVERAL, MIXED, COUNT, WORD)),
]
PATHS = [*STEPS, (LINKS, across(LINK)), (SEVERAL, ("occurrences", ANY))]
UNIFORM = [(COUNT, XSD + "integer"), (WORD, STRING)]
NUMBERS = [
    Literal(text, XSD + datatype)
    for text, datatype in [
        ("1", "integer"),
        ("+07", "integer"),
        ("5", "int"),
        ("2.50", "decimal"),
        ("3", "decimal"),
    ]
]
LITERALS = [
    *NUMBERS,
    *map(Literal, ["a", "b c", 'two\nlines \\n "quoted"']),
    Literal("true", XSD + "boolean"),
    Literal("1.5", XSD + "double"),
    Literal("hei", LANG_STRING, "no"),
]


class Axioms(random.Random):
    def axiom(self):
        named, expression = self.choice(CLASSES), self.expression(3)
        return self.choice(
            [
                *[("subclass", named, expression)] * 4,
                ("subclass", self.choice([EVERYTHING, TYPED, self.expression(1)]), expression),
                ("disjoint-classes", Items(self.sample([named, expression], 2))),
                ("key", self.choice([named, self.restriction(0)]), Items(self.sample([LINKS, ANY, WORD], 2))),
                ("key", EVERYTHING, Items([self.choice([LINKS, SEVERAL, WORD])])),
                ("disjoint-classes", Items([self.restriction(0), self.restriction(1)])),
                ("disjoint-properties", Items(self.sample([ANY, SEVERAL, COUNT, WORD], 2))),
            ]
        )

    def expression(self, depth):
        kind = self.choice(
            ["named", "one-of", *["and", "or", "not", "restriction", "restriction"] * bool(depth)]
        )
        if kind in ("and", "or"):
            return (kind, Items(self.expression(depth - 1) for _ in range(self.randint(2, 3))))
        if kind == "one-of":
            return (kind, Items(self.sample([EX + "ann", EX + "b", "urn:x:cy"], self.randint(1, 2))))
        if kind == "not":
            return (kind, self.expression(depth - 1))
        return self.choice(CLASSES) if kind == "named" else self.restriction(depth - 1)

    def restriction(self, depth):
        if self.random() < 0.6:
            prop, filler = self.choice([LINK, LINKS, BACK, ("inverse", LINK), MIXED]), self.expression(depth)
        else:
            prop, filler = self.choice([ANY, SEVERAL, MIXED, COUNT, WORD]), self.data_range(2)
        kind = self.choice(["some", "all", "min", "max", "exactly"])
        if kind == "some" and filler[0] == "one-of" and len(filler[1]) == 1:
            return ("value", prop, filler[1][0])
        if kind in ("some", "all"):
            return (kind, prop, filler)
        return (kind, self.randint(0, 2), prop, self.choice([filler, filler, ANYTHING]))

    def data_range(self, depth):
        kind = self.choice(
            ["one-of", "one-of", "restricted", "restricted", "datatype", *["or", "data-not"] * depth]
        )
        if kind == "one-of":
            return (kind, Items(self.sample(LITERALS, self.randint(1, 2))))
        if kind == "restricted":
            names = self.sample(["minInclusive", "maxInclusive", "maxExclusive"], self.randint(1, 2))
            facets = Items(("facet", XSD + name, self.choice(NUMBERS)) for name in names)
            return (kind, XSD + self.choice(["integer", "decimal", "int"]), facets)
        if kind == "or":
            return (kind, Items([self.data_range(depth - 1), self.data_range(0)]))
        return (kind, self.data_range(depth - 1) if kind == "data-not" else XSD + "date")


@pytest.mark.parametrize("seed", range(10))
def test_an_axiom_comes_back_as_it_was(seed):
    writer = TmqlWriter(Paths(STEPS, PATHS, UNIFORM), {"ex": EX}, SUBTYPINGS)
    read, axioms = recovered(STEPS, PATHS, UNIFORM, []), Axioms(seed)
    for _ in range(100):
        axiom = axioms.axiom()
        query = writer.query(violators(axiom), may_be_schema_topics(violators(axiom), set()))
        assert read(Literal(query), RDFS + "subClassOf") == [(axiom, SX + "exact")], query
