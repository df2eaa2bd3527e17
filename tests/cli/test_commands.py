"""The commands, as a user and a script meet them."""

import json
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from schemaxlate.cli import main
from tests.maps import assert_same_map, read_file
from tests.ontologies import EXAMPLES, run, turtle

DROP_TRANSITIVITY = """
RULE transitive
  "Our shop has no use for transitivity."
GIVEN   ?p rdf:type owl:TransitiveProperty
OUTCOME lost
"""


@pytest.fixture(autouse=True)
def among_the_examples(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def command(line, status=0, stdin=None):
    result = CliRunner().invoke(main, line.split(), input=stdin, catch_exceptions=False)
    assert result.exit_code == status, result.stderr
    return result


def report():
    return json.loads(Path("report.json").read_text(encoding="utf-8"))


def own_rules(text):
    Path("mine").mkdir()
    Path("mine/shop.rules").write_text(text)


def test_the_schema_goes_to_standard_output_and_the_summary_to_standard_error():
    printed = command("translate bakery.ttl")
    written = command("translate bakery.ttl -o bakery.ctm")
    assert printed.stdout.startswith('%encoding "utf-8"')
    assert printed.stdout_bytes == Path("bakery.ctm").read_bytes()
    assert "1 approximated, 0 lost" in printed.stderr
    assert written.stdout == ""
    assert "Wrote bakery.ctm" in written.stderr
    assert command("translate bakery.ttl --quiet").stderr == ""


def test_standard_input_is_read_like_a_file():
    piped = command("translate - -o -", stdin=Path("bakery.ttl").read_bytes())
    assert piped.stdout == command("translate bakery.ttl").stdout


@pytest.mark.parametrize("syntax", ["ctm", "xtm", "jtm"])
def test_a_translation_passes_monday_and_finds_the_slips_of_friday(syntax):
    command(f"translate bakery.ttl -o bakery.{syntax}")
    command(f"validate monday.ctm --schema bakery.{syntax}")
    command(f"validate friday.ctm --schema bakery.{syntax} --report report.json", 1)
    assert sorted((each["topic"].rpartition("/")[2], each["code"]) for each in report()["findings"]) == [
        ("baguette", "denied"),
        ("baguette", "regexp-mismatch"),
        ("croissant", "occurrence-count"),
        ("ryeLoaf", "denied"),
    ]


def test_the_observatory_passes_its_night():
    assert "Valid" in command("validate night.ctm --schema observatory.ctm").stderr


def test_fail_on_gives_1_and_still_writes_everything():
    command("translate bakery.ttl --fail-on lost")
    command("translate bakery.ttl --fail-on approximated -q -o bakery.ctm --report report.json", 1)
    assert report()["summary"]["approximated"] == 1
    assert Path("bakery.ctm").exists()


def test_the_summary_ends_in_why_the_run_failed():
    told = command("translate bakery.ttl --fail-on approximated", 1).stderr
    assert told.endswith("Failed, because of --fail-on approximated.\n")


def test_an_empty_output_name_loses_nothing():
    """A script's variable may be unset."""
    result = CliRunner().invoke(main, ["mapping", "bakery.ttl", "-o", ""])
    assert "bake:recipe rtm:maps-to rtm:occurrence" in result.stdout


@pytest.mark.parametrize("threshold", ["lost", "approximated"])
def test_own_rules_replace_ours(threshold):
    own_rules(DROP_TRANSITIVITY)
    turtle(Path("small.ttl"), ":p a owl:ObjectProperty , owl:TransitiveProperty .")
    command(f"translate small.ttl --rules mine --fail-on {threshold} --report report.json", 1)
    assert [(each["outcome"], each["reason"]) for each in report()["elements"]] == [
        ("lost", "Our shop has no use for transitivity.")
    ]


def test_rules_are_listed_and_shown():
    own_rules(DROP_TRANSITIVITY)
    assert ["transitive", "carried"] in [line.split()[:2] for line in command("rules").stdout.splitlines()]
    assert command("rules transitive --rules mine").stdout == "# mine/shop.rules:2" + DROP_TRANSITIVITY


def test_trace_lists_the_exact_statements_too():
    command("translate bakery.ttl --report report.json")
    plain = report()
    command("translate bakery.ttl --trace --report report.json")
    assert report()["summary"] == plain["summary"]
    assert sum(each["statements"] for each in report()["elements"]) == plain["summary"]["statements"]
    assert [each for each in report()["elements"] if each["outcome"] != "exact"] == plain["elements"]


def test_overlap_needed_refuses_types_that_nothing_joins():
    command("translate bakery.ttl --overlap needed -o bakery.ctm")
    assert "[types-overlap]" in command("validate monday.ctm --schema bakery.ctm", 1).stderr


def test_an_edited_mapping_is_followed():
    command("mapping bakery.ttl -o mapping.ttl")
    edited = (
        Path("mapping.ttl")
        .read_text()
        .replace(":recipe rtm:maps-to rtm:occurrence", ":recipe rtm:maps-to rtm:association")
    )
    Path("mapping.ttl").write_text(edited)
    assert (
        "bake:recipe isa tmcl:association-type"
        in command("translate bakery.ttl --mapping mapping.ttl").stdout
    )


@pytest.mark.parametrize("syntax", ["ctm", "xtm", "jtm"])
def test_convert_keeps_the_map(syntax):
    command(f"convert night.ctm -o copy.{syntax} --fail-on approximated")
    assert_same_map(read_file(f"copy.{syntax}"), read_file("night.ctm"), "ignored")


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("translate absent.ttl", ["absent.ttl", "[missing-file]"]),
        ("translate broken.ttl -o night.ctm", ["broken.ttl:3:", "[rdf-syntax]"]),
        ("translate bakery.ttl --mapping unfit.ttl", ["unfit.ttl:2", "bake:bakedBy", "[mapping-unfit]"]),
        ("translate bakery.ttl --mapping twice.ttl", ["twice.ttl:2", "[mapping-contradiction]"]),
        ("translate bakery.ttl --mapping night.ctm", ["night.ctm", "[mapping-family]"]),
        ("translate bakery.ttl --rules mine", ["shop.rules:3", "[rule-unknown-name]"]),
        ("translate nothing.ttl", ["nothing.ttl", "[empty-schema]"]),
        ("translate bakery.ttl night.ctm", ["night.ctm", "[mixed-inputs]"]),
        ("translate bakery.ttl -o bakery.ttl", ["[output-is-input]"]),
        ("translate bakery.ttl -o bakery.doc", ["[unknown-extension]"]),
        ("translate bakery.ttl --to tmcl -o out.nt", ["[wrong-syntax]"]),
        ("translate bakery.ttl -o out.ctm --report out.pdf", ["[unknown-report-format]"]),
        ("translate bakery.ttl -o night.ctm/out.ctm", ["[unwritable-file]"]),
        ("translate bakery.ttl --overlap some", ["--overlap"]),
        ("translate", ["SCHEMA"]),
        ("validate monday.ctm --schema absent.ctm", ["[missing-file]"]),
        ("translate bakery.ttl out.ctm", ["out.ctm", "put -o before it", "[missing-file]"]),
        ("validate monday.ctm absent.ctm", ["absent.ctm", "Check the path. [missing-file]"]),
        ("query monday.ttl --tolog @night.ctm -o night.ctm", ["[output-is-input]"]),
        ("rules owl:TransitiveProperty", ["mention it:", " transitive,", "[unknown-rule]"]),
        ("rules zzzz", ["`schemaxlate rules` lists them", "[unknown-rule]"]),
        ("rules transitiv", ["Did you mean transitive", "[unknown-rule]"]),
    ],
)
def test_a_run_that_cannot_happen_gives_2_says_why_and_writes_nothing(line, told):
    baked_by = "<http://example.org/bakery/bakedBy> rtm:maps-to"
    turtle(Path("broken.ttl"), ":A a owl:Class .\n:B a a .")
    turtle(Path("nothing.ttl"), "")
    turtle(Path("unfit.ttl"), f"{baked_by} rtm:basename .")
    turtle(Path("twice.ttl"), f"{baked_by} rtm:occurrence , rtm:association .")
    own_rules('RULE mine\n  "A slip."\nGIVEN   no-such-relation(?x)\nOUTCOME exact\n')

    def files():
        return {path: path.read_bytes() for path in Path().glob("*.*")}

    before = files()
    result = command(line, 2)
    assert [words for words in told if words not in result.stderr] == [], result.stderr
    assert result.stdout == ""
    assert files() == before


def test_an_ascii_locale_changes_no_byte_and_breaks_no_message():
    ontology = turtle(
        Path("brød.ttl"), ':p a owl:TransitiveProperty ; rdfs:label "crème 🥐" ; rdfs:range 1 .'
    )
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = run("translate", ontology, "--report", "report.json", cwd=".", **ascii_only)
    assert done.returncode == 0, done.stderr
    assert done.stdout == command("translate brød.ttl").stdout_bytes
    assert b"1 approximated" in done.stderr
    assert "crème 🥐" in report()["elements"][0]["text"]
