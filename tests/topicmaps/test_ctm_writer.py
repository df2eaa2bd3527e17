import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemaxlate.common.namespaces import ISO, TMDM, XSD
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.syntaxes import write_map
from schemaxlate.topicmaps.syntaxes.ctm.spelling import Iris, literal, string
from tests.maps import assert_same_map, write_and_read
from tests.topicmaps.text_syntaxes import BASE, read, refusal, topic

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)
awkward = st.text(st.sampled_from('"\\uUnd01.-:*#()/ \r\n\0é×😀T') | st.characters(codec="utf-8"), max_size=8)
datatypes = st.sampled_from(["string", "anyURI", "integer", "decimal", "date", "dateTime", "boolean"])


@pytest.mark.parametrize(
    ("value", "datatype", "expected"),
    [
        ('a"\\\n\x01', XSD + "string", r'"a\"\\\n\u0001"'),
        ("-12", XSD + "integer", "-12"),
        ("012", XSD + "integer", '"012"^^xsd:integer'),
        ("12", XSD + "int", '"12"^^xsd:int'),
        ("2.5", XSD + "decimal", "2.5"),
        ("2", XSD + "decimal", '"2"^^xsd:decimal'),
        ("2020-02-03", XSD + "date", "2020-02-03"),
        ("2020-13-03", XSD + "date", '"2020-13-03"^^xsd:date'),
        ("2020-02-03T04:05:06", XSD + "dateTime", "2020-02-03T04:05:06"),
        ("2020-02-03T04:05:06Z", XSD + "dateTime", '"2020-02-03T04:05:06Z"^^xsd:dateTime'),
        ("2020-02-03T04:05:06.5", XSD + "dateTime", '"2020-02-03T04:05:06.5"^^xsd:dateTime'),
        ("http://e.org/#å", XSD + "anyURI", '"http://e.org/#å"^^xsd:anyURI'),
        ("http://e.org/5%", XSD + "anyURI", '"http://e.org/5%"^^xsd:anyURI'),
        ("*", ISO + "ctm-integer", "*"),
        ("urn:a", XSD + "anyURI", "<urn:a>"),
        ("a.html", XSD + "anyURI", '"a.html"^^xsd:anyURI'),
    ],
)
def test_a_value_is_bare_only_where_that_is_safe(value, datatype, expected):
    assert literal(value, datatype, Iris({"xsd": XSD})) == expected


@seeded
@given(awkward, datatypes)
def test_any_value_reads_back(value, datatype):
    [occurrence] = topic(read(f"t o: {literal(value, XSD + datatype)} ."), "t").occurrences
    assert (occurrence.value, occurrence.datatype) == (value, XSD + datatype)


@seeded
@given(awkward, awkward.filter(lambda text: all(each >= " " and each not in "<>" for each in text)))
def test_any_iri_reads_back(prefix, local):
    iris = Iris({prefix: "urn:x/"})
    spelled = iris("urn:x/" + local)
    assert list(read(" ".join([*iris.declarations(), spelled, "."])).by_subject_identifier) == [
        "urn:x/" + local
    ]


def test_prefixes_are_renamed_and_only_the_used_ones_declared():
    iris = Iris({"": "urn:a/", "ns": "urn:b/", "def": "urn:c/", "deep": "urn:b/x", "idle": "urn:d/"})
    spelled = [iris(f"urn:{end}") for end in ("a/p", "b/007", "c/p", "b/xp", "d/p.", "d/1.2", "d/end", "d/")]
    assert spelled == [
        "ns1:p",
        "ns:007",
        "def1:p",
        "deep:p",
        "<urn:d/p.>",
        "<urn:d/1.2>",
        "<urn:d/end>",
        "<urn:d/>",
    ]
    assert iris.declarations() == [
        "%prefix deep <urn:b/x>",
        "%prefix def1 <urn:c/>",
        "%prefix ns <urn:b/>",
        "%prefix ns1 <urn:a/>",
    ]


def test_a_namespace_that_ontopia_would_change_is_not_used():
    iris = Iris({"host": "http://e.org", "coded": "urn:a%2541/"})
    assert [iris("http://e.orgy"), iris("urn:a%2541/p")] == ["<http://e.orgy>", "<urn:a%2541/p>"]


def test_what_cannot_be_spelled_is_refused():
    assert {refusal(Iris({}), iri).code for iri in ("urn:a>b", "urn:a\nb", "relative")} == {"unwritable-iri"}
    assert refusal(string, "\ud800").code == "unwritable-text"


TIDY = """\
%encoding "utf-8"

%prefix ex <http://example.org/ns/>

~ about

ex:Person
    ako ex:Agent .

ann isa ex:Person;
    ex:ann;
    =<urn:page>;
    - "Ann" ("ann" @sort ~ ?v);
    - nick : "Annie" @en, old;
    age : 41 ~ claim .
knows(knower : ann, known : ^<#end> ~ part) @old

?
    - "Nobody" .
"""


def test_a_tidy_file_is_written_as_it_was_read():
    losses = []
    assert write_map(read(TIDY), "ctm", losses) == TIDY
    assert not losses


def test_the_order_of_the_input_does_not_show():
    statements = ['b - "2".', 'b - "1".', "a isa d.", "a isa c.", "r(x: a, y: b)", "r(y: a, x: b) @d, c"]
    forwards, backwards = (
        write_map(read(" ".join(each)), "ctm", []) for each in (statements, statements[::-1])
    )
    assert forwards == backwards


@pytest.mark.parametrize(
    "text",
    [
        'def t($x) ?c o: 1. a(r: ?c, s: $x) end t(x) t(y) ?d. ? - "n" @[isa z].',
        "z isa ?a. b isa ?b.",
        "=<urn:t>(r: ?a ~ ?b, r: c) @?d ~ e  nær(r: c)",
        "^<#$__2.a>. ^<#$__1> ^<#$__3>.",
        f"%prefix m <{TMDM}> m:supertype-subtype(m:subtype: a, m:subtype: b)",
    ],
)
def test_the_same_map_comes_back(text):
    original = read(text)
    assert_same_map(write_and_read(original, "ctm")[0], original)


def test_what_ctm_cannot_hold_is_reported():
    builder = Builder(BASE)
    name = builder.add_name(builder.by_subject_identifier("urn:a>b"), None, "A")
    builder.add_item_identifier(name, "urn:name")
    losses = []
    assert "<urn:a%3Eb>" in write_map(builder.finish(), "ctm", losses)
    assert [(loss.construct, loss.lost) for loss in losses] == [
        ("illegal IRI", False),
        ("item identifier", True),
    ]
