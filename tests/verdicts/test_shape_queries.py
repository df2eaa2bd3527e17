"""A shape as residue faults what pySHACL faults, in TMQL and in tolog, and comes back as it was."""

import os
import random
import re
from unittest.mock import patch

import pyshacl
import pytest
import rdflib

import schemaxlate
from schemaxlate.common.namespaces import SH, XSD
from schemaxlate.common.terms import LANG_STRING, Literal
from schemaxlate.engine.terms import Items
from schemaxlate.hub.residue.recovery import recovered, recovered_shape
from tests.engines.test_tmql4j import queries
from tests.ontologies import EX, SX, turtle
from tests.rules.cases import _hub_of, ground
from tests.verdicts.twins import denied, merged, rows

SEEDS = int(os.environ.get("VERDICT_SEEDS", 6))
SHAPES = 12


def _tie(name):
    roles = ", ".join(f"<{SX}{end}/{EX}{name}>" for end in ("subject", "object"))
    return f"maps-to(ex:{name}, rtm:association, ex:{name}) roles(ex:{name}, {roles})\n"


def _mixed(name):
    return _tie(name) + f"maps-to(ex:{name}, rtm:occurrence, ex:{name}) holds(ex:{name}, sx:literals)\n"


TERMS = f"""
{_mixed("pp")} {_mixed("qq")} {_mixed("sub")} {_tie("tie")} subproperty(ex:sub, ex:qq)
maps-to(ex:name, rtm:basename, ex:name)
maps-to(ex:link, rtm:occurrence, ex:link) holds(ex:link, sx:either)
topic-type(ex:Aa) topic-type(ex:Bb) topic-type(ex:Cc) ako(ex:Cc, ex:Aa)
""".replace(") ", ")\n")
IRIS = ["ex:xx", "ex:yy", "ex:zz"]
LITERALS = [
    '"1"^^xsd:integer',
    '"01"^^xsd:integer',
    '"2.5"^^xsd:decimal',
    '"a"',
    '"ab"@en',
    '"Ab"@en',
    '"a"@no',
]
TESTS = [
    *(("datatype", f"{each}") for each in ("xsd:integer", "xsd:string", "rdf:langString")),
    *(("nodeKind", f"sh:{each}") for each in ("IRI", "BlankNode", "IRIOrLiteral")),
    *((each, '"1"^^xsd:integer') for each in ("minExclusive", "maxInclusive", "maxLength")),
    ("minLength", '"2"^^xsd:integer'),
]


