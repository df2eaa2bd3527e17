"""JUnit XML, as the junitparser package reads it."""

from dataclasses import replace

import pytest
from junitparser import Error, Failure, JUnitXml, Skipped

import schemaxlate
from schemaxlate.common.diagnostics import Place
from tests.ontologies import EXAMPLES
from tests.reporting.samples import AWKWARD, CONTROLS, CONTROLS_SHOWN, finding, saying, validation


def read(report):
    """The test cases, once the totals are found to be those that the parser counts."""
    suites = JUnitXml.fromstring(report.text("xml").encode())
    (suite,) = suites

    def totals():
        return [(each.tests, each.failures, each.errors, each.skipped) for each in (suites, suite)]

    stated = totals()
    suites.update_statistics()
    assert stated == totals()
    cases = list(suite)
    assert len({(case.classname, case.name) for case in cases}) == len(cases)  # GitLab drops a repeated one.
    return cases


def results(report):
    return [type(case.result[0]) if case.result else None for case in read(report)]


def test_friday_fails_four_tests_and_monday_passes_one():
    friday, monday = (
        schemaxlate.validate(EXAMPLES / day, schema=EXAMPLES / "bakery.ttl").report
        for day in ("friday.ttl", "monday.ttl")
    )
    assert results(friday) == [Failure] * 4
    assert results(monday) == [None]


def test_a_failure_has_its_code_place_remedy_and_constraint(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    report = validation([replace(finding(7), fingerprint="c0ffee", constraint_place=Place("opera.ctm", 3))])
    (case,) = read(report)
    assert (case.classname, case.name) == ("schemaxlate.too-many", "Person 7 has 2 birth dates [c0ffee]")
    assert 'file="cast.ctm" line="7"' in report.text("xml")
    (failure,) = case.result
    assert (failure.type, failure.message) == ("too-many", "Person 7 has 2 birth dates")
    assert failure.text.splitlines() == [
        "cast.ctm:7: error: Person 7 has 2 birth dates",
        "Remedy: Remove one.",
        "Constraint: opera.ctm:3",
    ]


@pytest.mark.parametrize(
    ("found", "valid", "expected"),
    [
        (finding(1, "warning"), True, [None, None]),
        (replace(finding(1), is_baselined=True), True, [None, Skipped]),
        (finding(1, "unchecked"), None, [Error]),
        (finding(1, "unchecked"), True, [None, Skipped]),
    ],
)
def test_a_test_fails_only_if_the_run_does(found, valid, expected):
    assert results(validation([found], valid)) == expected


def test_a_warning_is_the_output_of_a_test_that_passes():
    _, case = read(validation([finding(1, "warning")], True))
    assert case.system_out.startswith("cast.ctm:1: warning: Person 1")


@pytest.mark.parametrize(
    ("text", "shown"),
    [*((text, text) for text in [*AWKWARD, "]]>"]), (CONTROLS, CONTROLS_SHOWN), ("\uffff", r"\uffff")],
    ids=ascii,
)
def test_text_stays_text(text, shown):
    (case,) = read(saying(text)[1])
    assert case.result[0].message == shown
    assert f"Remedy: {shown}" in case.result[0].text


def test_a_report_is_cut_to_what_gitlab_takes_and_keeps_the_errors():
    report = validation([*(finding(number, "warning") for number in range(1, 100_000)), finding(100_000)])
    remark, first, *others = read(report)
    assert "leaves out 90,000 findings of 100,000" in remark.name
    assert not first.is_passed and len(others) == 9_999
    assert len(report.text("xml").encode()) < 30 * 10**6
