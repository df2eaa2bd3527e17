import re
import shutil
from functools import cache

import pytest

import schemaxlate
from schemaxlate.common.graphs import reachable
from schemaxlate.common.namespaces import RDFS
from tests.languages.ontopoly_forms import ON, Editor, label
from tests.ontologies import EX, EXAMPLES, ctm, run, translate, turtle
from tests.support import shared, shared_files
from tests.topicmaps.xtm_schema import assert_valid_xtm

SYSTEM = "corpus/ontopoly/ontopoly-ontology.xtm"
HEAD = """\
%prefix lib <http://example.org/library/>
%prefix tmcl <http://psi.topicmaps.org/tmcl/>
%prefix tmdm <http://psi.topicmaps.org/iso13250/model/>
%prefix xsd <http://www.w3.org/2001/XMLSchema#>
"""
SCHEMA = """\
%include <http://www.isotopicmaps.org/tmcl/templates.ctm>
<http://example.org/schema> isa tmcl:schema; - "Library" .
lib:Agent isa tmcl:topic-type; - "Agent"; is-abstract(); has-name(tmdm:topic-name, 1, 1);
  has-subject-identifier(0, *, ".*"); plays-role(lib:author, lib:authorship, 0, *) .
lib:Person isa tmcl:topic-type; ako lib:Agent; - "Person"; has-name(lib:nickname, 0, *);
  plays-role(lib:acquaintance, lib:knows, 0, *) .
lib:Book isa tmcl:topic-type; - "Book"; has-name(tmdm:topic-name, 1, 1); has-occurrence(lib:published, 0, 1);
  plays-role(lib:work, lib:authorship, 1, *) .
tmdm:topic-name isa tmcl:name-type .
lib:nickname isa tmcl:name-type; - "Nickname" .
lib:published isa tmcl:occurrence-type; - "Published"; has-datatype(xsd:date) .
lib:authorship isa tmcl:association-type; - "Authorship"; - "Wrote" @lib:author; - "Written by" @lib:work;
  has-role(lib:author, 1, 1); has-role(lib:work, 1, 1) .
lib:knows isa tmcl:association-type; - "Knows"; - "Knows" @lib:acquaintance;
  has-role(lib:acquaintance, 2, 2) .
lib:author isa tmcl:role-type; - "Author" .
lib:work isa tmcl:role-type; - "Work" .
lib:acquaintance isa tmcl:role-type; - "Acquaintance" .
overlaps(lib:Agent, lib:Book)
overlaps(lib:Book, lib:Person)
"""
DATA = """\
lib:ada isa lib:Person; - "Ada Berg"; - lib:nickname: "Addie" .
lib:bo isa lib:Person; - "Bo Lind" .
lib:tides isa lib:Book; - "Tides"; lib:published: 2019-04-02 .
lib:authorship(lib:author : lib:ada, lib:work : lib:tides)
lib:knows(lib:acquaintance : lib:ada, lib:acquaintance : lib:bo)
"""
PETS = """
:Pet a owl:Class ; rdfs:label "Pet"@en, "Haustier"@de .
:story a owl:DatatypeProperty ; rdfs:domain :Pet ; rdfs:label "story"@en, "Geschichte"@de .
:chases a owl:ObjectProperty ; rdfs:domain :Pet ; rdfs:range :Pet .
"""


@pytest.fixture(autouse=True)
def no_ontopia(monkeypatch):
    monkeypatch.delenv("ONTOPIA_HOME", raising=False)


@pytest.fixture
def library(tmp_path):
    for name, text in {"schema.ctm": SCHEMA, "data.ctm": DATA}.items():
        (tmp_path / name).write_text(HEAD + text, "utf-8")
    return tmp_path / "schema.ctm"


def codes(result):
    return [warning.code for warning in result.report.warnings]


def in_any_order(listing):
    """The lines of each type. The recorded map has another order of fields than ours."""
    blocks = "\n".join(listing).split("\ntype ")
    return [sorted(sorted(re.split("[:;]", line)) for line in block.splitlines()) for block in blocks]


def test_the_library_has_the_forms_that_ontopoly_derives(library):
    result = schemaxlate.translate(
        library, to="ontopoly", system=shared(SYSTEM), data=library.with_name("data.ctm")
    )
    recorded = shared("cases/ontopoly/library.fields.txt").read_text().splitlines()
    assert in_any_order(Editor(result.text()).listing()) == in_any_order(recorded)
    assert_valid_xtm(result.text())
    assert "ontopoly-ontology.xtm" not in result.text()
    assert "new-topicmap" not in result.text()


