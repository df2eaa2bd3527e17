"""Random shapes and data in Turtle. No shape leads back to itself, since validators differ on that."""

PREFIXES = """
@prefix : <http://example.org/> . @prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
"""
CLASSES = [":A", ":B", ":C"]
PROPERTIES = [":p", ":q", ":r"]
NUMERIC = [":m", ":n"]
"""Only these are ordered against each other: pySHACL stops at a pair that it cannot compare."""
RESOURCES = [":a", ":b", ":c", ":d", ":e"]
NUMBERS = ["1", "2", "3", "2.5"]
LITERALS = [*NUMBERS, '"ab"', '"Abc"', '"ab"@en', '"b"@en', '"c"@en-gb', '"ab"@de']
"""No date is among them, because pySHACL takes one to be below a number."""
KINDS = ["IRI", "BlankNode", "Literal", "BlankNodeOrIRI", "BlankNodeOrLiteral", "IRIOrLiteral"]


def random_data(random):
    nodes = [*RESOURCES, "_:x"]
    lines = [f"{random.choice(nodes)} a {random.choice(CLASSES)} ." for _ in range(6)]
    for properties, values, number in (
        (PROPERTIES, nodes, 10),
        (PROPERTIES, LITERALS, 8),
        (NUMERIC, NUMBERS, 6),
    ):
        lines += [
            f"{random.choice(nodes)} {random.choice(properties)} {random.choice(values)} ."
            for _ in range(number)
        ]
    return PREFIXES + "\n".join([*lines, ":B rdfs:subClassOf :A ." * random.randint(0, 1)])


def random_shapes(random):
    maker = _Maker(random)
    return PREFIXES + "\n".join(
        f":S{n} a sh:NodeShape; {maker.target()}; {maker.shape(2)} ." for n in range(3)
    )


class _Maker:
    def __init__(self, random):
        self.random, self.pick = random, random.choice

    def target(self):
        kinds = {
            "Class": CLASSES,
            "SubjectsOf": PROPERTIES,
            "ObjectsOf": PROPERTIES,
            "Node": RESOURCES + LITERALS,
        }
        kind = self.pick(list(kinds))
        return f"sh:target{kind} {self.pick(kinds[kind])}"

    def path(self, depth=2):
        """pySHACL follows the inverse of a sequence in the wrong order, so only properties are inverted."""
        if not depth or self.random.random() < 0.6:
            return self.pick([*PROPERTIES * 3, *(f"[ sh:inversePath {each} ]" for each in PROPERTIES)])
        one, other = self.path(depth - 1), self.path(depth - 1)
        repeated = [f"[ sh:{kind}Path {one} ]" for kind in ("zeroOrMore", "oneOrMore", "zeroOrOne")]
        return self.pick([f"( {one} {other} )", f"[ sh:alternativePath ( {one} {other} ) ]", *repeated])

    def shape(self, depth, has_path=False):
        choices = self._of_values() + (self._of_paths() if has_path else [])
        parts = self.random.sample(choices, self.pick([1, 1, 2]))
        if depth and self.random.random() < 0.8:
            parts[1:] = [self._nesting(depth - 1, has_path)]
        extra = self.pick(["sh:severity sh:Warning", "sh:deactivated true", *[""] * 20])
        return "; ".join(filter(None, [*parts[self.pick([0, len(parts) - 1]) :], extra]))

    def _of_values(self):
        pick, terms = self.pick, RESOURCES + LITERALS
        return [
            f"sh:class {pick(CLASSES)}",
            f"sh:datatype {pick(['xsd:integer', 'xsd:string', 'xsd:decimal', 'rdf:langString'])}",
            f"sh:nodeKind sh:{pick(KINDS)}",
            f"sh:{pick(['min', 'max'])}{pick(['Inclusive', 'Exclusive'])} {pick(NUMBERS)}",
            f"sh:{pick(['min', 'max'])}Length {pick('123')}",
            f'sh:pattern "{pick(["^a", "b$", "[1c]"])}"' + pick(["", '; sh:flags "i"']),
            f'sh:languageIn ( "{pick(["en", "de"])}" )',
            f"sh:{pick(['equals', 'disjoint'])} {pick(PROPERTIES)}",
            f"sh:hasValue {pick(terms)}",
            f"sh:in ( {' '.join(self.random.sample(terms, 8))} )",
            f"sh:closed true; sh:ignoredProperties ( rdf:type :m :n {pick(PROPERTIES)} )",
        ]

    def _of_paths(self):
        return [f"sh:minCount {self.pick('012')}", f"sh:maxCount {self.pick('012')}", "sh:uniqueLang true"]

    def _nesting(self, depth, has_path):
        def node():
            return f"[ {self.shape(depth)} ]"

        def qualified():
            return f"sh:qualifiedValueShape {node()}; sh:qualified{self.pick(['Min', 'Max'])}Count 1"

        def sibling():
            return f"[ sh:path :p; {qualified()}; sh:qualifiedValueShapesDisjoint true ]"

        forms = [
            lambda: f"sh:{self.pick(['node', 'not'])} {node()}",
            lambda: f"sh:{self.pick(['and', 'or', 'xone'])} ( {node()} {node()} )",
            lambda: f"sh:property [ sh:path :m; sh:{self.pick(['lessThan', 'lessThanOrEquals'])} :n ]",
            lambda: f"sh:property {sibling()}, {sibling()}",
            *[lambda: f"sh:property [ sh:path {self.path()}; {self.shape(depth, True)} ]"] * 4,
        ]
        return self.pick([*forms, *[qualified] * has_path])()