class Shapes(random.Random):
    """Each method gives a term of the hub, and the same in SHACL."""

    def property(self):
        return (self.choice(["ex:pp", "ex:pp", "ex:qq", "ex:tie", "ex:name", "ex:link"]),) * 2

    def path(self, depth):
        if depth == 0 or self.random() < 0.6:
            return self.property() if self.random() < 0.9 else ("rdf:type", "rdf:type")
        (one, first), (other, second) = self.path(depth - 1), self.path(depth - 1)
        plain, _ = self.property()
        return self.choice(
            [
                # pySHACL does not turn a sequence round inside an inverse.
                (f"inverse({plain})", f"[ sh:inversePath {plain} ]"),
                (
                    f"inverse(in-sequence([{plain}, ex:pp]))",
                    f"([sh:inversePath ex:pp] [sh:inversePath {plain}])",
                ),
                (f"inverse(one-or-more({plain}))", f"[ sh:oneOrMorePath [ sh:inversePath {plain} ] ]"),
                (f"in-sequence([{one}, {other}])", f"( {first} {second} )"),
                (f"any-path([{one}, {other}])", f"[ sh:alternativePath ( {first} {second} ) ]"),
                (f"zero-or-one({one})", f"[ sh:zeroOrOnePath {first} ]"),
                (f"zero-or-more({one})", f"[ sh:zeroOrMorePath {first} ]"),
                (f"one-or-more({one})", f"[ sh:oneOrMorePath {first} ]"),
            ]
        )

    def leaf(self):
        parameter, argument = self.choice(TESTS)
        members, named = self.sample(LITERALS + IRIS, 3), self.choice(["ex:Aa", "ex:Bb"])
        (path, spelled), (other, _) = self.path(1), self.property()
        comparison = self.choice(["equals", "disjoint"])
        permitted = self.sample(["ex:pp", "ex:qq", "ex:sub", "ex:tie", "ex:name", "ex:link", "rdf:type"], 6)
        return self.choice(
            [
                *[(named, f"sh:class {named}")] * 5,
                *[(f"passes(sh:{parameter}, {argument})", f"sh:{parameter} {argument}")] * 4,
                ("tmdm:subject", "sh:nodeKind sh:BlankNodeOrIRI"),
                ("datatype(rdfs:Literal)", "sh:nodeKind sh:Literal"),
                ("one-of([ex:xx, ex:yy])", "sh:in ( ex:xx ex:yy )"),
                (f"passes(sh:in, [{', '.join(members)}])", f"sh:in ( {' '.join(members)} )"),
                ('passes(sh:pattern, ["^a|x$", "i"])', 'sh:pattern "^a|x$" ; sh:flags "i"'),
                ('passes(sh:languageIn, ["en"])', 'sh:languageIn ( "en" )'),
                (f"unique-languages({path})", f"sh:property [ sh:path {spelled} ; sh:uniqueLang true ]"),
                (
                    f"compares(sh:{comparison}, {path}, {other})",
                    f"sh:property [ sh:path {spelled} ; sh:{comparison} {other} ]",
                ),
                (
                    f"has-only([{', '.join(permitted)}])",
                    f"sh:closed true ; sh:property {', '.join(f'[ sh:path {p} ]' for p in permitted)}",
                ),
            ]
        )

    def condition(self, depth):
        if depth == 0:
            return self.leaf()
        (one, first), (other, second) = (self.condition(self.randrange(depth)) for _ in range(2))
        (path, spelled), n = self.path(2), self.randint(1, 2)
        on, qualified = f"sh:property [ sh:path {spelled} ;", f"sh:qualifiedValueShape [ {first} ]"
        return self.choice(
            [
                (f"and([{one}, {other}])", f"sh:and ( [ {first} ] [ {second} ] )"),
                (f"or([{one}, {other}])", f"sh:or ( [ {first} ] [ {second} ] )"),
                (f"not({one})", f"sh:not [ {first} ]"),
                *[(f"all({path}, {one})", f"{on} sh:node [ {first} ] ]")] * 3,
                (f"min({n}, {path}, sx:anything)", f"{on} sh:minCount {n} ]"),
                (f"max({n - 1}, {path}, sx:anything)", f"{on} sh:maxCount {n - 1} ]"),
                (f"min({n}, {path}, {one})", f"{on} {qualified} ; sh:qualifiedMinCount {n} ]"),
                (f"max({n - 1}, {path}, {one})", f"{on} {qualified} ; sh:qualifiedMaxCount {n - 1} ]"),
            ]
        )

    def data(self):
        resources = [*IRIS, "ex:ww", "_:blank"]
        values = {
            **dict.fromkeys(("pp", "qq", "sub"), resources + LITERALS),
            "tie": resources,
            "name": LITERALS,
            "link": [*IRIS, "ex:elsewhere", f'"{EX}xx"^^xsd:anyURI', '"a"'],
            "unknown": [*IRIS, '"a"'],
        }
        lines = [f"{each} a ex:F{n} ." for each in resources[:4] for n in range(SHAPES)]
        lines += [f"{each} a ex:{self.choice(['Aa', 'Bb', 'Cc'])} ." for each in self.sample(resources, 3)]
        for prop in self.choices([*values, "pp"], k=22):
            lines.append(f"{self.choice(resources)} ex:{prop} {self.choice(values[prop])} .")
        return "\n".join(["ex:Cc rdfs:subClassOf ex:Aa .", *lines])


def _with_literals(term):
    """A rule cannot write a typed literal, so `translated` has moved its end inside the quotes."""
    if type(term) is Literal:
        text, _, end = term.text.partition("~")
        if end.startswith("@"):
            return Literal(text, LANG_STRING, end[1:])
        return Literal(text, end.replace("^^xsd:", XSD)) if end else term
    return type(term)(map(_with_literals, term)) if type(term) in (tuple, Items) else term


