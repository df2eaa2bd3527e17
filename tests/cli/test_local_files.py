"""What an input can make a run open, quote or overwrite. The files outside are made here."""

import inspect
import os
import pickle
import traceback
from pathlib import Path
from threading import Thread

import pytest
from click.testing import CliRunner

import schemaxlate
from schemaxlate.cli import main
from schemaxlate.common.diagnostics import SchemaxlateError
from tests.processes import PREFIXES

WORD = "swordfish"
SCHEMA = PREFIXES + ":A a owl:Class ."
CTM = "<http://psi.topicmaps.org/iso13250/ctm>"
XTM = '<topicMap xmlns="http://www.topicmaps.org/xtm/" version="2.0">{}</topicMap>'
XTM_1 = '<topicMap xmlns="http://www.topicmaps.org/xtm/1.0/" xmlns:xlink="http://www.w3.org/1999/xlink">{}</topicMap>'
CATALOG = '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{}</catalog>'
SETTINGS = "format = 1\n[validate]\n"
IMPORTER = SCHEMA + "<> owl:imports <urn:far> ."
BAD_TURTLE, BAD_MAP, BAD_XTM = f"{PREFIXES} {WORD}:a a :A .", f"%{WORD} {WORD}", XTM.format(f"<{WORD}/>")
BAD_CONTEXT = f'{{"@context": {{"@direction": "{WORD}"}}}}'

# The command, the files of the project, and the text of the one outside. DIR is the folder of that one,
# and a Path is a link.
WAYS = {
    "ctm-include": ("convert a.ctm", {"a.ctm": "%include <DIR/far>"}, BAD_MAP),
    "ctm-include-with-base": ("convert a.ctm --base http://e/m", {"a.ctm": "%include <DIR/far>"}, BAD_MAP),
    "ctm-mergemap": ("convert a.ctm", {"a.ctm": f"%mergemap <DIR/far> {CTM}"}, BAD_MAP),
    "ctm-encoding": ("convert a.ctm", {"a.ctm": "%include <DIR/far>"}, f'%encoding "{WORD}"'),
    "ltm-include": ("convert a.ltm", {"a.ltm": '#INCLUDE "DIR/far"'}, f"[a] {WORD} {WORD}"),
    "ltm-mergemap": ("convert a.ltm", {"a.ltm": '#MERGEMAP "DIR/far" "xtm"'}, BAD_XTM),
    "xtm-mergemap": ("convert a.xtm", {"a.xtm": XTM.format('<mergeMap href="DIR/far"/>')}, BAD_XTM),
    "xtm-1-mergemap": ("convert a.xtm", {"a.xtm": XTM_1.format('<mergeMap xlink:href="DIR/far"/>')}, BAD_XTM),
    "import": ("translate a.ttl", {"a.ttl": SCHEMA + "<> owl:imports <DIR/far> ."}, BAD_TURTLE),
    "context": ("convert a.jsonld", {"a.jsonld": '{"@context": "DIR/far"}'}, BAD_CONTEXT),
    "catalog-entry": (
        "translate a.ttl",
        {"a.ttl": IMPORTER, "catalog-v001.xml": CATALOG.format('<uri name="urn:far" uri="DIR/far"/>')},
        BAD_TURTLE,
    ),
    "catalog-context": (
        "convert a.jsonld --catalog c.xml",
        {
            "a.jsonld": '{"@context": "http://e/c"}',
            "c.xml": CATALOG.format('<uri name="http://e/c" uri="DIR/far"/>'),
        },
        BAD_CONTEXT,
    ),
    "next-catalog": (
        "translate a.ttl --catalog c.xml",
        {"a.ttl": SCHEMA, "c.xml": CATALOG.format('<nextCatalog catalog="DIR/far"/>')},
        f"<{WORD}></a>",
    ),
    "included-link": ("convert a.ctm", {"a.ctm": "%include <b>", "b": Path("DIR/far")}, BAD_MAP),
    "input-is-a-link": ("convert a.ttl", {"a.ttl": Path("DIR/far")}, BAD_TURTLE),
    "folder-is-a-link": ("convert data/far", {"data": Path("DIR")}, BAD_TURTLE),
    "query-is-a-link": ("query a.ttl --tolog @q", {"a.ttl": SCHEMA, "q": Path("DIR/far")}, f"{WORD}($A)?"),
    "rule-is-a-link": ("rules --rules .", {"a.rules": Path("DIR/far")}, WORD),
    "plan-is-a-link": (
        "migrate a.ttl -o .",
        {"a.ttl": SCHEMA, "plan.toml": Path("DIR/far")},
        f"format = 1\n{WORD} = 1",
    ),
    "osl-is-a-link": (
        "migrate a.ltm -o out",
        {"a.ltm": "[a : b]", "a.osl": Path("DIR/far")},
        f"<tm-schema><{WORD}/></tm-schema>",
    ),
    "settings-are-a-link": (
        "validate a.ttl",
        {"a.ttl": SCHEMA, "schemaxlate.toml": Path("DIR/far")},
        f"format = 1\n{WORD} = 1",
    ),
    **{
        f"setting-{key}": (
            "validate a.ttl",
            {"a.ttl": SCHEMA, "schemaxlate.toml": f'{SETTINGS}{key} = "DIR/far"'},
            text,
        )
        for key, text in {
            "schema": BAD_TURTLE,
            "rules": WORD,
            "baseline": f'{{"kind": "baseline", "findings": [], "format": "{WORD}"}}',
        }.items()
    },
}
each_way = pytest.mark.parametrize(("line", "files", "far"), WAYS.values(), ids=WAYS)
OUTSIDE = Path("../outside")


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    for folder in ("project/inside", "outside"):
        (tmp_path / folder).mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "project")


