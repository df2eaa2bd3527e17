"""A schema and its translations say the same, and `diff` must see that."""

from io import StringIO

import pytest
from rdflib import Graph

import schemaxlate
from tests.support import shared, shared_files

SMALL = ("corpus/ontologies/skos.rdf", "corpus/ontologies/owl2-primer.ofn")
SHAPES = "corpus/shacl/dcat-ap-3.0.0.ttl"
ONTOLOGIES = [each for each in shared_files("corpus/ontologies/*") if not each.endswith(".md")]


@pytest.mark.parametrize(
    "path",
    [pytest.param(each, marks=() if each in SMALL else pytest.mark.large) for each in [*ONTOLOGIES, SHAPES]],
)
def test_a_schema_is_the_same_as_its_tmcl_and_as_its_round_trip(path, tmp_path):
    source, tmcl, back = shared(path), tmp_path / "there.ctm", tmp_path / "back.ttl"
    schemaxlate.translate(source, to="tmcl").write(tmcl)
    schemaxlate.translate(tmcl, to="shacl" if path == SHAPES else "owl").write(back)
    for other in (tmcl, back):
        assert [each.text for each in schemaxlate.diff(source, other).report.changes] == []


@pytest.mark.large
@pytest.mark.parametrize("path", ["corpus/versions/gist-v14.0.0.ttl", SHAPES])
def test_blank_nodes_order_and_syntax_make_no_change(path):
    lines = Graph().parse(shared(path)).serialize(format="nt").splitlines(keepends=True)
    assert not schemaxlate.diff(shared(path), StringIO("".join(sorted(lines, reverse=True)))).report.changes


@pytest.mark.large
def test_every_change_from_gist_13_to_14_is_decided():
    report = schemaxlate.diff(*(shared(f"corpus/versions/gist-v{n}.0.0.ttl") for n in (13, 14))).report
    assert {each.impact for each in report.changes} == {"breaking", "compatible", "cosmetic"}
