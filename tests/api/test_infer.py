import json

import pytest
import rdflib
from click.testing import CliRunner

import schemaxlate
from schemaxlate.cli import main
from schemaxlate.topicmaps.syntaxes import write_map
from tests.maps import read_file
from tests.ontologies import turtle
from tests.support import shared
from tests.topicmaps.random_maps import random_map

MAPS = ["ItalianOpera.ltm", "jill.xtm", "pokemon.ltm", "dc.ltmm", "dc.xtmm"]
GRAPHS = [
    *("doap-apache-httpd.rdf", "doap-apache-mod_ftp.rdf"),
    *("prov-nidm-fsl.ttl", "prov-nidm-spm.ttl", "skos-uat.rdf"),
]


def written(path, text):
    path.write_text(text, "utf-8")
    return path


def inferred(data, path, **options):
    schemaxlate.infer(data, **options).write(path)
    return path


def codes(data, schema, **options):
    return {finding.code for finding in schemaxlate.validate(data, schema=schema, **options).report.findings}


@pytest.fixture
def operas(tmp_path):
    """Of twenty, all have a name, the last has no year, and the first has two."""
    lines = [f'o{n} isa opera; - "Work {n}"; year: {1800 + n} .' for n in range(1, 20)]
    lines += ['o20 isa opera; - "<Tosca>" .', "o1 year: 1900 .", 'opera - "Opera" .']
    return written(tmp_path / "operas.ctm", "\n".join(lines))


def test_the_report_has_evidence_and_near_misses(operas):
    report = json.loads(schemaxlate.infer(operas).report.text("json"))
    assert report["kind"] == "inference"
    assert {each["constraint"]: (each["holding"], each["total"]) for each in report["evidence"]} == {
        "Each Opera has exactly 1 “default name” name": (20, 20),
        "Each Opera has any number of “year” occurrences": (19, 20),
        "Each “year” has the datatype integer": (20, 20),
    }
    [miss] = report["near_misses"]  # 18 of 19 have one year, which is under 95%.
    assert miss["text"] == "19 of 20 instances of Opera have a “year”"
    assert [(each["label"], each["line"]) for each in miss["outliers"]] == [("<Tosca>", 20)]


def test_a_lower_share_finds_more_near_misses(operas, tmp_path):
    written(tmp_path / "share.rules", "TABLE near-miss-share\n  90\n")
    _, miss = schemaxlate.infer(operas, rules=tmp_path).report.near_misses
    assert (miss.kind, miss.holding, miss.total) == ("repeating", 18, 19)
    assert [(each.label, each.found) for each in miss.outliers] == [("Work 1", 2)]


def test_every_form_of_the_report_names_the_topic_that_misses(operas, tmp_path):
    files = [tmp_path / name for name in ("out.ctm", "report.html", "report.md")]
    arguments = ["infer", operas, "-o", files[0], "--report", files[1], "--report", files[2]]
    run = CliRunner().invoke(main, list(map(str, arguments)))
    assert run.exit_code == 0
    assert "operas.ctm:20: <Tosca>" in run.stderr
    for text in (file.read_text("utf-8") for file in files[1:]):
        assert "20 of 20 instances of Opera" in text
        assert "Tosca" in text
        assert "<Tosca>" not in text


@pytest.mark.parametrize(
    ("name", "mark"),
    [("s.ctm", "has-name("), ("s.ttl", "owl:Class"), ("s.osl", "<tm-schema"), ("s.html", "shacl-form")],
)
def test_the_extension_chooses_the_language(operas, tmp_path, name, mark):
    assert CliRunner().invoke(main, ["infer", str(operas), "-o", str(tmp_path / name)]).exit_code == 0
    assert mark in (tmp_path / name).read_text("utf-8")


def test_the_default_is_the_family_of_the_data(operas, tmp_path):
    graph = turtle(tmp_path / "data.ttl", ":ann a :Cook .")
    assert [schemaxlate.infer(each).report.target for each in (operas, graph)] == ["tmcl", "owl"]


def test_a_schema_is_refused():
    with pytest.raises(schemaxlate.SchemaxlateError, match="OSL schema"):
        schemaxlate.infer(shared("corpus/topicmaps/jill.xtm.osl"))


@pytest.mark.parametrize(
    ("type", "to"), [("cook", "tmcl"), ("cook", "osl"), ("= <http://example.org/cooks.html>", "tmcl")]
)
def test_a_type_without_a_subject_identifier_is_reached(tmp_path, type, to):
    data = written(tmp_path / "data.ctm", f"ann isa {type}; age: 30 . bob isa {type}; age: 40 .")
    schema = schemaxlate.infer(data, to=to).write(tmp_path / ("schema.osl" if to == "osl" else "schema.ctm"))
    assert schemaxlate.validate(data, schema=schema)
    written(data, f"ann isa {type}; age: 30 . bob isa {type} .")
    assert schemaxlate.validate(data, schema=schema).valid is False