def test_the_library_map_gives_its_schema_back(library):
    # Ontopoly also lets any topic have a name, and its labels for roles become names with a scope.
    free = "tmdm:subject has-name(tmdm:topic-name, 0, *) . tmdm:topic-name has-scope(tmdm:subject, 0, *) ."
    library.write_text(HEAD + SCHEMA + free, "utf-8")
    back = schemaxlate.translate(shared("cases/ontopoly/library.xtm"), to="tmcl")
    assert back.text("cxtm") == schemaxlate.translate(library, to="tmcl").text("cxtm")
    assert {element.construct for element in back.report.elements} == {"editor setting"}


def test_the_system_ontology_is_no_part_of_a_schema(library):
    edited = library.with_name("edited.xtm")
    schemaxlate.translate(library, to="ontopoly", system=shared(SYSTEM)).write(edited)
    assert (
        schemaxlate.translate(edited, to="tmcl").text()
        == schemaxlate.translate(shared("cases/ontopoly/library.xtm"), to="tmcl").text()
    )


@pytest.mark.parametrize("target", ["owl", "shacl"])
def test_an_edited_map_gives_rdf_schemas(target):
    graph = schemaxlate.translate(shared("cases/ontopoly/library.xtm"), to=target).graph()
    assert any(str(value).endswith("XMLSchema#date") for value in graph.objects())
    assert not any(str(term).startswith(ON) for triple in graph for term in triple)


ONTOLOGIES = [
    path
    for path in shared_files(*(f"corpus/ontologies/*.{end}" for end in ("rdf", "ttl", "nt", "owl")))
    if "owlxml" not in path
]


@pytest.mark.parametrize("path", ONTOLOGIES)
def test_a_real_ontology_avoids_the_traps(path):
    result = schemaxlate.translate(shared(path), to="ontopoly", system=shared(SYSTEM))
    assert_valid_xtm(result.text())
    editor = Editor(result.text())
    assert editor.types
    assert not editor.has_loop()
    edits = cache(editor.edits)
    for kind in editor.types:
        edited = [edits(field) for _, field, _ in editor.form(kind)]
        assert len(edited) == len(set(edited)), label(kind)
    assert [element.text for element in result.report.elements if element.rule is None] == []
    assert_ordered_as_reported(editor, result.report.forms)


def assert_ordered_as_reported(editor, preview):
    parents = {position: form.parents for position, form in enumerate(preview.forms)}
    reported = []
    for position, form in enumerate(preview.forms):
        fields = {each for upper in reachable([position], parents) for each in preview.forms[upper].fields}
        reported.append([form.label, *(preview.fields[each].label for each in sorted(fields))])
    derived = [[label(kind), *editor.titles(kind)] for kind in editor.types]
    assert [form for form in derived if form not in reported] == []


def test_the_name_is_first_then_what_is_required_then_the_nearest(tmp_path):
    ontology = """
    :Dog rdfs:subClassOf :Animal . :Puppy rdfs:subClassOf :Dog, :Gift .
    :Animal rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :weight ; owl:cardinality 1 ] .
    :age a owl:DatatypeProperty ; rdfs:domain :Animal . :weight a owl:DatatypeProperty ; rdfs:domain :Animal .
    :tricks a owl:DatatypeProperty ; rdfs:domain :Dog . :bow a owl:DatatypeProperty ; rdfs:domain :Gift .
    """
    result = translate(tmp_path, ontology, to="ontopoly", system=shared(SYSTEM))
    editor = Editor(result.text())
    known = editor.map.by_subject_identifier
    assert editor.titles(known[EX + "Dog"])[:4] == ["Name", "weight", "tricks", "age"]
    assert editor.titles(known[EX + "Puppy"])[:5] == ["Name", "weight", "tricks", "age", "bow"]
    assert_ordered_as_reported(editor, result.report.forms)


def test_each_field_has_one_order_however_deep_the_types(tmp_path):
    ontology = "".join(
        f":C{n + 1} rdfs:subClassOf :C{n} . :p{n} a owl:DatatypeProperty ; rdfs:domain :C{n} ."
        for n in range(40)
    )
    result = translate(tmp_path, ontology, to="ontopoly")
    assert result.text().count('"#field-order"') == len(result.report.forms.fields)


