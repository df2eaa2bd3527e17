"""Every form of OWL 2 in functional syntax with its triples, and a way to respell it as OWL/XML."""

import re
from xml.sax.saxutils import escape

from schemaxlate.common.namespaces import OWL, XSD
from tests.rdf.graphs import EX

SWRL = "http://www.w3.org/2003/11/swrl#"
COUNT = '"2"^^xsd:nonNegativeInteger'


def on(prop, said):
    return f"[ a owl:Restriction ; owl:onProperty {prop} ; {said} ]"


def about(type_, source, prop, target):
    return (
        f"a owl:{type_} ; owl:annotatedSource {source} ; owl:annotatedProperty {prop} ;"
        f" owl:annotatedTarget {target}"
    )


def atoms(*members):
    listed = "rdf:nil"
    for member in reversed(members):
        listed = f"[ a swrl:AtomList ; rdf:first [ a swrl:{member} ] ; rdf:rest {listed} ]"
    return listed


CLASS_EXPRESSIONS = {
    "ObjectIntersectionOf(:C :B)": "[ a owl:Class ; owl:intersectionOf (:C :B) ]",
    "ObjectUnionOf(:B :C)": "[ a owl:Class ; owl:unionOf (:B :C) ]",
    "ObjectComplementOf(:B)": "[ a owl:Class ; owl:complementOf :B ]",
    "ObjectOneOf(:x _:k)": "[ a owl:Class ; owl:oneOf (:x []) ]",
    "ObjectSomeValuesFrom(:p :B)": on(":p", "owl:someValuesFrom :B"),
    "ObjectAllValuesFrom(ObjectInverseOf(:p) :B)": on("[ owl:inverseOf :p ]", "owl:allValuesFrom :B"),
    "ObjectHasValue(:p :x)": on(":p", "owl:hasValue :x"),
    "ObjectHasSelf(:p)": on(":p", "owl:hasSelf true"),
    "ObjectMinCardinality(2 :p)": on(":p", f"owl:minCardinality {COUNT}"),
    "ObjectMaxCardinality(2 :p :B)": on(":p", f"owl:maxQualifiedCardinality {COUNT} ; owl:onClass :B"),
    "ObjectExactCardinality(2 :p)": on(":p", f"owl:cardinality {COUNT}"),
    "DataSomeValuesFrom(:d :T)": on(":d", "owl:someValuesFrom :T"),
    "DataAllValuesFrom(:d :e :T)": "[ a owl:Restriction ; owl:onProperties (:d :e) ; owl:allValuesFrom :T ]",
    'DataHasValue(:d "01"^^xsd:int)': on(":d", 'owl:hasValue "01"^^xsd:int'),
    "DataMinCardinality(2 :d :T)": on(":d", f"owl:minQualifiedCardinality {COUNT} ; owl:onDataRange :T"),
    "DataMaxCardinality(2 :d)": on(":d", f"owl:maxCardinality {COUNT}"),
    "DataExactCardinality(2 :d :T)": on(":d", f"owl:qualifiedCardinality {COUNT} ; owl:onDataRange :T"),
}
DATA_RANGES = {
    "DataIntersectionOf(:T :U)": "owl:intersectionOf (:T :U)",
    "DataUnionOf(:T :U)": "owl:unionOf (:T :U)",
    "DataComplementOf(:T)": "owl:datatypeComplementOf :T",
    'DataOneOf("a" "b"@en-GB)': 'owl:oneOf ("a" "b"@en-gb)',
    'DatatypeRestriction(:T xsd:pattern "a" xsd:length "1"^^xsd:integer)': (
        'owl:onDatatype :T ; owl:withRestrictions ([ xsd:pattern "a" ] [ xsd:length 1 ])'
    ),
}
CHARACTERISTICS = "Functional InverseFunctional Reflexive Irreflexive Symmetric Asymmetric Transitive"
NEGATIVE = "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :x ; owl:assertionProperty"

