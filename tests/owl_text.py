"""Pieces of OWL 2 in Turtle, and random ontologies made of them."""

TERMS = """:A a owl:Class . :B a owl:Class . :C a owl:Class . :D a owl:Class .
:p a owl:ObjectProperty . :q a owl:ObjectProperty . :r a owl:ObjectProperty .
:d a owl:DatatypeProperty . :e a owl:DatatypeProperty .
:x a owl:NamedIndividual . :y a owl:NamedIndividual . :z a owl:NamedIndividual .
"""


def restriction(prop, said):
    return f"[ a owl:Restriction ; owl:onProperty {prop} ; {said} ]"


def count(how, number):
    return f'owl:{how} "{number}"^^xsd:nonNegativeInteger'


def operator(name, operand, type_="owl:Class"):
    return f"[ a {type_} ; owl:{name} {operand} ]"


def facets(datatype, *limits):
    listed = " ".join(f"[ {limit} ]" for limit in limits)
    return f"[ a rdfs:Datatype ; owl:onDatatype {datatype} ; owl:withRestrictions ({listed}) ]"


def under(prop, said, subject=":A"):
    return f" {subject} rdfs:subClassOf {restriction(prop, said)} ."


def random_range(pick, depth):
    if not depth:
        return pick.choice(
            [
                "xsd:integer",
                "xsd:date",
                facets("xsd:integer", f"xsd:maxInclusive {pick.randrange(9)}"),
                facets("xsd:string", 'xsd:pattern "a.*"', "xsd:maxLength 4"),
                operator("oneOf", '("a" 2 "c"@en)', "rdfs:Datatype"),
            ]
        )
    name = pick.choice(["unionOf", "intersectionOf", "datatypeComplementOf"])
    inner, other = random_range(pick, depth - 1), random_range(pick, depth - 1)
    operand = inner if name == "datatypeComplementOf" else f"({inner} {other})"
    return operator(name, operand, "rdfs:Datatype")


def random_class(pick, depth):
    if not depth:
        leaves = [operator("oneOf", "(:y :x)"), restriction(":p", "owl:hasValue :z")]
        return pick.choice([":A", ":B", ":C", restriction(":q", "owl:hasSelf true"), *leaves])
    inner, other = random_class(pick, depth - 1), random_class(pick, depth - 1)
    values = random_range(pick, pick.randrange(3))
    prop = pick.choice([":p", ":q", "[ owl:inverseOf :r ]"])
    quantifier = pick.choice(["owl:someValuesFrom", "owl:allValuesFrom"])
    counted = count(pick.choice(["minQ", "maxQ", "q"]) + "ualifiedCardinality", pick.randrange(3))
    return pick.choice(
        [
            operator("unionOf", f"({inner} {other})"),
            operator("intersectionOf", f"({inner} {other})"),
            operator("complementOf", inner),
            restriction(prop, f"{quantifier} {inner}"),
            restriction(prop, f"{counted} ; owl:onClass {inner}"),
            restriction(":d", f"{quantifier} {values}"),
            restriction(":e", f"{counted} ; owl:onDataRange {values}"),
        ]
    )