def test_shapes_alone_give_each_class_its_own_fields_once():
    result = schemaxlate.translate(
        shared("corpus/shacl/dcat-ap-3.0.0.ttl"), to="ontopoly", system=shared(SYSTEM)
    )
    editor = Editor(result.text())
    forms = {label(kind): editor.titles(kind) for kind in editor.types}
    assert forms["Checksum"] == ["Name", "Algorithm", "Checksum value"]
    assert forms["Dataset"][:2] == ["Title", "Description"]
    assert len(forms["Dataset"]) == 36  # As many as its shape has.
    assert_ordered_as_reported(editor, result.report.forms)


def test_equivalent_classes_and_two_supertypes_give_each_field_once(tmp_path):
    ontology = """
    :A a owl:Class ; owl:equivalentClass :B . :B a owl:Class . :C a owl:Class .
    :D a owl:Class ; rdfs:subClassOf :B, :C .
    :size a owl:DatatypeProperty ; rdfs:domain [ owl:unionOf (:B :C) ] .
    """
    editor = Editor(translate(tmp_path, ontology, to="ontopoly", system=shared(SYSTEM)).text())
    assert not editor.has_loop()
    for name in "ABCD":
        form = editor.form(editor.map.by_subject_identifier[EX + name])
        assert [editor.edits(field)[1].identifier for _, field, _ in form].count(EX + "size") == 1


def test_rdf_data_fills_the_forms_in_the_chosen_language(tmp_path):
    data = turtle(tmp_path / "data.ttl", ':rex a :Pet ; :story "Found"@en, "Gefunden"@de ; :chases :ball .')
    result = translate(tmp_path, PETS, to="ontopoly", language="de", data=data, system=shared(SYSTEM))
    editor = Editor(result.text())
    [instance] = [line for line in editor.listing() if line.startswith('  instance "rex"')]
    assert " Geschichte=1;" in instance
    assert " chases=1;" in instance
    known = editor.map.by_subject_identifier
    assert label(known[EX + "Pet"]) == "Haustier"
    stories = [each for each in known[EX + "rex"].occurrences if each.type is known[EX + "story"]]
    assert [each.value for each in stories if not each.scope] == ["Gefunden"]
    assert known[EX + "ball"].types == [editor.on("untyped-topic")]
    assert codes(result) == ["language-dropped", "hidden-in-forms"]


@pytest.mark.parametrize("name", ["data.ttl", "data.ctm"])
def test_a_dropped_language_is_approximated(tmp_path, name):
    turtle(tmp_path / "data.ttl", ':rex a :Pet ; :story "Found"@en, "Gefunden"@de .')
    ctm(
        tmp_path / "data.ctm",
        'ex:rex isa ex:Pet; ex:story: "Found" @lang:en; ex:story: "Gefunden" @lang:de .',
    )
    alone = translate(tmp_path, PETS, to="ontopoly").report
    report = translate(tmp_path, PETS, to="ontopoly", data=tmp_path / name).report
    [dropped] = [element for element in report.elements if element not in alone.elements]
    assert (dropped.subject, dropped.outcome, dropped.statements) == (EX + "rex", "approximated", 1)
    assert "Found" in dropped.text
    assert report.summary["approximated"] == alone.summary["approximated"] + 1


def test_a_language_dropped_from_an_individual_of_the_schema_is_approximated(tmp_path):
    report = translate(tmp_path, PETS + ':rex a :Pet ; :story "Found"@en .', to="ontopoly").report
    [dropped] = [element for element in report.elements if element.rule == "ontopoly-writer"]
    assert (dropped.subject, dropped.outcome, dropped.statements) == (EX + "rex", "approximated", 1)


def test_a_label_that_xml_cannot_hold_is_in_the_report(tmp_path):
    report = translate(tmp_path, r':Pet a owl:Class ; rdfs:label "Pet\u0007" .', to="ontopoly").report
    [changed] = [element for element in report.elements if element.subject == EX + "Pet"]
    assert (changed.rule, changed.outcome) == ("ontopoly-writer", "approximated")
    assert report.summary["statements"] == 2


def test_a_map_with_its_own_tmcl_and_no_identifiers_fills_the_forms(tmp_path):
    both = tmp_path / "both.ctm"
    schema = "pet isa tmcl:topic-type; has-name(tmdm:topic-name, 1, 1) ."
    both.write_text(f'{HEAD}{SCHEMA.splitlines()[0]}\n{schema} rex isa pet; - "Rex" .', "utf-8")
    result = schemaxlate.translate(both, to="ontopoly", data=both, system=shared(SYSTEM))
    assert '  instance "Rex": Name=1;' in Editor(result.text()).listing()
    result.write(tmp_path / "edited.xtm")
    assert "tmcl-beside-ontopoly" in codes(schemaxlate.translate(tmp_path / "edited.xtm"))


