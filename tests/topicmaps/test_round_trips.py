"""Random maps come back unchanged from every syntax, unless the writer said otherwise."""

import os
import subprocess
import sys

import pytest

from schemaxlate.common.terms import ANY_URI
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.syntaxes import write_map
from tests.maps import BASE, assert_same_map, read_text, write_and_read
from tests.support import ROOT
from tests.topicmaps.random_maps import random_map
from tests.topicmaps.xtm_schema import assert_valid_xtm

SEEDS = range(120)


@pytest.mark.parametrize(
    ("syntax", "item_identifiers", "least_lossless"),
    [
        ("xtm", "kept", len(SEEDS)),
        ("jtm", "same", len(SEEDS)),
        ("jtm-1.0", "same", len(SEEDS)),
        ("ctm", "kept", 40),
        ("ltm", "kept", 20),
    ],
)
def test_random_maps_come_back(syntax, item_identifiers, least_lossless):
    lossless = 0
    for seed in SEEDS:
        original = random_map(seed)
        returned, losses = write_and_read(original, syntax)
        if not losses:
            lossless += 1
            assert_same_map(returned, original, item_identifiers)
    assert lossless >= least_lossless


def test_xtm_fits_its_schema():
    for seed in SEEDS:
        assert_valid_xtm(write_map(random_map(seed), "xtm", []))


@pytest.mark.parametrize("syntax", ["xtm", "jtm", "cxtm"])
def test_output_holds_no_local_path(syntax):
    assert not any("file:" in write_map(random_map(seed), syntax, []) for seed in SEEDS[:30])


def test_output_is_the_same_whatever_the_hash_seed():
    script = (
        "from schemaxlate.topicmaps.syntaxes import WRITERS, write_map\n"
        "from tests.topicmaps.random_maps import random_map\n"
        "print(ascii([write_map(random_map(seed), syntax, []) for seed in range(15) for syntax in WRITERS]))"
    )
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script], cwd=ROOT, env=os.environ | {"PYTHONHASHSEED": n}
        )
        for n in "12"
    )
    assert first == second


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ('a - "x".', 'a - "y".'),
        ("a n: 01.", "a n: 1.0."),
        ('a - "x" @b. c.', 'a - "x" @c. c - "c". b.'),
        ('a - "x". b - "x".', 'a - "x".'),
        ('a - "x"; isa b. b - "y".', 'a - "x". b - "y"; isa a.'),
    ],
)
def test_the_comparison_tells_maps_apart_even_without_identifiers(one, other):
    with pytest.raises(AssertionError):
        assert_same_map(read_text(one, "ctm"), read_text(other, "ctm"), "ignored")


def test_the_comparison_can_ignore_item_identifiers():
    one, other = read_text('a isa b; - "x".', "ctm"), read_text('c isa d; - "x".', "ctm")
    assert_same_map(one, other, "ignored")
    with pytest.raises(AssertionError):
        assert_same_map(one, other)


class CountedNames(list):
    passes = 0

    def __iter__(self):
        self.passes += 1
        return super().__iter__()


@pytest.mark.parametrize("syntax", ["ctm", "ltm", "xtm", "jtm"])
def test_a_loss_names_its_topic_without_another_look_at_all_its_names(syntax):
    builder = Builder(BASE)
    topic, page = map(builder.by_subject_identifier, ("urn:x:ann", "urn:x:page"))
    for number in range(100):
        builder.add_name(topic, None, f"Ann {number}")
        occurrence = builder.add_occurrence(topic, page, f"{number}.html", ANY_URI)
        builder.add_item_identifier(occurrence, f"urn:x:occurrence{number}")
    topic_map, losses = builder.finish(), []
    topic.names = CountedNames(topic.names)
    write_map(topic_map, syntax, losses)
    assert sum(loss.text.endswith(".html' of Ann 0") for loss in losses) >= 100
    assert topic.names.passes < 10
