"""Random ontologies and data in the terms of `reading`, and their Turtle."""

from tests.verdicts.reading import Value, World, is_named

CLASSES = ["A", "B", "C", "D", "E"]
INDIVIDUALS = ["ann", "bob", "cy", "dee"]
LINKS = ["p", "q", "r"]
VALUED = ["u", "v", "nick"]
"""`nick` is a subproperty of rdfs:label, and so a name where its range allows."""
MIXED = "m"
"""Only an rdf:Property."""
VALUES = [Value("a"), Value("ab"), Value("b"), Value("a", "en"), Value("40"), Value(1), Value(5), Value(40)]


class Generator:
    def __init__(self, random):
        self.random = random
        # Few terms to a case, so that its axioms meet each other.
        self.classes = CLASSES[: random.randint(2, 5)]
        self.links = LINKS[: random.randint(1, 3)]
        self.valued = random.sample(VALUED, random.randint(1, 2))
        self.mixed = [MIXED] * (random.random() < 0.3)

    def ontology(self):
        return list(dict.fromkeys(self.axiom() for _ in range(self.random.randint(2, 8))))

    def axiom(self):
        pick, named = self.random.choice, lambda: self.random.choice(self.classes)
        link, valued = pick(self.links), pick(self.valued)
        prop = pick([link, link, valued, *self.mixed])
        related = pick([[link, pick(self.links)], [valued, pick(self.valued)]])
        return pick(
            [
                *[("subClassOf", named(), named())] * 3,
                *[("subClassOf", named(), self.restriction(1))] * 4,
                ("subClassOf", named(), self.expression(2)),
                ("subClassOf", self.restriction(0), self.expression(1)),
                ("subClassOf", "Thing", self.restriction(0)),
                ("equivalentClass", named(), named()),
                ("equivalentClass", named(), self.expression(2)),
                *[("disjointWith", named(), named())] * 2,
                ("disjointWith", named(), self.expression(1)),
                *[("domain", prop, pick([named(), named(), self.expression(1)]))] * 4,
                *[("range", link, pick([named(), named(), self.expression(1)]))] * 3,
                *[("range", valued, self.data_range())] * 2,
                *[("range", m, pick([named(), ("or", (named(), self.data_range()))])) for m in self.mixed],
                *[("subPropertyOf", *related)] * 4,
                *[("subPropertyOf", pick([link, valued]), m) for m in self.mixed],
                ("equivalentProperty", *related),
                *[("inverseOf", link, pick(self.links))] * 2,
                ("SymmetricProperty", link),
                *[("FunctionalProperty", prop)] * 2,
                *[("InverseFunctionalProperty", prop)] * 2,
                (pick(["IrreflexiveProperty", "AsymmetricProperty", "TransitiveProperty"]), link),
                ("propertyDisjointWith", *related),
                ("hasKey", named(), tuple(dict.fromkeys([prop, pick([link, valued])]))),
            ]
        )

    def expression(self, depth):
        random = self.random
        kind = random.choice(["named"] * 2 + ["and", "or", "or", "not", "oneOf", "restriction"] * bool(depth))
        if kind in ("and", "or"):
            # The reading speaks of the members of a union, and leaves open those of a union inside it.
            members = dict.fromkeys(self.expression(depth - 1) for _ in range(2))
            members = tuple(each for each in members if is_named(each) or each[0] != kind)
            return (kind, members) if len(members) > 1 else random.choice(self.classes)
        if kind == "not":
            return (kind, self.expression(depth - 1))
        if kind == "oneOf":
            return (kind, tuple(random.sample(INDIVIDUALS, random.randint(1, 3))))
        return random.choice(self.classes) if kind == "named" else self.restriction(depth - 1)

    def restriction(self, depth):
        random = self.random
        prop = random.choice([*self.links, *self.links, *self.valued, *self.mixed])
        is_link = prop in self.links or (prop == MIXED and random.random() < 0.5)
        filler = random.choice([self.expression(depth)] * 5 + ["Thing"]) if is_link else self.data_range()
        if prop in self.links and random.random() < 0.2:
            prop = ("inverse", prop)
        kind = random.choice(["some", "some", "all", "all", "min", "max", "max", "exactly", "value", "self"])
        if kind in ("min", "max", "exactly"):
            return (kind, prop, random.choice([0, 1, 1, 1, 2]), random.choice([None, None, filler]))
        if kind == "self" and prop in self.links:
            return (kind, prop)
        if kind in ("value", "self"):
            return ("value", prop, random.choice(INDIVIDUALS if is_link else VALUES))
        return (kind, prop, filler)

    def data_range(self):
        random = self.random
        return random.choice(
            [
                *(("datatype", name) for name in ("string", "string", "integer", "integer", "Literal")),
                ("between", random.choice([0, 2]), random.choice([5, 50])),
                ("starting", "a"),
                ("oneOf", tuple(random.sample(VALUES, 2))),
                ("oneOf", (Value("a"), Value("b"))),
                ("or", (("datatype", "integer"), ("starting", "a"))),
            ]
        )

    def triple(self):
        pick = self.random.choice
        s, other, value = pick(INDIVIDUALS), pick(INDIVIDUALS), pick(VALUES)
        return pick(
            [
                *[(s, "a", pick(self.classes))] * 3,
                *[(s, pick(self.links), other)] * 3,
                *[(s, pick(self.valued), value)] * 2,
                *[(s, m, pick([other, value])) for m in self.mixed],
            ]
        )

    def data(self, axioms, valid):
        """Data near the border: as much as stays valid, and if it is not to be, one triple more."""
        data = set()
        for attempt in range(60):
            grown = data | {self.triple() for _ in range(self.random.randint(1, 2))}
            world = World(axioms, grown)
            if world.meets_an_exception():
                continue
            if not world.broken():
                data = grown if len(grown) <= 12 else data
            elif not valid and attempt > self.random.randint(5, 40):
                return grown
        return data

    def turtle(self, axioms):
        declared = [
            *((name, "owl:Class") for name in self.classes),
            *((name, "owl:ObjectProperty") for name in self.links),
            *((name, "owl:DatatypeProperty") for name in self.valued),
            *((name, "rdf:Property") for name in self.mixed),
        ]
        lines = [f":{name} a {kind} ." for name, kind in declared]
        lines += [":nick rdfs:subPropertyOf rdfs:label ."] * ("nick" in self.valued)
        return _HEADER + "\n".join(lines + [_axiom(*axiom) for axiom in axioms]) + "\n"


