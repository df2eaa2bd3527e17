"""Real maps and graphs migrate with nothing unexplained, and other tools give the RDF the map's verdict."""

import pytest

import schemaxlate
from tests.migration.judges import by_pyshacl, is_consistent
from tests.ontologies import turtle
from tests.support import shared

BASE = "http://example.com/m/"


def large(*values):
    return pytest.param(*values, marks=pytest.mark.large)


def migrated(name, folder, schema=None):
    report = schemaxlate.migrate(shared(f"corpus/{name}"), folder, schema=schema, base=BASE).report
    assert [each.text for each in report.differences if each.status == "unexplained"] == []
    return report


@pytest.mark.parametrize(
    "name",
    [
        "topicmaps/dc.ltmm",
        "topicmaps/dc.xtmm",
        "topicmaps/jill.xtm",
        "wild/JillsMusic.xtm",
        "wild/MyThesaurus.xtm",
        large("topicmaps/pokemon.ltm"),
        large("topicmaps/ItalianOpera.ltm"),
        large("wild/TapsasConcerts.xtm"),
        large("wild/tm-standards.xtm"),
    ],
)
def test_a_map_keeps_its_verdict(tmp_path, name):
    report = migrated(name, folder := tmp_path / "out")
    conforms, text = by_pyshacl(folder)
    assert conforms == (not report.faults), text
    assert report.after.valid == report.before.valid
    if report.before.valid:
        assert is_consistent(folder, tmp_path)


@pytest.mark.large
def test_the_largest_map(tmp_path):
    assert migrated("wild/mondial.xtm.gz", tmp_path).after.valid


def test_a_faulty_schema_with_no_data(tmp_path):
    """It gives a role that it does not declare, which is no fault of any data."""
    report = migrated("wild/cablegate-schema.ctm", tmp_path)
    assert [each.code for each in report.faults] == ["undeclared-type"]
    assert by_pyshacl(tmp_path)[0]


GRAPHS = [
    ("doap-apache-httpd.rdf", "doap.rdf"),
    large("doap-apache-mod_ftp.rdf", "doap.rdf"),
    ("prov-nidm-fsl.ttl", "prov-o.ttl"),
    large("prov-nidm-spm.ttl", "prov-o.ttl"),
    large("skos-uat.rdf", "skos.rdf"),
]


@pytest.mark.parametrize(("name", "ontology"), GRAPHS)
@pytest.mark.large
def test_a_graph_keeps_its_verdict(tmp_path, name, ontology):
    assert migrated(f"data/{name}", tmp_path / "inferred").after.valid
    report = migrated(f"data/{name}", tmp_path / "given", shared(f"corpus/ontologies/{ontology}"))
    assert report.after.valid == report.before.valid


def test_hermit_notices_a_contradiction(tmp_path):
    turtle(tmp_path / "ontology.ttl", ":A a owl:Class ; owl:disjointWith :B . :B a owl:Class .")
    turtle(tmp_path / "data.ttl", ":x a :A, :B .")
    assert not is_consistent(tmp_path, tmp_path)
