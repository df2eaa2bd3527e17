"""The files that people edit: plans, settings and baselines, spelled in other ways and damaged."""

import json
import shutil
import tomllib
from functools import cache
from pathlib import Path
from random import Random

import pytest
import tomlkit
from click.testing import CliRunner

from schemaxlate.cli import main
from tests.damage import damaged, damaged_bytes, damaged_document, members

HEAD = """@prefix ex: <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
INPUTS = {
    "schema.ttl": HEAD
    + """ex:Cook a owl:Class . ex:âge a owl:DatatypeProperty; rdfs:range xsd:integer .
    ex:boss a owl:ObjectProperty; rdfs:range ex:Cook; owl:inverseOf ex:leads .""",
    "data.ttl": HEAD + 'ex:ann a ex:Cook; ex:âge "old"; ex:boss ex:bo; ex:called "Ann" . ex:cy a ex:Chef .',
    "worse.ttl": HEAD + 'ex:di a ex:Cook; ex:âge "young" .',
    "map.ltm": """[ann : cook = "Ann" = "Anna" / german] [bo : cook = "Bo"] leads(ann : chief, bo : hand)
    {ann, born, [[24.12.1990]]} {bo, shoe, [[44]]} {bo, note, [[Tall]]}""",
}
TO_RDF = """format = 1
[iris]
base = "https://example.org/kitchen/"
pattern = "{type}/{name}"
prefer = ["https://example.org/"]
[association."#leads"]
from = "#chief"
to = "#hand"
label = "führt"
[occurrence."#born"]
datatype = "xsd:date"
format = "DD.MM.YYYY"
[occurrence."#note"]
leave-out = true
[theme."#german"]
language = "de"
[name."tmdm:topic-name"]
property = "skos:prefLabel"
"""
TO_MAP = """format = 1
[prefixes]
ex = "http://example.org/"
[property."ex:boss"]
as = "association"
subject-role = "Gehülfe"
object-role = "Chief"
[property."ex:leads"]
write-back = false
[property."ex:âge"]
as = "occurrence"
iri = "ex:age"
"""
RENAMES = """format = 1
[prefixes]
ex = "http://example.org/"
[term."ex:boss"]
iri = "ex:chief"
rename-roles = true
[term."ex:Chef"]
successors = ["ex:Cook", "ex:Baker"]
[term."ex:âge"]
leave-out = true
"""
SETTINGS = """format = 1
[validate]
schema = ["schema.ttl"]
profile = "practical"
domains = "any"
open = false
base = "https://example.org/"
[validate.severity]
"ex:âge" = "warning"
unknown = "error"
"""
FILES = {
    "plan to RDF": ("out/plan.toml", TO_RDF, "migrate map.ltm -o out --base https://example.org/k/"),
    "plan to a map": ("out/plan.toml", TO_MAP, "migrate data.ttl --schema schema.ttl -o out"),
    "renames": ("plan.toml", RENAMES, "convert data.ttl --mapping plan.toml -o out/data.ttl"),
    "settings": ("schemaxlate.toml", SETTINGS, "validate data.ttl"),
    "baseline": ("b.json", None, "validate data.ttl worse.ttl --schema schema.ttl --baseline b.json"),
}
"""By kind: its name, its text, and a command that reads it. The baseline lacks the error of worse.ttl."""


@pytest.fixture(autouse=True)
def in_a_project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in INPUTS.items():
        Path(name).write_text(text, "utf-8")


def command(line):
    return CliRunner().invoke(main, line.split(), catch_exceptions=False)


@cache
def sample(kind):
    if text := FILES[kind][1]:
        return text
    command("validate data.ttl --schema schema.ttl --baseline b.json --update-baseline")
    return Path("b.json").read_text("utf-8")


def parsed(kind):
    return (json if kind == "baseline" else tomllib).loads(sample(kind))


def dumped(kind, document):
    return json.dumps(document, indent=1) if kind == "baseline" else tomlkit.dumps(document)


def run(kind, content):
    name, _, line = FILES[kind]
    shutil.rmtree("out", ignore_errors=True)
    Path("out").mkdir()
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return command(line)


def refusal(kind, content):
    result = run(kind, content)
    assert result.exit_code == 2, content
    assert result.stderr.startswith(f"error: {FILES[kind][0]}:"), content
    return result.stderr.removeprefix(f"error: {FILES[kind][0]}:")


def backwards(value):
    if isinstance(value, dict):
        return {key: backwards(value[key]) for key in reversed(value)}
    return value


def in_braces(table, depth=0):
    """TOML in which the tables down to `depth` are dotted keys, and the deeper ones stand in braces."""

    def spelled(value):
        return f"{{{', '.join(in_braces(value))}}}" if isinstance(value, dict) else json.dumps(value)

    for key, value in table.items():
        is_dotted = depth and isinstance(value, dict)
        ends = [f".{each}" for each in in_braces(value, depth - 1)] if is_dotted else [f"={spelled(value)}"]
        yield from (f"'{key}'{end}" for end in ends)


def spellings(kind):
    text, document = sample(kind), parsed(kind)
    yield text.replace("\n", "\r\n").rstrip().encode("utf-8-sig")
    yield text.encode("utf-16")
    yield dumped(kind, backwards(document))
    if kind == "baseline":
        yield json.dumps(document, separators=(",", ":"))
        yield text.replace(": 1,", ": 1.0,")
    else:
        yield from ("\n".join(in_braces(document, depth)) for depth in (0, 1, 2))


@pytest.mark.parametrize("kind", FILES)
def test_another_spelling_gives_the_same_result(kind):
    def outcome(content):
        result = run(kind, content)
        assert result.exit_code < 2, result.stderr
        files = {path.name: path.read_text("utf-8") for path in Path("out").glob("*.[ctx]t[lm]")}
        plans = [tomllib.loads(path.read_text("utf-8")) for path in Path("out").glob("plan.toml")]
        return result.exit_code, files or result.stderr, plans

    expected = outcome(sample(kind))
    for content in spellings(kind):
        assert outcome(content) == expected, content


@pytest.mark.parametrize("kind", FILES)
def test_no_value_of_the_wrong_type_is_passed_over(kind):
    document = parsed(kind)
    for holder, key in list(members(document)):
        right = holder[key]
        for holder[key] in (1.5, [[]], "yes" if type(right) is bool else True):
            refusal(kind, dumped(kind, document))
        holder[key] = right


@pytest.mark.quick
@pytest.mark.parametrize(
    ("kind", "old", "new", "said"),
    [
        ("settings", "format = 1", "format = 2", "1: This release reads settings of format 1. Use a newer"),
        ("settings", "open = ", "open =\xa0", "6:7: This is not TOML: U+00A0 is no ordinary space."),
        ("settings", "schema.ttl", "our\\new.ttl", "3: 'our\\new.ttl' holds a control character."),
        ("settings", "schema.ttl", "scheme.ttl", "3: There is no file scheme.ttl."),
        ("settings", '"schema.ttl"', '""', "3: schema is empty."),
        ("settings", '"warning"', '"a=off"', "9: 'a=off' is not a level"),
        ("settings", "ex:", "xe:", "9: Neither the data nor the schema declares the prefix"),
        ("settings", "unknown", "schema", "10: 'schema' is no category"),
        ("settings", 'unknown = "error"', '"urn:a=b" = "eror"', "10: 'eror' is not a level"),
        ("settings", "https://example", "example", "7: example.org/ is not a whole IRI."),
        ("plan to a map", '"occurrence"', '"association"', "11: The mapping makes ex:age an association"),
        ("renames", "ex:chief", "://example.org/chief", "5: ://example.org/chief is not a whole IRI."),
        ("renames", "= 1", "= " + "9" * 5000, " This is not TOML: A number has thousands of digits."),
        ("renames", "= 1", "= " + "[" * 5000, " This is not TOML: Brackets are nested"),
        ("baseline", ": 1,", f": {'9' * 5000},", "2: The baseline has the format inf"),
        ("baseline", ": [", ": " + "[" * 100_000, " The baseline has brackets"),
        ("baseline", '"count"', '"count": 5, "count"', ' An object in the baseline has "count" twice.'),
        ("baseline", '"message": "', '"message":\n"\\ud800', "5: Entry 1 needs"),
    ],
    ids=lambda value: value[:20],
)
def test_a_mistake_has_its_place_and_cause(kind, old, new, said):
    assert refusal(kind, sample(kind).replace(old, new, 1)).startswith(said)


def test_the_encoding_of_settings_is_not_guessed():
    assert "This is not UTF-8." in refusal("settings", SETTINGS.encode("latin-1"))


def test_an_entry_that_a_merge_has_doubled_is_refused():
    lines = sample("baseline").splitlines()
    doubled = "\n".join(lines[:5] + lines[4:])
    assert refusal("baseline", doubled).startswith("6: Entry 2 has the fingerprint of an earlier one.")


@pytest.mark.quick
@pytest.mark.parametrize("kind", FILES)
@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.large) for n in range(1, 12))])
def test_a_damaged_file_is_followed_or_refused(kind, seed):
    chance, text = Random(f"{kind} {seed}"), sample(kind)
    for _ in range(2):
        documents = [dumped(kind, damaged_document(parsed(kind), chance)) for _ in range(4)]
        for content in [*documents, damaged(text, chance), damaged_bytes(text.encode(), chance)]:
            result = run(kind, content)
            if result.exit_code == 2 and "[no-schema]" not in result.stderr:
                assert result.stderr.startswith(f"error: {FILES[kind][0]}:"), content
            elif kind != "settings":
                # No baseline accepts the new error, and whatever a plan does is explained.
                assert result.exit_code == (kind == "baseline"), content
