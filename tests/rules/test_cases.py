from itertools import groupby

import pytest

from schemaxlate.common.bundled import bundled
from tests.rules.cases import faults, read_cases, wrong_verdicts


def with_one_quick_for_each_table(cases):
    for _, of_one_table in groupby(cases, lambda case: case.table):
        for number, case in enumerate(of_one_table):
            marks = pytest.mark.large if number else pytest.mark.quick
            yield pytest.param(case, marks=marks, id=f"{case.table}: {case.title}")


@pytest.mark.parametrize("case", list(with_one_quick_for_each_table(read_cases())))
def test_case(case, tmp_path):
    assert (bundled("rules") / f"{case.table}.rules").is_file()
    assert any(not line.startswith("NOT ") for keyword in case.expected for line in case.lines(keyword))
    assert [*faults(case, tmp_path), *wrong_verdicts(case, tmp_path)] == []