AXIOMS = {
    **{f"SubClassOf(:A {form})": f":A rdfs:subClassOf {said}" for form, said in CLASS_EXPRESSIONS.items()},
    **{
        f"DataPropertyRange(:d {form})": f":d rdfs:range [ a rdfs:Datatype ; {said} ]"
        for form, said in DATA_RANGES.items()
    },
    **{f"{name}ObjectProperty(:p)": f":p a owl:{name}Property" for name in CHARACTERISTICS.split()},
    "Declaration(Class(:A))": ":A a owl:Class",
    "Declaration(Datatype(:T))": ":T a rdfs:Datatype",
    "Declaration(ObjectProperty(:p))": ":p a owl:ObjectProperty",
    "Declaration(DataProperty(:d))": ":d a owl:DatatypeProperty",
    "Declaration(AnnotationProperty(:n))": ":n a owl:AnnotationProperty",
    "Declaration(NamedIndividual(:x))": ":x a owl:NamedIndividual",
    "SubClassOf(ObjectHasSelf(:p) :A)": on(":p", "owl:hasSelf true") + " rdfs:subClassOf :A",
    "EquivalentClasses(:A :B :C)": ":A owl:equivalentClass :B . :B owl:equivalentClass :C",
    "DisjointClasses(:A :B)": ":A owl:disjointWith :B",
    "DisjointClasses(:A :B :C)": "[] a owl:AllDisjointClasses ; owl:members (:A :B :C)",
    "DisjointUnion(:A :B :C)": ":A owl:disjointUnionOf (:B :C)",
    "SubObjectPropertyOf(:p :q)": ":p rdfs:subPropertyOf :q",
    "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)": ":r owl:propertyChainAxiom (:p :q)",
    "EquivalentObjectProperties(:p :q)": ":p owl:equivalentProperty :q",
    "DisjointObjectProperties(:p :q)": ":p owl:propertyDisjointWith :q",
    "DisjointObjectProperties(:p :q :r)": "[] a owl:AllDisjointProperties ; owl:members (:p :q :r)",
    "InverseObjectProperties(:p :q)": ":p owl:inverseOf :q",
    "ObjectPropertyDomain(:p :A)": ":p rdfs:domain :A",
    "ObjectPropertyRange(:p :A)": ":p rdfs:range :A",
    "SubDataPropertyOf(:d :e)": ":d rdfs:subPropertyOf :e",
    "EquivalentDataProperties(:d :e)": ":d owl:equivalentProperty :e",
    "DisjointDataProperties(:d :e)": ":d owl:propertyDisjointWith :e",
    "DisjointDataProperties(:d :e :f)": "[] a owl:AllDisjointProperties ; owl:members (:d :e :f)",
    "DataPropertyDomain(:d :A)": ":d rdfs:domain :A",
    "FunctionalDataProperty(:d)": ":d a owl:FunctionalProperty",
    "DatatypeDefinition(:T :U)": ":T owl:equivalentClass :U",
    "HasKey(:A (:p ObjectInverseOf(:q)) (:d))": ":A owl:hasKey (:p [ owl:inverseOf :q ] :d)",
    "SameIndividual(:x :y :z)": ":x owl:sameAs :y . :y owl:sameAs :z",
    "DifferentIndividuals(:x :y)": ":x owl:differentFrom :y",
    "DifferentIndividuals(:x :y :z)": "[] a owl:AllDifferent ; owl:members (:x :y :z)",
    "ClassAssertion(:A _:k) ObjectPropertyAssertion(:p :x _:k)": ":x :p [ a :A ]",
    "ObjectPropertyAssertion(ObjectInverseOf(:p) :x :y)": ":y :p :x",
    "NegativeObjectPropertyAssertion(:p :x :y)": f"{NEGATIVE} :p ; owl:targetIndividual :y",
    'DataPropertyAssertion(:d :x " <é> # ) ")': ':x :d " <é> # ) "',
    'NegativeDataPropertyAssertion(Annotation(:n "c") :d :x "v")': (
        f'{NEGATIVE} :d ; owl:targetValue "v" ; :n "c"'
    ),
    "AnnotationAssertion(:n :i :j)": ":i :n :j",
    "AnnotationAssertion(:n _:k _:l)": "[] :n []",
    "SubAnnotationPropertyOf(:n :m)": ":n rdfs:subPropertyOf :m",
    "AnnotationPropertyDomain(:n :i)": ":n rdfs:domain :i",
    "AnnotationPropertyRange(:n :i)": ":n rdfs:range :i",
    'SubClassOf(Annotation(:n "c") Annotation(:m :i) :A ObjectComplementOf(:B))': (
        ":A rdfs:subClassOf _:c . _:c a owl:Class ; owl:complementOf :B ."
        f' [] {about("Axiom", ":A", "rdfs:subClassOf", "_:c")} ; :n "c" ; :m :i'
    ),
    'SameIndividual(Annotation(:n "c") :x :y :z)': (
        f':x owl:sameAs :y . [] {about("Axiom", ":x", "owl:sameAs", ":y")} ; :n "c" .'
        f' :y owl:sameAs :z . [] {about("Axiom", ":y", "owl:sameAs", ":z")} ; :n "c"'
    ),
    "Declaration(Annotation(Annotation(Annotation(:n :j) :m :i) :n :i) Class(:A))": (
        f":A a owl:Class . _:a {about('Axiom', ':A', 'rdf:type', 'owl:Class')} ; :n :i ."
        f" _:b {about('Annotation', '_:a', ':n', ':i')} ; :m :i ."
        f" [] {about('Annotation', '_:b', ':m', ':i')} ; :n :j"
    ),
    "Import(:i) Annotation(Annotation(:m :j) :n :i)": (
        f":o owl:imports :i ; :n :i . [] {about('Annotation', ':o', ':n', ':i')} ; :m :j"
    ),
    'DLSafeRule(Annotation(:n "c") Body(ClassAtom(:A Variable(:v)) DataRangeAtom(:T Variable(:w))'
    ' BuiltInAtom(:i Variable(:w) "b")) Head())': (
        ':v a swrl:Variable . :w a swrl:Variable . [] a swrl:Imp ; :n "c" ; swrl:head () ; swrl:body '
        + atoms(
            "ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :v",
            "DataRangeAtom ; swrl:dataRange :T ; swrl:argument1 :w",
            'BuiltinAtom ; swrl:builtin :i ; swrl:arguments (:w "b")',
        )
    ),
    'DLSafeRule(Body() Head(ObjectPropertyAtom(:p :x :y) DataPropertyAtom(:d :x "b")'
    " SameIndividualAtom(:x :y) DifferentIndividualsAtom(:x :z)))": (
        "[] a swrl:Imp ; swrl:body () ; swrl:head "
        + atoms(
            "IndividualPropertyAtom ; swrl:propertyPredicate :p ; swrl:argument1 :x ; swrl:argument2 :y",
            'DatavaluedPropertyAtom ; swrl:propertyPredicate :d ; swrl:argument1 :x ; swrl:argument2 "b"',
            "SameIndividualAtom ; swrl:argument1 :x ; swrl:argument2 :y",
            "DifferentIndividualsAtom ; swrl:argument1 :x ; swrl:argument2 :z",
        )
    ),
}