class RandomOntology:
    """Axioms of every kind on a few terms, so that they meet. About a third are annotated."""

    def __init__(self, pick):
        self.pick = pick

    def text(self):
        kinds = [self.class_axiom] * 6 + [self.property_axiom] * 3 + [self.assertion] * 2
        statements = {self.pick.choice(kinds)() for _ in range(self.pick.randint(4, 12))}
        lines = [self.annotated(*each) for each in sorted(statements)]
        return TERMS + "\n".join([*lines, *(self.listing() for _ in range(self.pick.randrange(3)))])

    def annotated(self, s, p, o):
        remark = f'rdfs:comment "remark {self.pick.randrange(1000)}"'
        about = f"owl:annotatedSource {s} ; owl:annotatedProperty {p} ; owl:annotatedTarget {o}"
        can_be = not p.endswith(("unionOf", "intersectionOf"))
        is_annotated = self.pick.random() < 0.3 and can_be
        return f"{s} {p} {o} ." + f" [] a owl:Axiom ; {about} ; {remark} ." * is_annotated

    def some(self, names, number):
        return self.pick.sample(names.split(), number)

    def named(self):
        return self.pick.choice([":A", ":B", ":C", ":D"])

    def expression(self):
        return random_class(self.pick, self.pick.randrange(3))

    def bound(self):
        how = self.pick.choice(["minCardinality", "maxCardinality", "cardinality"])
        return restriction(self.pick.choice([":p", ":d"]), count(how, self.pick.randrange(3)))

    def class_axiom(self):
        c, d, e = self.some(":A :B :C :D", 3)
        members = " ".join(
            self.pick.choice([self.named, self.bound])() for _ in range(self.pick.randint(1, 3))
        )
        return self.pick.choice(
            [
                *[(c, "rdfs:subClassOf", other) for other in (d, d, self.bound(), self.expression())],
                (c, "rdfs:subClassOf", operator("intersectionOf", f"({members})")),
                (self.expression(), "rdfs:subClassOf", self.expression()),
                *[(c, "owl:equivalentClass", other) for other in (d, d, self.expression())],
                (self.expression(), "owl:equivalentClass", self.expression()),
                (c, self.pick.choice(["owl:unionOf", "owl:intersectionOf"]), f"({members})"),
                *[(c, "owl:disjointWith", other) for other in (d, d, self.expression())],
                (c, "owl:disjointUnionOf", f"({d} {e})"),
                (c, "owl:hasKey", self.pick.choice(["(:d)", "(:p :e)"])),
            ]
        )

    def property_axiom(self):
        p, q = self.some(":p :q :r", 2)
        end, inverse = self.pick.choice(["rdfs:domain", "rdfs:range"]), f"[ owl:inverseOf {q} ]"
        trait = self.pick.choice(
            ["Functional", "InverseFunctional", "Symmetric", "Asymmetric", "Irreflexive"]
        )
        return self.pick.choice(
            [
                *[(p, end, other) for other in (self.named(), self.named(), self.expression())],
                (inverse, end, self.named()),
                (":d", "rdfs:domain", self.named()),
                (":d", "rdfs:range", random_range(self.pick, self.pick.randrange(2))),
                (
                    p,
                    self.pick.choice(["rdfs:subPropertyOf", "owl:equivalentProperty"]),
                    self.pick.choice([q, inverse]),
                ),
                (p, self.pick.choice(["owl:inverseOf", "owl:propertyDisjointWith"]), q),
                *[(p, "rdf:type", f"owl:{trait}Property")] * 2,
                (":d", "rdf:type", "owl:FunctionalProperty"),
                (":d", "rdfs:subPropertyOf", ":e"),
            ]
        )

    def assertion(self):
        x, y = self.some(":x :y :z", 2)
        return self.pick.choice(
            [
                (x, "rdf:type", self.expression()),
                (x, "rdf:type", self.named()),
                *[(x, self.pick.choice([":p", ":q"]), y)] * 2,
                (x, ":d", "5"),
                *[(x, "owl:sameAs", y)] * 2,
                (x, "owl:differentFrom", y),
            ]
        )

    def listing(self):
        x, y = self.some(":x :y :z", 2)
        said = self.pick.choice(
            [
                f"owl:AllDisjointClasses ; owl:members ({' '.join(self.some(':A :B :C :D', 3))})",
                f"owl:AllDisjointClasses ; owl:members (:A :D {self.bound()})",
                "owl:AllDisjointProperties ; owl:members (:r :p :q)",
                f"owl:AllDifferent ; owl:members ({y} {x} :w)",
                f"owl:NegativePropertyAssertion ; owl:sourceIndividual {x} ; owl:assertionProperty :q ;"
                f" owl:targetIndividual {y}",
            ]
        )
        return f"[] a {said}" + ' ; rdfs:comment "remark"' * (self.pick.random() < 0.5) + " ."
