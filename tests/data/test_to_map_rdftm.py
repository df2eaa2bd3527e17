"""Each case that the RDFTM guidelines work through from RDF to Topic Maps, with data of our own."""

import pytest

import schemaxlate
from schemaxlate.common.namespaces import RDFS, SX
from tests.data.to_map_examples import assert_converts, write

BRIDGE = """tmdm:supertype-subtype xtm:superclass-subclass . tmdm:supertype xtm:superclass .
            tmdm:subtype xtm:subclass . """
PAGES = "ex:Page ako rdftm:InformationResource . " + BRIDGE
NICK = ":nick a rdftm:NameProperty . "
BORN = ":born a rdftm:OccurrenceProperty . "
LIVES = ":lives rdftm:subject-role :dweller ; rdftm:object-role :place . "
LIVES_IN_MAP = "ex:lives rdftm:subject-role: ex:dweller; rdftm:object-role: ex:place . "
SALE = ":sale a rdftm:N-aryProperty . "


def statement(triple, node="[]"):
    s, p, o = triple.split()
    return f"{node} a rdf:Statement ; rdf:subject {s} ; rdf:predicate {p} ; rdf:object {o} "


def subproperty(lower, upper):
    subject, value = (f"<{SX}{end}/{RDFS}subPropertyOf>" for end in ("subject", "object"))
    return f"rdfs:subPropertyOf({subject} : {lower}, {value} : {upper}) "


