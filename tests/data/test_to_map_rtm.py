"""The rtm style from RDF, on the RDF part of the CXTM suite."""

import pytest

import schemaxlate
from tests.ontologies import turtle
from tests.support import shared, shared_files

SUITE = "corpus/cxtm/rdf/"
CASES = shared_files(SUITE + "in/*")
PAGES = [case for case in CASES if case.endswith("html")]
EXTERNAL = shared_files(SUITE + "externalmapping/in/*")

FAULTS = {
    "assoc-with-literal": "mapping-wrong-value",
    "basename-is-uri": "mapping-wrong-value",
    "instance-of-literal": "mapping-wrong-value",
    "maps-to-is-literal": "mapping-unknown-kind",
    "no-object-role": "mapping-missing-role",
    "no-subject-role": "mapping-missing-role",
    "object-role-is-bnode": "mapping-needs-iri",
    "occurrence-is-bnode": "mapping-wrong-value",
    "scope-is-literal": "mapping-needs-iri",
    "subject-role-is-bnode": "mapping-needs-iri",
    "subjid-is-bnode": "mapping-wrong-value",
    "subjid-is-literal": "mapping-wrong-value",
    "wrong-maps-to-value": "mapping-unknown-kind",
}


def baseline_of(case):
    return shared(case.replace("/in/", "/baseline/") + ".cxtm").read_bytes().decode()


@pytest.mark.parametrize("case", [case for case in CASES if case not in PAGES])
def test_valid_case_gives_its_baseline(case):
    assert schemaxlate.convert(shared(case), style="rtm").text("cxtm") == baseline_of(case)


@pytest.mark.parametrize("case", EXTERNAL)
def test_case_with_an_external_mapping_gives_its_baseline(case):
    mapping = shared(SUITE + "externalmapping/foaf-mapping.rdf")
    assert schemaxlate.convert(shared(case), style="rtm", mapping=mapping).text("cxtm") == baseline_of(case)


@pytest.mark.parametrize("case", shared_files(SUITE + "invalid/*"))
def test_invalid_case_is_refused_for_its_fault(case):
    path = shared(case)
    with pytest.raises(schemaxlate.SchemaxlateError) as raised:
        schemaxlate.convert(path, style="rtm").text()
    assert raised.value.diagnostic.code == FAULTS[path.stem]
    assert path.name in str(raised.value)


@pytest.mark.parametrize("case", PAGES or CASES)
def test_rdfa_is_refused_in_words(case):
    with pytest.raises(schemaxlate.SchemaxlateError, match="RDFa"):
        schemaxlate.convert(shared(case), style="rtm")


def test_what_is_not_mapped_is_reported_as_lost(tmp_path):
    path = turtle(
        tmp_path / "data.ttl",
        ':ann a :Person ; :called "Ann", 7 ; :age 40 . :called rtm:maps-to rtm:basename .',
    )
    report = schemaxlate.convert(path, style="rtm").report
    assert [report.summary[key] for key in ("statements", "exact", "approximated", "lost")] == [5, 2, 1, 2]
    assert {each.rule for each in report.elements} == {"rtm-unmapped", "rtm-typed-name"}