def translated(facts):
    """The TMCL, and the hub that it was made from."""
    facts, hubs = re.sub(r'(?<=\w)"(\^\^xsd:\w+|@\w+)', r'~\1"', TERMS + facts), []

    def read(opened, run, *_, **__):
        hubs.append(_hub_of(facts, run))
        return hubs[0]

    with (
        patch("schemaxlate.api.translation.read_hub", read),
        patch("tests.rules.cases.ground", lambda pattern: _with_literals(ground(pattern))),
    ):
        return schemaxlate.translate(__file__, to="tmcl"), hubs[0].facts


def read_back(topic_map, hub):
    """The axioms of the queries, which must be exact."""
    plain = recovered(hub["step"], hub["path"], (), ())
    as_shape = recovered_shape(hub["step"], hub["path"], hub["holds"], ())
    for query in map(Literal, queries(topic_map)):
        [(axiom, fidelity)] = plain(query, SX + "shape") or [(*as_shape(query), SX + "exact")]
        assert fidelity == SX + "exact"
        yield axiom


def through_tmcl(folder, facts, data):
    """The findings of denial constraints. Each twin must find the same, and each axiom must come back."""
    translation, hub = translated(facts)
    [schema] = translation.write(folder / "schema.ctm")
    source = turtle(folder / "data.ttl", f"@prefix sh: <{SH}> . {data}")
    [topic_map] = schemaxlate.convert(source, schema=schema).write(folder / "data.ctm")
    both = merged(schema, topic_map)
    for twin, topics in denied(both).items():
        assert rows(twin, both) == topics, twin
    assert set(read_back(both, hub)) == {axiom for axiom, _ in hub["residue"]}
    findings = schemaxlate.validate(topic_map, schema=schema, open=True).report.findings
    return [each for each in findings if each.code == "denied"]


@pytest.mark.parametrize("seed", range(SEEDS))
def test_we_fault_what_pyshacl_does(seed, tmp_path, monkeypatch):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)
    shapes = Shapes(seed)
    conditions, data = [shapes.condition(3) for _ in range(SHAPES)], shapes.data()
    facts = "".join(
        f"topic-type(ex:F{n})\nresidue(subclass(ex:F{n}, {term}), sx:shape)\n"
        for n, (term, _) in enumerate(conditions)
    )
    ours = {
        (re.match(r"Every F(\d+)", each.requirement)[1], each.topic)
        for each in through_tmcl(tmp_path, facts, data)
    }
    written = "".join(
        f"ex:{n} sh:targetClass ex:F{n} ; sh:node [ {shape} ] .\n" for n, (_, shape) in enumerate(conditions)
    )
    graph = rdflib.Graph().parse(turtle(tmp_path / "shapes.ttl", f"@prefix sh: <{SH}> .\n{written}"))
    _, report, _ = pyshacl.validate(rdflib.Graph().parse(tmp_path / "data.ttl"), shacl_graph=graph)
    theirs = {
        (
            report.value(result, rdflib.SH.sourceShape).removeprefix(EX),
            str(report.value(result, rdflib.SH.focusNode)),
        )
        for result in report.objects(None, rdflib.SH.result)
    }
    assert [(conditions[int(n)][0], topic) for n, topic in ours ^ theirs] == []


def _faulted(findings):
    return sorted((each.topic or "").removeprefix(EX) or each.message.split('"')[1] for each in findings)