def save(files, folder=OUTSIDE):
    for name, content in files.items():
        text = str(content).replace("DIR", str(folder))
        Path(name).symlink_to(text) if isinstance(content, Path) else Path(name).write_text(text)


def run(line):
    return CliRunner().invoke(main, line.split())


@each_way
@pytest.mark.parametrize("folder", [Path("inside"), OUTSIDE], ids=["inside", "outside"])
def test_only_a_file_inside_is_quoted(line, files, far, folder):
    save({**files, folder / "far": far}, folder)
    result = run(line)
    assert result.exit_code == 2
    assert (WORD in result.output, "withheld" in result.output) == (folder != OUTSIDE, folder == OUTSIDE)


@each_way
def test_confinement_refuses_alike_whether_or_not_the_file_exists(line, files, far):
    save(files)
    without = run(f"{line} --confine .")
    save({OUTSIDE / "far": far})
    result = run(f"{line} --confine .")
    assert result.exit_code == 2
    assert result.output.endswith("[outside-confinement]\n")
    assert result.output == without.output


@each_way
def test_confinement_changes_nothing_inside(line, files, far):
    save({**files, "inside/far": far}, "inside")
    assert WORD in run(f"{line} --confine .").output


@each_way
def test_no_pipe_outside_is_waited_on(line, files, far):
    save(files)
    os.mkfifo(OUTSIDE / "far")
    assert not waits(line)


@pytest.mark.parametrize("way", ["ctm-include", "import", "context", "rule-is-a-link", "setting-schema"])
def test_nor_is_a_pipe_inside(way):
    line, files, _ = WAYS[way]
    save(files, "inside")
    os.mkfifo("inside/far")
    assert not waits(line)


def test_an_included_pipe_is_called_one():
    save({"a.ctm": "%include <pipe>"})
    os.mkfifo("pipe")
    assert "This is a pipe or a device." in run("convert a.ctm").output


def waits(line):
    thread = Thread(target=run, args=[line], daemon=True)
    thread.start()
    thread.join(30)
    return thread.is_alive()


def test_a_setting_cannot_name_standard_input():
    save({"a.ttl": SCHEMA, "schemaxlate.toml": SETTINGS + 'schema = "-"'})
    assert "./-" in run("validate a.ttl").output


@pytest.mark.parametrize("is_named", [True, False])
def test_a_pipe_that_the_user_names_is_read(is_named):
    def fill():
        with open(OUTSIDE / "pipe" if is_named else writer, "w") as stream:  # noqa: PTH123
            stream.write(SCHEMA)

    os.mkfifo(OUTSIDE / "pipe")
    reader, writer = os.pipe()
    Thread(target=fill, daemon=True).start()
    path = OUTSIDE / "pipe" if is_named else f"/dev/fd/{reader}"
    assert "example.org/A" in run(f"convert {path} --syntax ntriples --confine .").stdout


def test_the_folder_of_an_input_is_quoted_wherever_it_is():
    save({OUTSIDE / "a.ctm": "%include <far>", OUTSIDE / "far": BAD_MAP})
    assert WORD in run(f"convert {OUTSIDE}/a.ctm").output


def test_a_sound_file_outside_is_read_and_its_warnings_are_withheld_from_reports():
    far = PREFIXES + f":B a owl:Class . <> owl:imports <urn:{WORD}> ."
    save({"a.ttl": SCHEMA + "<> owl:imports <DIR/far> .", OUTSIDE / "far": far})
    result = schemaxlate.translate("a.ttl")
    [warning] = result.report.warnings
    assert "B isa" in result.text()
    assert (warning.code, warning.place.line) == ("missing-import", 4)
    assert WORD not in str(warning)


