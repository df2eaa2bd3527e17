"""A user's TMCL beside an ontology means what it does beside the ontology's translation."""

import pytest

import schemaxlate
from tests.ontologies import EXAMPLES

BAKERY = EXAMPLES / "bakery.ttl"
MINE = """\
%include <http://www.isotopicmaps.org/tmcl/templates.ctm>
%prefix bake <http://example.org/bakery/>
bake:Bread has-occurrence(bake:ovenHeat, 1, 1) .
"""


@pytest.fixture
def mine(tmp_path):
    (path := tmp_path / "mine.ctm").write_text(MINE)
    return path


@pytest.mark.parametrize("data", ["friday.ttl", "friday.ctm"])
def test_the_findings_are_those_of_the_translation(mine, tmp_path, data):
    def findings(first):
        return schemaxlate.validate(EXAMPLES / data, schema=[first, mine]).report.findings

    [generated] = schemaxlate.translate(BAKERY).write(tmp_path / "generated.ctm")
    found = findings(BAKERY)
    assert len(found) == 5  # Friday's four slips, and the baguette's oven heat.
    assert sorted(each.message for each in found) == sorted(each.message for each in findings(generated))
    assert sum(f"{mine}:3" in each.remedy for each in found) == 1
    assert not any(f"{BAKERY}:" in each.remedy for each in found)


@pytest.mark.parametrize("target", ["tmcl", "owl", "shacl"])
def test_a_translation_has_both_and_tells_what_the_ontology_lost(mine, target):
    result = schemaxlate.translate([BAKERY, mine], to=target, trace=True)
    [finding] = schemaxlate.validate(EXAMPLES / "monday.ttl", schema=result).report.findings
    assert finding.topic.endswith("baguette")
    elements = result.report.elements
    [lost] = (each for each in elements if each.outcome == "approximated" and each.construct == "rdfs:range")
    assert "bake:recipe" in "".join(
        BAKERY.read_text("utf-8").splitlines()[lost.place.line - 2 : lost.place.line]
    )
    places = [each.place for each in elements if each is not lost and each.place]
    assert {place.file for place in places if place.line} <= {str(mine)}


def test_convert_follows_the_ontology(mine):
    alone, both = (
        schemaxlate.convert(EXAMPLES / "monday.ttl", schema=each).text("cxtm")
        for each in (BAKERY, [BAKERY, mine])
    )
    assert alone == both
