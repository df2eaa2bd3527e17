"""One fault gives one finding, which names its cause, its part of the axiom and its places."""

import pytest

import schemaxlate
from tests.support import shared


def findings(case, **options):
    folder = shared(f"cases/faults/conformance/{case}")
    result = schemaxlate.validate(folder / "data.ttl", schema=folder / "schema.ttl", **options)
    return result.report.findings


def test_an_unknown_class_is_the_cause_even_when_unknown_terms_are_allowed():
    [finding] = findings("open-hides-cause", open=True)
    assert finding.category == "unknown"
    assert finding.cause.text == "the unknown class ex:Man-Made_Object; the schema has ex:Human-Made_Object"
    assert "--open" not in finding.remedy


def test_a_restriction_may_be_the_class_of_a_resource():
    assert [each for each in findings("typed-by-restriction") if not each.is_schemas_own] == []


@pytest.mark.parametrize(
    ("case", "options", "words"),
    [
        ("union-and", {}, "ex:A or ex:B"),
        ("rangeincludes", {"infer_types": True}, "ex:Extent or ex:MediaType"),
    ],
)
def test_the_classes_of_a_range_are_alternatives(case, options, words):
    [finding] = findings(case, **options)
    assert words in finding.message
    assert "--infer-types" not in finding.remedy


def test_a_triple_outside_the_ranges_of_a_property_and_its_superproperty_is_one_finding():
    [finding] = findings("double-report")
    assert (finding.category, finding.terms) == ("hint", ("http://example.org/license",))


def test_each_part_of_an_intersection_is_a_requirement():
    assert {each.topic[-1]: each.requirement for each in findings("which-conjunct")} == {
        "x": "Every ex:P has a value for ex:p that is an ex:A",
        "y": "Every ex:P has exactly 1 value for ex:born",
    }


def test_a_fault_in_an_import_is_placed_there():
    [finding] = findings("wrong-file")
    lines = shared("cases/faults/conformance/wrong-file/lib.ttl").read_text("utf-8").splitlines()
    assert finding.is_schemas_own
    assert finding.file.endswith("lib.ttl")
    assert lines[finding.line - 1].startswith("ex:i a ex:B")
    assert "rdfs:domain ex:A" in lines[finding.constraint_place.line - 1]


@pytest.mark.large
def test_a_real_building_lacks_only_what_a_reasoner_supplies_or_the_schema_names_otherwise():
    folder = shared("corpus/conformance")
    schema = folder / "brick-1.2.ttl"
    result = schemaxlate.validate(folder / "soda-hall.ttl", schema=schema, constraints="owl", profile="owl")
    assert result.valid
    assert result.report.errors_by_profile["strict"] > 8000
