"""`--to forms` as a whole. The cases in tests/rules/cases/hub/forms have the details."""

import pyshacl
import pytest
import rdflib

import schemaxlate
from schemaxlate.hub.forms.patterns import pattern_in_words
from schemaxlate.hub.forms.wording import as_help, as_label
from tests.ontologies import EXAMPLES
from tests.support import shared

PREFIXES = """@prefix : <http://example.org/bakery/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
PANTRY = ":mother a :Starter . :rye a :Flour . :butter a :Dairy . "


def written(folder, name, text):
    (folder / name).write_text(PREFIXES + text, "utf-8")
    return folder / name


def accepts(shapes, data):
    """By pySHACL, which is given the hierarchy that stands beside the shapes."""
    graph = rdflib.Graph().parse(data)
    graph += shapes.triples((None, rdflib.RDFS.subClassOf, None))
    return pyshacl.validate(graph, shacl_graph=shapes, meta_shacl=True)[0]


@pytest.fixture(scope="module")
def bakery():
    return schemaxlate.translate(EXAMPLES / "bakery.ttl", to="forms").graph()


@pytest.mark.parametrize(
    ("record", "is_valid"),
    [
        (':x a :Sourdough ; :price 4.5 ; :contains :mother, :rye ; :tillCode "B07" ; :ovenHeat 250 .', True),
        (":x a :Sourdough ; :price 4.5 ; :contains :rye .", False),
        (":x a :Sourdough ; :contains :mother .", False),
        (':x a :Bread ; :price 4.5 ; :contains :rye ; :tillCode "B071" .', False),
        (":x a :Bread ; :price 4.5 ; :contains :rye ; :ovenHeat 281 .", False),
        (":x a :DairyFree ; :price 4.5 ; :contains :rye .", True),
        (":x a :DairyFree ; :price 4.5 ; :contains :butter .", False),
    ],
)
def test_the_forms_and_the_source_agree(bakery, record, is_valid, tmp_path):
    data = written(tmp_path, "data.ttl", PANTRY + record)
    assert accepts(bakery, data) == is_valid
    assert schemaxlate.validate(data, schema=EXAMPLES / "bakery.ttl").valid == is_valid


@pytest.mark.parametrize(
    ("record", "is_valid"),
    [
        (":x a :Loaf ; :has :mother, :rye ; :heat 30 .", True),
        (":x a :Loaf ; :has :mother .", False),
        (":x a :Loaf ; :has :rye .", False),
        (":x a :Loaf ; :has :mother, :rye ; :heat 15 .", False),
    ],
)
def test_several_demands_of_one_kind_all_hold(record, is_valid, tmp_path):
    at_least = "[ owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:minInclusive {} ]) ]".format
    schema = f""":has a owl:ObjectProperty . :heat a owl:DatatypeProperty ; rdfs:range {at_least(10)} .
        :Loaf rdfs:subClassOf [ owl:onProperty :has ; owl:someValuesFrom :Starter ],
            [ owl:onProperty :has ; owl:someValuesFrom :Flour ],
            [ owl:onProperty :heat ; owl:allValuesFrom {at_least(20)} ] ."""
    shapes = schemaxlate.translate(written(tmp_path, "schema.ttl", schema), to="forms").graph()
    assert accepts(shapes, written(tmp_path, "data.ttl", PANTRY + record)) == is_valid


def test_a_field_also_takes_the_datatypes_that_the_data_has_and_the_schema_allows(tmp_path):
    record = ':x a :Bread ; rdfs:label "Brot"@de ; :price 4 ; :contains :rye .'
    good = written(tmp_path, "good.ttl", PANTRY + record)
    bad = written(tmp_path, "bad.ttl", PANTRY + record.replace("4", '"four"'))
    shapes = schemaxlate.translate(EXAMPLES / "bakery.ttl", to="forms", data=[good, bad]).graph()
    assert accepts(shapes, good)
    assert not accepts(shapes, bad)


def test_a_map_is_data_as_convert_gives_it(monkeypatch):
    given = []
    monkeypatch.setattr(
        "schemaxlate.languages.forms.page.editor_page", lambda shapes, data, **_: given.extend(data) or ""
    )
    schema, night = EXAMPLES / "observatory.ctm", EXAMPLES / "night.ctm"
    result = schemaxlate.translate(schema, to="forms", data=night)
    result.text("html")
    converted = schemaxlate.convert(night, schema=schema)
    assert len(given) == len(converted.graph()) > 0
    alone = schemaxlate.translate(schema, to="forms").report.summary
    assert result.report.summary == {name: alone[name] + n for name, n in converted.report.summary.items()}


def test_data_without_a_page_is_warned_of():
    result = schemaxlate.translate(EXAMPLES / "bakery.ttl", to="forms", data=EXAMPLES / "monday.ttl")
    assert [each.code for each in result.report.warnings] == ["option-ignored"]


def test_a_schema_without_classes_is_warned_of(tmp_path):
    result = schemaxlate.translate(written(tmp_path, "p.ttl", ":p a owl:DatatypeProperty ."), to="forms")
    assert [each.code for each in result.report.warnings] == ["no-forms"]


def test_the_system_must_be_the_library(tmp_path):
    for path in (tmp_path, EXAMPLES / "bakery.ttl"):
        with pytest.raises(schemaxlate.SchemaxlateError) as raised:
            schemaxlate.translate(EXAMPLES / "bakery.ttl", to="forms", system=path)
        assert raised.value.diagnostic.code == "not-shacl-form"


def test_the_report_opens_with_the_forms(tmp_path):
    schemaxlate.translate(EXAMPLES / "observatory.ctm", to="forms").report.write(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text("utf-8")
    assert (
        page.index('<section id="forms">') < page.index("4 forms, with") < page.index('aria-label="Totals"')
    )


@pytest.mark.parametrize("name", ["ontologies/foaf.rdf", "shacl/dcat-ap-3.0.0.ttl", "wild/JillsMusic.xtm"])
@pytest.mark.large
def test_the_shapes_of_real_schemas_are_well_formed(name, tmp_path):
    result = schemaxlate.translate(shared(f"corpus/{name}"), to="forms")
    empty = written(tmp_path, "data.ttl", ":x :p 1 .")
    assert accepts(result.graph(), empty)
    [shapes] = result.write(tmp_path / "shapes.ttl")
    assert schemaxlate.validate(empty, schema=shapes, constraints="shacl").valid


@pytest.mark.parametrize(
    ("pattern", "words"),
    [
        ("[BP][0-9]{2}", "B or P, then 2 digits"),
        (r"M\d{1,3}|NGC \d+", "“M”, then 1 to 3 digits; or “NGC ”, then one or more digits"),
        ("(ab)+", None),
        ("[^a]", None),
    ],
)
def test_a_simple_pattern_is_said_in_words(pattern, words):
    assert pattern_in_words(pattern) == words


def test_labels_and_help_are_tidied():
    labels = ["birthDate", "accessURL", "mbox_sha1sum", "MSN chat ID", "till code"]
    assert [*map(as_label, labels)] == [
        "Birth date",
        "Access URL",
        "Mbox sha1sum",
        "MSN chat ID",
        "Till code",
    ]
    assert as_help(r"See [[Event]].\n\nUse [ISO 8601](http://example.org/).") == "See Event. Use ISO 8601."
