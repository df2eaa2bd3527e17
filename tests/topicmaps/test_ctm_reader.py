import pytest

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.namespaces import ISO, XSD
from schemaxlate.common.sources import Loader, Source
from schemaxlate.topicmaps.syntaxes import read_maps
from tests.topicmaps.text_syntaxes import BASE, read, read_files, refusal, topic


@pytest.mark.parametrize(
    ("written", "value", "datatype"),
    [
        (r'"a\"b\\c\n\u00e9\U01F600"', 'a"b\\c\né😀', XSD + "string"),
        (r'"\uD83D\uDE00"', "😀", XSD + "string"),
        ('"""say "end" # here"""', 'say "end" # here', XSD + "string"),
        ('"a\r\nb"', "a\r\nb", XSD + "string"),
        ('""', "", XSD + "string"),
        ("+007", "+007", XSD + "integer"),
        ("-.50", "-.50", XSD + "decimal"),
        ("2011-01-01+02:00", "2011-01-01+02:00", XSD + "date"),
        ("2011-01-01T00:00:00.5Z", "2011-01-01T00:00:00.5Z", XSD + "dateTime"),
        ("*", "*", ISO + "ctm-integer"),
        ("<other#>", "http://example.org/other#", XSD + "anyURI"),
        ("http://example.org/a,b#c", "http://example.org/a,b#c", XSD + "anyURI"),
        ('"x"^^<urn:type>', "x", "urn:type"),
    ],
)
def test_values_keep_their_lexical_form(written, value, datatype):
    [occurrence] = topic(read(f"t o: {written}."), "t").occurrences
    assert (occurrence.value, occurrence.datatype) == (value, datatype)


def test_a_single_backslash_is_kept_with_a_warning():
    loader = Loader()
    [occurrence] = topic(read('t\n o: "\\d+\\.\\d" .', loader=loader), "t").occurrences
    assert occurrence.value == r"\d+\.\d"
    assert [(each.code, each.place) for each in loader.warnings] == [
        ("ctm-unknown-escape", Place("test", 2, 5))
    ]


def test_bare_iris_end_at_punctuation():
    [association] = read("http://e/a(http://e/r: http://e/p, http://e/s: http://e/q)").associations
    assert [(role.type.identifier, role.player.identifier) for role in association.roles] == [
        ("http://e/r", "http://e/p"),
        ("http://e/s", "http://e/q"),
    ]


def test_names_may_start_like_keywords():
    assert len(read("end-date. definition. isa.b. ako2.").topics) == 4


def test_prefixes_are_recorded():
    assert read("%prefix ex <ns#>").prefixes == {"ex": "http://example.org/ns#"}


def test_what_a_template_makes_is_placed_at_the_outermost_call():
    topic_map = read(
        'def inner($t) ?c o: 1. a(r: ?c, s: $t) end\ndef outer($t) inner($t) end\nt\n  outer();\n  - "T".'
    )
    constraint = topic(topic_map, "$__1.c")
    made = constraint, constraint.occurrences[0], topic_map.associations[0]
    assert {item.place for item in made} == {Place("test", 4, 3)}
    assert topic(topic_map, "t").place == Place("test", 3, 1)
    assert topic(topic_map, "t").names[0].place == Place("test", 5, 3)


def test_wildcards_of_two_inputs_with_one_base_stay_apart():
    sources = [Source(name, f'?c - "{name}".', BASE) for name in "ab"]
    topics = read_maps(sources, Loader(), "ctm").topics
    assert [[name.value for name in each.names] for each in topics if each.names] == [["a"], ["b"]]


@pytest.mark.parametrize(
    ("text", "code", "line", "column"),
    [
        ('a.\nb - "x"\nc.', "ctm-syntax", 3, 1),
        ('a.\r\nb - "x', "ctm-syntax", 2, 5),
        ("a. #( #( )#", "ctm-syntax", 1, 4),
        ("a o: 2000-01-01T25:00:00.", "ctm-syntax", 1, 6),
        (r'a - "\uD800".', "ctm-syntax", 1, 5),
        (r'a - "\U110000".', "ctm-syntax", 1, 5),
        ("a - “b”.", "ctm-syntax", 1, 5),
        ("def t($a, $a) end", "ctm-syntax", 1, 11),
        ("def t() a.", "ctm-syntax", 1, 11),
        ("a isa ex:b.", "unknown-prefix", 1, 7),
        ("%prefix a <x:1> %prefix a <x:2>", "duplicate-prefix", 1, 17),
        ("def t() $a. end", "ctm-unknown-variable", 1, 9),
        ("def t($a) end\nx t(1).", "ctm-unknown-template", 2, 3),
        ("def t() end\ndef t() end", "ctm-duplicate-template", 2, 1),
        ("def t($a) x - $a. end\nt(1)", "ctm-wrong-argument", 2, 1),
        ("def t($a) x o: $a. end\nt(y)", "ctm-wrong-argument", 2, 1),
        ('a("r": p)', "ctm-wrong-argument", 1, 1),
        ("def a() b() end def b() a() end\na()", "ctm-recursive-template", 2, 1),
        ("%mergemap <x> <urn:other>", "unknown-merge-syntax", 1, 1),
        ("%include <http://example.org/more.ctm>", "missing-document", 1, 1),
    ],
)
def test_refusals_have_a_code_and_a_place(text, code, line, column):
    diagnostic = refusal(read, text)
    assert (diagnostic.code, diagnostic.place) == (code, Place("test", line, column))


def nested(depth):
    return "t " + '- "n" @[' * depth + "isa x" + "]" * depth + "."


def chain(length, calls):
    definitions = "".join(f"def t{n}() {f't{n + 1}() ' * calls} end\n" for n in range(length))
    return f"{definitions}def t{length}() ? . end\nt0()"


def test_nesting_is_limited():
    assert topic(read(nested(64)), "$__64").types
    assert len(read(chain(63, 1)).topics) == 1
    assert refusal(read, nested(5000)).code == "ctm-too-deep"
    assert refusal(read, chain(5000, 1)).code == "ctm-too-deep"


def test_expansion_is_limited():
    assert len(read(chain(10, 2)).topics) == 1024
    assert refusal(read, chain(60, 2)).code == "ctm-expansion-limit"
    assert refusal(read, chain(12, 2) + " t0()" * 1000).code == "ctm-expansion-limit"


def test_an_included_file_shares_identifiers_and_templates_and_is_read_once(tmp_path):
    files = {
        "a.ctm": "%include <b.ctm> %include <b.ctm> x named().",
        "b.ctm": '%include <a.ctm> def named($t) $t - "X". end x isa y.',
    }
    x = topic(read_files(tmp_path, files), "x")
    assert (len(x.item_identifiers), len(x.types), len(x.names)) == (2, 1, 1)


def test_a_merged_file_keeps_its_identifiers_and_its_reifier_apart(tmp_path):
    files = {"a.ctm": f"%mergemap <b.ctm> {ISO}ctm x.", "b.ctm": f"%mergemap <a.ctm> {ISO}ctm ~ x"}
    topic_map = read_files(tmp_path, files)
    assert (len(topic_map.topics), topic_map.reifier) == (2, None)


def test_inclusion_is_limited(tmp_path):
    files = {f"{n}.ctm": f"%include <{n + 1}.ctm>" for n in range(60)}
    assert refusal(read_files, tmp_path, files).code == "include-depth"
    assert topic(read_files(tmp_path, files | {"50.ctm": nested(64)}), "t").names
