"""Text in LTM and XTM 1.0 is judged by the datatype that the schema gives it."""

import pytest

import schemaxlate
from tests.validation.tmcl_text import HEAD

TMCL = HEAD + "ex:P isa tmcl:topic-type; has-occurrence(ex:v, 0, 1) . ex:v isa tmcl:occurrence-type"
LTM = '#PREFIX ex @"http://example.org/"\n[ex:a : ex:P] {{ex:a, ex:v, [[{}]]}}'
XTM_1 = """<topicMap xmlns="http://www.topicmaps.org/xtm/1.0/" xmlns:xlink="http://www.w3.org/1999/xlink">
<topic id="a"><instanceOf><subjectIndicatorRef xlink:href="http://example.org/P"/></instanceOf>
<occurrence><instanceOf><subjectIndicatorRef xlink:href="http://example.org/v"/></instanceOf>
<resourceData>{}</resourceData></occurrence></topic></topicMap>"""
XTM_2 = """<topicMap xmlns="http://www.topicmaps.org/xtm/" version="2.1">
<topic id="a"><instanceOf><subjectIdentifierRef href="http://example.org/P"/></instanceOf>
<occurrence><type><subjectIdentifierRef href="http://example.org/v"/></type>
<resourceData>{}</resourceData></occurrence></topic></topicMap>"""
CTM = HEAD + 'ex:a isa ex:P; ex:v: "{}" .'
ADULT = """@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
:P a owl:Class . :v a owl:DatatypeProperty ; rdfs:domain :P ; rdfs:range
  [ a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:minInclusive 18 ]) ] ."""


@pytest.fixture
def codes(tmp_path):
    def codes(data, schema, extension="ctm"):
        (tmp_path / "data").write_text(data)
        (tmp_path / f"schema.{extension}").write_text(schema)
        validation = schemaxlate.validate(tmp_path / "data", schema=tmp_path / f"schema.{extension}")
        return [each.code for each in validation.report.findings]

    return codes


def asking(*datatypes):
    return TMCL + "".join(f"; has-datatype(xsd:{each})" for each in datatypes) + " ."


@pytest.mark.parametrize("data", [LTM, XTM_1])
@pytest.mark.parametrize(
    ("datatype", "good", "bad"),
    [("date", "1885-02-09", "1885-02-30"), ("integer", " 41\n", "4.1"), ("decimal", "4.1", "4,1")],
)
def test_the_text_must_be_a_lexical_form(codes, data, datatype, good, bad):
    assert codes(data.format(good), asking(datatype)) == []
    assert codes(data.format(bad), asking(datatype)) == ["malformed-value"]


@pytest.mark.parametrize("data", [CTM, XTM_2])
def test_a_string_of_another_syntax_stays_a_string(codes, data):
    assert codes(data.format("41"), asking("integer")) == ["wrong-datatype"]


def test_of_several_datatypes_the_narrowest_decides(codes):
    assert codes(LTM.format("41"), asking("decimal", "integer")) == []
    assert set(codes(LTM.format("4.1"), asking("decimal", "integer"))) == {"malformed-value"}
    assert codes(LTM.format("41"), asking("integer", "string")) == ["wrong-datatype"]


def test_a_facet_sees_the_number(codes):
    assert codes(LTM.format("100"), ADULT, "ttl") == []
    assert len(codes(LTM.format("9"), ADULT, "ttl")) == 1