def data_turtle(data):
    return _HEADER + "".join(sorted(f":{s} {p if p == 'a' else ':' + p} {_term(o)} .\n" for s, p, o in data))


_HEADER = """\
@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
_PREDICATES = {
    "and": "intersectionOf",
    "or": "unionOf",
    "some": "someValuesFrom",
    "all": "allValuesFrom",
    "value": "hasValue",
    "min": "minCardinality",
    "max": "maxCardinality",
    "exactly": "cardinality",
}


def _axiom(kind, subject, other=None):
    if other is None:
        return f"{_term(subject)} a owl:{kind} ."
    prefix = "rdfs" if kind in ("subClassOf", "subPropertyOf", "domain", "range") else "owl"
    return f"{_term(subject)} {prefix}:{kind} {_list(other) if kind == 'hasKey' else _term(other)} ."


def _list(members):
    return f"( {' '.join(map(_term, members))} )"


def _term(term):
    if isinstance(term, Value):
        tag = f"@{term.language}" if term.language else ""
        return str(term.content) if isinstance(term.content, int) else f'"{term.content}"{tag}'
    if is_named(term):
        return "owl:Thing" if term == "Thing" else f":{term}"
    match term:
        case ("datatype", name):
            return "rdfs:Literal" if name == "Literal" else f"xsd:{name}"
        case ("between", least, most):
            facets = f"[ xsd:minInclusive {least} ] [ xsd:maxInclusive {most} ]"
            return f"[ owl:onDatatype xsd:integer ; owl:withRestrictions ( {facets} ) ]"
        case ("starting", letter):
            return f'[ owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:pattern "{letter}.*" ] ) ]'
        case ("inverse" | "not" as kind, inner):
            return f"[ owl:{'inverseOf' if kind == 'inverse' else 'complementOf'} {_term(inner)} ]"
        case ("and" | "or" | "oneOf" as kind, members):
            return f"[ owl:{_PREDICATES.get(kind, kind)} {_list(members)} ]"
        case ("self", prop):
            said = "owl:hasSelf true"
        case (kind, prop, filler):
            said = f"owl:{_PREDICATES[kind]} {_term(filler)}"
        case (kind, prop, number, None):
            said = f"owl:{_PREDICATES[kind]} {number}"
        case (kind, prop, number, filler):
            qualified = "qualifiedCardinality" if kind == "exactly" else f"{kind}QualifiedCardinality"
            on = "onDataRange" if prop in VALUED else "onClass"
            said = f"owl:{qualified} {number} ; owl:{on} {_term(filler)}"
    return f"[ a owl:Restriction ; owl:onProperty {_term(prop)} ; {said} ]"