@pytest.mark.parametrize(
    ("axiom", "data", "faulted"),
    [
        (
            "subclass(ex:Aa, compares(sh:lessThan, ex:pp, ex:qq))",
            ':a a :Aa; :pp 1, 2; :qq 2 . :b a :Aa; :pp 1; :qq 2.5 . :c a :Aa; :pp 1; :qq "2" .',
            ["a", "c"],
        ),
        (
            "subclass(ex:Aa, compares(sh:lessThanOrEquals, ex:pp, ex:qq))",
            ":a a :Aa; :pp 1, 2; :qq 2 . :b a :Aa; :pp 3; :qq 2.5 . :c a :Aa; :pp :a; :qq :a .",
            ["b", "c"],
        ),
        (
            "subclass(min(1, ex:pp, sx:anything), ex:Aa)",
            ":a a :Cc; :pp 1 . :b :pp 1 . :c :pp :d .",
            ["b", "c"],
        ),
        ("subclass(min(1, inverse(ex:pp), sx:anything), ex:Aa)", ":a a :Aa . :b :pp :a, :c, 7 .", ["7", "c"]),
        ("subclass(tmdm:subject, all(ex:pp, not(ex:Aa)))", ":a a :Aa; :pp 1 . :b :pp :a .", ["b"]),
        ("subclass(one-of([ex:a]), min(1, ex:tie, sx:anything))", ":a :tie :b .", []),
        ("subclass(one-of([ex:a]), min(1, ex:tie, sx:anything))", ":b :tie :a .", ["a"]),
        ("subclass(one-of([ex:a]), max(0, ex:tie, sx:anything))", ":a :tie :b . :b :tie :a .", ["a"]),
        ("subclass(one-of([ex:a]), min(1, ex:tie, sx:anything))", ":b :tie :c .", [EX + "a"]),
        ('subclass(one-of(["a", "ab"@en]), passes(sh:languageIn, ["en"]))', ":a :pp 1 .", ["a"]),
        ("subclass(ex:Aa, not(self(ex:pp)))", ":a a :Aa; :pp :a . :b a :Aa; :pp :a, 1 .", ["a"]),
        ("subclass(ex:Aa, all(rdf:type, one-of([ex:Aa])))", ":a a :Aa . :b a :Cc .", ["b"]),
        (
            "subclass(ex:Aa, min(1, zero-or-more(rdfs:subClassOf), one-of([ex:top])))",
            ":a a :Aa; rdfs:subClassOf :m . :m rdfs:subClassOf :top . :b a :Aa .",
            ["b"],
        ),
        (
            "subclass(ex:Aa, has-only([rdf:type]))",
            ":a a :Aa . :b a :Aa; :new :a . :c a :Aa; :new 1 .",
            ["b", "c"],
        ),
        ("subclass(ex:Aa, has-only([ex:new]))", ":a a :Aa; :new 1 .", ["a"]),
        (
            "subclass(ex:Aa, has-only([ex:new, rdf:type, rdfs:label]))",
            ':a a :Aa; :new 1; rdfs:label "a" .',
            [],
        ),
    ],
)
def test_what_the_random_shapes_leave_out(axiom, data, faulted, tmp_path):
    assert _faulted(through_tmcl(tmp_path, f"residue({axiom}, sx:shape)", data)) == faulted


PORTABLE, OURS = "subclass(ex:Aa, max(0, ex:tie, ex:Bb))", "subclass(ex:Aa, all(ex:tie, has-only([])))"
TIED = ":a a :Aa; :tie :b . :b a :Bb ."


@pytest.mark.parametrize("axiom", [PORTABLE, OURS])
def test_an_advisory_axiom_gives_warnings(axiom, tmp_path):
    [finding] = through_tmcl(tmp_path, f"residue({axiom}, sx:shape)\nadvisory({axiom}, sh:Info)", TIED)
    assert finding.severity == "warning"


@pytest.mark.parametrize(
    "more", [f"advisory({PORTABLE}, sh:Violation)", f"residue({PORTABLE}, rdfs:subClassOf)"]
)
def test_an_axiom_that_is_not_only_advisory_gives_errors(more, tmp_path):
    facts = f"residue({PORTABLE}, sx:shape)\nadvisory({PORTABLE}, sh:Warning)\n{more}"
    assert {each.severity for each in through_tmcl(tmp_path, facts, TIED)} == {"error"}


@pytest.mark.parametrize("target", ["ex:Aa", "ex:absent", "sx:term"])
def test_a_target_that_only_the_schema_has_gives_an_error(target, tmp_path):
    facts = f"residue(subclass(one-of([{target}]), min(1, ex:tie, sx:anything)), sx:shape)"
    [finding] = through_tmcl(tmp_path, f"{facts}\nspelled({target}, sh:targetNode)", TIED)
    assert finding.severity == "error"
