"""RDF/XML 1.2, and the attributes that RDF/XML has no use for where they stand."""

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import RDF, XSD
from schemaxlate.common.sources import Loader, Source
from schemaxlate.rdf.reading import read_graph
from tests.rdf.graphs import EX, HEADER, rdfxml, read, turtle

ITS = 'xmlns:its="http://www.w3.org/2005/11/its"'
VERSIONS = f'{ITS} rdf:version="1.2" its:version="2.0"'
INTEGER = f'rdf:datatype="{XSD}integer"'


def about(name, properties):
    return f'<rdf:Description rdf:about="{name}">{properties}</rdf:Description>'


def quoted(content):
    return f'<e:p rdf:parseType="Triple">{content}</e:p>'


SPO = about("s", "<e:p>o</e:p>")


@pytest.mark.parametrize("announcement", [VERSIONS, ITS], ids=["announced", "unannounced"])
@pytest.mark.parametrize(
    ("properties", "same"),
    [
        ('<e:p rdf:version="1.2">x</e:p>', ':p "x"'),
        ('<e:p xml:lang="ar" its:dir="rtl">x</e:p>', ':p "x"@ar--rtl'),
        ('<e:p its:dir="rtl" xml:base="x"><e:B xml:lang="ar" e:q="x"/></e:p>', ':p [a :B; :q "x"@ar--rtl]'),
        ('<e:p its:dir="rtl"><e:B its:dir="" xml:lang="ar" e:q="x"/></e:p>', ':p [a :B; :q "x"@ar]'),
        ('<e:p its:dir="rtl">x</e:p>', ':p "x"'),
        ('<e:p rdf:resource="b" rdf:annotation="r"/>', ":p :b ~ :r"),
        (f'<e:p {INTEGER} rdf:annotation="r">1</e:p>', ":p 1 ~ :r"),
        ('<e:p rdf:annotationNodeID="n">x</e:p><e:q rdf:nodeID="n"/>', ':p "x" ~ _:n; :q _:n'),
        ('<e:p rdf:annotation="r" rdf:parseType="Collection"><e:B/></e:p>', ":p ([a :B]) ~ :r"),
        (quoted(SPO), ':p <<( :s :p "o" )>>'),
        (quoted('<e:B rdf:about="s"/>'), ":p <<( :s a :B )>>"),
        (quoted(about("t", quoted(SPO))), ':p <<( :t :p <<( :s :p "o" )>> )>>'),
        ("<e:q><e:B><e:q>x</e:q></e:B></e:q>" + quoted(SPO), ':q [a :B; :q "x"]; :p <<( :s :p "o" )>>'),
        (
            '<e:p rdf:annotation="r">o</e:p>' + quoted(about("a", "<e:p>o</e:p>")),
            ':p "o" ~ :r, <<( :a :p "o" )>>',
        ),
    ],
)
def test_rdfxml_12_reads_as_turtle_12_does(announcement, properties, same):
    graph, warnings = read(rdfxml(about("a", properties), announcement))
    expected, expected_warnings = read(f"{HEADER} :a {same} .")
    assert (set(graph.triples), warnings) == (set(expected.triples), expected_warnings)


def test_a_quoted_triple_is_not_asserted():
    graph, warnings = read(rdfxml(about("a", quoted(SPO))))
    statement = '[ a rdf:Statement; rdf:subject :s; rdf:predicate :p; rdf:object "o" ]'
    assert (set(graph.triples), warnings) == (turtle(f":a :p {statement} ."), ["triple-term"])


@pytest.mark.parametrize(
    ("properties", "expected"),
    [
        (quoted(about("s", "")), "holds 0 triples"),
        (quoted(SPO + about("t", "<e:p/>")), "holds 2 triples"),
        (quoted(about("s", "<e:p><e:B/></e:p>")), "holds 2 triples"),
        ('<e:p><e:B rdf:annotation="r"/></e:p>', "rdf:annotation is not allowed"),
        ('<e:p resource="b" rdf:resource="c"/>', "different values"),
    ],
)
def test_what_has_no_one_meaning_is_refused(properties, expected):
    with pytest.raises(SchemaxlateError, match=f"^input:2: .*{expected}"):
        read(rdfxml(about("a", "\n" + properties)))


def test_the_limit_on_nested_triple_terms():
    def nest(depth):
        opening, closing = quoted(about("s", "|")).split("|")
        return rdfxml(about("a", opening * depth + "<e:p/>" + closing * depth))

    assert len(read(nest(500))[0].triples) == 1 + 4 * 500
    with pytest.raises(SchemaxlateError, match="nested-too-deeply"):
        read(nest(501))


@pytest.mark.parametrize(
    ("properties", "value", "warning"),
    [
        (f'<e:p rdf:parseType="Literal" {INTEGER}>4</e:p>', '"4"^^rdf:XMLLiteral', "ignored-attribute"),
        (f'<e:p rdf:parseType="Literal" rdf:datatype="{RDF}XMLLiteral"/>', '""^^rdf:XMLLiteral', None),
        (f'<e:p rdf:parseType="Resource" {INTEGER}/>', "[]", "ignored-attribute"),
        (f"<e:p {INTEGER}><e:B/></e:p>", "[a :B]", "ignored-attribute"),
        (f'<e:p {INTEGER} e:q="x"/>', '[:q "x"@en]', "ignored-attribute"),
        ('<e:p rdf:parseType="Collection" e:q="x"/>', '[:q "x"@en]', "ignored-attribute"),
        ('<e:p rdf:parseType="Resource" e:q="x"/>', '[:q "x"@en]', None),
        ('<e:p rdf:parseType="collection"/>', '""^^rdf:XMLLiteral', "unknown-parse-type"),
        (f'<e:p {INTEGER} xml:lang="de">4</e:p>', "4", "ignored-language-tag"),
        ('<e:p rdf:parseType="Literal" xml:lang="de"/>', '""^^rdf:XMLLiteral', "ignored-language-tag"),
        (f"<e:p {INTEGER}>4</e:p>", "4", None),
        (f'<e:p rdf:datatype="{RDF}langString" xml:lang="de">x</e:p>', '"x"@de', None),
    ],
)
def test_no_attribute_is_dropped_in_silence(properties, value, warning):
    graph, warnings = read(rdfxml(about("a", properties), 'xml:lang="en"'))
    assert (set(graph.triples), warnings) == (turtle(f":a :p {value} ."), [warning] if warning else [])


def test_a_property_of_the_root_is_remarked_on_and_a_schema_location_is_not():
    location = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="a b"'
    assert read(rdfxml(SPO, 'e:creator="Ann"'))[1] == ["ignored-attribute"]
    assert read(rdfxml(SPO, location))[1] == []


def test_attributes_that_xml_reserves_state_nothing():
    graph, warnings = read(rdfxml(about("a", '<e:p xml:space="default" xmlnew="y">x</e:p>')))
    assert (set(graph.triples), warnings) == (turtle(':a :p "x" .'), [])


def test_each_warning_comes_once_with_its_first_line():
    lines = ["", quoted(SPO), '<e:p xml:lang="ar" its:dir="rtl"/>', f"<e:p {INTEGER}><e:B/></e:p>"]
    loader = Loader()
    read_graph([Source("input", rdfxml(about("a", "\n".join(lines * 3)), ITS), EX)], loader)
    found = [(warning.code, warning.place.line) for warning in loader.warnings]
    assert found == [("triple-term", 2), ("text-direction", 3), ("ignored-attribute", 4)]
    assert "2 more" in loader.warnings[-1].message