@pytest.mark.parametrize("seed", range(30))
def test_a_random_map_is_valid_under_its_schema(tmp_path, seed):
    data = written(tmp_path / "data.jtm", write_map(random_map(seed), "jtm", []))
    assert codes(data, inferred(data, tmp_path / "schema.ctm")) == set()


@pytest.mark.parametrize("target", ["owl", "tmcl"])
@pytest.mark.parametrize(
    "triples",
    [
        ':a a :C ; :p "x" ; owl:sameAs :b . :b :p "y" .',
        ':a a :C ; :p "x", :b . :c a :C ; :p "y", :b, :a .',
        ':a a :C ; :p "a.txt"^^xsd:anyURI ; rdfs:label "A"@en, "7"^^xsd:token .',
        ":C rdfs:subClassOf :D . :a a :C, :E ; :p :a, [ :q 1 ] . :C a :Kind .",
        ':a a :C ; rdfs:seeAlso [], :c ; :p "x"^^xsd:integer .',
    ],
)
def test_awkward_rdf_is_valid_under_its_schema(tmp_path, triples, target):
    data = turtle(tmp_path / "data.ttl", triples)
    schema = inferred(data, tmp_path / ("schema.ttl" if target == "owl" else "schema.ctm"), to=target)
    assert schemaxlate.validate(data, schema=schema)


@pytest.mark.parametrize("name", MAPS)
def test_a_real_map_is_valid_under_its_schema(tmp_path, name):
    data = shared(f"corpus/topicmaps/{name}")
    assert codes(data, inferred(data, tmp_path / "schema.ctm")) == set()


@pytest.mark.parametrize("name", MAPS[:3])
def test_a_real_map_is_invalid_without_a_required_name(tmp_path, name):
    """The other two maps have no instances of which anything could be required."""
    topic_map = read_file(shared(f"corpus/topicmaps/{name}"))
    data = written(tmp_path / "data.jtm", write_map(topic_map, "jtm", []))
    schema = inferred(data, tmp_path / "schema.ctm")
    nameless = {type for topic in topic_map.topics if not topic.names for type in topic.types}
    [topic for topic in topic_map.topics if set(topic.types) - nameless][-1].names.clear()
    written(data, write_map(topic_map, "jtm", []))
    assert "name-count" in codes(data, schema)


@pytest.mark.parametrize("name", GRAPHS)
def test_real_rdf_is_valid_until_a_required_value_is_removed(tmp_path, name):
    data = shared(f"corpus/data/{name}")
    schema = inferred(data, tmp_path / "schema.ttl")
    assert schemaxlate.validate(data, schema=schema)

    graph = rdflib.Graph().parse(data)
    graph.remove((*min(held_by_all(graph)), None))
    assert schemaxlate.validate(graph, schema=schema).valid is False


def held_by_all(graph):
    """An instance of each class, with each property for which all its instances have a literal."""
    for type in set(graph.objects(None, rdflib.RDF.type)):
        instances = list(graph.subjects(rdflib.RDF.type, type))
        valued = [
            {p for p, value in graph.predicate_objects(each) if isinstance(value, rdflib.Literal)}
            for each in instances
        ]
        yield from ((min(instances), p) for p in set.intersection(*valued))


@pytest.mark.parametrize(
    "base", [None, "http://example.com/m/", "http://example.com/m#", "http://example.com/m"]
)
def test_a_type_without_a_subject_identifier_has_one_iri_in_every_command(tmp_path, base):
    data = written(tmp_path / "map.ltm", '[ann : person = "Ann"] {ann, age, [[3]]}')
    schema = inferred(data, tmp_path / "schema.ctm", base=base)
    ontology = schemaxlate.translate(schema, base=base).graph()
    graph = schemaxlate.convert(data, base=base).graph()
    assert set(graph.objects(None, rdflib.RDF.type)) == set(ontology.subjects(None, rdflib.OWL.Class))
    assert codes(data, schema, base=base) == codes(graph, schema) == codes(graph, ontology) == set()


def test_a_map_may_give_a_type_to_a_standard_term(tmp_path):
    data = written(
        tmp_path / "map.ctm",
        """<http://psi.topicmaps.org/iso13250/model/topic-name> isa field .
        <http://www.w3.org/2000/01/rdf-schema#comment> isa field .
        ann isa cook; - "Ann" .""",
    )
    assert codes(data, inferred(data, tmp_path / "schema.ctm")) == set()
