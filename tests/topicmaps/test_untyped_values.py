"""LTM and XTM 1.0 cannot give a value a datatype, and the model remembers that."""

import pytest

from schemaxlate.common.sources import Loader, Source
from schemaxlate.topicmaps.syntaxes import read_maps
from tests.maps import BASE

LTM = '{ann, born, [[1970-01-01]]} {ann, page, "http://example.com/"}'
XTM_1 = """<topicMap xmlns="http://www.topicmaps.org/xtm/1.0/" xmlns:xlink="http://www.w3.org/1999/xlink">
  <topic id="ann">
    <occurrence><resourceData>1970-01-01</resourceData></occurrence>
    <occurrence><resourceRef xlink:href="http://example.com/"/></occurrence>
  </topic>
</topicMap>"""
CTM = 'ann born: "1970-01-01" .'


def untyped(*files):
    topic_map = read_maps([Source(name, text, f"{BASE}#{name}") for name, text in files], Loader())
    return [each.is_untyped for topic in topic_map.topics for each in topic.occurrences]


@pytest.mark.parametrize("file", [("a.ltm", LTM), ("a.xtm", XTM_1)])
def test_text_is_untyped_and_an_address_is_not(file):
    assert untyped(file) == [True, False]


def test_a_string_of_a_syntax_with_datatypes_is_typed():
    assert untyped(("a.ctm", CTM)) == [False]


def test_equal_values_stay_untyped_only_if_all_are():
    ltm = ("a.ltm", "{ann, born, [[1970-01-01]]} {ann, born, [[1970-01-01]]}")
    assert untyped(ltm) == [True]
    assert untyped(ltm, ("b.ctm", CTM)) == untyped(("b.ctm", CTM), ltm) == [False]
