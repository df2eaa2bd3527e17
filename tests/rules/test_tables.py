"""What holds of the bundled rule files as text: their headings, their names, and the pages made from them."""

import re
from collections import Counter
from pathlib import PurePosixPath

import pytest

from schemaxlate.api.programs import every_program
from schemaxlate.common.bundled import bundled
from schemaxlate.engine.bundle import bundled_folder, first_version
from schemaxlate.engine.checks import check
from schemaxlate.engine.library import files_of
from schemaxlate.engine.scopes import names_in, plain_name
from schemaxlate.engine.strata import stratify
from schemaxlate.reporting.ledger import OUTCOMES
from tests import rule_pages
from tests.support import ROOT

PROGRAMS = {spec.name: spec for spec in every_program()}
FILES = {file.path: file for file in files_of(PROGRAMS.values())}
RULES = [rule for file in FILES.values() for rule in file.rules]


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_program_is_well_formed(name):
    """The product checks our own files only when a user's rules join them."""
    program = PROGRAMS[name].program()
    check(program, OUTCOMES)
    assert sum(len(stratum.rules) for stratum in stratify(program)) == len(program.rules)
    declared = Counter(each.name for file in PROGRAMS[name].files for each in file.declarations)
    assert [name for name, times in declared.items() if times > 1] == []


@pytest.mark.parametrize("name", PROGRAMS)
def test_each_file_says_what_it_takes(name):
    spec = PROGRAMS[name]
    everywhere = {each.name for file in spec.files if "*" in file.offers for each in file.declarations}
    for file in spec.files:
        own = {each.name for each in file.declarations}
        used = {name for rule in file.rules for name in names_in(rule)} | {
            each.relation for each in file.tables
        }
        assert used - own - everywhere - spec.program().builtins.keys() == file.takes.keys(), file.path
        assert file.offers.keys() - {"*"} <= own, file.path
        assert "*" in file.offers or everywhere.isdisjoint(map(plain_name, own)), file.path
        for taken, (source, place) in file.takes.items():
            folder = "rules" if "/" in source else PurePosixPath(file.path).parent
            assert taken in FILES[f"{folder}/{source}.rules"].offers, place


def test_each_file_is_in_a_program():
    root = bundled("rules")
    assert {f"rules/{path.relative_to(root)}" for path in root.glob("*/**/*.rules")} == FILES.keys()


def test_no_two_rules_have_one_name():
    assert [name for name, times in Counter(rule.name for rule in RULES).items() if times > 1] == []


def test_each_rule_that_a_file_of_version_1_may_replace_is_there():
    assert first_version().replaceable_rules - {rule.name for rule in RULES} == set()
    for released, newer in first_version().split_rules.items():
        assert released <= first_version().replaceable_rules
        assert newer <= {rule.name for rule in RULES} - first_version().replaceable_rules


@pytest.mark.parametrize("path", rule_pages.PAGES, ids=lambda path: path.name)
def test_a_page_is_not_stale(path):
    assert path.read_text("utf-8") == rule_pages.PAGES[path](), "Run `make docs`."


def test_each_construct_of_the_paper_has_a_deciding_rule_and_no_rule_cites_another():
    cited = rule_pages.citations()
    assert cited.keys() == {
        (section, each) for section, (_, listed) in rule_pages.SECTIONS.items() for each in listed
    }
    assert [key for key, rules in cited.items() if not any(rule.outcome for rule in rules)] == []


def test_the_page_on_the_hub_defines_each_relation_and_term():
    page = (ROOT / "docs/reference/hub.md").read_text("utf-8")
    files = [*bundled_folder("hub"), *bundled_folder("common")]
    constants = {table.relation for file in files for table in file.tables}
    declared = {
        f"{each.name}({', '.join(each.columns)})"
        for file in files
        for each in file.declarations
        if each.name not in constants and not file.path.endswith("run.rules")
    }
    first_cells = " ".join(re.findall(r"(?m)^\| (`.*?) \|", page))
    assert set(re.findall(r"`(.*?)`", first_cells)) == declared
