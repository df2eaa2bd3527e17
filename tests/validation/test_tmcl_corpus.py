import json
from pathlib import Path

import pytest

from schemaxlate.api.validate import validate
from schemaxlate.common.diagnostics import SchemaxlateError
from tests.support import shared, shared_files

SUITE = "corpus/cxtm/tmcl/level-1"


@pytest.mark.parametrize("case", shared_files(f"{SUITE}/valid/*"))
def test_valid_case_has_no_findings(case):
    result = validate(shared(case))
    assert (result.valid, result.report.findings) == (True, [])


@pytest.mark.parametrize("case", shared_files(f"{SUITE}/invalid/*"))
def test_invalid_case_names_the_violated_constraint(case):
    result = validate(shared(case))
    assert result.valid is False
    # In these files the label is on a constraint that holds.
    is_mislabelled = Path(case).name.startswith(("scope-association", "scope-occurrence"))
    is_named = any(finding.constraint.endswith("#violated") for finding in result.report.findings)
    assert is_named == (b"violated" in shared(case).read_bytes() and not is_mislabelled)


@pytest.mark.parametrize("case", shared_files(f"{SUITE}/bad-schema/*"))
def test_bad_schema_is_refused_with_its_line(case):
    with pytest.raises(SchemaxlateError) as refusal:
        validate(shared(case))
    diagnostic = refusal.value.diagnostic
    assert diagnostic.code == ("tmcl-bad-datatype" if "datatype" in case else "tmcl-bad-bound")
    assert diagnostic.place.line


@pytest.mark.parametrize("case", shared_files("corpus/tmcl/onotoa-*", "corpus/tmcl/toytm_schema.xtm"))
def test_real_schema_conforms_to_itself(case):
    # That one has an instance of its abstract type, which is a topic type too.
    expected = ["abstract-type", "types-overlap"] if "isa_ako" in case else []
    assert [finding.code for finding in validate(shared(case)).report.findings] == expected


def test_real_data_is_judged_by_its_schema():
    result = validate(shared("corpus/tmcl/toyTM.xtm"), schema=shared("corpus/tmcl/toytm_schema.xtm"))
    messages = [finding.message for finding in result.report.findings]
    assert any(message.startswith('Toy Topic Map has the name "Toy Topic Map"') for message in messages)


def test_residue_queries_find_exactly_their_violators(tmp_path):
    cases = json.loads(shared("cases/residue/cases.json").read_text("utf-8"))
    schema = tmp_path / "schema.ctm"
    schema.write_text(
        "%prefix tmcl <http://psi.topicmaps.org/tmcl/>\n"
        + "".join(
            f"<urn:case:{n}> isa tmcl:denial-constraint; "
            f"tmcl:validation-expression: {json.dumps(case['tmql'])} .\n"
            for n, case in enumerate(cases)
        )
    )
    findings = validate(shared("cases/residue/map.ctm"), schema=schema, open=True).report.findings
    for n, case in enumerate(cases):
        found = sorted(finding.topic for finding in findings if finding.constraint == f"urn:case:{n}")
        assert found == sorted(case["violators"]), case["axiom"]
