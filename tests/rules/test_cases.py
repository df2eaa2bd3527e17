import pytest

from schemaxlate.common.bundled import bundled
from tests.rules.cases import faults, read_cases, wrong_verdicts


@pytest.mark.parametrize("case", read_cases(), ids=lambda case: f"{case.table}: {case.title}")
def test_case(case, tmp_path):
    assert (bundled("rules") / f"{case.table}.rules").is_file()
    assert any(not line.startswith("NOT ") for keyword in case.expected for line in case.lines(keyword))
    assert [*faults(case, tmp_path), *wrong_verdicts(case, tmp_path)] == []