_ENTITIES = {
    "Class": "ABC",
    "Datatype": "TU",
    "ObjectProperty": "pqr",
    "DataProperty": "def",
    "AnnotationProperty": "nm",
    "NamedIndividual": "xyz",
    "Variable": "vw",
}
_ELEMENT_OF = {letter: element for element, letters in _ENTITIES.items() for letter in letters}
_STRING = r'"[^"]*"(?:@[\w-]+|\^\^xsd:\w+)?'


def functional(body):
    """The body starts on the second line."""
    return f"Prefix(:=<{EX}>) Ontology(:o\n{body}\n)"


def owlxml(body, base=EX):
    """The body starts on the second line."""
    root = f'<Ontology xmlns="{OWL}" xml:base="{base}" ontologyIRI="{EX}o">'
    return f'{root}<Prefix name="" IRI="{EX}"/>\n{body}\n</Ontology>'


def as_xml(axioms):
    """Respells an entry of AXIOMS, where the letter of a name tells what it is."""
    axioms = re.sub(rf"\b(?:{'|'.join(_ENTITIES)})\((:\w)\)", r"\1", axioms)
    axioms = re.sub(rf" xsd:(\w+) ({_STRING})", rf" FacetRestriction({XSD}\1 \2)", axioms)
    axioms = axioms.replace("Import(:i)", "Import(i)")
    opening = r"(\w*Cardinality|BuiltInAtom|FacetRestriction|Import)\(:?([^ )]+)|(\w*)\("
    written, closers = [], []
    for token in re.finditer(rf"{opening}|{_STRING}|_?:\w|\)", axioms):
        if token[1] == "Import":
            written.append(f"<Import>{token[2]}")
        elif token[1]:
            attribute = {"BuiltInAtom": "IRI", "FacetRestriction": "facet"}.get(token[1], "cardinality")
            written.append(f'<{token[1]} {attribute}="{token[2]}">')
        elif token[3] is not None:
            written.append(token[3] and f"<{token[3]}>")
        else:
            written.append(closers.pop() if token[0] == ")" else _leaf(token[0]))
            continue
        name = token[1] or token[3]
        closers.append(name and f"</{name}>")
    return "".join(written)


def _leaf(token):
    if token.startswith("_:"):
        return f'<AnonymousIndividual nodeID="{token[2:]}"/>'
    if token.startswith(":"):
        element = _ELEMENT_OF.get(token[1])
        return f'<{element} abbreviatedIRI="{token}"/>' if element else f"<IRI>{token[1]}</IRI>"
    _, text, suffix = token.split('"')
    attribute = f'xml:lang="{suffix[1:]}"' if suffix.startswith("@") else f'datatypeIRI="{XSD}{suffix[6:]}"'
    return f"<Literal {attribute if suffix else ''}>{escape(text)}</Literal>"