def test_the_system_ontology_is_looked_for_under_ontopia_home(library, tmp_path, monkeypatch):
    assert codes(schemaxlate.translate(library, to="ontopoly")) == ["no-system-ontology"]
    folder = tmp_path / "apache-tomcat/webapps/ontopoly/WEB-INF/config"
    folder.mkdir(parents=True)
    shutil.copy(shared(SYSTEM), folder)
    monkeypatch.setenv("ONTOPIA_HOME", str(tmp_path))
    assert codes(schemaxlate.translate(library, to="ontopoly")) == []


def test_wrong_arguments_are_refused(library):
    edited = library.with_name("edited.xtm")
    schemaxlate.translate(library, to="ontopoly").write(edited)
    for code, options in {
        "option-needs-ontopoly": {"to": "owl", "language": "de"},
        "not-the-system-ontology": {"to": "ontopoly", "system": edited},
        "schema-in-data": {"to": "ontopoly", "data": edited},
    }.items():
        with pytest.raises(schemaxlate.SchemaxlateError) as raised:
            schemaxlate.translate(library, **options)
        assert raised.value.diagnostic.code == code


def test_the_output_does_not_depend_on_the_hash_seed(library):
    arguments = ("translate", library, "--to", "ontopoly", "--data", "data.ctm")
    one, other = (run(*arguments, cwd=library.parent, PYTHONHASHSEED=seed).stdout for seed in "12")
    assert b"Ada Berg" in one
    assert one == other


def errors(data, schema):
    return [
        each for each in schemaxlate.validate(data, schema=schema).report.findings if each.severity == "error"
    ]


@pytest.mark.parametrize("has_system", [True, False])
@pytest.mark.parametrize(("day", "faults"), [("monday", 0), ("friday", 4)])
def test_the_editors_map_has_the_faults_of_its_data_and_no_others(day, faults, has_system, tmp_path):
    ontology, data = EXAMPLES / "bakery.ttl", EXAMPLES / f"{day}.ttl"
    system = shared(SYSTEM) if has_system else None
    result = schemaxlate.translate(ontology, to="ontopoly", data=data, system=system)
    result.write(tmp_path / "edited.xtm")
    at_fault = sorted(each.topic for each in errors(tmp_path / "edited.xtm", ontology))
    assert len(at_fault) == faults
    assert at_fault == sorted(each.topic for each in errors(data, ontology))
    assert list(result.report.sources) == [str(ontology), str(data)]


def test_the_editors_map_fits_a_topic_maps_schema(library, tmp_path):
    edited, data = tmp_path / "edited.xtm", library.with_name("data.ctm")
    schemaxlate.translate(library, to="ontopoly", system=shared(SYSTEM), data=data).write(edited)
    schemaxlate.translate(library, to="osl", closed=True).write(tmp_path / "closed.osl")
    assert errors(edited, library) == []
    assert errors(edited, [tmp_path / "closed.osl", tmp_path / "closed.types.xtm"]) == []


def test_dublin_core_on_an_instance_is_data_although_ontopoly_has_it_too(tmp_path):
    data, ontology, edited = tmp_path / "data.ttl", tmp_path / "pets.ttl", tmp_path / "edited.xtm"
    ontology.write_text(f'<{EX}Pet> a <http://www.w3.org/2002/07/owl#Class> ; <{RDFS}comment> "An animal" .')
    data.write_text(f'<{EX}rex> a <{EX}Pet> ; <http://purl.org/dc/elements/1.1/description> "Good" .')
    schemaxlate.translate(ontology, to="ontopoly", system=shared(SYSTEM), data=data).write(edited)
    assert [(each.code, each.topic) for each in errors(edited, ontology)] == [("undeclared-type", f"{EX}rex")]


def test_a_schema_for_ontopolys_own_vocabulary_has_it_checked(library, tmp_path):
    edited, schema = tmp_path / "edited.xtm", tmp_path / "meta.ctm"
    schemaxlate.translate(library, to="ontopoly").write(edited)
    schema.write_text(f"{HEAD}<{ON}has-field> isa tmcl:association-type .")
    assert "association-role-not-allowed" in {each.code for each in errors(edited, schema)}
