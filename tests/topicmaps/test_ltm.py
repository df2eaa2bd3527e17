import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.namespaces import XTM
from schemaxlate.common.sources import Loader
from schemaxlate.topicmaps.syntaxes.ctm.spelling import string
from tests.maps import assert_same_map, read_file, write_and_read
from tests.support import shared
from tests.topicmaps.text_syntaxes import read, read_files, refusal, topic


def test_a_scope_ends_where_an_association_or_a_variant_begins():
    topic_map = read('[t = "T" / x y ("v" / z)] a(t : r) / x y b /* c */ (t : r)', "ltm")
    [name] = topic(topic_map, "t").names
    assert (len(name.scope), len(name.variants[0].scope)) == (2, 3)
    assert [len(association.scope) for association in topic_map.associations] == [2, 0]


def test_sort_and_display_names():
    first, second = topic(read('[t = "A"; "s" = "B";; "d"]', "ltm"), "t").names
    variants = [
        (each.value, *(theme.identifier for theme in each.scope)) for each in first.variants + second.variants
    ]
    assert variants == [("s", XTM + "sort"), ("d", XTM + "display")]


def test_a_role_without_a_type_takes_its_players():
    loader = Loader()
    [association] = read("a(ann, bob) [ann : person]", "ltm", loader).associations
    assert [role.type.identifier.rpartition("/")[2] for role in association.roles] == [
        "map#person",
        "null-topic",
    ]
    assert [(each.code, each.place) for each in loader.warnings] == [
        ("ltm-untyped-role", Place("test", 1, 8))
    ]


def test_the_map_is_reified_through_its_identifier():
    topic_map = read('#TOPICMAP tm [about @"#tm"]', "ltm")
    assert topic_map.reifier is topic(topic_map, "about")


@pytest.mark.parametrize(("base", "shared_address"), [("", []), ('#BASEURI "urn:b"', ["urn:b#--reified--r"])])
def test_a_reifier_has_an_address_only_under_a_declared_base(base, shared_address):
    [association] = read(base + " a(p : t) ~ r", "ltm").associations
    assert list(association.item_identifiers) == association.reifier.subject_identifiers == shared_address


def test_included_files_share_identifiers_and_merged_ones_do_not(tmp_path):
    files = {
        "a.ltm": '#INCLUDE "b.ltm" #MERGEMAP "c.ltm" [t = "A"]',
        "b.ltm": '#INCLUDE "a.ltm" #TOPICMAP ~ r [t = "B"]',
        "c.ltm": '[t = "C"]',
    }
    topic_map = read_files(tmp_path, files, "ltm")
    assert sorted(name.value for name in topic(topic_map, "t").names) == ["A", "B"]
    assert topic_map.reifier is None


@pytest.mark.parametrize(
    ("text", "code", "line", "column"),
    [
        ('[a]\n[b = "x]', "ltm-syntax", 2, 6),
        ("{a, b, [[x]}", "ltm-syntax", 1, 8),
        ("[a] /* b", "ltm-syntax", 1, 5),
        (r'[a = "\u2019ab"]', "ltm-syntax", 1, 6),
        ('[a = "x" ("y")]', "ltm-syntax", 1, 14),
        ("[a:b]", "unknown-prefix", 1, 2),
        ('#PREFIX a @"x" #PREFIX a @"x"', "duplicate-prefix", 1, 16),
        ('#MERGEMAP "x" "rdf"', "unknown-merge-syntax", 1, 1),
    ],
)
def test_refusals_have_a_code_and_a_place(text, code, line, column):
    diagnostic = refusal(read, text, "ltm")
    assert (diagnostic.code, diagnostic.place) == (code, Place("test", line, column))


def converted(ctm):
    original = read(ctm)
    return original, *write_and_read(original, "ltm")


@settings(derandomize=True, database=None, deadline=None, max_examples=200)
@given(st.text('"\\u0a[]/*\r\n\0é😀', max_size=8))
def test_any_text_comes_back(text):
    original, returned, losses = converted(f"t - {string(text)}; o: {string(text)}.")
    assert not losses
    assert_same_map(returned, original)


def test_what_ltm_can_hold_comes_back_the_same():
    original, returned, losses = converted(
        '~ m <urn:x:1a> isa <http://e/T>; =<urn:p>; =<urn:q>; - "N" @s ~ n ("v" @u ~ v); o: <urn:v> @s. '
        "a(r: =<urn:page> ~ p) @s ~ q  b(r: m)"
    )
    assert not losses
    assert_same_map(returned, original)


@pytest.mark.parametrize(
    ("ctm", "construct", "lost"),
    [
        ('t - nick: "N".', "name type", False),
        ("t o: 1.", "datatype", False),
        ('t o: "a"^^<http://www.w3.org/2001/XMLSchema#anyURI>.', "datatype", False),
        ('t - "N" (<urn:v> @s).', "datatype", False),
        ("t ^<urn:other>.", "item identifier", True),
        ("<urn:x:1>. id1.", "added identifier", False),
    ],
)
def test_what_ltm_cannot_hold_is_reported(ctm, construct, lost):
    _, _, losses = converted(ctm)
    assert [(loss.construct, loss.lost) for loss in losses] == [(construct, lost)]


def test_an_added_identifier_is_not_one_in_use():
    _, returned, _ = converted("<urn:x:1>. id1.")
    assert len(returned.topics) == 2


@pytest.mark.parametrize(
    ("file", "title"), [("ItalianOpera.ltm", "Italian Opera Topic Map"), ("pokemon.ltm", "Pokemon Topic Map")]
)
def test_real_maps_are_read(file, title):
    topic_map = read_file(shared("corpus/topicmaps/" + file))
    assert topic_map.reifier.names[0].value == title
