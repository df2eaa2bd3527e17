"""A map from Ontopoly is judged by its own ontology, and shows only the faults of its data."""

import pytest

import schemaxlate
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.languages.ontopoly.data import without_editor
from schemaxlate.languages.ontopoly.vocabulary import ON
from tests.maps import read_file, read_text
from tests.support import shared
from tests.validation.tmcl_text import HEAD

# No type of the user's has a subject identifier.
ONTOLOGY = f"""{HEAD} %prefix on <{ON}> ~ this
this isa on:topic-map; - "Pets"; on:ted-ontology-version: "2.0"; on:creator: "Ann" .
Animal isa on:topic-type; - "Animal"; on:description: "It moves." .
Dog isa on:topic-type; - "Dog" .
Toy isa on:topic-type; - "Toy" .
born isa on:occurrence-type; - "born" .
xtm:superclass-subclass(xtm:superclass: Animal, xtm:subclass: Dog)
on:is-abstract(on:topic-type: Animal)
on:has-field(on:field-owner: Animal, on:field-definition: on:nf-untyped-name)
born-field isa on:occurrence-field; on:width: "10" .
on:has-field(on:field-owner: Dog, on:field-definition: born-field)
on:has-occurrence-type(on:occurrence-field: born-field, on:occurrence-type: born)
on:has-datatype(on:field-definition: born-field, on:datatype: xsd:date)
xsd:date isa on:datatype; - "Date" .
"""


@pytest.fixture
def validated(tmp_path):
    def validated(text):
        (tmp_path / "pets.ctm").write_text(text)
        return schemaxlate.validate(tmp_path / "pets.ctm").report

    return validated


@pytest.mark.parametrize(
    "data",
    [
        'rex isa Dog; - "Rex"; born: 2020-01-01 .',
        'rex isa Dog; isa Toy; - "Rex" .',
        'rex isa Dog; - "Rex"; - "King" @english; born: 2020-01-01; born: 2019-01-01 @rumour .',
        'rex isa Dog; - "The Rex" ("Rex" @xtm:sort) .',
        'rex isa Dog; - "Rex"; born: 2020-01-01 ~ birth . birth - "The birth of Rex" .',
        'stray isa on:untyped-topic; - "Stray"; on:description: "Nobody knows." .',
    ],
)
def test_what_ontopoly_allows_is_valid(validated, data):
    report = validated(ONTOLOGY + data)
    assert (report.valid, list(report.findings)) == (True, [])


@pytest.mark.parametrize(
    ("data", "code"),
    [
        ("rex isa Dog .", "name-count"),
        ('rex isa Animal; - "Rex" .', "abstract-type"),
        ('rex isa Dog; - "Rex"; born: 2020-01-01; born: 2019-01-01 .', "occurrence-count"),
        ('rex isa Dog; - "Rex"; born: "spring" .', "wrong-datatype"),
        ("rex isa Toy; born: 2020-01-01 .", "occurrence-not-allowed"),
        ("rex isa Cat .", "undeclared-type"),
    ],
)
def test_a_fault_of_the_data_is_found_at_its_line(validated, data, code):
    report = validated(ONTOLOGY + data)
    assert [(each.code, each.severity, each.line) for each in report.findings] == [(code, "error", 15)]
    assert list(report.warnings) == []


def test_the_default_name_may_be_spelled_as_before_version_2(validated):
    field = "on:has-name-type(on:name-field: on:nf-untyped-name, on:name-type: on:untyped-name)"
    assert validated(f'{ONTOLOGY}{field} rex isa Dog; - "Rex" .').valid


def test_an_ontology_with_no_field_owners_is_refused(validated):
    with pytest.raises(SchemaxlateError, match="old-ontopoly"):
        validated(ONTOLOGY.replace("on:field-owner", "on:topic-type"))


def stripped(topic_map):
    statements = {each for topic in topic_map.topics for each in (*topic.names, *topic.occurrences)}
    return without_editor(topic_map, statements | set(topic_map.associations))


def test_only_what_the_user_made_is_left():
    left = stripped(read_text(ONTOLOGY + 'rex isa Dog; - "Rex"; born: 2020-01-01 .', "ctm"))
    names = {name.value for topic in left.topics for name in topic.names}
    assert names == {"Pets", "Animal", "Dog", "Toy", "born", "Rex"}
    assert {each.value for topic in left.topics for each in topic.occurrences} == {"Ann", "2020-01-01"}
    assert len(left.associations) == 1


def test_nothing_is_left_of_the_system_ontology():
    left = stripped(read_file(shared("corpus/ontopoly/ontopoly-ontology.xtm")))
    assert not left.associations
    assert not any(topic.types or topic.names or topic.occurrences for topic in left.topics)


# Each was checked against the fields in the XTM.
SAVED = {
    "cases/ontopoly/bakery-saved.xtm": [],
    "corpus/wild/MyThesaurus.xtm": [],
    "corpus/wild/JillsMusic.xtm": ["role-count"],  # An artist with no album.
    # Dates with a time, second web pages, and comments on association types, which have no such field.
    "corpus/wild/TapsasConcerts.xtm": ["malformed-value", "occurrence-count", "occurrence-not-allowed"] * 2,
}


@pytest.mark.parametrize("path", SAVED)
def test_a_saved_map_has_the_same_faults_under_its_ontology_and_its_tmcl(path, tmp_path):
    saved, schema, base = shared(path), tmp_path / "schema.ctm", "http://example.org/map"
    schemaxlate.translate(saved, to="tmcl", base=base).write(schema)
    for validation in schemaxlate.validate(saved), schemaxlate.validate(saved, schema=schema, base=base):
        assert sorted(each.code for each in validation.report.findings) == sorted(SAVED[path])


def test_a_map_from_the_editor_serves_as_the_schema_of_its_data_as_rdf():
    editor = shared("corpus/wild/JillsMusic.xtm")
    report = schemaxlate.validate(schemaxlate.convert(editor, schema=editor), schema=editor).report
    # One artist has no album, though the field is required.
    assert [(each.code, "Springsteen" in each.message) for each in report.findings] == [("value-count", True)]
