"""The rtm style, going to RDF."""

import pytest

PREFERRED = "tmr:preferred-role(tmr:association-type : ex:owns, tmr:role-type : ex:owner)\n"
OWNS = "ex:owns(ex:asset : ex:boat, ex:owner : ex:ann)"
STATEMENT = "a rdf:Statement; rdf:subject ex:ann; rdf:predicate ex:motto; rdf:object 'On'"
UNSAID_ROLES = ("approximated", "association")

CASES = {
    "a locator comes first": (
        "=<urn:a> =<urn:b>; ex:page .",
        "<urn:a> owl:sameAs ex:page .",
        [("approximated", "subject locator"), ("lost", "subject locator")],
    ),
    "a topic with only an id": ("ann isa ex:Person .", "[] a ex:Person .", []),
    "names": (
        """tmr:name-property(tmr:type : ex:Work, tmr:property : dc:title)
           ex:w isa ex:Work; - "W"; - ex:nick: "Dub" . ex:ann - "Ann" ("ann" @tmdm:sort) .""",
        "ex:w a ex:Work; dc:title 'W'; ex:nick 'Dub' . ex:ann rdfs:label 'Ann' .",
        [("lost", "variant")],
    ),
    "a supertype's name property is not consulted": (
        """tmr:name-property(tmr:type : ex:Work, tmr:property : dc:title)
           tmr:preferred-role(tmr:association-type : tmdm:supertype-subtype, tmr:role-type : tmdm:subtype)
           ex:Song ako ex:Work . ex:s isa ex:Song; - "S" .""",
        "ex:Song tmdm:supertype-subtype ex:Work . ex:s a ex:Song; rdfs:label 'S' .",
        [UNSAID_ROLES],
    ),
    "occurrences": (
        "ex:ann ex:age: 41; ex:site: <urn:a> .",
        "ex:ann ex:age '41'; ex:site <urn:a> .",
        [("approximated", "occurrence")],
    ),
    "one role": ("ex:asleep(ex:who : ex:ann)", "ex:ann ex:asleep tminrdf:true .", [UNSAID_ROLES]),
    "two roles": (PREFERRED + OWNS, "ex:ann ex:owns ex:boat .", [UNSAID_ROLES]),
    "neither role is the preferred one": (
        PREFERRED + "ex:owns(ex:a : ex:ann, ex:b : ex:ann) ex:ann isa ex:Person .",
        "ex:ann a ex:Person .",
        [("lost", "association")],
    ),
    "one role twice": ("ex:knows(ex:r : ex:bo, ex:r : ex:ann)", "ex:ann ex:knows ex:bo .", [UNSAID_ROLES]),
    "three roles": (
        "ex:sale(ex:a : ex:ann, ex:b : ex:bo, ex:c : ex:boat) @ex:rumour ~ ex:deal",
        "ex:deal a ex:sale; ex:a ex:ann; ex:b ex:bo; ex:c ex:boat; tminrdf:inscope ex:rumour .",
        [],
    ),
    "scope": ('ex:ann ex:motto: "On" @lang:en .', f"[] {STATEMENT}; tminrdf:inscope lang:en .", []),
    "a reifier": ('ex:ann ex:motto: "On" ~ ex:r .', f"ex:ann ex:motto 'On' . ex:r {STATEMENT} .", []),
    "a predicate without an IRI": (
        'ex:ann motto: "On" .',
        "ex:ann <http://anonymous.ontopia.net/#id1> 'On' .",
        [],
    ),
}


@pytest.mark.parametrize(("ctm", "turtle", "harm"), CASES.values(), ids=CASES)
def test_tmr(bench, ctm, turtle, harm):
    assert bench.harm(bench.check(ctm, turtle, style="rtm")) == harm
