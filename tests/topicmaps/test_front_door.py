"""Telling syntaxes apart, and merging documents."""

import subprocess
import sys

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.limits import MAX_INCLUDE_DEPTH
from schemaxlate.common.sources import Loader, Source
from schemaxlate.topicmaps.syntaxes import detect, read_maps
from tests.maps import read_file, read_text
from tests.support import shared, shared_files
from tests.topicmaps.test_xtm import XTM_2


@pytest.mark.parametrize(
    ("text", "syntax"),
    [
        ("# note\n%prefix ex <http://e/>\n", "ctm"),
        ("<http://e/a> isa <http://e/B>.", "ctm"),
        ('<a> - "Ann".', "ctm"),
        ("<http://e/a> <http://e/p>: 1.", "ctm"),
        ("base isa thing.", "ctm"),
        ("likes(a: b)\nb isa c.", "ctm"),
        ("likes(a : b)\n[b : c]", "ltm"),
        ('#PREFIX ex @"http://e/"\n', "ltm"),
        ("[a]", "ltm"),
        ("{a, b, [[c]]}", "ltm"),
        ('{"version": "1.1", "item_type": "topicmap"}', "jtm"),
        ('<?xml version="1.0"?><!-- <rdf:RDF> --><!DOCTYPE t [<!ENTITY e "]>">]>' + XTM_2, "xtm"),
        ('<people xmlns:tm="http://psi.ontopia.net/xml/tm-xml/"/>', "tmxml"),
    ],
)
def test_content_tells_the_syntax(text, syntax):
    assert detect(Source("misnamed.ttl", text, "urn:x")) == syntax


@pytest.mark.parametrize("name", ["file", "misnamed.ctm", "misnamed.ltm", "misnamed.xtm", "misnamed.jtm"])
@pytest.mark.parametrize(
    "text",
    [
        "# a isa b.\n@prefix ex: <http://e/> .",
        "#PREFIX old: <http://e/>\nPREFIX ex: <http://e/>",
        "BASE <http://e/>\n<a> <b> <c> .",
        "<a> <b> <c> .",
        '<http://e/a> <http://e/p> "x" .',
        "<http://e/a> a <http://e/B> .",
        "[ a <http://e/B> ] .",
        "[] <http://e/p> 1 .",
        "_:a <http://e/p> _:b .",
        '{"@context": {}, "item_type": "topic"}',
        '[{"@id": "http://e/a"}]',
        '<rdf:RDF xmlns:rdf="x" xmlns:tm="http://psi.ontopia.net/xml/tm-xml/"/>',
        '<Ontology xmlns="http://www.w3.org/2002/07/owl#"/>',
        "<tm-schema>\n<topic/></tm-schema>",
        "Prefix(:=<http://e/>)",
        "Ontology(<http://e/>)",
        "Prefix: : <http://e/>",
        "format-version: 1.2",
    ],
)
def test_other_languages_are_not_claimed_whatever_their_name(text, name):
    assert detect(Source(name, text, "urn:x")) is None


@pytest.mark.parametrize(("name", "syntax"), [("A.CTM", "ctm"), ("a.ltm.gz", "ltm"), ("a.ttl", None)])
def test_the_extension_decides_for_an_empty_file(name, syntax):
    assert detect(Source(name, "\n", "urn:x")) == syntax


@pytest.mark.parametrize(("start", "opening"), [("<!DOCTYPE a [", "<!--"), ("", "#(\n")])
def test_many_unclosed_comments_are_no_syntax(start, opening):
    assert detect(Source("file", start + opening * 200_000, "urn:x")) is None


def test_no_rdf_or_osl_file_of_the_corpus_is_claimed():
    patterns = ["ontologies/*.*", "data/*.*", "cxtm/rdf/in/*", "osl/**/*.xml", "topicmaps/*.osl"]
    paths = [shared(path) for path in shared_files(*(f"corpus/{pattern}" for pattern in patterns))]
    assert [path.name for path in paths if path.suffix != ".md" and detect(Loader().open(path))] == []


def test_what_is_no_topic_map_is_refused():
    with pytest.raises(SchemaxlateError, match="not-a-topic-map"):
        read_text("@prefix ex: <http://e/> .")


def test_several_inputs_merge_and_the_first_reifier_stays():
    loader = Loader()
    sources = [
        Source("one", '~ one\n<http://e/a> - "Ann".', "urn:one"),
        Source("two", '#TOPICMAP ~ two\n[a = "Annie" @"http://e/a"]', "urn:two"),
    ]
    topic_map = read_maps(sources, loader)
    assert [name.value for name in topic_map.by_subject_identifier["http://e/a"].names] == ["Ann", "Annie"]
    assert topic_map.reifier.item_identifiers == ["urn:one#one"]
    assert [(each.code, each.place.file) for each in loader.warnings] == [("second-map-reifier", "two")]


def test_inputs_that_were_given_one_base_are_all_read():
    sources = [Source(name, f"{name}.", "urn:base") for name in "ab"]
    assert len(read_maps(sources, Loader()).topics) == 2


def test_a_map_can_merge_one_in_another_syntax(tmp_path):
    (tmp_path / "a.xtm").write_text(XTM_2.format('<mergeMap href="b%20c.ctm"/>'))
    (tmp_path / "b c.ctm").write_text("\n<http://e/a>.")
    [topic] = read_file(tmp_path / "a.xtm").topics
    assert topic.place[:2] == (str(tmp_path / "b c.ctm"), 2)


def test_merging_has_a_limit_on_depth(tmp_path):
    for level in range(MAX_INCLUDE_DEPTH + 2):
        content = f'<mergeMap href="{level + 1}.xtm"/>' if level <= MAX_INCLUDE_DEPTH else '<topic id="a"/>'
        (tmp_path / f"{level}.xtm").write_text(XTM_2.format(content))
    assert len(read_file(tmp_path / "1.xtm").topics) == 1
    with pytest.raises(SchemaxlateError, match="merge-depth"):
        read_file(tmp_path / "0.xtm")


@pytest.mark.parametrize(
    ("work", "unneeded"),
    [
        ("syntaxes.detect(Source('a.ttl', '@prefix : <a:> .'))", "schemaxlate.topicmaps.model"),
        ("import schemaxlate.topicmaps.syntaxes.ctm.spelling", "schemaxlate.topicmaps.model"),
        ("syntaxes.read_maps([Source('a.ctm', 'a.')], Loader())", "schemaxlate.topicmaps.syntaxes.layout"),
    ],
)
def test_only_what_the_work_needs_is_loaded(work, unneeded):
    program = (
        "import sys\n"
        "from schemaxlate.common.sources import Loader, Source\n"
        "from schemaxlate.topicmaps import syntaxes\n"
        f"{work}\n"
        "print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert unneeded not in loaded.stdout.split()
