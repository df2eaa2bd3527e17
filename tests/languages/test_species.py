import pytest
from rdflib import OWL, RDF, RDFS, Graph, Namespace

from schemaxlate import SchemaxlateError, translate
from tests.species import inferred_hierarchy, is_owl2_dl, owl1_species
from tests.support import program, shared, shared_files

EX = Namespace("http://example.org/")
TURTLE = f"""@prefix : <{EX}> . @prefix owl: <{OWL}> . @prefix rdfs: <{RDFS}> . @prefix rdf: <{RDF}> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
<http://example.org/> a owl:Ontology . :A a owl:Class . :B a owl:Class . :p a owl:ObjectProperty .
"""
CTM = f"%prefix ex <{EX}>\n%prefix tmcl <http://psi.topicmaps.org/tmcl/>\n"
CTM += "%include <http://www.isotopicmaps.org/tmcl/templates.ctm>\n"
AT_MOST = ':A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:maxCardinality "{}"^^xsd:int ] .'
SAMPLES = [
    ("lite", AT_MOST.format(1)),
    ("dl", AT_MOST.format(2)),
    ("dl", ":p rdfs:domain [ a owl:Class ; owl:unionOf (:A :B) ] ."),
    ("owl2", ":A a :B ."),
    ("owl2", ":p a owl:AsymmetricProperty ."),
    ("full", ":p a owl:TransitiveProperty ." + AT_MOST.format(1)),
    ("full", ":p a owl:DatatypeProperty ."),
    ("full", ":C a rdfs:Class ; rdfs:subClassOf rdfs:Class ."),
]
ORDER = ["lite", "dl", "owl2", "full"]
TMCL = [path for path in shared_files("corpus/tmcl/*.?tm") if not path.endswith("toyTM.xtm")]


@pytest.fixture
def turtle(tmp_path):
    def parsed(text):
        (tmp_path / "input.ttl").write_text(TURTLE + text)
        return tmp_path / "input.ttl"

    return parsed


@pytest.fixture
def ctm(tmp_path):
    def parsed(text):
        (tmp_path / "input.ctm").write_text(CTM + text)
        return tmp_path / "input.ctm"

    return parsed


def there(source, folder):
    translate(source).write(folder / "there.ctm")
    return folder / "there.ctm"


def codes(result):
    return [warning.code for warning in result.report.warnings]


def assert_owl1_checker_agrees(result):
    species = result.report.species
    assert owl1_species(result.graph()) == (species if species in ("lite", "dl") else None)


@pytest.mark.parametrize(("species", "text"), SAMPLES)
def test_auto_names_the_species_of_the_input(species, text, turtle, tmp_path):
    result = translate(there(turtle(text), tmp_path))
    assert result.report.species == species
    assert result.report.summary["lost"] == 0
    assert_owl1_checker_agrees(result)


@pytest.mark.parametrize("limit", ORDER[:3])
@pytest.mark.parametrize(("species", "text"), SAMPLES[1::2])
def test_a_named_species_holds_and_tells_the_cost(species, text, limit, turtle):
    result = translate(turtle(text), to="owl", species=limit)
    assert ORDER.index(result.report.species) <= ORDER.index(limit)
    assert (result.report.summary["lost"] > 0) == (ORDER.index(species) > ORDER.index(limit))
    assert_owl1_checker_agrees(result)


def test_the_note_says_what_forced_the_species(turtle):
    notes = translate(turtle(AT_MOST.format(2)), to="owl").report.notes
    assert "The output is OWL DL, because it has a cardinality above 1 (A)." in notes


def test_many_disjoint_types_stay_in_dl_and_stay_compact(ctm):
    schema = ctm("".join(f"ex:T{n} isa tmcl:topic-type .\n" for n in range(64)))
    result = translate(schema)
    assert result.report.species == owl1_species(result.graph()) == "dl"
    assert len(list(result.graph().subject_objects(OWL.disjointWith))) == 63
    assert "beyond-species" in codes(translate(schema, species="lite"))


def test_a_topic_used_in_many_ways_does_not_make_full(ctm, tmp_path):
    result = translate(
        ctm("""
        ex:Kind isa tmcl:topic-type .
        ex:A isa tmcl:topic-type; isa ex:Kind; isa tmcl:role-type; isa tmcl:occurrence-type;
            isa tmcl:association-type; has-occurrence(ex:A, 0, 1); plays-role(ex:A, ex:A, 0, 2);
            has-role(ex:A, 2, 2) .
        """)
    )
    assert result.report.species == owl1_species(result.graph()) == "dl"
    assert is_owl2_dl(result.graph(), tmp_path)


@pytest.mark.parametrize(
    ("name", "limit", "species"),
    [
        ("foaf.rdf", "auto", "full"),
        ("foaf.rdf", "owl2", "owl2"),
        ("dcterms.ttl", "lite", "lite"),
        ("owl2-primer.rdf", "dl", "dl"),
        ("prov-o.ttl", "dl", "dl"),
    ],
)
def test_other_judges_confirm_the_species(name, limit, species, tmp_path):
    result = translate(shared(f"corpus/ontologies/{name}"), to="owl", species=limit)
    assert result.report.species == species
    assert is_owl2_dl(result.graph(), tmp_path) == (species != "full")
    assert_owl1_checker_agrees(result)


@pytest.mark.parametrize("name", ["pizza.owl", "bfo-core.owl"])
def test_the_round_trip_keeps_the_inferred_hierarchy(name, tmp_path):
    source = shared(f"corpus/ontologies/{name}")
    before = inferred_hierarchy(Graph().parse(source, format="xml"), tmp_path)
    assert len(before) > 30
    assert inferred_hierarchy(translate(there(source, tmp_path)).graph(), tmp_path) == before


@pytest.mark.parametrize("path", [*TMCL, "corpus/topicmaps/ItalianOpera.ltm.osl"])
def test_real_schemas_are_satisfiable(path):
    program("java")
    result = translate(shared(path), reason=True)
    if "characteristicstest" in path:
        # Its type test2 is abstract and has no subtypes.
        [warning] = result.report.warnings
        assert warning.message == "HermiT finds that http://lala.de/test2 can have no instances."
    else:
        assert "HermiT finds the ontology consistent, and no class unsatisfiable." in result.report.notes
    assert result.report.species != "full"
    assert_owl1_checker_agrees(result)


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("unsatisfiable-class", ":A rdfs:subClassOf :B ; owl:disjointWith :B ."),
        ("inconsistent-ontology", ":A owl:disjointWith :B . :x a :A, :B ."),
        ("reasoner-ignored-datatype", ":born a owl:DatatypeProperty ; rdfs:range xsd:date ."),
        ("reasoner-failed", ":p a owl:TransitiveProperty ." + AT_MOST.format(1)),
    ],
)
def test_reason_warns(code, text, turtle):
    program("java")
    assert codes(translate(turtle(text), to="owl", reason=True)) == [code]


def test_reason_without_java_fails_before_any_work(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SchemaxlateError) as raised:
        translate(tmp_path / "absent.ctm", reason=True)
    assert raised.value.diagnostic.code == "java-missing"


def test_species_is_refused_for_another_target(turtle):
    with pytest.raises(SchemaxlateError) as raised:
        translate(turtle(""), species="dl")
    assert raised.value.diagnostic.code == "option-needs-owl"
