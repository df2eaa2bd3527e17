import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.engine import library
from schemaxlate.engine.evaluation import evaluate
from schemaxlate.engine.library import Library, read_folders
from schemaxlate.engine.parser import parse
from tests.engine.programs import OUTCOMES, rule

BUNDLED = {
    "base": "LOOKUP in(value)\nLOOKUP out(value)\n",
    "first": "TERM box(value)\nTABLE extra(value)\n7\n" + rule("copy", "GIVEN in(?a)", "OUTPUT out(?a)"),
    "second": rule("constant", "GIVEN in(_)", "OUTPUT out(0)"),
}
PROGRAMS = [("base", "first"), ("base", "second")]


@pytest.fixture
def with_own(tmp_path, monkeypatch):
    monkeypatch.setattr(library, "_bundled_folder", lambda name: [parse(BUNDLED[name], f"{name}.rules", {})])

    def build(text):
        (tmp_path / "deep").mkdir()
        (tmp_path / "deep" / "own.rules").write_text(text)
        return Library(PROGRAMS, OUTCOMES, {}, read_folders([tmp_path], Loader()))

    return build


@pytest.mark.parametrize(
    ("own", "first", "second"),
    [
        ("", {1}, {0}),
        (rule("copy", "GIVEN in(_)", "OUTPUT out(2)"), {2}, {0}),
        (rule("new", "GIVEN in(_)", "OUTPUT out(2)"), {1, 2}, {0, 2}),
        (rule("new", "GIVEN extra(?a)", "OUTPUT out(?a)"), {1, 7}, {0}),
        (rule("new", "GIVEN in(?a)", "OUTPUT out(box(?a))"), {1, ("box", 1)}, {0}),
        ("TABLE in\n5", {1, 5}, {0}),
        ("TABLE mine(a)\nrdf:type\n" + rule("new", "GIVEN mine(rdf:type)", "OUTPUT out(3)"), {1, 3}, {0, 3}),
        ("LOOKUP in(value)", {1}, {0}),
    ],
)
def test_a_users_rule_replaces_ours_or_joins_the_programs_where_it_applies(with_own, own, first, second):
    rules = with_own(own)
    results = [evaluate(rules.program(folders), {"in": [(1,)]})["out"] for folders in PROGRAMS]
    assert [{value for (value,) in rows} for rows in results] == [first, second]


def test_the_list_of_rules_has_the_users_in_place_of_ours(with_own):
    rules = with_own(rule("copy", "GIVEN in(_)", "OUTPUT out(2)"))
    assert [(r.name, r.place.file.endswith("own.rules")) for r in rules.rules()] == [
        ("constant", False),
        ("copy", True),
    ]


@pytest.mark.parametrize(
    ("own", "code", "line", "words"),
    [
        ("\nLOOKUP in(a, b)", "rule-declared-twice", 2, "LOOKUP in(value), at base.rules:1"),
        ("RELATION extra(value)", "rule-declared-twice", 1, "LOOKUP extra(value)"),
        ("TABLE box(value)", "rule-declared-twice", 1, "TERM box(value)"),
        ("LOOKUP length(list, n)", "rule-declared-twice", 1, "a built-in"),
        ("TERM mine(a)\nTERM mine(a, b)", "rule-declared-twice", 2, "own.rules:1"),
        (rule("new", "GIVEN in(_)", "OUTPUT out(2)") * 2, "rule-twice", 5, "own.rules:1"),
        (rule("new", "GIVEN extar(?a)", "OUTPUT out(?a)"), "rule-unknown-name", 3, "extar"),
        (rule("constant", "GIVEN extra(?a)", "OUTPUT out(?a)"), "rule-unknown-name", 3, "extra"),
        ("TABLE nowhere\n1", "rule-unknown-name", 2, "nowhere"),
        (rule("new", "GIVEN extra(?a); NOT out(?a)", "OUTPUT in(?a)"), "rule-cycle", 1, "the rule copy"),
    ],
)
def test_a_fault_in_a_users_file_is_refused_at_once(with_own, own, code, line, words):
    with pytest.raises(SchemaxlateError) as refusal:
        with_own(own)
    diagnostic = refusal.value.diagnostic
    assert (diagnostic.code, diagnostic.place.line) == (code, line)
    assert diagnostic.place.file.endswith("own.rules")
    assert words in diagnostic.message


def test_a_folder_without_rules_is_refused(tmp_path):
    with pytest.raises(SchemaxlateError, match="no-rules"):
        read_folders([tmp_path], Loader())