EXAMPLES = {
    "an information resource by its class": (
        ":home a :Page . :Page rdfs:subClassOf rdftm:InformationResource .",
        "= ex:home isa ex:Page . " + PAGES,
    ),
    "an information resource with a subject identifier": (
        ":home a rdftm:InformationResource ; rdftm:subjectIdentifier :psi .",
        "ex:psi = ex:home; isa rdftm:InformationResource .",
    ),
    "a subproperty of subjectIdentifier": (
        """:home a :Page ; :id :psi . :Page rdfs:subClassOf rdftm:InformationResource .
           :id rdfs:subPropertyOf rdftm:subjectIdentifier .""",
        "ex:psi = ex:home; isa ex:Page . " + PAGES + subproperty("ex:id", "rdftm:subjectIdentifier"),
    ),
    "a second subject locator": (
        ":home a rdftm:InformationResource ; owl:sameAs :mirror .",
        "= ex:home = ex:mirror; isa rdftm:InformationResource .",
    ),
    "an IRI, with a type": (":ann a :Baker .", "ex:ann isa ex:Baker ."),
    "a second subject identifier": (":ann owl:sameAs :annie .", "ex:ann ex:annie ."),
    "a blank node": ("[] a :Baker .", "someone isa ex:Baker ."),
    "a name": (NICK + ':ann :nick "Annie" .', 'ex:ann - ex:nick: "Annie" .'),
    "a label": (':ann rdfs:label "Ann" .', 'ex:ann - rdfs:label: "Ann" .'),
    "a default name": (':ann tmdm:name-type "Ann" .', 'ex:ann - "Ann" .'),
    "a subproperty of label": (
        ':ann :nick "Annie" . :nick rdfs:subPropertyOf rdfs:label .',
        'ex:ann - ex:nick: "Annie" . ' + subproperty("ex:nick", "rdfs:label"),
    ),
    "a variant": (
        NICK + statement(':ann :nick "Annie"') + '; rdftm:variant "annie" ; rdftm:variant-scope tmdm:sort .',
        'ex:ann - ex:nick: "Annie" ("annie" @tmdm:sort) .',
    ),
    "an internal occurrence": (BORN + ':ann :born "spring" .', 'ex:ann ex:born: "spring" .'),
    "an external occurrence": (BORN + ":ann :born :record .", "ex:ann ex:born: ex:record ."),
    "a datatype": (BORN + ':ann :born "1984-03-02"^^xsd:date .', "ex:ann ex:born: 1984-03-02 ."),
    "a binary association": (
        LIVES + ":ann :lives :york .",
        LIVES_IN_MAP + "ex:lives(ex:dweller : ex:ann, ex:place : ex:york)",
    ),
    "a symmetric association": (
        ":ann :knows :bob . :knows rdftm:subject-role :friend ; rdftm:object-role :friend .",
        """ex:knows rdftm:subject-role: ex:friend; rdftm:object-role: ex:friend .
           ex:knows(ex:friend : ex:ann, ex:friend : ex:bob)""",
    ),
    "inverse statements": (
        LIVES + ":ann :lives :york . :york :houses :ann . :lives owl:inverseOf :houses .",
        LIVES_IN_MAP
        + "ex:lives owl:inverseOf: ex:houses . ex:lives(ex:dweller : ex:ann, ex:place : ex:york)",
    ),
    "subtyping": (":Baker rdfs:subClassOf :Person .", "ex:Baker ako ex:Person . " + BRIDGE),
    "pattern 1B": (
        SALE + "[] a :sale ; :buyer :ann ; :seller :bob ; :goods :rye .",
        "ex:sale(ex:buyer : ex:ann, ex:seller : ex:bob, ex:goods : ex:rye)",
    ),
    "pattern 1A": (
        SALE + ":ann :buyer [ a :sale ; :seller :bob ; :goods :rye ] .",
        """ex:sale rdftm:subject-role: ex:buyer .
           ex:sale(ex:buyer : ex:ann, ex:seller : ex:bob, ex:goods : ex:rye)""",
    ),
    "a reified, scoped n-ary association": (
        SALE + ":s1 a :sale ; :buyer :ann ; :seller :bob ; :goods :rye ; :price 3 ; rdftm:scope :monday .",
        """ex:s1 ex:price: 3 .
           ex:sale(ex:buyer : ex:ann, ex:seller : ex:bob, ex:goods : ex:rye) @ex:monday ~ex:s1""",
    ),
    "a unary association, as the rules have it": (
        ":rye :loaf [ a :sold ] . :sold a rdftm:N-aryProperty .",
        "ex:sold rdftm:subject-role: ex:loaf . ex:sold(ex:loaf : ex:rye)",
    ),
    "a unary association, as the example has it": (
        ":rye :sold [] . :sold a rdftm:N-aryProperty .",
        "ex:sold(ex:sold : ex:rye)",
    ),
    "a reified name": (statement(':ann rdfs:label "Ann"', ":n") + ".", 'ex:ann - rdfs:label: "Ann" ~ex:n .'),
    "a reified occurrence": (
        BORN + statement(':ann :born "spring"', "_:n") + ".",
        'ex:ann ex:born: "spring" ~n .',
    ),
    "a reified association": (
        LIVES + statement(":ann :lives :york", ":n") + ".",
        LIVES_IN_MAP + "ex:lives(ex:dweller : ex:ann, ex:place : ex:york) ~ex:n",
    ),
    "a scoped name": (
        NICK + statement(':ann :nick "Annie"') + "; rdftm:scope :home, :school .",
        'ex:ann - ex:nick: "Annie" @ex:home, ex:school .',
    ),
    "a scoped occurrence": (
        BORN + statement(":ann :born :record") + "; rdftm:scope :parish .",
        "ex:ann ex:born: ex:record @ex:parish .",
    ),
    "a scoped association": (
        LIVES + statement(":ann :lives :york") + "; rdftm:scope :summer .",
        LIVES_IN_MAP + "ex:lives(ex:dweller : ex:ann, ex:place : ex:york) @ex:summer",
    ),
    "a scoped name with a variant": (
        NICK
        + statement(':ann :nick "Annie"')
        + '; rdftm:scope :home ; rdftm:variant "annie" ; rdftm:variant-scope tmdm:sort .',
        'ex:ann - ex:nick: "Annie" @ex:home ("annie" @tmdm:sort) .',
    ),
    "language tags": (
        NICK + BORN + ':ann :nick "Annie"@en ; :born "om våren"@no .',
        """ex:ann - ex:nick: "Annie" @lang:en; ex:born: "om våren" @lang:no .
           lang:en isa sx:language . lang:no isa sx:language .""",
    ),
    "no guidance": (
        ':ann foaf:name "Ann" ; :likes :rye .',
        'ex:ann foaf:name: "Ann" . ex:likes(sub:likes : ex:ann, obj:likes : ex:rye)',
    ),
}


@pytest.mark.parametrize("example", EXAMPLES)
def test_example(example, tmp_path):
    assert_converts(tmp_path, *EXAMPLES[example], style="rdftm")


def test_a_property_cannot_give_names_and_occurrences(tmp_path):
    data = write(tmp_path, "data.ttl", ":p a rdftm:NameProperty, rdftm:OccurrenceProperty .")
    with pytest.raises(schemaxlate.SchemaxlateError, match="two values"):
        schemaxlate.convert(data, style="rdftm").text()
