"""Hypothesis damages a sample for each parser that we wrote. FUZZ_EXAMPLES=2000 runs it long."""

import os
import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemaxlate import SchemaxlateError, convert, rules, translate
from schemaxlate.common.sources import Loader, Source
from schemaxlate.languages.osl.files import read_osl
from schemaxlate.query import tmql, tolog
from schemaxlate.rdf.catalogs import read_catalog
from tests.maps import BASE, read_text
from tests.ontologies import EXAMPLES
from tests.query.asking import WELL_KNOWN
from tests.test_damage import CATALOG, MAP, RDFXML, RULES, TMQL, TRIX

TOLOG = """using ex for i"urn:x:" import "http://psi.ontopia.net/tolog/string/" as str
tied($A, $B) :- { ex:k($A : ex:r, $B : ex:s) | instance-of($A, $B) }.
select $A, count($B) from tied($A, $B), not(ex:o($A, "b")), { ex:o($A, $V), str:length($V, $N) }, $A /= ex:a
order by $A desc limit 3 offset 0?"""
FUNCTIONAL = """Prefix(:=<urn:e:>) Ontology(<urn:e> Declaration(Class(:A)) HasKey(:A (:p) (:d))
SubClassOf(Annotation(rdfs:comment "a \\" b"@en) :A
ObjectMinCardinality(2 ObjectInverseOf(:p) ObjectOneOf(:x _:y)))
DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int)))"""
OWLXML = """<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://e/" ontologyIRI="http://e/">
<Prefix name="e" IRI="urn:e:"/><SubClassOf><Class IRI="#A"/><ObjectMinCardinality cardinality="2">
<ObjectProperty abbreviatedIRI="e:p"/></ObjectMinCardinality></SubClassOf><DataPropertyAssertion>
<DataProperty IRI="d"/><AnonymousIndividual nodeID="x"/><Literal xml:lang="en">a</Literal>
</DataPropertyAssertion></Ontology>"""
TMXML = """<topicmap xmlns:tm="http://psi.ontopia.net/xml/tm-xml/" xmlns:e="urn:e:" reifier="map">
<e:person id="ann"><tm:identifier>urn:e:ann</tm:identifier><e:name scope="e:s"><tm:value>Ann</tm:value>
<tm:variant scope="e:v">A</tm:variant></e:name><e:age datatype="urn:e:n">4</e:age>
<e:knows role="e:a" otherrole="e:b" topicref="bo"/></e:person></topicmap>"""


def night(syntax):
    return lambda: convert(EXAMPLES / "night.ctm").text(syntax)


def as_data(file):
    convert(file).text("q")


def as_source(read):
    return lambda file: read(Source(file.name, file.read_text("utf-8"), BASE), Loader())


def as_tmql(file):
    with suppress(tmql.Unsupported):
        tmql.Evaluator(read_text(MAP, "ctm")).run([tmql.parse(file.read_text("utf-8"))])


PARSERS = {
    **{syntax: (night(syntax), as_data) for syntax in ("ctm", "ltm", "xtm", "jtm", "q")},
    "tmxml": (lambda: TMXML, as_data),
    "rdf": (lambda: RDFXML, as_data),
    "trix": (lambda: TRIX, as_data),
    "ofn": (lambda: FUNCTIONAL, as_data),
    "owx": (lambda: OWLXML, as_data),
    "osl": (lambda: translate(EXAMPLES / "observatory.ctm", to="osl").text(), as_source(read_osl)),
    "catalog": (lambda: CATALOG, as_source(read_catalog)),
    "tmql": (lambda: TMQL, as_tmql),
    "tolog": (
        lambda: TOLOG,
        lambda file: tolog.run(file.read_text("utf-8"), "q", read_text(MAP, "ctm"), None, WELL_KNOWN),
    ),
    "rules": (lambda: RULES.replace("x:a", "e:a"), lambda file: rules(rules=file)),
}


@st.composite
def damaged(draw, text):
    """Cuts out a few runs of tokens, and puts other tokens or any characters in their place."""
    tokens = re.findall(r"\w+|\s+|.", text)
    filling = st.lists(st.sampled_from(tokens) | st.text(max_size=2), max_size=3)
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(tokens)))
        tokens = tokens[:start] + draw(filling) + tokens[start + draw(st.integers(0, 4)) :]
    return "".join(tokens)


@pytest.mark.parametrize("syntax", PARSERS)
def test_a_parser_gives_a_result_or_a_clean_refusal(syntax, tmp_path):
    sample, read = PARSERS[syntax]
    file = tmp_path / f"input.{syntax}"
    file.write_text(text := sample(), "utf-8")
    read(file)

    @settings(max_examples=int(os.environ.get("FUZZ_EXAMPLES", "25")), derandomize=True, deadline=None)
    @given(damaged(text))
    def survives(candidate):
        file.write_text(candidate, "utf-8")
        try:
            read(file)
        except SchemaxlateError as error:
            assert error.diagnostic.message and error.diagnostic.remedy

    survives()
