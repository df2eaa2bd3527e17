"""One case for each example that the guidelines work from Topic Maps to RDF."""

import pytest

import schemaxlate


def statement(subject, predicate, value):
    return f"a rdf:Statement; rdf:subject {subject}; rdf:predicate {predicate}; rdf:object {value}"


def roles(kind, subject, other):
    return f"{kind} rdftm:subject-role {subject}; rdftm:object-role {other} ."


NICK = "ex:nick a rdftm:NameProperty ."
BUILT = "ex:built a rdftm:OccurrenceProperty ."
CHART = "ex:chart a rdftm:OccurrenceProperty ."
NAMED = statement("ex:tern", "ex:nick", "'The Tern'")
MOORED = "ex:moored(ex:vessel : ex:tern, ex:berth : ex:quay)"
GUIDED = "ex:moored rdftm:subject-role: ex:vessel .\n"
MOORED_ROLES = roles("ex:moored", "ex:vessel", "ex:berth")
MOORING = statement("ex:tern", "ex:moored", "ex:quay")
TOWED = "ex:tow(ex:towed : ex:tern, ex:tug : ex:ox, ex:line : ex:hawser)"
TOW = "ex:tow a rdftm:N-aryProperty . _:tow a ex:tow; ex:tug ex:ox; ex:line ex:hawser ."
SORTED = "rdftm:variant 'tern, the'; rdftm:variant-scope tmdm:sort"

CASES = {
    "a subject locator": (
        "=<urn:log> isa ex:Book; ex:log .",
        "<urn:log> a ex:Book, rdftm:InformationResource; rdftm:subjectIdentifier ex:log .",
    ),
    "a subject identifier": ("ex:tern isa ex:Boat .", "ex:tern a ex:Boat ."),
    "two subject identifiers": ("ex:tern <urn:tern> .", "ex:tern owl:sameAs <urn:tern> ."),
    "no identifier": ("tern isa ex:Boat .", "[] a ex:Boat ."),
    "a typed name": ('ex:tern - ex:nick: "The Tern" .', f"ex:tern ex:nick 'The Tern' . {NICK}"),
    "an untyped name": (
        'ex:tern - "Tern" .',
        "ex:tern tmdm:name-type 'Tern' . tmdm:name-type a rdftm:NameProperty .",
    ),
    "a variant": (
        'ex:tern - ex:nick: "The Tern" ("tern, the" @tmdm:sort) .',
        f"[] {NAMED}; {SORTED} . {NICK}",
    ),
    "an internal occurrence": ('ex:tern ex:built: "1931" .', f"ex:tern ex:built '1931' . {BUILT}"),
    "an external occurrence": ("ex:tern ex:chart: <urn:c> .", f"ex:tern ex:chart <urn:c> . {CHART}"),
    "a binary association": (GUIDED + MOORED, f"ex:tern ex:moored ex:quay . {MOORED_ROLES}"),
    "a symmetric association": (
        "ex:abeam(ex:vessel : ex:tern, ex:vessel : ex:ox) ex:abeam rdftm:subject-role: ex:vessel .",
        "ex:ox ex:abeam ex:tern . " + roles("ex:abeam", "ex:vessel", "ex:vessel"),
    ),
    "an inverse": (
        f"{GUIDED} ex:moored owl:inverseOf: ex:holds . {MOORED}",
        "ex:tern ex:moored ex:quay . ex:quay ex:holds ex:tern . "
        f"ex:moored owl:inverseOf ex:holds . {MOORED_ROLES}",
    ),
    "typing": ("tmdm:type-instance(tmdm:instance : ex:tern, tmdm:type : ex:Boat)", "ex:tern a ex:Boat ."),
    "subtyping": ("ex:Tug ako ex:Boat .", "ex:Tug rdfs:subClassOf ex:Boat ."),
    "pattern 1A": (
        f"ex:tow rdftm:subject-role: ex:towed . {TOWED}",
        f"{TOW} ex:tern ex:towed _:tow . ex:tow rdftm:subject-role ex:towed .",
    ),
    "pattern 1B": (TOWED, f"{TOW} _:tow ex:towed ex:tern ."),
    "a unary association": (
        "ex:sunk(ex:vessel : ex:tern)",
        "ex:tern ex:vessel [ a ex:sunk ] . ex:sunk a rdftm:N-aryProperty .",
    ),
    "a datatype": ("ex:tern ex:built: 1931-05-02 .", f"ex:tern ex:built '1931-05-02'^^xsd:date . {BUILT}"),
    "a reified name": (
        'ex:tern - rdfs:label: "Tern" ~ ex:r .',
        f"ex:r {statement('ex:tern', 'rdfs:label', repr('Tern'))} .",
    ),
    "a reified occurrence": (
        "ex:tern ex:built: 1931 ~ ex:r .",
        f"ex:r {statement('ex:tern', 'ex:built', 1931)} . {BUILT}",
    ),
    "a reified association": (f"{GUIDED}{MOORED} ~ ex:r", f"ex:r {MOORING} . {MOORED_ROLES}"),
    "a scoped name": (
        'ex:tern - ex:nick: "The Tern" @ex:crew, ex:old .',
        f"[] {NAMED}; rdftm:scope ex:crew, ex:old . {NICK}",
    ),
    "a scoped occurrence": (
        "ex:tern ex:chart: <urn:c> @ex:old .",
        f"[] {statement('ex:tern', 'ex:chart', '<urn:c>')}; rdftm:scope ex:old . {CHART}",
    ),
    "a scoped association": (
        f"{GUIDED}{MOORED} @ex:old",
        f"[] {MOORING}; rdftm:scope ex:old . {MOORED_ROLES}",
    ),
    "a scoped name with a variant": (
        'ex:tern - ex:nick: "The Tern" @ex:crew ("tern, the" @tmdm:sort) .',
        f"[] {NAMED}; {SORTED}; rdftm:scope ex:crew . {NICK}",
    ),
    "a language": (
        'ex:tern - ex:nick: "The Tern"; - ex:nick: "Terna" @lang:no .',
        f"ex:tern ex:nick 'The Tern', 'Terna'@no . {NICK}",
    ),
}


@pytest.mark.parametrize(("ctm", "turtle"), CASES.values(), ids=CASES)
def test_example(bench, ctm, turtle):
    report = bench.check(ctm, turtle, style="rdftm")
    assert bench.harm(report) == [("carried", "variant")] * turtle.count("rdftm:variant ")


@pytest.mark.parametrize("turtle", [turtle for _, turtle in CASES.values()], ids=CASES)
def test_its_graph_goes_to_a_map_and_back(bench, turtle):
    there = schemaxlate.convert(bench.turtle(turtle), style="rdftm").write(bench.folder / "there.xtm")
    # Whoever reads pattern 1A writes down its subject role, which a unary association could do without.
    gained = "ex:sunk rdftm:subject-role ex:vessel ." if "ex:sunk" in turtle else ""
    expected = schemaxlate.convert(bench.turtle(turtle + gained))
    assert schemaxlate.convert(there, style="rdftm").text("ntriples") == expected.text("ntriples")


def test_guidance_may_come_in_rdf(bench):
    mapping = bench.turtle("ex:moored rdftm:subject-role ex:vessel .")
    bench.check(MOORED, f"ex:tern ex:moored ex:quay . {MOORED_ROLES}", style="rdftm", mapping=mapping)