def test_a_file_that_is_only_referred_to_or_lies_beside_is_not_quoted_or_opened():
    topic = '<topic id="a"><instanceOf><topicRef xlink:href="DIR/far#b"/></instanceOf></topic>'
    save({"a.xtm": XTM_1.format(topic), OUTSIDE / "far": BAD_XTM})
    assert WORD not in run("convert a.xtm").output
    save({"a.ttl": IMPORTER, "b.ttl": Path("DIR/b"), "catalog-v001.xml": Path("DIR/far")})
    save({OUTSIDE / "b": PREFIXES + "<urn:far> a owl:Ontology . :Far a owl:Class ."})
    assert "Far" in run("translate a.ttl").stdout
    confined = run("translate a.ttl --confine .").output
    assert "missing-import" in confined
    assert "Far" not in confined
    assert "skipped-catalog" not in confined


@pytest.mark.parametrize("is_our_fault", [False, True])
def test_no_traceback_quotes_it(monkeypatch, is_our_fault):
    save({"a.ctm": "%include <DIR/far>", OUTSIDE / "far": BAD_MAP})
    if is_our_fault:
        prolog = "schemaxlate.topicmaps.syntaxes.ctm.reader._read_prolog"
        monkeypatch.setattr(prolog, lambda tokens: WORD in tokens.source.text and int(tokens.source.text))
    with pytest.raises(SchemaxlateError) as caught:
        schemaxlate.convert("a.ctm")
    error = caught.value
    assert WORD not in "".join(traceback.format_exception(error)) + repr(error)
    assert pickle.loads(pickle.dumps(error)).diagnostic == error.diagnostic


def test_a_loop_of_links_hides_no_way_out():
    save({"loop": Path("loop"), "out": Path("DIR/far"), "b": Path("loop/../out"), OUTSIDE / "far": "a."})
    save({"a.ctm": "%include <b>"})
    assert "outside-confinement" in run("convert a.ctm --confine .").output


@pytest.mark.parametrize(
    ("line", "files"),
    [
        ("validate a.ttl --schema a.ttl --report reports/far.md", {"reports": Path("DIR")}),
        (
            "validate a.ttl --schema a.ttl --update-baseline",
            {"schemaxlate.toml": SETTINGS + 'baseline = "DIR/far"'},
        ),
        ("validate a.ttl --schema a.ttl --update-baseline --baseline b.json", {"b.json": Path("DIR/far")}),
        ("translate a.ttl -o a.ctm", {"a.ctm": Path("DIR/far")}),
        ("translate a.ttl -o a.osl", {"a.types.xtm": Path("DIR/far")}),
        ("migrate a.ttl --schema a.ttl -o inside", {"inside/report.json": Path("../DIR/far")}),
    ],
    ids=["report", "baseline-setting", "baseline-link", "output", "companion", "migration"],
)
def test_confinement_lets_no_input_choose_a_file_to_write_outside(line, files):
    save({"a.ttl": SCHEMA + ':A rdfs:label "An A" .', **files})
    assert "outside-confinement" in run(f"{line} --confine .").output
    assert not list(OUTSIDE.iterdir())
    run(line)
    assert list(OUTSIDE.iterdir())


def test_the_user_may_name_paths_outside():
    save({"a.ttl": PREFIXES + ":a a :A .", OUTSIDE / "s.ttl": SCHEMA})
    result = run(f"validate a.ttl --schema {OUTSIDE}/s.ttl --report {OUTSIDE}/r.md --confine .")
    assert result.exit_code == 0, result.output
    assert (OUTSIDE / "r.md").is_file()


@pytest.mark.parametrize("line", ["explain A a.ttl", "validate a.ttl", "rules"])
def test_an_unset_variable_does_not_turn_confinement_off(line):
    save({"a.ttl": SCHEMA})
    assert "no folder" in run(f"{line} --confine=").output


def test_settings_cannot_widen_the_confinement():
    save({"a.ttl": SCHEMA, "schemaxlate.toml": SETTINGS + 'confine = ".."'})
    assert "bad-setting" in run("validate a.ttl --confine .").output


@pytest.mark.parametrize(
    "name",
    [
        "translate",
        "explain",
        "convert",
        "validate",
        "Validator",
        "diff",
        "infer",
        "migrate",
        "mapping",
        "query",
        "rules",
    ],
)
@pytest.mark.parametrize("folder", ["", "absent"])
def test_every_function_wants_a_real_folder_to_confine_to(name, folder):
    function = getattr(schemaxlate, name)
    required = [
        each for each in inspect.signature(function).parameters.values() if each.default is each.empty
    ]
    with pytest.raises(SchemaxlateError, match="no folder"):
        function(*["a.ttl"] * len(required), confine=folder)


def test_a_validator_confines_each_input_and_forgets_its_folder():
    save(
        {"s.ttl": SCHEMA, "a.ctm": "%include <DIR/far>", OUTSIDE / "far": BAD_MAP, OUTSIDE / "b.ttl": SCHEMA}
    )
    for confine, told in ((".", "outside-confinement"), (None, "withheld")):
        validator = schemaxlate.Validator("s.ttl", confine=confine)
        validator.validate(OUTSIDE / "b.ttl")
        with pytest.raises(SchemaxlateError, match=told):
            validator.validate("a.ctm")
