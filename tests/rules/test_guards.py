"""The cases of each rule file make its deciding rules fire, and notice when any of its guards is weakened."""

import pytest

from schemaxlate.api.programs import every_program
from schemaxlate.engine.library import files_of
from tests.rules.cases import faults, observe, read_cases
from tests.rules.mutants import in_force, may_show, mutants, recording

pytestmark = pytest.mark.large

CASES = read_cases()
FILES = {file.path.removeprefix("rules/").removesuffix(".rules"): file for file in files_of(every_program())}


def recorded(case, folder):
    """What the case's programs leave."""
    with recording() as databases:
        observe(case, folder)
    return databases


@pytest.mark.parametrize("table", [name for name, file in FILES.items() if file.rules])
def test_each_deciding_rule_fires_and_each_guard_matters(table, tmp_path):
    cases = [(case, recorded(case, tmp_path)) for case in CASES if case.table == table]

    def is_noticed(mutant):
        showing = (case for case, databases in cases if may_show(mutant, databases))
        with in_force(mutant):
            try:
                return any(any(faults(case, tmp_path)) for case in showing)
            except (
                ValueError,
                LookupError,
                TypeError,
                AttributeError,
            ):  # A writer was given what the guard kept from it.
                return True

    rules = FILES[table].rules
    fired = {rule.name for _, databases in cases for database in databases for rule in database.firings}
    idle = [f"{rule.name} never fires" for rule in rules if rule.outcome and rule.name not in fired]
    unnoticed = [mutant.change for rule in rules for mutant in mutants(rule) if not is_noticed(mutant)]
    assert not idle + unnoticed, "\n".join(idle + unnoticed)
