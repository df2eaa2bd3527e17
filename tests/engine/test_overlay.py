import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.engine import claims, library, overlay
from schemaxlate.engine.bundle import FirstVersion, read_folders
from schemaxlate.engine.evaluation import evaluate
from schemaxlate.engine.library import ProgramSpec, Stand
from schemaxlate.engine.overlay import Overlay
from schemaxlate.engine.parser import parse
from schemaxlate.engine.scopes import enclosed
from tests.engine.programs import OUTCOMES, rule

BUNDLED = {
    "base": "OFFERS *\nLOOKUP in(value)\nLOOKUP out(value)\nLOOKUP newer(value)\nRELATION taken(value)\n",
    "first": "TERM box(value)\nTABLE extra(value)\n7\n" + rule("copy", "GIVEN in(?a)", "OUTPUT out(?a)"),
    "second": "TABLE secret(value)\n0\n" + rule("constant", "GIVEN in(_); secret(?a)", "OUTPUT out(?a)"),
    "third": "TABLE secret(value)\n9\n" + rule("added", "GIVEN secret(9); newer(?a)", "OUTPUT out(?a)"),
}
FIRST = ProgramSpec("first", ("base", "first"), outputs=["out"])
SECOND = ProgramSpec("second", ("base", "second", "third"), outputs=["out"])
VERSION_1 = FirstVersion({"copy", "constant"}, {"old-helper"}, {"in", "out", "extra", "box", "length", "old"})


@pytest.fixture
def with_own(tmp_path, monkeypatch):
    monkeypatch.setattr(
        library, "bundled_folder", lambda name: [enclosed(parse(BUNDLED[name], f"{name}.rules", {}))]
    )
    for module in (overlay, claims):
        monkeypatch.setattr(module, "first_version", lambda: VERSION_1)

    def build(text, specs=(FIRST, SECOND)):
        (tmp_path / "deep").mkdir()
        (tmp_path / "deep" / "own.rules").write_text(text)
        return Overlay(read_folders([tmp_path], Loader()), specs, ["out", "newer", "taken"], OUTCOMES)

    return build


def out(rules, spec, **facts):
    return {value for (value,) in evaluate(rules.program(spec), {"in": [(1,)], **facts})["out"]}


@pytest.mark.parametrize(
    ("own", "first", "second"),
    [
        ("", {1}, {0}),
        (rule("copy", "GIVEN in(_)", "OUTPUT out(2)"), {2}, {0}),
        (rule("constant", "GIVEN secret(?a)", "OUTPUT out([?a])"), {1}, {(0,)}),
        (rule("new", "GIVEN in(_)", "OUTPUT out(2)"), {1, 2}, {0, 2}),
        (rule("new", "GIVEN extra(?a)", "OUTPUT out(?a)"), {1, 7}, {0}),
        (rule("new", "GIVEN in(?a)", "OUTPUT out(box(?a))"), {1, ("box", 1)}, {0}),
        ("TABLE in\n5", {1, 5}, {0}),
        ("TABLE mine(a)\nrdf:type\n" + rule("new", "GIVEN mine(rdf:type)", "OUTPUT out(3)"), {1, 3}, {0, 3}),
        ("LOOKUP in(value)", {1}, {0}),
        ("TABLE newer(value)\n4\n" + rule("new", "GIVEN newer(4)", "OUTPUT out(3)"), {1, 3}, {0, 3}),
        ("VERSION 2\nTABLE newer(value)\n4", {1}, {0, 4}),
        (
            "VERSION 2\nTABLE secret(a, b)\n4 5\n" + rule("new", "GIVEN secret(_, ?b)", "OUTPUT out(?b)"),
            {1, 5},
            {0, 5},
        ),
    ],
)
def test_a_users_rule_replaces_ours_or_joins_the_programs_where_it_applies(with_own, own, first, second):
    rules = with_own(own)
    assert [out(rules, FIRST), out(rules, SECOND)] == [first, second]


@pytest.mark.parametrize(("heading", "values", "warnings"), [("", {0, 2, 8}, 1), ("VERSION 2\n", {0, 2}, 0)])
def test_only_a_file_of_the_new_version_replaces_a_newer_rule(with_own, heading, values, warnings):
    rules = with_own(heading + rule("added", "GIVEN in(_)", "OUTPUT out(2)"))
    assert (out(rules, SECOND, newer=[(8,)]), len(rules.warnings)) == (values, warnings)


@pytest.mark.parametrize(
    ("stand", "joined"),
    [
        (Stand.BEFORE, {"note", "use", "judge"}),
        (Stand.BETWEEN, set()),
        (Stand.AFTER, {"judge"}),
        (Stand.APART, {"judge"}),
    ],
)
def test_a_rule_joins_only_where_its_output_is_used(with_own, stand, joined):
    spec = ProgramSpec("only", ("base",), stand=stand)
    own = [
        "LOOKUP mine(a)\n",
        rule("note", "GIVEN in(?a)", "OUTPUT mine(?a)"),
        rule("use", "GIVEN mine(?a)", "OUTPUT taken(?a)"),
        rule("judge", "GIVEN in(_)", "OUTCOME lost"),
    ]
    assert {each.name for each in with_own("".join(own), [spec]).program(spec).rules} == joined


@pytest.mark.parametrize(
    ("own", "code", "line", "words"),
    [
        ("\nLOOKUP in(a, b)", "rule-declared-twice", 2, "LOOKUP in(value), at base.rules:2"),
        ("RELATION extra(value)", "rule-declared-twice", 1, "LOOKUP extra(value)"),
        ("TABLE box(value)", "rule-declared-twice", 1, "TERM box(value)"),
        ("LOOKUP length(list, n)", "rule-declared-twice", 1, "a built-in"),
        ("TERM mine(a)\nTERM mine(a, b)", "rule-declared-twice", 2, "own.rules:1"),
        (rule("new", "GIVEN in(_)", "OUTPUT out(2)") * 2, "rule-twice", 5, "own.rules:1"),
        (rule("new", "GIVEN extar(?a)", "OUTPUT out(?a)"), "rule-unknown-name", 3, "extar"),
        (rule("new", "GIVEN secret(?a)", "OUTPUT out(?a)"), "rule-unknown-name", 3, "secret"),
        (rule("constant", "GIVEN extra(?a)", "OUTPUT out(?a)"), "rule-unknown-name", 3, "extra"),
        ("TABLE nowhere\n1", "rule-unknown-name", 2, "nowhere"),
        (rule("new", "GIVEN extra(?a); NOT out(?a)", "OUTPUT in(?a)"), "rule-cycle", 1, "the rule copy"),
        (rule("old-helper", "GIVEN in(?a)", "OUTPUT out(?a)"), "rule-gone", 1, "old-helper"),
        ("LOOKUP old(value)", "rule-gone", 1, "old"),
        ("VERSION 3", "rule-syntax", 1, "up to version 2"),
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


@pytest.mark.parametrize(("version", "expected"), [("", {2}), ("VERSION 2\n", {2, 5})])
def test_a_released_rule_is_replaced_with_what_was_split_from_it(with_own, monkeypatch, version, expected):
    split = VERSION_1._replace(split_rules={frozenset({"constant"}): {"added"}})
    monkeypatch.setattr(overlay, "first_version", lambda: split)
    rules = with_own(version + rule("constant", "GIVEN in(_)", "OUTPUT out(2)"))
    assert out(rules, SECOND, newer=[(5,)]) == expected
